// Decides from its content whether a file named `index` is a catalog, such as the phrases of a home page, or only lists
// or re-exports the other files in its folder.
import { basename } from 'node:path'
import { InvalidFile } from '../../common/error-codes.js'
import { isSameLocale } from '../../locale/spelling.js'
import { getPhraseText } from '../../message/message.js'
import type { CatalogFile } from './layout.js'
import { type Document, parseDocument } from './document.js'
import { detectFileFormat, TEXT_FORMATS } from './formats.js'
import { findLossInModule, METADATA_FIELDS } from './index-module.js'
import { readText } from './read.js'

const VERSION = /^v?\d+(\.\d+)*$/

/** Describes an `index` file that is ignored although it may hold phrases, so that the user can be warned. */
export interface IgnoredIndex {
  readonly file: string
  readonly tag: string
  readonly message: string
  /** The error, if the file was ignored because it could not be read or parsed. */
  // This is the shape of `InvalidFile`. Importing that class would add the error classes to the package's public type
  // declarations, which would then compile only with TypeScript's `skipLibCheck`.
  readonly error?: Error & { readonly line: number | undefined, readonly reason: string }
}

/**
 * Decides what to do with each `index` file of a directory:
 * - A JSON or YAML file with phrases is returned in `catalogs`, to be loaded.
 * - A file that does not parse is returned in `ignored`, which causes a warning.
 * - A JavaScript module is never loaded. It is returned in `ignored` if the app would lack phrases as a result.
 * - A file that only lists or re-exports other files is dropped silently.
 * `others` are the directory's catalog files that are not named `index`.
 */
export async function classifyIndexFiles (
  indexes: readonly CatalogFile[],
  others: readonly CatalogFile[]
): Promise<{ catalogs: CatalogFile[], ignored: IgnoredIndex[] }> {
  const catalogs: CatalogFile[] = []
  const ignored: IgnoredIndex[] = []
  for (const index of indexes) {
    const place = { file: index.path, tag: index.tag }
    const siblings = others.filter(({ tag }) => tag === index.tag)
    try {
      if (index.format === 'module') {
        const message = await explainIgnoredModule(index, siblings)
        if (message !== undefined) ignored.push({ ...place, message })
      } else {
        const { text } = await readText(index.path, index.realPath, TEXT_FORMATS[index.format].maxMebibytes)
        if (!isManifest(await parseDocument(index, text), siblings)) catalogs.push(index)
      }
    } catch (error) {
      /* c8 ignore next -- only a bug of ours throws anything else */
      if (!(error instanceof InvalidFile)) throw error
      const where = error.line === undefined ? '' : ` at line ${error.line}`
      ignored.push({ ...place, message: `It is ignored, because it does not load${where}. ${error.reason}`, error })
    }
  }
  return { catalogs, ignored }
}

/**
 * Whether an `index` file only describes the catalog and has no phrases. Examples are the file list `["shop"]` and the
 * metadata `{ "locale": "en", "name": "English" }`.
 */
function isManifest ({ file, root, entries }: Document, siblings: readonly CatalogFile[]): boolean {
  if (root?.kind === 'list') return true
  const names = new Set(siblings.flatMap(({ namespace }) => [namespace, ...namespace.split('/')]))
  const isTechnical = (text: string): boolean => names.has(text) || isSameLocale(text, file.tag) ||
    VERSION.test(text) || (!/\s/.test(text) && detectFileFormat(text) !== undefined)
  const fields = entries.map(({ key, phrase }) =>
    ({ name: key.slice(file.prefix.length + 1).split('.', 1).join(), text: getPhraseText(phrase ?? '') }))
  // Field names alone do not prove that an object is metadata: `{ "name": "Name" }` could be a form's label. So at
  // least one value must be technical, meaning a file name, the file's locale or a version number.
  return fields.some(({ text }) => isTechnical(text)) &&
    fields.every(({ name, text }) => isTechnical(text) || METADATA_FIELDS.has(name))
}

async function explainIgnoredModule (index: CatalogFile, siblings: CatalogFile[]): Promise<string | undefined> {
  const folder = index.namespace.split('/').slice(0, -1).join('/')
  // Do not warn about `en/error/index.js` if `en/error.js` exists. The plugin loads `en/error.js`, which probably
  // imports the index module, so no phrases are missing.
  const isImported = siblings.some(({ namespace, format }) => namespace === folder && format === 'module')
  const isTestOrConfig = basename(index.namespace).includes('.')
  if (isImported || isTestOrConfig) return undefined
  const start = folder === '' ? '' : `${folder}/`
  const namespaces = siblings
    .filter(({ namespace }) => namespace.startsWith(start))
    .map(({ namespace }) => namespace.slice(start.length))
  const loss = findLossInModule((await readText(index.path, index.realPath)).text, namespaces)
  return loss && `A module named "index" is not read, and this one ${loss}`
}

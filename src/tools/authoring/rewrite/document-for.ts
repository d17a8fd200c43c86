import { existsSync } from 'node:fs'
import { extname, join } from 'node:path'
import type { CatalogFile } from '../../../catalog/files/discover.js'
import type { Document } from '../../../catalog/files/document.js'
import { isIndexFile } from '../../../catalog/files/formats.js'
import { pathOf, prefixOf } from '../../../catalog/files/layout.js'
import { isRootKey, withRootKey } from '../../../catalog/files/root-key.js'
import { splitKey } from '../../../message/keys.js'
import type { CatalogFolders } from '../../../catalog/options/settings.js'

/**
 * The file in which a locale should get a new key: of those in the last directory, the one with the longest fitting
 * namespace. If it lacks the one that `model` (the default locale) would use, the result is an empty document for a
 * new file. A file with no content takes the shape of the model's.
 */
export function documentFor (
  key: string,
  { directories, layout }: CatalogFolders,
  own: readonly Document[],
  model: readonly Document[]
): Document {
  const directory = directories.at(-1) as string
  const inDirectory = own.filter(({ file }) => file.directory === directory)
  const existing = bestFit(key, inDirectory)
  const modelFile = bestFit(key, model)?.file
  const example = modelFile ?? model[0]?.file
  const hasFixedName = layout?.includes('{namespace}') === false
  if (existing) {
    const modelFitsBetter = modelFile !== undefined && modelFile.namespace.length > existing.file.namespace.length
    // `de.json` may hold any key. But where a layout names namespaces, each has its own file.
    const holdsAnyKey = !hasNamespace(existing.file) && layout === undefined
    if (!modelFitsBetter || holdsAnyKey) return shapedLike(example, existing)
  }

  const { tag, spelling, path: siblingPath, format: siblingFormat } = ([...inDirectory, ...own][0] as Document).file
  const format = siblingFormat === 'yaml' ? 'yaml' : 'json'
  const extension = siblingFormat === 'module' ? '.json' : extname(siblingPath)
  const pathFor = (namespace: string): string => join(directory, pathOf({ spelling, namespace }, layout)) + extension
  const wanted = hasFixedName ? '' : modelFile?.namespace ?? namespaceOfKey(key)
  // An `index.json` that exists and was not read is no catalog, and must not be written over.
  const isTaken = isIndexFile(pathFor(wanted)) && existsSync(pathFor(wanted))
  if (isTaken && existing) return shapedLike(example, existing)
  const namespace = isTaken ? '' : wanted
  const path = pathFor(namespace)
  const prefix = prefixOf(namespace)
  const hasLayout = layout !== undefined
  const file: CatalogFile = { path, realPath: path, directory, tag, spelling, namespace, prefix, format, hasLayout }
  return shapedLike(example, { file, text: '', entries: [] })
}

/** Rails's `devise.en.yml` has a root key, and whole keys below it: `en: devise: …`. */
function shapedLike (example: CatalogFile | undefined, document: Document): Document {
  const { file, root } = document
  if (root || file.format === 'module' || example?.rootKey === undefined) return document
  const rootKey = isRootKey(file.spelling, file) ? file.spelling : file.tag
  return { ...document, file: withRootKey(file, rootKey) }
}

/** `en/shop.json` has one. `en.json` has none, and may hold any key. */
function hasNamespace (file: CatalogFile): boolean {
  return file.namespace !== ''
}

function bestFit (key: string, documents: readonly Document[]): Document | undefined {
  const fitting = documents.filter(({ file }) => !hasNamespace(file) || key.startsWith(prefixOf(file.namespace) + '.'))
  return fitting.sort(byPreference)[0]
}

/** The longer namespace first. Among equals a module comes last, since it cannot be edited. */
function byPreference ({ file: first }: Document, { file: second }: Document): number {
  const longerFirst = second.namespace.length - first.namespace.length
  const moduleLast = Number(first.format === 'module') - Number(second.format === 'module')
  return longerFirst || moduleLast
}

/** `shop.cart.title` gives `shop`. */
function namespaceOfKey (key: string): string {
  const [first, ...rest] = splitKey(key) as [string, ...string[]]
  if (rest.length === 0 || isSentence(key)) return ''
  // Only a plain word may become a file name.
  return /^\w[\w-]*$/.test(first) ? first : ''
}

/** Whether a key is the text itself, as "Saved. Thank you." is, and not a path such as `form.saved`. */
export function isSentence (key: string): boolean {
  return /\s|[.!?…。！？]$/.test(key)
}

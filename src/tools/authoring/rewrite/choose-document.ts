import { existsSync } from 'node:fs'
import { extname, join } from 'node:path'
import type { CatalogFile } from '../../../catalog/files/discover.js'
import type { Document } from '../../../catalog/files/document.js'
import { isIndexFile } from '../../../catalog/files/formats.js'
import { buildCatalogPath, toKeyPrefix } from '../../../catalog/files/layout.js'
import { isRootKey, withRootKey } from '../../../catalog/files/root-key.js'
import { splitKey } from '../../../message/keys.js'
import type { CatalogFolders } from '../../../catalog/options/settings.js'

/**
 * Chooses the catalog file that a new key should be written to. `own` holds the files of the locale that gets the key,
 * and `defaultDocuments` holds the default locale's files.
 *
 * The file with the longest matching namespace is chosen: `shop.title` goes to `de/shop.json` rather than `de.json`. If
 * the right file does not exist yet, the result is an empty document for that file.
 */
export function chooseDocument (
  key: string,
  { directories, layout }: CatalogFolders,
  own: readonly Document[],
  defaultDocuments: readonly Document[]
): Document {
  // If there are several catalog directories, write only to the last one.
  const directory = directories.at(-1) as string
  const inDirectory = own.filter(({ file }) => file.directory === directory)
  const existing = findBestDocument(key, inDirectory)
  const defaultFile = findBestDocument(key, defaultDocuments)?.file
  const example = defaultFile ?? defaultDocuments[0]?.file
  const hasFixedName = layout?.includes('{namespace}') === false
  if (existing) {
    const isDefaultMoreSpecific = defaultFile !== undefined &&
      defaultFile.namespace.length > existing.file.namespace.length
    // Suppose that the key belongs in `en/shop.json`, but German has only `de.json`. Without a `layout` setting,
    // `de.json` can hold keys of any namespace, so use that file. With a `layout` setting, each namespace needs its own
    // file, so go on to create one.
    const holdsAnyKey = !hasNamespace(existing.file) && layout === undefined
    if (!isDefaultMoreSpecific || holdsAnyKey) return copyRootKeyStyle(example, existing)
  }

  const { tag, spelling, path: siblingPath, format: siblingFormat } = ([...inDirectory, ...own][0] as Document).file
  const format = siblingFormat === 'yaml' ? 'yaml' : 'json'
  const extension = siblingFormat === 'module' ? '.json' : extname(siblingPath)
  const buildPath = (namespace: string): string =>
    join(directory, buildCatalogPath({ spelling, namespace }, layout)) + extension
  const wanted = hasFixedName ? '' : defaultFile?.namespace ?? deriveNamespace(key)
  // A key in the namespace `index` would get a new file such as `de/index.json`. That file can already exist without
  // being a catalog, for example as a list of the other files. To avoid overwriting it, choose another file.
  const isTaken = isIndexFile(buildPath(wanted)) && existsSync(buildPath(wanted))
  if (isTaken && existing) return copyRootKeyStyle(example, existing)
  const namespace = isTaken ? '' : wanted
  const path = buildPath(namespace)
  const prefix = toKeyPrefix(namespace)
  const hasLayout = layout !== undefined
  const file: CatalogFile = { path, realPath: path, directory, tag, spelling, namespace, prefix, format, hasLayout }
  return copyRootKeyStyle(example, { file, text: '', entries: [] })
}

/**
 * Gives an empty file a "root key" if the default locale's file (`example`) has one. A root key is a top-level key that
 * names the locale and contains all the phrases. For example, Rails' `devise.en.yml` starts with `en:`, followed by
 * full keys such as `devise.title`. A new `devise.de.yml` then starts with `de:`.
 */
function copyRootKeyStyle (example: CatalogFile | undefined, document: Document): Document {
  const { file, root } = document
  if (root || file.format === 'module' || example?.rootKey === undefined) return document
  const rootKey = isRootKey(file.spelling, file) ? file.spelling : file.tag
  return { ...document, file: withRootKey(file, rootKey) }
}

/** Returns whether a file belongs to a namespace, as `en/shop.json` does. `en.json` does not, and may hold any key. */
function hasNamespace (file: CatalogFile): boolean {
  return file.namespace !== ''
}

function findBestDocument (key: string, documents: readonly Document[]): Document | undefined {
  const fitting = documents.filter(({ file }) =>
    !hasNamespace(file) || key.startsWith(toKeyPrefix(file.namespace) + '.'))
  return fitting.sort(compareByPreference)[0]
}

/** Sorts files with longer namespaces first. On a tie, a JavaScript module comes last, because it cannot be edited. */
function compareByPreference ({ file: first }: Document, { file: second }: Document): number {
  const longerFirst = second.namespace.length - first.namespace.length
  const moduleLast = Number(first.format === 'module') - Number(second.format === 'module')
  return longerFirst || moduleLast
}

/**
 * Derives the namespace for a new catalog file from a key's first segment: `shop.cart.title` gives `shop`. Returns `''`
 * if the key has no dots, or is a sentence such as "Saved. Thank you."
 */
function deriveNamespace (key: string): string {
  const [first, ...rest] = splitKey(key) as [string, ...string[]]
  if (rest.length === 0 || isSentence(key)) return ''
  // The namespace becomes a file name, so accept only ASCII letters, digits, `_` and `-`.
  return /^\w[\w-]*$/.test(first) ? first : ''
}

/** Returns whether a key is natural text, such as "Saved. Thank you.", and not a dotted path such as `form.saved`. */
export function isSentence (key: string): boolean {
  return /\s|[.!?…。！？]$/.test(key)
}

import { extname, join, relative, sep } from 'node:path'
import type { CatalogFile } from '../../catalog/files/discover.js'
import type { Document } from '../../catalog/files/document.js'
import { formatOf } from '../../catalog/files/formats.js'
import { splitKey } from '../../message/keys.js'

/**
 * The file in which a locale should get a new key: the one with the longest fitting namespace. If the locale
 * lacks the one that `model` (the default locale) would use, the result is an empty document for a new file.
 */
export function documentFor (
  key: string,
  directory: string,
  own: readonly Document[],
  model: readonly Document[]
): Document {
  const existing = bestFit(key, own)
  const modelFile = bestFit(key, model)?.file
  if (existing) {
    const modelFitsBetter = modelFile !== undefined && modelFile.prefix.length > existing.file.prefix.length
    if (!hasNamespace(existing.file) || !modelFitsBetter) return existing
  }

  const { tag, spelling, path: siblingPath, format: siblingFormat } = (own[0] as Document).file
  const format = siblingFormat === 'yaml' ? 'yaml' : 'json'
  const extension = siblingFormat === 'module' ? '.json' : extname(siblingPath)
  const namespace = modelFile ? namespaceOfFile(modelFile, directory) : namespaceOfKey(key, extension)
  const path = join(directory, spelling, ...namespace) + extension
  const file: CatalogFile = { path, realPath: path, tag, spelling, prefix: namespace.join('.'), format }
  return { file, text: '', entries: [] }
}

/** `en/shop.json` has one. `en.json` has none, and may hold any key. */
export function hasNamespace (file: CatalogFile): boolean {
  return file.prefix !== ''
}

function bestFit (key: string, documents: readonly Document[]): Document | undefined {
  const fitting = documents.filter(({ file }) => !hasNamespace(file) || key.startsWith(file.prefix + '.'))
  return fitting.sort(byPreference)[0]
}

/** The longer namespace first. Among equals a module comes last, since it cannot be edited. */
function byPreference ({ file: first }: Document, { file: second }: Document): number {
  const longerFirst = second.prefix.length - first.prefix.length
  const moduleLast = Number(first.format === 'module') - Number(second.format === 'module')
  return longerFirst || moduleLast
}

/** `en/shop/cart.json` gives `['shop', 'cart']`. */
function namespaceOfFile ({ path }: CatalogFile, directory: string): string[] {
  const withoutExtension = relative(directory, path).slice(0, -extname(path).length)
  return withoutExtension.split(sep).slice(1)
}

/** `shop.cart.title` gives `['shop']`. */
function namespaceOfKey (key: string, extension: string): string[] {
  const [first, ...rest] = splitKey(key) as [string, ...string[]]
  if (rest.length === 0 || isSentence(key)) return []
  // Only a plain word may become a file name, and not one that loading passes over.
  const isFileName = /^\w[\w-]*$/.test(first) && formatOf(first + extension) !== undefined
  return isFileName ? [first] : []
}

/** Whether a key is the text itself, as "Saved. Thank you." is, and not a path such as `form.saved`. */
export function isSentence (key: string): boolean {
  return /\s|[.!?…。！？]$/.test(key)
}

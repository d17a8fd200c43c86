import { randomUUID } from 'node:crypto'
import { chmod, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, extname, join, relative, sep } from 'node:path'
import { EditConflict } from '../../errors.js'
import { splitKey } from '../../catalog/nest.js'
import { type CatalogFile, formatOf } from '../../catalog/files/discover.js'
import type { Document } from '../../catalog/files/document.js'
import { encode } from '../../catalog/files/encoding.js'
import { isSentence } from './insert.js'
import { readText } from '../../catalog/files/read.js'

/**
 * The file in which a locale should get a new key: the one with the longest fitting namespace. If the locale
 * lacks the one that `model` (the default locale) would use, the result is an empty document for a new file.
 */
export function documentFor (key: string, directory: string, own: readonly Document[], model: readonly Document[]): Document {
  const fitting = (documents: readonly Document[]): Document | undefined => documents
    .filter(({ file }) => file.prefix === '' || key.startsWith(file.prefix + '.'))
    .sort(({ file: first }, { file: second }) => second.prefix.length - first.prefix.length || Number(first.format === 'module') - Number(second.format === 'module'))[0]
  const [existing, mirrored] = [fitting(own), fitting(model)?.file]
  if (existing && (existing.file.prefix === '' || existing.file.prefix.length >= (mirrored?.prefix.length ?? 0))) return existing

  const { tag, spelling, path, format } = (own[0] as Document).file
  const extension = format === 'module' ? '.json' : extname(path)
  const [first, second] = splitKey(key) as [string, ...string[]]
  // Only a plain word may become a file name, and not one that loading passes over.
  const ownFolders = second !== undefined && !isSentence(key) && /^\w[\w-]*$/.test(first) && formatOf(first + extension) ? [first] : []
  const names = mirrored ? relative(directory, mirrored.path).slice(0, -extname(mirrored.path).length).split(sep).slice(1) : ownFolders
  const newPath = join(directory, spelling, ...names) + extension
  const file: CatalogFile = {
    path: newPath, realPath: newPath, tag, spelling, prefix: names.join('.'), format: format === 'yaml' ? 'yaml' : 'json'
  }
  return { file, text: '', entries: [] }
}

/** Saves new text for a document in its file's encoding, unless the file has changed since it was read. */
export async function saveDocument ({ file, text: before }: Document, text: string): Promise<void> {
  const exists = await stat(file.path).then(() => true, () => false)
  const current = exists ? await readText(file.path) : { text: '', encoding: { charset: 'utf-8', mark: '' } as const }
  if (current.text !== before) throw new EditConflict(`${file.path} changed on disk meanwhile, so it is left as it is. Try again.`)
  await writeAtomically(file.path, encode(text, current.encoding))
}

/** Readers see the old file or the new one. A symbolic link stays a link, and the mode stays. */
export async function writeAtomically (path: string, content: Buffer | string): Promise<void> {
  const target = await realpath(path).catch(() => path)
  const temporary = join(dirname(target), `.${basename(target)}.${randomUUID()}`)
  await mkdir(dirname(target), { recursive: true })
  try {
    await writeFile(temporary, content, { flush: true })
    await stat(target).then(({ mode }) => chmod(temporary, mode), () => undefined)
    await rename(temporary, target)
  } finally {
    await rm(temporary, { force: true })
  }
}

import { randomUUID } from 'node:crypto'
import { chmod, mkdir, readdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { Document } from '../../../catalog/files/document.js'
import { encode } from '../../../catalog/files/encoding.js'
import { readText } from '../../../catalog/files/read.js'
import { EditConflict } from '../../../common/error-codes.js'

const NEW_FILE = { text: '', encoding: { charset: 'utf-8', mark: '' } } as const
const TEMPORARY_NAME = /^\..+\.[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/

/**
 * Holds the names of the temporary files that this process is writing, so that `removeLeftovers` does not delete them.
 */
const activeTemporaryFiles = new Set<string>()

/** Saves a catalog file's new text in the file's existing encoding. Throws if the file changed since it was read. */
export async function saveDocument (document: Pick<Document, 'file' | 'text'>, text: string): Promise<void> {
  const { file, text: textAsRead } = document
  const exists = await stat(file.path).then(() => true, () => false)
  const onDisk = exists ? await readText(file.path) : NEW_FILE
  if (onDisk.text !== textAsRead) {
    throw new EditConflict(`${file.path} changed on disk meanwhile, so it is left as it is. Try again.`)
  }
  await writeAtomically(file.path, encode(text, onDisk.encoding))
}

/**
 * Writes a temporary file and renames it to `path`, so that other programs never see a half-written file. The file
 * keeps its permissions. If `path` is a symbolic link, the link stays, and the file that it points to is replaced.
 */
export async function writeAtomically (path: string, content: Buffer | string): Promise<void> {
  const target = await realpath(path).catch(() => path)
  const temporary = join(dirname(target), `.${basename(target)}.${randomUUID()}`)
  await mkdir(dirname(target), { recursive: true })
  await removeLeftovers(dirname(target))
  activeTemporaryFiles.add(basename(temporary))
  try {
    await writeFile(temporary, content, { flush: true })
    await stat(target).then(({ mode }) => chmod(temporary, mode), () => undefined)
    await rename(temporary, target)
  } finally {
    activeTemporaryFiles.delete(basename(temporary))
    await rm(temporary, { force: true })
  }
}

/** Deletes the temporary files that were left in a folder by a process that was killed while writing. */
async function removeLeftovers (folder: string): Promise<void> {
  const leftovers = (await readdir(folder)).filter(name => TEMPORARY_NAME.test(name) && !activeTemporaryFiles.has(name))
  for (const name of leftovers) await rm(join(folder, name), { force: true })
}

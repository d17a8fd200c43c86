import { randomUUID } from 'node:crypto'
import { chmod, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { Document } from '../../catalog/files/document.js'
import { encode } from '../../catalog/files/encoding.js'
import { readText } from '../../catalog/files/read.js'
import { EditConflict } from '../../errors.js'

const NEW_FILE = { text: '', encoding: { charset: 'utf-8', mark: '' } } as const

/** Saves new text for a document in its file's encoding, unless the file has changed since it was read. */
export async function saveDocument ({ file, text: textAsRead }: Document, text: string): Promise<void> {
  const exists = await stat(file.path).then(() => true, () => false)
  const onDisk = exists ? await readText(file.path) : NEW_FILE
  if (onDisk.text !== textAsRead) {
    throw new EditConflict(`${file.path} changed on disk meanwhile, so it is left as it is. Try again.`)
  }
  await writeAtomically(file.path, encode(text, onDisk.encoding))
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

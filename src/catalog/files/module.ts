import { realpath, stat } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { InvalidFile, messageOf } from '../../errors.js'
import { foldTag } from '../../locale/tag.js'
import type { Dialect } from '../../message/compile.js'
import { flatten, isRecord, unwrapModule } from '../flatten.js'
import type { CatalogFile } from './discover.js'
import type { Document } from './document.js'

export async function importDocument (file: CatalogFile, dialect: Dialect): Promise<Document> {
  const document: Document = { file, text: '', entries: [] }
  try {
    const phrases = unwrapModule(await importCurrent(await realpath(file.path)))
    if (!isRecord(phrases)) throw new Error('It must export its phrases as "default" or "phrases".')
    const [only, second] = Object.entries(phrases)
    const root = only && !second && foldTag(only[0]) === foldTag(file.tag) && isRecord(only[1]) ? only[1] : phrases
    flatten(root, file.prefix, file.tag, dialect, (key, phrase) => document.entries.push({ key, phrase, document, offset: 0, scalars: [] }))
  } catch (cause) {
    throw Object.assign(new InvalidFile(file.path, undefined, `The module did not load. ${messageOf(cause)}`), { cause })
  }
  return document
}

/** Node keeps a module for good, so each state of the file gets a URL of its own. */
async function importCurrent (path: string): Promise<unknown> {
  const { mtimeMs, ctimeMs, size } = await stat(path)
  Reflect.deleteProperty(createRequire(path).cache, path)
  return import(`${pathToFileURL(path).href}?version=${mtimeMs}-${ctimeMs}-${size}`)
}

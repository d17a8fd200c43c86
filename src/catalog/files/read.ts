import { readFile, stat } from 'node:fs/promises'
import { InvalidFile, messageOf } from '../../errors.js'
import type { Dialect } from '../../message/compile.js'
import { isFilled, sourceOf } from '../../message/message.js'
import { syntaxProblem } from '../dialect.js'
import type { CatalogFile } from './discover.js'
import { type Document, type Entry, lineOf, parseDocument } from './document.js'
import { decode, type Encoding } from './encoding.js'
import { importDocument } from './module.js'

const MAX_MEBIBYTES = 32

/** All the files of one locale. */
export interface LocaleFiles {
  readonly documents: Document[]
  readonly entries: Map<string, Entry>
}

export async function readText (path: string): Promise<{ text: string, encoding: Encoding }> {
  let bytes
  try {
    bytes = (await stat(path)).size > MAX_MEBIBYTES * 2 ** 20 ? undefined : await readFile(path)
  } catch (error) {
    throw new InvalidFile(path, undefined, `The file cannot be read (${messageOf(error)}).`)
  }
  if (!bytes) throw new InvalidFile(path, undefined, `The file is larger than ${MAX_MEBIBYTES} MiB. Split it into namespaces.`)
  return decode(bytes, path)
}

function stop (error: InvalidFile): never {
  throw error
}

/** Throws at the first fault, unless `onError` takes them. */
export async function readLocale (
  files: readonly CatalogFile[],
  dialect: Dialect,
  onError: (error: InvalidFile, entry?: Entry) => void = stop
): Promise<LocaleFiles> {
  const documents: Document[] = []
  const entries = new Map<string, Entry>()
  for (const file of files) {
    try {
      documents.push(file.format === 'module' ? await importDocument(file, dialect) : await parseDocument(file, (await readText(file.path)).text))
    } catch (error) {
      onError(error as InvalidFile)
    }
  }
  for (const entry of documents.flatMap(document => document.entries)) {
    const earlier = entries.get(entry.key)
    const problem = syntaxProblem(entry.phrase, dialect) ?? (earlier && clash(earlier, entry))
    if (problem !== undefined) {
      onError(new InvalidFile(entry.document.file.path, lineOf(entry), `The phrase "${entry.key}" of the locale "${entry.document.file.tag}" ${problem}.`), entry)
    }
    if (!isFilled(earlier?.phrase)) entries.set(entry.key, entry)
  }
  return { documents, entries }
}

function clash (earlier: Entry, later: Entry): string | undefined {
  if (!isFilled(earlier.phrase) || !isFilled(later.phrase) || sourceOf(earlier.phrase) === sourceOf(later.phrase)) return undefined
  return `has another text at ${[earlier.document.file.path, lineOf(earlier)].filter(Boolean).join(':')}. Keep one of them`
}

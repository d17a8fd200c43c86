import { existsSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { InvalidFile, messageOf } from '../../errors.js'
import type { Dialect } from '../../message/syntaxes/compile.js'
import { isFilled, phraseText } from '../../message/message.js'
import { syntaxProblem } from '../dialect.js'
import type { CatalogFile } from './discover.js'
import { type Document, type Entry, lineOf, parseDocument } from './document.js'
import { decode, type Encoding } from './encoding.js'
import { importDocument } from './module.js'

const MAX_MEBIBYTES = 32
/** The YAML parser needs some fifty times a file's size in memory. */
const MAX_YAML_MEBIBYTES = 4

/** All the files of one locale. */
export interface LocaleFiles {
  readonly documents: Document[]
  readonly entries: Map<string, Entry>
}

export async function readText (
  path: string,
  realPath = path,
  maxMebibytes = MAX_MEBIBYTES
): Promise<{ text: string, encoding: Encoding }> {
  let bytes
  try {
    bytes = (await stat(realPath)).size > maxMebibytes * 2 ** 20 ? undefined : await readFile(realPath)
  } catch (error) {
    throw new InvalidFile(path, undefined, `The file cannot be read (${messageOf(error)}).`)
  }
  if (!bytes) throw new InvalidFile(path, undefined, `The file is larger than ${maxMebibytes} MiB. Split it into namespaces.`)
  return decode(bytes, path)
}

/** The release in which a lazy locale's file was found may have been deleted since. Then the current one serves. */
export function stillPresent (file: CatalogFile): CatalogFile {
  return existsSync(file.realPath) ? file : { ...file, realPath: file.path }
}

async function readDocument (file: CatalogFile, dialect: Dialect): Promise<Document> {
  if (file.format === 'module') return await importDocument(file, dialect)
  const { text } = await readText(file.path, file.realPath, file.format === 'yaml' ? MAX_YAML_MEBIBYTES : MAX_MEBIBYTES)
  return await parseDocument(file, text)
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
      documents.push(await readDocument(file, dialect))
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
  if (!isFilled(earlier.phrase) || !isFilled(later.phrase) || phraseText(earlier.phrase) === phraseText(later.phrase)) return undefined
  return `has another text at ${[earlier.document.file.path, lineOf(earlier)].filter(Boolean).join(':')}. Keep one of them`
}

// Reads the catalog files of one locale, and merges their phrases into one map by key.
import { readFile, stat } from 'node:fs/promises'
import { InvalidFile, getThrownMessage } from '../../common/error-codes.js'
import { listKeyCandidates } from '../../message/keys.js'
import { isFilled, getPhraseText } from '../../message/message.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import { findSyntaxProblem } from '../options/dialects.js'
import { type PhraseProblem, describePhraseProblem } from '../phrases/invalid-phrases.js'
import type { CatalogFile } from './layout.js'
import { type Document, type Entry, getEntryLine, parseDocument } from './document.js'
import { decode, type Encoding } from './encoding.js'
import { TEXT_FORMATS } from './formats.js'
import { importDocument } from './module.js'
import { type ResolveRootKey, resolveRootKey, listLocaleLikePrefixes } from './root-key.js'

/** The result of reading a locale's files: each parsed file, and the merged phrases by key. */
export interface LocaleFiles {
  readonly documents: Document[]
  readonly entries: Map<string, Entry>
  /** The phrases in `index` files that were skipped, because they do not parse or conflict with another file. */
  readonly skippedPhrases: Array<{ readonly entry: Entry, readonly message: string }>
}

/** Receives an error in a catalog file. `entry` is set if the error concerns one phrase and not the whole file. */
export type OnFileError = (error: InvalidFile, entry?: Entry) => void

/** Reads and decodes the file at `realPath`. Error messages show `path`, which is the path that the user knows. */
export async function readText (
  path: string,
  realPath = path,
  maxMebibytes = TEXT_FORMATS.json.maxMebibytes
): Promise<{ text: string, encoding: Encoding }> {
  const refuse = (error: unknown): never => {
    throw new InvalidFile(path, undefined, `The file cannot be read (${getThrownMessage(error)}).`)
  }
  const { size } = await stat(realPath).catch(refuse)
  if (size > maxMebibytes * 2 ** 20) {
    throw new InvalidFile(path, undefined, `The file is larger than ${maxMebibytes} MiB. Split it into namespaces.`)
  }
  return decode(await readFile(realPath).catch(refuse), path)
}

function rethrow (error: InvalidFile): never {
  throw error
}

/** Creates an error handler that passes phrases with syntax errors to `onInvalid`, and throws any other error. */
export function createFileErrorHandler (dialect: Dialect, onInvalid: (invalid: PhraseProblem) => unknown): OnFileError {
  return (error, entry) => {
    const problem = findSyntaxProblem(entry?.phrase, dialect)
    if (!entry || problem === undefined) throw error
    onInvalid(createPhraseProblem(entry, problem))
  }
}

/** Reads and merges the files of one locale. Throws at the first error, unless `onError` is given to collect errors. */
export async function readLocale (
  files: readonly CatalogFile[],
  dialect: Dialect,
  onError: OnFileError = rethrow
): Promise<LocaleFiles> {
  const documents: Document[] = []
  for (const file of files) {
    try {
      documents.push(await readDocument(file, dialect))
    } catch (error) {
      // Problems in the user's file are thrown as `InvalidFile`. Any other error is a bug in this plugin.
      if (!(error instanceof InvalidFile)) throw error
      onError(error)
    }
  }

  const entries = new Map<string, Entry>()
  const leftOut: LocaleFiles['skippedPhrases'] = []
  // A file named `index` might not be a catalog at all, so it must not stop the startup. Process such files last. If a
  // phrase in them is invalid or conflicts with an earlier file, that phrase is skipped.
  const indexes = new Set(documents.filter(({ file }) => file.isIndex))
  const inOrder = [...documents.filter(document => !indexes.has(document)), ...indexes]
  for (const entry of inOrder.flatMap(document => document.entries)) {
    const earlier = entries.get(entry.key)
    const isOfIndex = indexes.has(entry.document)
    const givesWay = isOfIndex && earlier !== undefined && !indexes.has(earlier.document)
    const isLaterDirectory = earlier?.document.file.directory !== entry.document.file.directory
    const overrides = isLaterDirectory && isFilled(entry.phrase) && !givesWay
    const problem = findSyntaxProblem(entry.phrase, dialect) ??
      (earlier && !overrides ? findConflict(earlier, entry) : undefined)
    const indexProblem = isOfIndex ? problem ?? findDefaultNamespaceConflict(entry, entries, dialect) : undefined
    if (indexProblem !== undefined) {
      const description = describePhraseProblem(createPhraseProblem(entry, indexProblem))
      leftOut.push({ entry, message: `${description} Until then, this text is ignored.` })
      continue
    }
    if (problem !== undefined) onError(createEntryError(entry, problem), entry)
    if (overrides || !isFilled(earlier?.phrase)) entries.set(entry.key, entry)
  }
  return { documents, entries, skippedPhrases: leftOut }
}

async function readDocument (file: CatalogFile, dialect: Dialect): Promise<Document> {
  const readDefaultKeys = (): Promise<ReadonlySet<string>> => readLocaleLikeKeys(file.defaultFiles?.() ?? [], dialect)
  const settle: ResolveRootKey = (found, name) => resolveRootKey(found, name, readDefaultKeys)
  if (file.format === 'module') return await importDocument(file, dialect, settle)
  const { text } = await readText(file.path, file.realPath, TEXT_FORMATS[file.format].maxMebibytes)
  return await parseDocument(file, text, settle)
}

const knownKeys = new WeakMap<readonly CatalogFile[], ReadonlySet<string>>()

/**
 * Returns the default locale's keys that look like locales, such as `it` for a group of phrases about IT.
 * The caller needs them when `it-IT.json` nests everything under the key `it`. That key normally means Italian. But if
 * the default locale has `it` too, it is an ordinary group of phrases.
 * This reads the default locale's files a second time, so it is called only in that ambiguous case.
 */
async function readLocaleLikeKeys (
  defaultFiles: readonly CatalogFile[],
  dialect: Dialect
): Promise<ReadonlySet<string>> {
  const known = knownKeys.get(defaultFiles)
  if (known) return known
  // Ignore errors here, because they are reported when the default locale itself is loaded.
  const { entries } = await readLocale(defaultFiles, dialect, () => {})
  const keys = new Set([...entries.keys()].flatMap(listLocaleLikePrefixes))
  knownKeys.set(defaultFiles, keys)
  return keys
}

function createPhraseProblem (entry: Entry, problem: string): PhraseProblem & { file: string } {
  const { path, tag } = entry.document.file
  return { key: entry.key, locale: tag, problem, file: path, line: getEntryLine(entry) }
}

function createEntryError (entry: Entry, problem: string): InvalidFile {
  const invalid = createPhraseProblem(entry, problem)
  return new InvalidFile(invalid.file, invalid.line, describePhraseProblem(invalid))
}

/**
 * Describes the conflict if a new key would hide a phrase of the default namespace.
 * For example, with `defaultNamespace: 'common'`, `t('index.title')` finds `common.index.title`. If `index.json` then
 * adds the key `index.title`, the same call finds that key instead. This is a conflict if the two texts differ.
 */
function findDefaultNamespaceConflict (
  entry: Entry,
  entries: Map<string, Entry>,
  dialect: Dialect
): string | undefined {
  const hidden = entries.get(listKeyCandidates(entry.key, dialect).at(-1) as string)
  return hidden && hidden.key !== entry.key ? findConflict(hidden, entry) : undefined
}

/**
 * Describes the conflict between two definitions of a key. Returns `undefined` if their texts are equal, or if either
 * text is empty.
 */
function findConflict (earlier: Entry, later: Entry): string | undefined {
  if (!isFilled(earlier.phrase) || !isFilled(later.phrase)) return undefined
  if (getPhraseText(earlier.phrase) === getPhraseText(later.phrase)) return undefined
  const place = [earlier.document.file.path, getEntryLine(earlier)].filter(Boolean).join(':')
  return `has another text at ${place}. Keep one of them`
}

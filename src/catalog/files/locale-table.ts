// A locale's files as a table of phrases, and what a reload keeps of the one before.
import { existsSync, statSync } from 'node:fs'
import { stat } from 'node:fs/promises'
import { emitWarning } from '../../common/error-codes.js'
import type { StoredPhrase } from '../../message/message.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import type { PhraseFault } from '../phrases/invalid-phrases.js'
import { type KeyIndex, PhraseTable } from '../phrases/phrase-table.js'
import type { Log } from '../options/settings.js'
import type { CatalogFile } from './discover.js'
import type { Document } from './document.js'
import { readLocale, stopAtBadFile } from './read.js'

export interface FileTable {
  readonly phrases: PhraseTable
  /** The paths of the files that gave phrases. */
  readonly filledPaths: ReadonlySet<string>
  /** Changes with any of the files. Unset if it would not show the next change. */
  readonly fingerprint: string | undefined
}

export interface TableContext {
  readonly dialect: Dialect
  readonly index: KeyIndex
  readonly log: Log
  /** Takes the phrases that do not parse, which are left out. */
  readonly faults: PhraseFault[]
  /** The locale's table before this reload. */
  readonly earlier: FileTable | undefined
  /** Whether to keep that table if the files' times and sizes are the same. */
  readonly skipsUnchanged: boolean
}

/** The release in which a lazy locale's file was found may have been deleted since. Then the current one serves. */
export function withCurrentPathIfGone (file: CatalogFile): CatalogFile {
  return existsSync(file.realPath) ? file : { ...file, realPath: file.path }
}

export async function readFileTable (files: readonly CatalogFile[], context: TableContext): Promise<FileTable> {
  const { dialect, index, log, faults, earlier, skipsUnchanged } = context
  const fingerprint = await fingerprintOf(files)
  if (skipsUnchanged && fingerprint !== undefined && fingerprint === earlier?.fingerprint) return earlier

  const onError = stopAtBadFile(dialect, fault => faults.push(fault))
  const { documents, entries, leftOut: [leftOut, ...alsoLeftOut] } = await readLocale(files, dialect, onError)
  if (leftOut) {
    const more = alsoLeftOut.length === 0 ? '' : ` So are ${alsoLeftOut.length} more, which "polylingual check" lists.`
    emitWarning('FST_ML_WARN_IGNORED_INDEX', `${leftOut.entry.document.file.path}: ${leftOut.message}${more}`)
  }
  const phrases = new PhraseTable(index)
  const filledPaths = new Set<string>()
  for (const { key } of faults) entries.delete(key)
  for (const [key, { phrase }] of entries) phrases.set(key, phrase)

  for (const document of documents) {
    const { path } = document.file
    if (document.entries.length > 0) filledPaths.add(path)
    else if (earlier?.filledPaths.has(path) && isEmpty(document)) {
      // `generate > en.json` empties the file long before it writes.
      log.warn({ file: path }, `${path} is empty, so its last good phrases stay. To remove them, write {} in it.`)
      keepPhrases(document.file, earlier.phrases, phrases)
      filledPaths.add(path)
    }
  }
  return { phrases, filledPaths, fingerprint }
}

/** A file that holds `{}` was emptied on purpose. */
function isEmpty ({ file, root }: Document): boolean {
  return file.format === 'module' ? statSync(file.realPath).size === 0 : root === undefined
}

function keepPhrases ({ prefix }: CatalogFile, earlier: PhraseTable, current: PhraseTable): void {
  for (const key of earlier.keys()) {
    const isOfFile = prefix === '' || key.startsWith(`${prefix}.`)
    if (isOfFile && current.get(key) === undefined) current.set(key, earlier.get(key) as StoredPhrase)
  }
}

async function fingerprintOf (files: readonly CatalogFile[]): Promise<string | undefined> {
  const marks = await Promise.all(files.map(markOf))
  return marks.includes(undefined) ? undefined : marks.join('\n')
}

async function markOf ({ path, realPath }: CatalogFile): Promise<string | undefined> {
  // Reading the file will name the cause.
  const stats = await stat(realPath).catch(() => undefined)
  if (!stats) return undefined
  const { ino, size, mtimeMs, ctimeMs } = stats
  // A second write within one tick of the file system's clock leaves the times as they are.
  /* c8 ignore next -- only some file systems count in whole seconds */
  const tickMs = ctimeMs % 1000 === 0 ? 2000 : 20
  return Date.now() - ctimeMs < tickMs ? undefined : JSON.stringify([path, realPath, ino, size, mtimeMs, ctimeMs])
}

// Loads a locale's files into a `PhraseTable`. A reload can reuse the old table if no file has changed. It also keeps
// the old phrases of a file that is suddenly empty, because that file is probably being rewritten.
import { existsSync, statSync } from 'node:fs'
import { stat } from 'node:fs/promises'
import { emitWarning } from '../../common/error-codes.js'
import type { StoredPhrase } from '../../message/message.js'
import type { Dialect } from '../../message/syntaxes/dialect.js'
import type { PhraseProblem } from '../phrases/invalid-phrases.js'
import { type KeyIndex, PhraseTable } from '../phrases/phrase-table.js'
import type { Log } from '../options/settings.js'
import type { CatalogFile } from './discover.js'
import type { Document } from './document.js'
import { readLocale, createFileErrorHandler } from './read.js'

export interface FileTable {
  readonly phrases: PhraseTable
  /** The paths of the files that contained phrases. A reload uses them to notice that a file has become empty. */
  readonly filledPaths: ReadonlySet<string>
  /**
   * A string that changes whenever one of the files changes. Unset if that cannot be guaranteed, for example because a
   * file was written so recently that another write could get the same timestamp.
   */
  readonly fingerprint: string | undefined
}

export interface TableContext {
  readonly dialect: Dialect
  readonly index: KeyIndex
  readonly log: Log
  /** An output list, to which the phrases that do not parse are added. Those phrases are left out of the table. */
  readonly problems: PhraseProblem[]
  /** The locale's table from before the current reload. Unset on the first load. */
  readonly previous: FileTable | undefined
  /** Whether a reload reuses the previous table if the files' modification times and sizes have not changed. */
  readonly skipsUnchanged: boolean
}

/**
 * Handles a file whose symbolic link was resolved to a path that no longer exists.
 * For example, `current/de.json` resolved to `release-1/de.json` at startup. By the time that `de` is loaded lazily, a
 * deployment may have deleted `release-1`. This function then returns the file with the unresolved path,
 * `current/de.json`, which leads to the new release.
 */
export function withCurrentPathIfGone (file: CatalogFile): CatalogFile {
  return existsSync(file.realPath) ? file : { ...file, realPath: file.path }
}

export async function readFileTable (files: readonly CatalogFile[], context: TableContext): Promise<FileTable> {
  const { dialect, index, log, problems, previous, skipsUnchanged } = context
  const fingerprint = await fingerprintFiles(files)
  if (skipsUnchanged && fingerprint !== undefined && fingerprint === previous?.fingerprint) return previous

  const onError = createFileErrorHandler(dialect, invalid => problems.push(invalid))
  const { documents, entries, skippedPhrases: [leftOut, ...alsoLeftOut] } = await readLocale(files, dialect, onError)
  if (leftOut) {
    const more = alsoLeftOut.length === 0 ? '' : ` So are ${alsoLeftOut.length} more, which "polylingual check" lists.`
    emitWarning('FST_ML_WARN_IGNORED_INDEX', `${leftOut.entry.document.file.path}: ${leftOut.message}${more}`)
  }
  const phrases = new PhraseTable(index)
  const filledPaths = new Set<string>()
  for (const { key } of problems) entries.delete(key)
  for (const [key, { phrase }] of entries) phrases.set(key, phrase)

  for (const document of documents) {
    const { path } = document.file
    if (document.entries.length > 0) filledPaths.add(path)
    else if (previous?.filledPaths.has(path) && isEmpty(document)) {
      // Keep the old phrases, because a command such as `generate > en.json` empties the file before it writes to it.
      log.warn({ file: path }, `${path} is empty, so its last good phrases stay. To remove them, write {} in it.`)
      keepPhrases(document.file, previous.phrases, phrases)
      filledPaths.add(path)
    }
  }
  return { phrases, filledPaths, fingerprint }
}

/** Whether a file has no content at all. A file that holds `{}` does not count, since it was emptied on purpose. */
function isEmpty ({ file, root }: Document): boolean {
  return file.format === 'module' ? statSync(file.realPath).size === 0 : root === undefined
}

function keepPhrases ({ prefix }: CatalogFile, previous: PhraseTable, current: PhraseTable): void {
  for (const key of previous.keys()) {
    const isOfFile = prefix === '' || key.startsWith(`${prefix}.`)
    if (isOfFile && current.get(key) === undefined) current.set(key, previous.get(key) as StoredPhrase)
  }
}

async function fingerprintFiles (files: readonly CatalogFile[]): Promise<string | undefined> {
  const fingerprints = await Promise.all(files.map(fingerprintFile))
  return fingerprints.includes(undefined) ? undefined : fingerprints.join('\n')
}

async function fingerprintFile ({ path, realPath }: CatalogFile): Promise<string | undefined> {
  // Ignore an error from `stat`, because reading the file will fail afterwards with a clearer message.
  const stats = await stat(realPath).catch(() => undefined)
  if (!stats) return undefined
  const { ino, size, mtimeMs, ctimeMs } = stats
  // Return no fingerprint for a file that has only just changed, so that the next reload reads the file again.
  // File timestamps advance in steps (ticks). A second write within the same tick would get the same timestamp, and
  // could go unnoticed. Assume a tick of 20 ms, or of 2 seconds if the timestamp has no fraction of a second.
  /* c8 ignore next -- only some file systems count in whole seconds */
  const tickMs = ctimeMs % 1000 === 0 ? 2000 : 20
  return Date.now() - ctimeMs < tickMs ? undefined : JSON.stringify([path, realPath, ino, size, mtimeMs, ctimeMs])
}

// Reads the current content of a locale's catalog files. Parsing is slow, so the parsed result is cached by a hash of
// the files' content.
import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { type CatalogFile, discover } from '../../../catalog/files/discover.js'
import { type LocaleFiles, readLocale, createFileErrorHandler } from '../../../catalog/files/read.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { foldTag } from '../../../locale/tag.js'
import type { LocaleCatalog, StoredPhrase } from '../../../message/message.js'
import { OwnerLruCache } from './recent.js'
import type { CatalogFolders } from '../../../catalog/options/settings.js'

/**
 * The parsed catalog files of one locale that were found through one `directory` option. An app that registers the
 * plugin several times can have several such options.
 */
export interface FolderFiles extends LocaleFiles {
  readonly source: CatalogFolders
}

export interface LocaleOnDisk {
  readonly catalog: LocaleCatalog
  /**
   * The locale's files, grouped by the `directory` option through which they were found. An app that registers the
   * plugin several times can have several groups. If two groups define the same key, the earlier group's text is used.
   */
  readonly folders: readonly FolderFiles[]
  /** The phrases that come from the `phrases` option instead of a file. */
  readonly givenInCode: ReadonlyMap<string, StoredPhrase>
}

export interface FoundLocale {
  /** A hash that changes whenever one of the locale's phrases changes. */
  readonly fingerprint: string
  readonly read: () => Promise<LocaleOnDisk>
}

/**
 * A function that finds a locale's catalog files by its tag, such as `de`. It works from a directory listing that was
 * taken when the function was created, and returns the same result each time for a given tag.
 */
export type LocaleLookup = (tag: string) => Promise<FoundLocale>

interface Listing {
  readonly source: CatalogFolders
  readonly files: readonly CatalogFile[]
}

const parsedLocales = new OwnerLruCache<LocaleOnDisk>()

export async function scanDirectories (catalogs: CatalogStore): Promise<LocaleLookup> {
  const listings: Listing[] = await Promise.all(catalogs.folders.map(async source =>
    ({ source, ...await discover(source, catalogs.settings) })))
  const found = new Map<string, Promise<FoundLocale>>()
  return tag => {
    const locale = found.get(tag) ?? findLocaleOnDisk(catalogs, tag, listings)
    found.set(tag, locale)
    return locale
  }
}

async function findLocaleOnDisk (catalogs: CatalogStore, tag: string, all: readonly Listing[]): Promise<FoundLocale> {
  const listings = all
    .map(({ source, files }) => ({ source, files: files.filter(file => foldTag(file.tag) === foldTag(tag)) }))
    .filter(({ files }) => files.length > 0)
  const [{ language }] = (await catalogs.load(tag)).localePhrases.chain
  const givenInCode = catalogs.snapshot.getPhrasesFromOptions(tag)
  const fingerprint = await hashLocale(tag, listings.flatMap(({ files }) => files), givenInCode)

  async function parse (): Promise<LocaleOnDisk> {
    const folders = await readFolders(catalogs, listings)
    // Merge the phrases into one map. If a key is defined twice, the `phrases` option takes precedence over any file,
    // and an earlier folder over a later one. So add the folders in reverse order, and the `phrases` option last.
    const phrases = new Map<string, StoredPhrase>()
    for (const { entries } of folders.toReversed()) {
      for (const [key, { phrase }] of entries) phrases.set(key, phrase)
    }
    for (const [key, phrase] of givenInCode) phrases.set(key, phrase)
    return { catalog: { language, phrases }, folders, givenInCode }
  }
  return { fingerprint, read: () => parsedLocales.get(catalogs, fingerprint, parse) }
}

async function hashLocale (
  tag: string,
  files: readonly CatalogFile[],
  givenInCode: LocaleOnDisk['givenInCode']
): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify([tag, files, [...givenInCode]]))
  // If a file cannot be read, hash the error message instead of throwing. Parsing the file reports the error later.
  const contents = await Promise.all(files.map(({ realPath }) => readFile(realPath).catch(String)))
  for (const content of contents) hash.update(`${content.length}:`).update(content)
  return hash.digest('hex')
}

async function readFolders (
  { snapshot, settings }: CatalogStore,
  listings: readonly Listing[]
): Promise<FolderFiles[]> {
  const { dialect } = snapshot.setup
  // With `invalidPhrases: 'skip'`, keep invalid phrases instead of throwing, so that the translator can fix them.
  const onError = settings.invalidPhrases === 'skip' ? createFileErrorHandler(dialect, () => {}) : undefined
  const folders: FolderFiles[] = []
  for (const { source, files } of listings) folders.push({ source, ...await readLocale(files, dialect, onError) })
  return folders
}

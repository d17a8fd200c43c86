// Reads locales as they are on disk now. Parsing is the slow part, so it is done again only where a byte has changed.
import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { type CatalogFile, discover } from '../../../catalog/files/discover.js'
import { type LocaleFiles, readLocale, stopAtBadFile } from '../../../catalog/files/read.js'
import type { CatalogStore } from '../../../catalog/store.js'
import { foldTag } from '../../../locale/tag.js'
import type { LocaleCatalog, StoredPhrase } from '../../../message/message.js'
import { Recent } from './recent.js'
import type { CatalogFolders } from '../../../catalog/options/settings.js'

/** A locale's files in one registration's folders. */
export interface Folder extends LocaleFiles {
  readonly source: CatalogFolders
}

export interface LocaleOnDisk {
  readonly catalog: LocaleCatalog
  /** The registrations that have files of the locale. The first to have a key wins. */
  readonly folders: readonly Folder[]
  readonly givenInCode: ReadonlyMap<string, StoredPhrase>
}

export interface FoundLocale {
  /** Changes with any of its phrases. */
  readonly fingerprint: string
  readonly read: () => Promise<LocaleOnDisk>
}

/** Gives a registered locale as one look at the directories found it. */
export type Scan = (tag: string) => Promise<FoundLocale>

interface Listing {
  readonly source: CatalogFolders
  readonly files: readonly CatalogFile[]
}

const parsed = new Recent<LocaleOnDisk>()

export async function scanDirectories (catalogs: CatalogStore): Promise<Scan> {
  const listings: Listing[] = await Promise.all(catalogs.folders.map(async source =>
    ({ source, ...await discover(source, catalogs.settings) })))
  const found = new Map<string, Promise<FoundLocale>>()
  return tag => {
    const locale = found.get(tag) ?? findLocale(catalogs, tag, listings)
    found.set(tag, locale)
    return locale
  }
}

async function findLocale (catalogs: CatalogStore, tag: string, all: readonly Listing[]): Promise<FoundLocale> {
  const listings = all
    .map(({ source, files }) => ({ source, files: files.filter(file => foldTag(file.tag) === foldTag(tag)) }))
    .filter(({ files }) => files.length > 0)
  const [{ language }] = (await catalogs.load(tag)).localePhrases.chain
  const givenInCode = catalogs.snapshot.givenInCode(tag)
  const fingerprint = await fingerprintOf(tag, listings.flatMap(({ files }) => files), givenInCode)

  async function parse (): Promise<LocaleOnDisk> {
    const folders = await readFolders(catalogs, listings)
    // What is set last wins: the first folder over later ones, and the code over any file.
    const phrases = new Map<string, StoredPhrase>()
    for (const { entries } of folders.toReversed()) {
      for (const [key, { phrase }] of entries) phrases.set(key, phrase)
    }
    for (const [key, phrase] of givenInCode) phrases.set(key, phrase)
    return { catalog: { language, phrases }, folders, givenInCode }
  }
  return { fingerprint, read: () => parsed.get(catalogs, fingerprint, parse) }
}

async function fingerprintOf (
  tag: string,
  files: readonly CatalogFile[],
  givenInCode: LocaleOnDisk['givenInCode']
): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify([tag, files, [...givenInCode]]))
  // Parsing names the cause if a file cannot be read.
  const contents = await Promise.all(files.map(({ realPath }) => readFile(realPath).catch(String)))
  for (const content of contents) hash.update(`${content.length}:`).update(content)
  return hash.digest('hex')
}

async function readFolders ({ snapshot, settings }: CatalogStore, listings: readonly Listing[]): Promise<Folder[]> {
  const { dialect } = snapshot.setup
  // A phrase that the server skips is shown, so that it can be mended.
  const onError = settings.invalidPhrases === 'skip' ? stopAtBadFile(dialect, () => {}) : undefined
  const folders: Folder[] = []
  for (const { source, files } of listings) folders.push({ source, ...await readLocale(files, dialect, onError) })
  return folders
}

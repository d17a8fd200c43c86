import type { CatalogStore } from '../../catalog/store.js'
import { discover } from '../../catalog/files/discover.js'
import type { Document } from '../../catalog/files/document.js'
import { type LocaleFiles, readLocale, stopAtBadFile } from '../../catalog/files/read.js'
import { documentFor } from '../../authoring/rewrite/document-for.js'
import type { PhraseContext } from '../../authoring/lint/phrase.js'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { EditRefused } from '../../errors.js'
import type { Phrase } from '../../message/message.js'
import type { LocaleCatalog } from '../../message/locale-catalog.js'

interface Folder extends LocaleFiles {
  readonly directory: string
}

interface LocaleOnDisk {
  readonly catalog: LocaleCatalog
  /** The directories that have files of the locale. The first to have a key wins. */
  readonly folders: Folder[]
}

/** The file that has a key or would get it, or why there is none to write to. */
type Destination =
  | { readonly writable: true, readonly directory: string, readonly document: Document }
  | { readonly writable: false, readonly reason: string }

/** One locale as it is on disk now, beside the default. */
export interface Workspace extends PhraseContext {
  readonly polyglot: SharedPolyglot
  readonly referenceTag: string
  readonly destinationOf: (key: string) => Destination
}

export async function openWorkspace (catalogs: CatalogStore, tag: string): Promise<Workspace> {
  const { snapshot } = catalogs
  if (!snapshot.tags.includes(tag)) {
    throw new EditRefused(`There is no such locale. Use one of: ${snapshot.tags.join(', ')}.`)
  }
  const { dialect } = snapshot.setup
  // A phrase that the server skips is shown, so that it can be mended.
  const onError = catalogs.settings.invalidPhrases === 'skip' ? stopAtBadFile(dialect, () => {}) : undefined

  async function readFolders (locale: string): Promise<Folder[]> {
    const folders: Folder[] = []
    for (const directory of catalogs.directories) {
      const discovered = await discover(directory, catalogs.settings.locales)
      const files = discovered.files.filter(file => file.tag.toLowerCase() === locale.toLowerCase())
      if (files.length > 0) folders.push({ directory, ...await readLocale(files, dialect, onError) })
    }
    return folders
  }

  async function read (locale: string): Promise<LocaleOnDisk> {
    const polyglot = await catalogs.load(locale)
    const loaded = polyglot.chain[0]
    const folders = await readFolders(locale)

    // What is set last wins: the first folder over later ones, and the code over any file.
    const phrases = new Map<string, Phrase | null | undefined>()
    for (const { entries } of folders.toReversed()) {
      for (const [key, { phrase }] of entries) phrases.set(key, phrase)
    }
    for (const key of loaded.phrases.keys()) {
      if (snapshot.isGivenInCode(locale, key)) phrases.set(key, loaded.phrases.get(key))
    }
    return { catalog: { language: loaded.language, phrases }, folders }
  }

  const referenceTag = snapshot.plan.defaultTag || snapshot.tags[0] as string
  const own = await read(tag)
  const reference = tag === referenceTag ? own : await read(referenceTag)

  function destinationOf (key: string): Destination {
    const folder = own.folders.find(({ entries }) => entries.has(key)) ?? own.folders[0]
    if (!folder || snapshot.isGivenInCode(tag, key)) return readOnly('This phrase comes from the option "phrases"')

    const { directory, entries, documents } = folder
    const referenceDocuments = reference.folders.find(other => other.directory === directory)?.documents ?? []
    const document = entries.get(key)?.document ?? documentFor(key, directory, documents, referenceDocuments)
    if (document.file.format === 'module') return readOnly(`${document.file.path} is a module`)
    return { writable: true, directory, document }
  }

  return {
    dialect,
    own: own.catalog,
    reference: reference.catalog,
    referenceTag,
    polyglot: await catalogs.load(tag),
    destinationOf
  }
}

function readOnly (cause: string): Destination {
  return { writable: false, reason: `${cause}, so it is read-only here. Change it in the code.` }
}

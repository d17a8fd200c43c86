import type { CatalogStore } from '../../catalog/store.js'
import { discover } from '../../catalog/files/discover.js'
import type { Document } from '../../catalog/files/document.js'
import { type LocaleFiles, readLocale } from '../../catalog/files/read.js'
import { documentFor } from '../../authoring/rewrite/write.js'
import type { PhraseContext } from '../../authoring/lint/phrase.js'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { EditRefused } from '../../errors.js'
import type { Phrase } from '../../message/message.js'
import type { LocaleCatalog } from '../../message/locale-catalog.js'

interface Folder extends LocaleFiles {
  readonly directory: string
}

/** One locale as it is on disk now, beside the default. */
export interface Workspace extends PhraseContext {
  readonly polyglot: SharedPolyglot
  readonly referenceTag: string
  /** The file that has a key or would get it, or why there is none to write to. */
  readonly placeOf: (key: string) => { directory: string, document: Document } | string
}

export async function openWorkspace (catalogs: CatalogStore, tag: string): Promise<Workspace> {
  const { snapshot } = catalogs
  if (!snapshot.tags.includes(tag)) throw new EditRefused(`There is no such locale. Use one of: ${snapshot.tags.join(', ')}.`)
  const { dialect } = snapshot.setup

  async function read (locale: string): Promise<{ source: LocaleCatalog, folders: Folder[] }> {
    const { language, phrases: live } = (await catalogs.load(locale)).chain[0]
    const folders: Folder[] = []
    for (const directory of catalogs.directories) {
      const files = (await discover(directory)).files.filter(file => file.tag.toLowerCase() === locale.toLowerCase())
      if (files.length > 0) folders.push({ directory, ...await readLocale(files, dialect) })
    }
    const phrases = new Map<string, Phrase | null | undefined>([
      ...folders.toReversed().flatMap(({ entries }) => [...entries].map(([key, { phrase }]) => [key, phrase] as const)),
      ...live.keys().filter(key => snapshot.isGivenInCode(locale, key)).map(key => [key, live.get(key)] as const)
    ])
    return { source: { language, phrases }, folders }
  }

  const referenceTag = snapshot.plan.defaultTag || snapshot.tags[0] as string
  const own = await read(tag)
  const reference = tag === referenceTag ? own : await read(referenceTag)
  return {
    dialect,
    own: own.source,
    reference: reference.source,
    referenceTag,
    polyglot: await catalogs.load(tag),
    placeOf (key) {
      const folder = own.folders.find(({ entries }) => entries.has(key)) ?? own.folders[0]
      if (!folder || snapshot.isGivenInCode(tag, key)) return 'This phrase comes from the option "phrases", so it is read-only here. Change it in the code.'
      const { directory, entries, documents } = folder
      const models = reference.folders.find(model => model.directory === directory)?.documents ?? []
      const document = entries.get(key)?.document ?? documentFor(key, directory, documents, models)
      return document.file.format === 'module' ? `${document.file.path} is a module, so it is read-only here. Change it in the code.` : { directory, document }
    }
  }
}

import { type CatalogFile, discover } from '../catalog/files/discover.js'
import { type LocaleFiles, readLocale } from '../catalog/files/read.js'
import { Misuse } from '../errors.js'
import { parentsOf } from '../locale/parents.js'
import { foldTag } from '../locale/tag.js'
import { Language } from '../message/plurals/language.js'
import type { LocaleCatalog } from '../message/locale-catalog.js'
import type { Config } from './command.js'

export interface ProjectLocale extends LocaleFiles, LocaleCatalog {
  readonly tag: string
  readonly files: CatalogFile[]
}

/** A directory of catalogs, read as the plugin reads it. */
export interface Project {
  /** The default first. */
  readonly locales: readonly ProjectLocale[]
  readonly reference: ProjectLocale
  readonly passedOver: readonly string[]
  /** The locales of its own language that a regional one takes phrases from. */
  readonly parentsOf: (locale: ProjectLocale) => ProjectLocale[]
}

export async function readProject ({ directory, defaultLocale, dialect }: Config, onError?: Parameters<typeof readLocale>[2]): Promise<Project> {
  const { files: allFiles, passedOver } = await discover(directory)
  const tags = [...new Set(allFiles.map(file => file.tag))]
  if (tags.length === 0) throw new Misuse(`${directory} holds no catalog. Start with one such as en.json.`)
  const wanted = defaultLocale ?? (tags.length === 1 ? tags.join() : 'en')
  const defaultTag = tags.find(tag => foldTag(tag) === foldTag(wanted))
  if (defaultTag === undefined) throw new Misuse(`There is no catalog for the default locale "${wanted}". Give --default one of: ${tags.join(', ')}.`)

  const locales: ProjectLocale[] = []
  for (const tag of new Set([defaultTag, ...tags])) {
    const files = allFiles.filter(file => file.tag === tag)
    const { documents, entries } = await readLocale(files, dialect, onError)
    locales.push({ tag, files, documents, entries, language: new Language(tag), phrases: { get: key => entries.get(key)?.phrase, keys: () => entries.keys() } })
  }
  return {
    locales,
    reference: locales[0] as ProjectLocale,
    passedOver,
    parentsOf: ({ tag }) => locales.filter(other => parentsOf(tag, [other.tag]).length > 0)
  }
}

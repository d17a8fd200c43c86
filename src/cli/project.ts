import { type CatalogFile, discover } from '../catalog/files/discover.js'
import { type LocaleFiles, readLocale } from '../catalog/files/read.js'
import { Misuse } from '../errors.js'
import { parentsOf } from '../locale/parents.js'
import { foldTag } from '../locale/tag.js'
import { Language } from '../message/plurals/language.js'
import type { LocaleCatalog } from '../message/locale-catalog.js'
import { namedForms } from '../message/plurals/named-forms.js'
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

type OnError = Parameters<typeof readLocale>[2]

/** Throws at the first fault in a file, unless `onError` takes them. */
export async function readProject (config: Config, onError?: OnError): Promise<Project> {
  const { files: allFiles, passedOver } = await discover(config.directory)
  const tags = [...new Set(allFiles.map(file => file.tag))]
  if (tags.length === 0) throw new Misuse(`${config.directory} holds no catalog. Start with one such as en.json.`)
  const defaultFirst = new Set([defaultTagAmong(tags, config), ...tags])

  const locales: ProjectLocale[] = []
  for (const tag of defaultFirst) {
    const files = allFiles.filter(file => file.tag === tag)
    const { documents, entries } = await readLocale(files, config.dialect, onError)
    const phrases = { get: (key: string) => entries.get(key)?.phrase, keys: () => entries.keys() }
    locales.push({ tag, files, documents, entries, language: new Language(tag), phrases })
  }
  return {
    locales,
    reference: locales[0] as ProjectLocale,
    passedOver,
    parentsOf: ({ tag }) => locales.filter(other => parentsOf(tag, [other.tag]).length > 0)
  }
}

function defaultTagAmong (tags: readonly string[], { defaultLocale }: Config): string {
  const implied = tags.length === 1 ? tags[0] as string : 'en'
  const wanted = defaultLocale ?? implied
  const found = tags.find(tag => foldTag(tag) === foldTag(wanted))
  if (found !== undefined) return found
  throw new Misuse(`There is no catalog for the default locale "${wanted}". Give --default one of: ${tags.join(', ')}.`)
}

/** Whether a locale has the key or named forms of it, blank or not. */
export function hasKey (locale: ProjectLocale, key: string): boolean {
  return locale.entries.has(key) || namedForms(locale, key).size > 0
}

/** The plugin itself reads these keys, to translate the errors of Ajv and Fastify. */
export function isPluginKey (key: string): boolean {
  return key.startsWith('validation.') || key.startsWith('fastify.')
}

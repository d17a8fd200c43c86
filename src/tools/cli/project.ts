import { withKeysAsOriginals } from '../authoring/lint/keys/comparison.js'
import type { PhraseContext } from '../authoring/lint/phrase.js'
import { type CatalogFile, discover, type Discovery } from '../../catalog/files/discover.js'
import { remarksOnUnread } from '../../catalog/files/formats.js'
import { layoutHint } from '../../catalog/files/layout-hint.js'
import { pathOf } from '../../catalog/files/layout.js'
import { type LocaleFiles, type OnFileError, readLocale, stopAtBadFile } from '../../catalog/files/read.js'
import { Misuse } from '../../common/error-codes.js'
import { isSameLocale } from '../../locale/spelling.js'
import { parentsOf } from '../../locale/tag.js'
import type { LocaleCatalog } from '../../message/message.js'
import { Language } from '../../message/plurals/language.js'
import type { Config } from './command.js'

export interface ProjectLocale extends LocaleFiles, LocaleCatalog {
  readonly tag: string
  readonly files: CatalogFile[]
}

/** A directory of catalogs whose locales are read one at a time. */
export interface Folder extends Pick<Discovery, 'ignored' | 'ignoredIndexes' | 'unread'> {
  /** Names the `layout` that it seems to have, or is `''`. */
  readonly hint: string
  /** The default first. */
  readonly tags: readonly [string, ...string[]]
  readonly read: (tag: string) => Promise<ProjectLocale>
}

/** A directory of catalogs, read as the plugin reads it. */
export interface Project extends Pick<Folder, 'ignored' | 'ignoredIndexes' | 'unread' | 'hint'> {
  /** The default first. */
  readonly locales: readonly ProjectLocale[]
  readonly reference: ProjectLocale
  /** The locales of its own language that a regional one takes phrases from. */
  readonly parentsOf: (locale: ProjectLocale) => ProjectLocale[]
}

/** Reading throws at the first fault in a file, unless `onError` takes them. */
export async function openFolder (config: Config, onError?: OnFileError): Promise<Folder> {
  const { folders, locales, defaultLocale = 'en' } = config
  const discovery = await discover(folders, { locales, defaultTranslation: defaultLocale })
  const hint = await layoutHint(folders)
  const tags = tagsOf(discovery, config, hint)
  const defaultTag = defaultTagAmong(tags, config, hint)
  const skipsInvalid = !onError && config.invalidPhrases === 'skip'

  async function read (tag: string): Promise<ProjectLocale> {
    const files = discovery.files.filter(file => file.tag === tag)
    const invalidKeys = new Set<string>()
    const skip = stopAtBadFile(config.dialect, ({ key }) => invalidKeys.add(key))
    const { documents, entries, leftOut } = await readLocale(files, config.dialect, skipsInvalid ? skip : onError)
    const phrases = {
      get: (key: string) => invalidKeys.has(key) ? null : entries.get(key)?.phrase,
      keys: () => entries.keys()
    }
    return { tag, files, documents, entries, leftOut, language: new Language(tag), phrases }
  }
  return { ...discovery, hint, tags: [defaultTag, ...tags.filter(tag => tag !== defaultTag)], read }
}

export async function readProject (config: Config, onError?: OnFileError): Promise<Project> {
  const { tags, read, ignored, ignoredIndexes, unread, hint } = await openFolder(config, onError)
  const locales: ProjectLocale[] = []
  for (const tag of tags) locales.push(await read(tag))
  return {
    locales,
    reference: locales[0] as ProjectLocale,
    ignored,
    ignoredIndexes,
    unread,
    hint,
    parentsOf: ({ tag }) => locales.filter(other => parentsOf(tag, [other.tag]).length > 0)
  }
}

function tagsOf (discovery: Discovery, { folders, locales }: Config, hint: string): string[] {
  const { files, unread, ignoredIndexes } = discovery
  const directory = folders.directories.join(', ')
  const found = [...new Set(files.map(file => file.tag))]
  if (found.length === 0 && !locales) {
    const remarks = [...remarksOnUnread(unread), ...ignoredIndexes.slice(0, 1)]
      .map(({ file, message }) => ` ${file}: ${message}`).join('')
    const example = `${pathOf({ spelling: 'en', namespace: '' }, folders.layout)}.json`
    throw new Misuse(`${directory} holds no catalog. ${hint || `Start with one such as ${example}.`}${remarks}`)
  }
  const listed = locales?.map(name => {
    const tag = found.find(tag => isSameLocale(tag, name))
    if (tag !== undefined) return tag
    throw new Misuse(`"locales" names "${name}", which has no catalog in ${directory}. ${hint}`.trimEnd())
  })
  return [...new Set(listed ?? found)]
}

function defaultTagAmong (tags: readonly string[], { defaultLocale }: Config, hint: string): string {
  const implied = tags.length === 1 ? tags[0] as string : 'en'
  const wanted = defaultLocale ?? implied
  const found = tags.find(tag => isSameLocale(tag, wanted))
  if (found !== undefined) return found
  const problem = `There is no catalog for the default locale "${wanted}".`
  throw new Misuse(`${problem} Give --default one of: ${tags.join(', ')}. ${hint}`.trimEnd())
}

/** The plugin itself reads these keys, to translate the errors of Ajv and Fastify. */
export function isPluginKey (key: string): boolean {
  return key.startsWith('validation.') || key.startsWith('fastify.')
}

/** A locale beside the default, as the settings have them read. */
export function contextOf (own: ProjectLocale, project: Project, config: Config): Required<PhraseContext> {
  const { dialect, variables, emptyIsMissing } = config
  const asWritten = { dialect, own, reference: project.reference }
  const comparison = emptyIsMissing ? withKeysAsOriginals(asWritten) : asWritten
  return { ...comparison, variables, parents: project.parentsOf(own) }
}

// Finds and reads a project's catalogs for the CLI, in the same way as the plugin does at startup.
import { fillBlanksWithKeys } from '../authoring/lint/keys/comparison.js'
import type { PhraseContext } from '../authoring/lint/phrase.js'
import { type CatalogFile, discover, type Discovery } from '../../catalog/files/discover.js'
import { describeUnsupportedFiles } from '../../catalog/files/formats.js'
import { buildLayoutHint } from '../../catalog/files/layout-hint.js'
import { buildCatalogPath } from '../../catalog/files/layout.js'
import { type LocaleFiles, type OnFileError, readLocale, createFileErrorHandler } from '../../catalog/files/read.js'
import { Misuse } from '../../common/error-codes.js'
import { isSameLocale } from '../../locale/spelling.js'
import { listParentTags } from '../../locale/tag.js'
import type { LocaleCatalog } from '../../message/message.js'
import { Language } from '../../message/plurals/language.js'
import type { CliConfig } from './command.js'

export interface ProjectLocale extends LocaleFiles, LocaleCatalog {
  readonly tag: string
  readonly files: CatalogFile[]
}

/** Gives access to the catalog directories one locale at a time, so that not all locales have to be in memory. */
export interface CatalogReader extends Pick<Discovery, 'ignored' | 'ignoredIndexes' | 'unread'> {
  /**
   * Holds a suggestion for error messages, such as `To read files such as …, set the option "layout" to "…".` It is
   * `''` unless the catalog files' names seem to need a `layout` setting.
   */
  readonly hint: string
  /** Lists the locale tags, with the default locale first. */
  readonly tags: readonly [string, ...string[]]
  readonly read: (tag: string) => Promise<ProjectLocale>
}

/** Holds the catalogs of all locales, fully loaded. */
export interface Project extends Pick<CatalogReader, 'ignored' | 'ignoredIndexes' | 'unread' | 'hint'> {
  /** Lists all locales, with the default locale first. */
  readonly locales: readonly ProjectLocale[]
  /** Holds the default locale, which the other locales are compared with. */
  readonly reference: ProjectLocale
  /** Returns the locales that a regional locale inherits phrases from, such as `pt` for `pt-BR`. */
  readonly parentsOf: (locale: ProjectLocale) => ProjectLocale[]
}

/**
 * Finds the catalog files and returns a reader for their locales. By default, the reader throws at the first error in a
 * file. If `onError` is given, it receives the errors and reading continues.
 */
export async function openCatalogs (config: CliConfig, onError?: OnFileError): Promise<CatalogReader> {
  const { folders, locales, defaultLocale = 'en' } = config
  const discovery = await discover(folders, { locales, defaultTranslation: defaultLocale })
  const hint = await buildLayoutHint(folders)
  const tags = listLocaleTags(discovery, config, hint)
  const defaultTag = chooseDefaultTag(tags, config, hint)
  const skipsInvalid = !onError && config.invalidPhrases === 'skip'

  async function read (tag: string): Promise<ProjectLocale> {
    const files = discovery.files.filter(file => file.tag === tag)
    const invalidKeys = new Set<string>()
    const skip = createFileErrorHandler(config.dialect, ({ key }) => invalidKeys.add(key))
    const onFileError = skipsInvalid ? skip : onError
    const { documents, entries, skippedPhrases } = await readLocale(files, config.dialect, onFileError)
    const phrases = {
      get: (key: string) => invalidKeys.has(key) ? null : entries.get(key)?.phrase,
      keys: () => entries.keys()
    }
    return { tag, files, documents, entries, skippedPhrases, language: new Language(tag), phrases }
  }
  return { ...discovery, hint, tags: [defaultTag, ...tags.filter(tag => tag !== defaultTag)], read }
}

export async function readProject (config: CliConfig, onError?: OnFileError): Promise<Project> {
  const { tags, read, ignored, ignoredIndexes, unread, hint } = await openCatalogs(config, onError)
  const locales: ProjectLocale[] = []
  for (const tag of tags) locales.push(await read(tag))
  return {
    locales,
    reference: locales[0] as ProjectLocale,
    ignored,
    ignoredIndexes,
    unread,
    hint,
    parentsOf: ({ tag }) => locales.filter(other => listParentTags(tag, [other.tag]).length > 0)
  }
}

function listLocaleTags (discovery: Discovery, { folders, locales }: CliConfig, hint: string): string[] {
  const { files, unread, ignoredIndexes } = discovery
  const directory = folders.directories.join(', ')
  const found = [...new Set(files.map(file => file.tag))]
  if (found.length === 0 && !locales) {
    const remarks = [...describeUnsupportedFiles(unread), ...ignoredIndexes.slice(0, 1)]
      .map(({ file, message }) => ` ${file}: ${message}`).join('')
    const example = `${buildCatalogPath({ spelling: 'en', namespace: '' }, folders.layout)}.json`
    throw new Misuse(`${directory} holds no catalog. ${hint || `Start with one such as ${example}.`}${remarks}`)
  }
  const listed = locales?.map(name => {
    const tag = found.find(tag => isSameLocale(tag, name))
    if (tag !== undefined) return tag
    throw new Misuse(`"locales" names "${name}", which has no catalog in ${directory}. ${hint}`.trimEnd())
  })
  return [...new Set(listed ?? found)]
}

function chooseDefaultTag (tags: readonly string[], { defaultLocale }: CliConfig, hint: string): string {
  const implied = tags.length === 1 ? tags[0] as string : 'en'
  const wanted = defaultLocale ?? implied
  const found = tags.find(tag => isSameLocale(tag, wanted))
  if (found !== undefined) return found
  const problem = `There is no catalog for the default locale "${wanted}".`
  throw new Misuse(`${problem} Give --default one of: ${tags.join(', ')}. ${hint}`.trimEnd())
}

/** Returns whether the plugin itself reads a key, to translate Ajv's validation errors or Fastify's errors. */
export function isPluginKey (key: string): boolean {
  return key.startsWith('validation.') || key.startsWith('fastify.')
}

/**
 * Builds the input for the lint checks of one locale: that locale, its parents, the default locale and the settings.
 */
export function buildLintContext (own: ProjectLocale, project: Project, config: CliConfig): Required<PhraseContext> {
  const { dialect, variables, emptyIsMissing } = config
  const asWritten = { dialect, own, reference: project.reference }
  const comparison = emptyIsMissing ? fillBlanksWithKeys(asWritten) : asWritten
  return { ...comparison, variables, parents: project.parentsOf(own) }
}

// Lists the catalog files in the configured folders, and works out each file's locale and namespace from its path.
import { basename, sep } from 'node:path'
import { DuplicateLocale } from '../../common/error-codes.js'
import { isSameLocale, guessTagFromName, parseLocaleName } from '../../locale/spelling.js'
import { foldTag, isTag } from '../../locale/tag.js'
import { isIndexFile } from './formats.js'
import type { IgnoredIndex } from './index-files.js'
import { type CatalogFile, type LayoutMatch, createLayoutMatcher, toKeyPrefix } from './layout.js'
import { findLocaleFirstNames } from './layout-hint.js'
import { type WalkFilter, type WalkEntry, type WalkResult, walk } from './walk.js'
import type { CatalogFolders } from '../options/settings.js'

export type { CatalogFile }

export interface Discovery extends Pick<WalkResult, 'unread' | 'folders' | 'links'> {
  /** The catalog files that were found, in the order of the folders in the option `directory`. */
  readonly files: CatalogFile[]
  /**
   * The files and folders that are ignored because of their names. Each becomes a warning, built from two texts:
   * - `reason` says what is wrong with the name, such as "is not a locale".
   * - `remedy` is a sentence of advice, or `''`.
   */
  readonly ignored: Array<{ readonly file: string, readonly reason: string, readonly remedy: string }>
  readonly ignoredIndexes: IgnoredIndex[]
}

export interface LocaleChoice {
  /** The option `locales`. If it is set, the files of other locales are skipped. */
  readonly locales?: readonly string[]
  readonly defaultTranslation?: string | null
}

/** Finds the catalog files in all folders of one plugin registration. */
export async function discover ({ directories, layout }: CatalogFolders, choice: LocaleChoice): Promise<Discovery> {
  const all: Discovery[] = []
  for (const directory of new Set(directories)) all.push(await discoverIn(directory, layout, choice.locales))

  // Give all files of a locale the same tag, because one folder may spell it `pt-br` and another `pt-BR`. The first
  // file's spelling is used. Files named `index` are considered last, because they might not be catalogs.
  const found = all.flatMap(({ files }) => files)
  const byPrecedence = found.toSorted((first, second) => Number(first.isIndex) - Number(second.isIndex))
  const tags = new Map(byPrecedence.toReversed().map(({ tag }) => [foldTag(tag), tag]))
  const isDefault = ({ tag }: CatalogFile): boolean => isSameLocale(tag, choice.defaultTranslation ?? '')
  const defaults = found.filter(isDefault)
  const files = found.map(file => {
    const defaultFiles = isDefault(file) ? undefined : () => defaults
    return { ...file, tag: tags.get(foldTag(file.tag)) as string, defaultFiles }
  })
  return {
    files,
    ignored: all.flatMap(({ ignored }) => ignored),
    ignoredIndexes: all.flatMap(({ ignoredIndexes }) => ignoredIndexes),
    unread: all.flatMap(({ unread }) => unread),
    folders: new Set(all.flatMap(({ folders }) => [...folders])),
    links: all.flatMap(({ links }) => links)
  }
}

type Listed = readonly string[] | undefined

async function discoverIn (directory: string, layout: string | undefined, listed: Listed): Promise<Discovery> {
  const filter = layout === undefined ? createLocaleFilter(listed) : skipNodeModules
  const { found, ...walked } = await walk(directory, filter)
  const placed = (layout === undefined ? applyDefaultLayout(found) : applyLayout(layout, found)).filter(mayBeCatalog)
  const spellings = [...new Set(placed.map(({ spelling }) => spelling))]
  const verdicts = new Map(spellings.map(spelling => [spelling, classifyLocaleName(spelling, spellings, listed)]))

  const candidates = placed.flatMap(({ path, realPath, format, spelling, namespace }): CatalogFile[] => {
    if (verdicts.get(spelling) !== 'read' || format === undefined) return []
    const [tag, prefix, hasLayout] = [parseLocaleName(spelling) as string, toKeyPrefix(namespace), layout !== undefined]
    const isIndex = isIndexFile(path)
    return [{ path, realPath, directory, tag, spelling, namespace, prefix, format, hasLayout, isIndex }]
  })
  const { files, ignoredIndexes } = await chooseFiles(omitAliasLinks(candidates, walked.links))

  const misnamed = placed.filter(({ spelling }) => verdicts.get(spelling) === 'ignored')
  const localeFirst = layout === undefined ? findLocaleFirstNames(spellings) : undefined
  const fitsLayout = ({ spelling, format }: WalkEntry & LayoutMatch): boolean =>
    format !== undefined && localeFirst?.names.has(spelling) === true
  const ignored = misnamed.filter(one => !fitsLayout(one))
    .map(({ path, spelling }) => ({ file: path, ...explainIgnoredName(spelling, spellings) }))
  const [first, ...alike] = misnamed.filter(fitsLayout)
  if (first && localeFirst) {
    const reason = alike.length === 0 ? 'is not a locale' : `is not a locale, like those of ${alike.length} more files`
    ignored.push({ file: first.path, reason, remedy: `Set the option "layout" to "${localeFirst.layout}".` })
  }
  return { ...walked, files, ignored, ignoredIndexes }
}

/**
 * Filters out an `index` file that is not inside a locale's folder, such as `locales/index.js`.
 * `en/index.json` passes the filter, because it could be a catalog with the namespace `index`.
 */
function mayBeCatalog ({ path, format, names, namespace }: WalkEntry & LayoutMatch): boolean {
  return format === undefined || !isIndexFile(path) || basename(namespace) === names.at(-1)
}

/** Removes symbolic links that are only another spelling of a locale, such as `es-CO.json` linked to `es_CO.json`. */
function omitAliasLinks (files: readonly CatalogFile[], links: readonly string[]): CatalogFile[] {
  const isLinked = ({ path }: CatalogFile): boolean => links.some(link => path === link || path.startsWith(link + sep))
  const kept = new Map<string, CatalogFile>()
  for (const file of files) {
    const identity = JSON.stringify([foldTag(file.tag), file.namespace, file.realPath])
    const earlier = kept.get(identity)
    if (!earlier || (isLinked(earlier) && !isLinked(file))) kept.set(identity, file)
  }
  return [...kept.values()]
}

/**
 * Selects the files to load. Throws if two files spell one locale differently, such as `pt-BR` and `pt_BR`.
 * Exception: if a file named `index` has the other spelling, it is ignored with a warning. Such a file might not be a
 * catalog at all, so it must not stop the startup.
 */
async function chooseFiles (candidates: CatalogFile[]): Promise<Pick<Discovery, 'files' | 'ignoredIndexes'>> {
  const firstFiles = new Map<string, CatalogFile>()
  function findOtherSpelling (file: CatalogFile): CatalogFile | undefined {
    const first = firstFiles.get(foldTag(file.tag)) ?? file
    firstFiles.set(foldTag(file.tag), first)
    return first.spelling === file.spelling ? undefined : first
  }

  const files = candidates.filter(({ isIndex }) => !isIndex)
  for (const file of files) {
    const other = findOtherSpelling(file)
    if (other) throw new DuplicateLocale(other.path, file.path)
  }
  if (files.length === candidates.length) return { files, ignoredIndexes: [] }

  const { classifyIndexFiles: sortIndexFiles } = await import('./index-files.js')
  const { catalogs, ignored } = await sortIndexFiles(candidates.filter(({ isIndex }) => isIndex), files)
  for (const index of catalogs) {
    const other = findOtherSpelling(index)
    if (other) {
      const message = `It is ignored, because ${other.path} spells its locale "${other.spelling}". Use one spelling.`
      ignored.push({ file: index.path, tag: index.tag, message })
    } else {
      files.push(index)
    }
  }
  return { files, ignoredIndexes: ignored }
}

/**
 * Creates the directory filter for the default layout, in which each top-level name is a locale, as in `en/shop.json`.
 * The filter enters a folder such as `en`, and does not enter a folder such as `templates`.
 */
function createLocaleFilter (listed: Listed): WalkFilter {
  const choices = { read: 'enter', ignored: 'list', 'not listed': 'skip' } as const
  return ([first, below], siblingNames) =>
    below === undefined ? choices[classifyLocaleName(first as string, siblingNames, listed)] : 'enter'
}

const skipNodeModules: WalkFilter = names => names.at(-1) === 'node_modules' ? 'skip' : 'enter'

function applyDefaultLayout (found: readonly WalkEntry[]): Array<WalkEntry & LayoutMatch> {
  return found.map(one => ({ ...one, spelling: one.names[0] as string, namespace: one.names.slice(1).join('/') }))
}

function applyLayout (layout: string, found: readonly WalkEntry[]): Array<WalkEntry & LayoutMatch> {
  const placeOf = createLayoutMatcher(layout)
  return found.flatMap(one => {
    const place = one.format && placeOf(one.names.join('/'))
    return place ? { ...one, ...place } : []
  })
}

type Verdict = 'read' | 'not listed' | 'ignored'

/**
 * Decides whether to read a file or folder that should be named after a locale. `siblingNames` are the other names in
 * its directory, and `listed` is the option `locales`.
 */
function classifyLocaleName (name: string, siblingNames: readonly string[], listed: Listed): Verdict {
  if (listed && !isListedSpelling(name, siblingNames, listed)) return 'not listed'
  if (isTag(name)) return 'read'
  if (parseLocaleName(name) === undefined) return 'ignored'
  if (listed?.includes(name)) return 'read'
  // The name is a locale in gettext's or Android's style, such as `de_DE@euro`. The directory may have other names for
  // the same locale, and reading more than one of them would fail the startup. So choose just one:
  // - A plain tag, such as `de_DE`, is preferred.
  // - If there is no plain tag, the name that sorts first is read.
  const givesWay = siblingNames.some(other => isSameLocale(other, name) && (isTag(other) || other < name))
  return givesWay ? 'ignored' : 'read'
}

function isListedSpelling (name: string, siblingNames: readonly string[], listed: readonly string[]): boolean {
  const spelling = listed.find(other => isSameLocale(other, name))
  return spelling === name || (spelling !== undefined && !siblingNames.includes(spelling))
}

function explainIgnoredName (name: string, siblingNames: readonly string[]): { reason: string, remedy: string } {
  if (parseLocaleName(name) !== undefined) return { reason: 'repeats a locale', remedy: '' }
  const tag = guessTagFromName(name)
  // Give no advice if the intended locale cannot be guessed. Also give none for a name such as `en.backup` or
  // `pt_BR.common`. The word after the dot was added on purpose, so "rename it to en" would be bad advice.
  if (tag === undefined || /\.[a-z]{3}/.test(name)) return { reason: 'is not a locale', remedy: '' }
  const isTaken = siblingNames.some(other => isSameLocale(other, tag))
  const remedy = isTaken
    ? `To serve it, merge it into "${tag}", or rename it to a tag of its own, such as "${tag}-x-alt".`
    : `To serve it, rename "${name}" to "${tag}", or add a symbolic link of that name.`
  return { reason: 'is not a locale', remedy }
}

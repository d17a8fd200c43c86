import { basename, sep } from 'node:path'
import { DuplicateLocale } from '../../common/error-codes.js'
import { isSameLocale, likelyTagOf, tagOfName } from '../../locale/spelling.js'
import { foldTag, isTag } from '../../locale/tag.js'
import { isIndexFile } from './formats.js'
import type { IgnoredIndex } from './index-files.js'
import { type CatalogFile, type Place, placeReader, prefixOf } from './layout.js'
import { findLocaleFirstNames } from './layout-hint.js'
import { type Choose, type Found, type Walk, walk } from './walk.js'
import type { CatalogFolders } from '../options/settings.js'

export type { CatalogFile }

export interface Discovery extends Pick<Walk, 'unread' | 'folders' | 'links'> {
  /** Those of an earlier directory first. */
  readonly files: CatalogFile[]
  /** What is not read because of its name. `reason` completes "Its name", and `remedy` is a sentence or nothing. */
  readonly ignored: Array<{ readonly file: string, readonly reason: string, readonly remedy: string }>
  readonly ignoredIndexes: IgnoredIndex[]
}

export interface LocaleChoice {
  /** Only these are looked at. */
  readonly locales?: readonly string[]
  readonly defaultTranslation?: string | null
}

/** Finds the catalog files of one registration. */
export async function discover ({ directories, layout }: CatalogFolders, choice: LocaleChoice): Promise<Discovery> {
  const all: Discovery[] = []
  for (const directory of new Set(directories)) all.push(await discoverIn(directory, layout, choice.locales))

  // One folder may write `pt-br` where another has `pt-BR`.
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
  const { found, ...walked } = await walk(directory, layout === undefined ? byFirstName(listed) : allButDependencies)
  const placed = (layout === undefined ? withUsualPlaces(found) : withPlacesIn(layout, found)).filter(mayBeCatalog)
  const spellings = [...new Set(placed.map(({ spelling }) => spelling))]
  const verdicts = new Map(spellings.map(spelling => [spelling, classifyLocaleName(spelling, spellings, listed)]))

  const candidates = placed.flatMap(({ path, realPath, format, spelling, namespace }): CatalogFile[] => {
    if (verdicts.get(spelling) !== 'read' || format === undefined) return []
    const [tag, prefix, hasLayout] = [tagOfName(spelling) as string, prefixOf(namespace), layout !== undefined]
    const isIndex = isIndexFile(path)
    return [{ path, realPath, directory, tag, spelling, namespace, prefix, format, hasLayout, isIndex }]
  })
  const { files, ignoredIndexes } = await chooseFiles(withoutAliases(candidates, walked.links))

  const misnamed = placed.filter(({ spelling }) => verdicts.get(spelling) === 'ignored')
  const localeFirst = layout === undefined ? findLocaleFirstNames(spellings) : undefined
  const fitsLayout = ({ spelling, format }: Found & Place): boolean =>
    format !== undefined && localeFirst?.names.has(spelling) === true
  const ignored = misnamed.filter(one => !fitsLayout(one))
    .map(({ path, spelling }) => ({ file: path, ...whyIgnored(spelling, spellings) }))
  const [first, ...alike] = misnamed.filter(fitsLayout)
  if (first && localeFirst) {
    const reason = alike.length === 0 ? 'is not a locale' : `is not a locale, like those of ${alike.length} more files`
    ignored.push({ file: first.path, reason, remedy: `Set the option "layout" to "${localeFirst.layout}".` })
  }
  return { ...walked, files, ignored, ignoredIndexes }
}

/** An `index` file counts only below a locale's folder, where its name is a namespace. */
function mayBeCatalog ({ path, format, names, namespace }: Found & Place): boolean {
  return format === undefined || !isIndexFile(path) || basename(namespace) === names.at(-1)
}

/** Leaves out a symbolic link that only spells a file's locale in another way, as `es-CO.json` for `es_CO.json`. */
function withoutAliases (files: readonly CatalogFile[], links: readonly string[]): CatalogFile[] {
  const isLinked = ({ path }: CatalogFile): boolean => links.some(link => path === link || path.startsWith(link + sep))
  const kept = new Map<string, CatalogFile>()
  for (const file of files) {
    const identity = JSON.stringify([foldTag(file.tag), file.namespace, file.realPath])
    const earlier = kept.get(identity)
    if (!earlier || (isLinked(earlier) && !isLinked(file))) kept.set(identity, file)
  }
  return [...kept.values()]
}

/** Refuses two spellings of one locale. A fault in an `index` file is only a warning, since it may be no catalog. */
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

  const { sortIndexFiles } = await import('./index-files.js')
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

/** Without `layout`, a folder that is no locale is not entered. */
function byFirstName (listed: Listed): Choose {
  const choices = { read: 'enter', ignored: 'list', 'not listed': 'skip' } as const
  return ([first, below], beside) =>
    below === undefined ? choices[classifyLocaleName(first as string, beside, listed)] : 'enter'
}

const allButDependencies: Choose = names => names.at(-1) === 'node_modules' ? 'skip' : 'enter'

function withUsualPlaces (found: readonly Found[]): Array<Found & Place> {
  return found.map(one => ({ ...one, spelling: one.names[0] as string, namespace: one.names.slice(1).join('/') }))
}

function withPlacesIn (layout: string, found: readonly Found[]): Array<Found & Place> {
  const placeOf = placeReader(layout)
  return found.flatMap(one => {
    const place = one.format && placeOf(one.names.join('/'))
    return place ? { ...one, ...place } : []
  })
}

type Verdict = 'read' | 'not listed' | 'ignored'

/** What becomes of a locale's name, given the others in its directory and the option `locales`. */
function classifyLocaleName (name: string, beside: readonly string[], listed: Listed): Verdict {
  if (listed && !isListedSpelling(name, beside, listed)) return 'not listed'
  if (isTag(name)) return 'read'
  if (tagOfName(name) === undefined) return 'ignored'
  if (listed?.includes(name)) return 'read'
  // `de_DE@euro` gives way to `de_DE`, and is no reason to refuse the directory.
  const givesWay = beside.some(other => isSameLocale(other, name) && (isTag(other) || other < name))
  return givesWay ? 'ignored' : 'read'
}

function isListedSpelling (name: string, beside: readonly string[], listed: readonly string[]): boolean {
  const spelling = listed.find(other => isSameLocale(other, name))
  return spelling === name || (spelling !== undefined && !beside.includes(spelling))
}

function whyIgnored (name: string, beside: readonly string[]): { reason: string, remedy: string } {
  if (tagOfName(name) !== undefined) return { reason: 'repeats a locale', remedy: '' }
  const tag = likelyTagOf(name)
  // `en.backup` and `pt_BR.common` are not misspelled tags, so do not advise renaming them to a tag.
  if (tag === undefined || /\.[a-z]{3}/.test(name)) return { reason: 'is not a locale', remedy: '' }
  const isTaken = beside.some(other => isSameLocale(other, tag))
  const remedy = isTaken
    ? `To serve it, merge it into "${tag}", or rename it to a tag of its own, such as "${tag}-x-alt".`
    : `To serve it, rename "${name}" to "${tag}", or add a symbolic link of that name.`
  return { reason: 'is not a locale', remedy }
}

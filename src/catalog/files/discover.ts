import { join } from 'node:path'
import { DuplicateLocale } from '../../errors.js'
import { isSameLocale, likelyTagOf, tagOfName } from '../../locale/spelling.js'
import { foldTag, isTag } from '../../locale/tag.js'
import type { FileFormat } from './formats.js'
import { type CatalogFolders, type Place, placeReader, prefixOf } from './layout.js'
import { type Choose, type Found, type Walk, walk } from './walk.js'

export interface CatalogFile extends Place {
  readonly path: string
  /** Where `path` led when the file was found. */
  readonly realPath: string
  /** The one of the option `directory` that holds it. */
  readonly directory: string
  readonly tag: string
  /** What its path puts in front of its keys, such as `views.live`. */
  readonly prefix: string
  readonly format: FileFormat
  /** Whether the option `layout` found it. */
  readonly hasLayout?: boolean
  /** The default locale's files, whose keys tell a root key from a group. Unset for those files themselves. */
  readonly defaultFiles?: () => readonly CatalogFile[]
  /** The key that all its phrases are below, such as `pt` in `pt-BR.yml`. Set when the file is read. */
  readonly rootKey?: string
}

export interface Discovery extends Pick<Walk, 'unread' | 'folders' | 'links'> {
  /** Those of an earlier directory first. */
  readonly files: CatalogFile[]
  /** What is not read because of its name. `reason` completes "Its name", and `remedy` is a sentence or nothing. */
  readonly ignored: Array<{ readonly file: string, readonly reason: string, readonly remedy: string }>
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
  const tags = new Map(found.toReversed().map(({ tag }) => [foldTag(tag), tag]))
  const isDefault = ({ tag }: CatalogFile): boolean => isSameLocale(tag, choice.defaultTranslation ?? '')
  const defaults = found.filter(isDefault)
  const files = found.map(file => {
    const defaultFiles = isDefault(file) ? undefined : () => defaults
    return { ...file, tag: tags.get(foldTag(file.tag)) as string, defaultFiles }
  })
  return {
    files,
    ignored: all.flatMap(({ ignored }) => ignored),
    unread: all.flatMap(({ unread }) => unread),
    folders: new Set(all.flatMap(({ folders }) => [...folders])),
    links: all.flatMap(({ links }) => links)
  }
}

type Listed = readonly string[] | undefined

async function discoverIn (directory: string, layout: string | undefined, listed: Listed): Promise<Discovery> {
  const { found, ...walked } = await walk(directory, layout === undefined ? byFirstName(listed) : allButDependencies)
  const placed = layout === undefined ? withUsualPlaces(found) : withPlacesIn(layout, found)
  const spellings = [...new Set(placed.map(({ spelling }) => spelling))]
  const verdicts = new Map(spellings.map(spelling => [spelling, classifyLocaleName(spelling, spellings, listed)]))
  const discovery: Discovery = { ...walked, files: [], ignored: [] }
  const firstSpellings = new Map<string, string>()

  for (const { path, realPath, format, spelling, namespace } of placed) {
    const verdict = verdicts.get(spelling)
    if (verdict === 'ignored') discovery.ignored.push({ file: path, ...whyIgnored(spelling, spellings) })
    if (verdict !== 'read' || format === undefined) continue
    const tag = tagOfName(spelling) as string
    const first = firstSpellings.get(foldTag(tag)) ?? spelling
    if (first !== spelling) throw new DuplicateLocale(join(directory, first), path)
    firstSpellings.set(foldTag(tag), spelling)
    const [prefix, hasLayout] = [prefixOf(namespace), layout !== undefined]
    discovery.files.push({ path, realPath, directory, tag, spelling, namespace, prefix, format, hasLayout })
  }
  return discovery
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
  if (tag === undefined) return { reason: 'is not a locale', remedy: '' }
  const isTaken = beside.some(other => isSameLocale(other, tag))
  const remedy = isTaken
    ? `To serve it, merge it into "${tag}", or rename it to a tag of its own, such as "${tag}-x-alt".`
    : `To serve it, rename "${name}" to "${tag}", or add a symbolic link of that name.`
  return { reason: 'is not a locale', remedy }
}

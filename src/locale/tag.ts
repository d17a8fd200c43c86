import { memoize } from '../common/cache.js'

/** In the place of a tag: nothing matched, or there is no default. Apps see it in `request.currentTranslation`. */
export const NO_LOCALE = ''

/** A language tag in its parts, in lower case, with retired codes replaced: `iw-uk` has `he` and `gb`. */
export interface Tag {
  readonly language: string
  /** The language's code before it was replaced. */
  readonly writtenLanguage: string
  readonly script: string | undefined
  readonly region: string | undefined
  /** Variants and private use, such as `-valencia` or `-x-formal`. */
  readonly variants: string
  /** Such as `-u-nu-latn`. */
  readonly extensions: string
  /** The parts joined again, without the extensions. */
  readonly canonical: string
}

// The `langtag` of RFC 5646 §2.1, without the extended languages that `Intl` refuses. It also reserves languages
// of five to eight letters, but none is assigned, and "common" is no locale.
const LANGUAGE = '([a-z]{2,3})'
const SCRIPT = '(?:-([a-z]{4}))?'
const REGION = '(?:-([a-z]{2}|\\d{3}))?'
const VARIANTS = '((?:-(?:[a-z\\d]{5,8}|\\d[a-z\\d]{3}))*)'
const EXTENSIONS = '((?:-[a-wyz\\d](?:-[a-z\\d]{2,8})+)*)'
const PRIVATE_USE = '((?:-x(?:-[a-z\\d]{1,8})+)?)'
const TAG = new RegExp(`^${LANGUAGE}${SCRIPT}${REGION}${VARIANTS}${EXTENSIONS}${PRIVATE_USE}$`)

type TagMatch = [
  whole: string, language: string, script: string | undefined, region: string | undefined,
  variants: string, extensions: string, privateUse: string
]

export function hyphenate (tag: string): string {
  return tag.replaceAll('_', '-')
}

/** The form in which two spellings of one tag are equal. */
export function foldTag (tag: string): string {
  return hyphenate(tag).toLowerCase()
}

/** What replaces a retired language code: `sh` gives `sr-Latn`. `null` for a code that stays. */
const successorOf = memoize(language => {
  const [current] = Intl.getCanonicalLocales(language) as [string]
  return current === language ? null : new Intl.Locale(current)
}, Infinity)

const currentRegion = memoize(region => (new Intl.Locale('und', { region }).region as string).toLowerCase(), Infinity)

/** Takes two or three small letters. */
export function currentLanguage (language: string): string {
  return successorOf(language)?.language ?? language
}

/** Splits a folded tag. Clients invent tags, so `Intl` is asked about single subtags only, and once about each. */
export function parseTag (folded: string): Tag | undefined {
  const match = TAG.exec(folded) as TagMatch | null
  if (!match) return undefined
  const [, writtenLanguage, writtenScript, writtenRegion, registeredVariants, extensions, privateUse] = match
  const successor = successorOf(writtenLanguage)
  const language = successor?.language ?? writtenLanguage
  const script = writtenScript ?? successor?.script?.toLowerCase()
  const region = writtenRegion === undefined ? successor?.region?.toLowerCase() : currentRegion(writtenRegion)
  const variants = registeredVariants + privateUse
  const canonical = joinSubtags(language, script, region) + variants
  return { language, writtenLanguage, script, region, variants, extensions, canonical }
}

/** Whether a name can be a catalog's. `Intl` must take it too, as it will format for it. */
export function isTag (name: string): boolean {
  const tag = parseTag(foldTag(name))
  if (!tag || tag.language === 'und') return false
  try {
    return Intl.getCanonicalLocales(hyphenate(name)).length > 0
  } catch {
    return false
  }
}

/** For a name that has passed `isTag`. */
export const tagOf = memoize(name => parseTag(foldTag(name)) as Tag)

/** The script and region that a tag names, or else CLDR's likeliest: `zh-tw` has `hant`, and `pt` has `br`. */
export function likelySubtags ({ language, script, region }: Tag): Pick<Tag, 'script' | 'region'> {
  return maximize(joinSubtags(language, script, region))
}

// Clients reach it only with a catalog's language and no script, so there are only so many.
const maximize = memoize(tag => {
  const { script, region } = new Intl.Locale(tag).maximize()
  return { script: script?.toLowerCase(), region: region?.toLowerCase() }
}, Infinity)

export function scriptOf (tag: Tag): string | undefined {
  return tag.script ?? likelySubtags(tag).script
}

export function joinSubtags (language: string, script: string | undefined, region: string | undefined): string {
  return language + (script === undefined ? '' : `-${script}`) + (region === undefined ? '' : `-${region}`)
}

/** Whether a folded range is the folded tag, or whole subtags at its start (RFC 4647 §3.3.1). */
export function covers (range: string, tag: string): boolean {
  return range === '*' || tag === range || tag.startsWith(range + '-')
}

/** The less specific tags of the same language and script, nearest first: `zh-TW` has `zh-Hant` but never `zh`. */
export function parentsOf (tag: string, tags: readonly string[]): string[] {
  const depth = (parent: string): number => parent.split('-').length
  const isSpeltAlike = (parent: string): number => Number(covers(foldTag(parent), foldTag(tag)))
  return tags
    .filter(other => isParent(other, tag))
    .sort((first, second) => depth(second) - depth(first) || isSpeltAlike(second) - isSpeltAlike(first))
}

function isParent (parentName: string, childName: string): boolean {
  const [parent, child] = [tagOf(parentName), tagOf(childName)]
  if (parentName === childName || parent.language !== child.language) return false
  if (scriptOf(parent) !== scriptOf(child)) return false
  const namesOnlyLanguageAndScript = parent.region === undefined && parent.variants + parent.extensions === ''
  return namesOnlyLanguageAndScript || covers(foldTag(parentName), foldTag(childName))
}

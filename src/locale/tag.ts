// Parses and compares BCP 47 language tags, such as `pt-BR` or `zh-Hant-TW`.
import { memoize } from '../common/cache.js'

/**
 * The empty tag, which means "no locale". Matching returns it when no catalog fits. An app without a default locale
 * then sees it in `request.currentTranslation`.
 */
export const NO_LOCALE = ''

/**
 * A language tag split into lower-case subtags, with deprecated codes replaced. For example, `iw-UK` has the language
 * `he` and the region `gb`.
 */
export interface Tag {
  readonly language: string
  /** The language code as it was written, even if it is deprecated: `iw` where `language` is `he`. */
  readonly writtenLanguage: string
  readonly script: string | undefined
  readonly region: string | undefined
  /** The variant and private-use subtags with their leading hyphen, such as `-valencia` or `-x-formal`, or `''`. */
  readonly variants: string
  /** The extension subtags with their leading hyphen, such as `-u-nu-latn`, or `''`. */
  readonly extensions: string
  /** The normalized tag without its extensions, such as `he-gb` for `iw-UK-u-nu-latn`. */
  readonly canonical: string
}

// These regular expressions follow the `langtag` grammar of RFC 5646 §2.1, but are stricter in two ways:
// - Extended language subtags, such as `yue` in `zh-yue`, are rejected, because `Intl` rejects them.
// - Language codes of five to eight letters are rejected. No such code is assigned, and allowing them would make a name
//   such as "common" look like a locale.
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

/** Normalizes a tag for comparison by lower-casing it and replacing underscores: `pt_BR` becomes `pt-br`. */
export function foldTag (tag: string): string {
  return hyphenate(tag).toLowerCase()
}

/** Returns the replacement for a deprecated language code, such as `sr-Latn` for `sh`, or `null` for a current code. */
const findReplacementLocale = memoize(language => {
  const [current] = Intl.getCanonicalLocales(language) as [string]
  return current === language ? null : new Intl.Locale(current)
}, Infinity)

const normalizeRegionCode = memoize(region =>
  (new Intl.Locale('und', { region }).region as string).toLowerCase(), Infinity)

/** Replaces a deprecated language code, such as `iw` with `he`. `language` must be two or three lower-case letters. */
export function normalizeLanguageCode (language: string): string {
  return findReplacementLocale(language)?.language ?? language
}

/**
 * Parses a lower-case, hyphenated tag such as `pt-br`. Returns `undefined` if it is malformed.
 *
 * Deprecated codes are replaced by asking `Intl`, which is slow. The answers are cached per language code and per
 * region code, because there are only so many of those. A cache of whole tags could be flooded with invented ones.
 */
export function parseTag (folded: string): Tag | undefined {
  const match = TAG.exec(folded) as TagMatch | null
  if (!match) return undefined
  const [, writtenLanguage, writtenScript, writtenRegion, registeredVariants, extensions, privateUse] = match
  const replacement = findReplacementLocale(writtenLanguage)
  const language = replacement?.language ?? writtenLanguage
  const script = writtenScript ?? replacement?.script?.toLowerCase()
  const region = writtenRegion === undefined ? replacement?.region?.toLowerCase() : normalizeRegionCode(writtenRegion)
  const variants = registeredVariants + privateUse
  const canonical = joinSubtags(language, script, region) + variants
  return { language, writtenLanguage, script, region, variants, extensions, canonical }
}

/**
 * Whether a name is a valid language tag for a catalog. `Intl` must accept it too, because the tag is later used to
 * format numbers and dates.
 */
export function isTag (name: string): boolean {
  const tag = parseTag(foldTag(name))
  if (!tag || tag.language === 'und') return false
  try {
    return Intl.getCanonicalLocales(hyphenate(name)).length > 0
  } catch {
    return false
  }
}

/** Parses a language tag in any spelling, and caches the result. The caller must have validated it with `isTag`. */
export const parseValidTag = memoize(name => parseTag(foldTag(name)) as Tag)

/**
 * Returns a tag's script and region, and fills in missing ones with CLDR's likely subtags. For example, `zh-tw` gets
 * the script `hant`, and `pt` gets the region `br`.
 */
export function getLikelySubtags ({ language, script, region }: Tag): Pick<Tag, 'script' | 'region'> {
  return maximize(joinSubtags(language, script, region))
}

// Caches the likely script and region of a tag. No size limit is needed, because clients cannot invent endless keys. A
// client's tag gets here only if it has no script, and its language has a catalog. So only the region can vary, as in
// `en-au` or `en-nz`, and the number of region codes is finite.
const maximize = memoize(tag => {
  const { script, region } = new Intl.Locale(tag).maximize()
  return { script: script?.toLowerCase(), region: region?.toLowerCase() }
}, Infinity)

export function getLikelyScript (tag: Tag): string | undefined {
  return tag.script ?? getLikelySubtags(tag).script
}

export function joinSubtags (language: string, script: string | undefined, region: string | undefined): string {
  return language + (script === undefined ? '' : `-${script}`) + (region === undefined ? '' : `-${region}`)
}

/**
 * Whether a language range matches a tag by basic filtering (RFC 4647 §3.3.1): `pt` matches `pt` and `pt-br`, and `*`
 * matches every tag. Both arguments must be normalized with `foldTag`.
 */
export function isRangeMatch (range: string, tag: string): boolean {
  return range === '*' || tag === range || tag.startsWith(range + '-')
}

/**
 * Lists the parent locales of `tag` among `tags`, most specific first. A parent is a more general tag with the same
 * language and script.
 * - `pt` is a parent of `pt-BR`.
 * - `zh-Hant` is a parent of `zh-TW`, because both use Traditional Chinese.
 * - `zh` is not a parent of `zh-TW`, because `zh` implies Simplified Chinese.
 */
export function listParentTags (tag: string, tags: readonly string[]): string[] {
  const depth = (parent: string): number => parent.split('-').length
  const isSpeltAlike = (parent: string): number => Number(isRangeMatch(foldTag(parent), foldTag(tag)))
  return tags
    .filter(other => isParent(other, tag))
    .sort((first, second) => depth(second) - depth(first) || isSpeltAlike(second) - isSpeltAlike(first))
}

function isParent (parentName: string, childName: string): boolean {
  const [parent, child] = [parseValidTag(parentName), parseValidTag(childName)]
  if (parentName === childName || parent.language !== child.language) return false
  if (getLikelyScript(parent) !== getLikelyScript(child)) return false
  const namesOnlyLanguageAndScript = parent.region === undefined && parent.variants + parent.extensions === ''
  return namesOnlyLanguageAndScript || isRangeMatch(foldTag(parentName), foldTag(childName))
}

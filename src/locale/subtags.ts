import { memoize } from './cache.js'

/** A language tag in its parts, in lower case, with retired codes replaced: `iw-uk` has `he` and `gb`. */
export interface Subtags {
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

// The `langtag` of RFC 5646 §2.1, without the extended languages that `Intl` refuses.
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

/** Splits a lower-case tag. Clients invent tags, so `Intl` is asked about single subtags only, and once about each. */
export function subtagsOf (tag: string): Subtags | undefined {
  const match = TAG.exec(tag) as TagMatch | null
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

export function joinSubtags (language: string, script: string | undefined, region: string | undefined): string {
  return language + (script === undefined ? '' : `-${script}`) + (region === undefined ? '' : `-${region}`)
}

/** A tag and its shorter forms, longest first: `zh-hant-tw`, `zh-hant`, `zh`. */
export function truncationsOf (tag: string): string[] {
  const subtags = tag.split('-')
  return subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join('-'))
}

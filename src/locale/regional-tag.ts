// Implements `formatLocale: 'request'`, which formats numbers and dates for the user's region. For example, with an
// `en` catalog and the header `de,en-GB;q=0.8`, the format locale is `en-GB`.
import { parseAcceptLanguage, truncateAcceptLanguage } from './accept-language.js'
import { memoize } from '../common/cache.js'
import { hasExactIntlData } from './display.js'
import { joinSubtags, NO_LOCALE, parseTag, getLikelyScript, type Tag, parseValidTag } from './tag.js'

/**
 * Matches a requested tag up to the end of its region, such as `en-gb` in `en-gb-oxendict`. The rest is dropped,
 * because clients could invent endless suffixes, and each would become a new cache key.
 */
const UP_TO_REGION = /^[a-z]{2,3}(?:-[a-z]{4})?-(?:[a-z]{2}|\d{3})(?=-|$)/
/** Limits how many tags with a region, such as `en-GB`, are read from one `Accept-Language` header. */
const MAX_REGIONAL_RANGES = 8

/**
 * Finds the regional tag with which to format numbers and dates for a user. For the catalog `en` and the header
 * `de,en,en-GB;q=0.8`, it returns `en-GB`.
 *
 * `rawLocale` is an `Accept-Language` header or a single tag. Its tags are tried from most to least preferred. A tag
 * qualifies if it has the catalog's language and script, and a region that `Intl` has formats for.
 */
export function findRegionalTag (rawLocale: unknown, catalog: string): string | undefined {
  if (typeof rawLocale !== 'string' || catalog === NO_LOCALE) return undefined
  const resolveRange = getRangeResolver(catalog)
  for (const range of listRegionalRanges(truncateAcceptLanguage(rawLocale))) {
    const tag = resolveRange(range)
    if (tag !== null) return tag
  }
  return undefined
}

const listRegionalRanges = memoize(header => {
  const ranges: string[] = []
  for (const { range, weight } of parseAcceptLanguage(header)) {
    const regional = weight > 0 ? UP_TO_REGION.exec(range) : null
    if (regional && ranges.push(regional[0]) === MAX_REGIONAL_RANGES) break
  }
  return ranges
})

const getRangeResolver = memoize(catalog => {
  const catalogTag = parseValidTag(catalog)
  const resolveWithCache = memoize(range => buildFormatTag(parseTag(range) as Tag, catalogTag))
  // Reject ranges of other languages and scripts before the cache lookup, so that clients cannot fill the cache with
  // invented tags.
  const languages = `${catalogTag.language}|${catalogTag.writtenLanguage}`
  const sameLanguagePattern = new RegExp(`^(?:${languages})(?:-${getLikelyScript(catalogTag) as string})?-\\w+$`)
  return (range: string) => sameLanguagePattern.test(range) ? resolveWithCache(range) : null
}, Infinity)

/**
 * Combines the catalog's language with the user's region into a locale for number and date formats. For the catalog
 * `en` and a user who wants `en-GB`, it returns `en-GB`. Returns `null` if `wanted` uses a different script than the
 * catalog, or if `Intl` has no formats for that region.
 */
function buildFormatTag (wanted: Tag, catalogTag: Tag): string | null {
  const { language, region } = wanted
  const script = getLikelyScript(catalogTag)
  if (getLikelyScript(wanted) !== script) return null
  // Include the script only if it is not the default for the language and region. `Intl` has data under `en-GB` and
  // `sr-Latn-BA`, but not under `en-Latn-GB`.
  const needsScript = getLikelyScript({ ...wanted, script: undefined }) !== script
  const tag = joinSubtags(language, needsScript ? script : undefined, region)
  // Keep the extensions of the catalog's tag, which may select a numbering system or a calendar, as `-u-nu-latn` does.
  return hasCachedIntlData(tag) ? tag + catalogTag.extensions : null
}

// This cache needs no size limit: each key is a catalog's language and script plus a region code, a finite set.
const hasCachedIntlData = memoize(hasExactIntlData, Infinity)

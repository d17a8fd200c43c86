// For `formatLocale: 'request'`: `en-GB` from `de,en-GB;q=0.8`, for an `en` catalog.
import { parseAcceptLanguage, readablePart } from './accept-language.js'
import { memoize } from '../common/cache.js'
import { hasConventions } from './display.js'
import { joinSubtags, NO_LOCALE, parseTag, scriptOf, type Tag, tagOf } from './tag.js'

/** A range up to its region. Variants and extensions are dropped, so that clients can name only so many tags. */
const UP_TO_REGION = /^[a-z]{2,3}(?:-[a-z]{4})?-(?:[a-z]{2}|\d{3})(?=-|$)/
/** No real header names as many regions. */
const MAX_REGIONAL_RANGES = 8

/**
 * The heaviest tag of a header, or the one tag of a cookie, that has a region and a catalog's language and script.
 * A language alone says nothing of conventions, and is skipped. So is a region that `Intl` has none for.
 */
export function regionalTagIn (named: unknown, catalog: string): string | undefined {
  if (typeof named !== 'string' || catalog === NO_LOCALE) return undefined
  const regionalTagOf = resolverFor(catalog)
  for (const range of regionalRangesOf(readablePart(named))) {
    const tag = regionalTagOf(range)
    if (tag !== null) return tag
  }
  return undefined
}

const regionalRangesOf = memoize(header => {
  const ranges: string[] = []
  for (const { range, weight } of parseAcceptLanguage(header)) {
    const regional = weight > 0 ? UP_TO_REGION.exec(range) : null
    if (regional && ranges.push(regional[0]) === MAX_REGIONAL_RANGES) break
  }
  return ranges
})

const resolverFor = memoize(catalog => {
  const own = tagOf(catalog)
  const remembered = memoize(range => withConventions(parseTag(range) as Tag, own))
  // Other languages and scripts stay out of the cache, since clients can invent any number of them.
  const mayFit = new RegExp(`^(?:${own.language}|${own.writtenLanguage})(?:-${scriptOf(own) as string})?-\\w+$`)
  return (range: string) => mayFit.test(range) ? remembered(range) : null
}, Infinity)

function withConventions (wanted: Tag, own: Tag): string | null {
  const { language, region } = wanted
  const script = scriptOf(own)
  if (scriptOf(wanted) !== script) return null
  // `Intl` knows `en-GB` and `sr-Latn-BA`, but not `en-Latn-GB`.
  const needsScript = scriptOf({ ...wanted, script: undefined }) !== script
  const tag = joinSubtags(language, needsScript ? script : undefined, region)
  // A catalog's name may ask for digits or a calendar.
  return isKnownToIntl(tag) ? tag + own.extensions : null
}

// Clients reach it only with a catalog's language and script, so there are only so many.
const isKnownToIntl = memoize(hasConventions, Infinity)

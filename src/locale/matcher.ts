// Matches an `Accept-Language` header, or a single language tag, against the locales that have a catalog.
import { type LanguageRange, parseAcceptLanguage, truncateAcceptLanguage } from './accept-language.js'
import { memoize } from '../common/cache.js'
import { type Candidate, createCandidate, getLanguageGroupName, LanguageGroup } from './language-group.js'
import { normalizeLanguageCode, foldTag, joinSubtags, NO_LOCALE, parseTag, getLikelyScript, type Tag } from './tag.js'

export interface Match {
  /** The tag of the matching catalog, or `NO_LOCALE` if no catalog matches. */
  readonly tag: string
  /** Whether the match came from the range `*`, which accepts any language and so reveals no real preference. */
  readonly isWildcard: boolean
}

export interface Matcher {
  /** Finds the best catalog for a whole `Accept-Language` header. */
  readonly negotiateHeader: (header: string) => Match
  /**
   * Finds the best catalog for a single tag, such as a cookie's value. A list of tags or a non-string never matches.
   */
  readonly negotiateTag: (value: unknown) => Match
  /** Returns the tag of the best catalog for an `Accept-Language` header, or `NO_LOCALE` if none matches. */
  readonly matchHeader: (header: string) => string
  /** Returns the tag of the best catalog for a single language tag, or `NO_LOCALE` if none matches. */
  readonly matchTag: (value: unknown) => string
}

export const NO_MATCH: Match = { tag: NO_LOCALE, isWildcard: false }

/** An `Accept-Language` range that could match: either `*`, or a range whose language has a catalog or an alias. */
interface UsableRange extends LanguageRange {
  /** The range parsed into language, script and region. It is `undefined` for the wildcard `*`. */
  readonly subtags: Tag | undefined
}

const ONE_RANGE = /^[\w*-]+$/
const LANGUAGE_CODE = /^[a-z]{2,3}$/

const MAX_RANGE_LENGTH = 100
/**
 * Limits how many ranges of one header are tried, to bound the work that a client can cause. Real headers need fewer,
 * because the first range whose language has a catalog almost always matches.
 */
const MAX_ACCEPTED_RANGES = 16
/**
 * Limits how many three-letter language codes without a catalog are checked in one header. Such a code might be a
 * synonym of a language that does have a catalog, as `deu` is of `de`. Finding that out takes a slow `Intl` call, and a
 * client could send any of 17,576 codes.
 */
const MAX_UNKNOWN_THREE_LETTER_CODES = 8

/**
 * Creates a matcher that picks the best of the catalogs in `tags` for an `Accept-Language` header. The standard lookup
 * (RFC 4647) is not enough, because it only shortens the requested tag: `pt` would never find a `pt-BR` catalog.
 *
 * The header's entries ("ranges") are tried from the highest q-value down. For each range, the first of these wins:
 *
 * 1. A catalog, or an entry in `aliases`, with exactly that tag.
 * 2. The closest catalog with the same language and script: `zh-HK` finds `zh-TW`, not `zh-CN`.
 *    `LanguageGroup#findClosest` chooses among several such catalogs.
 * 3. An entry in `aliases` for the language alone: `gsw-CH` uses the alias for `gsw`.
 *
 * If no range matches, a second pass ignores the script. `zh-TW` then finds `zh-CN`, which is better for the user than
 * the default locale.
 */
export function createMatcher (
  tags: readonly string[],
  defaultTag: string = NO_LOCALE,
  aliases: Readonly<Record<string, string>> = {}
): Matcher {
  const candidates = tags.map(createCandidate)
  const byTag = new Map(candidates.map(candidate => [foldTag(candidate.tag), candidate]))
  const byAlias = new Map(Object.entries(aliases).map(([alias, tag]) => [foldTag(alias), byTag.get(foldTag(tag))]))
  const exact = new Map([...byTag, ...byAlias])
  const groups = groupByLanguage(candidates, [...byAlias.keys()])
  const wildcardOrder = defaultTag === NO_LOCALE ? [] : [createCandidate(defaultTag), ...candidates]

  function negotiate (header: string): Match {
    const ranges = filterUsableRanges(parseAcceptLanguage(header), groups)
    const accepted = ranges.filter(({ weight }) => weight > 0)
    const isAllowed = accepted.length === ranges.length ? () => true : createIsAllowed(ranges)
    const ifAllowed = (candidate: Candidate | undefined): Candidate | undefined =>
      candidate && isAllowed(candidate) ? candidate : undefined

    function findInLanguage (wanted: Tag, needsSameScript: boolean): Candidate | undefined {
      const group = groups.get(getLanguageGroupName(wanted.language)) as LanguageGroup
      const script = needsSameScript ? getLikelyScript(wanted) : undefined
      const available = group.members.filter(member =>
        (!needsSameScript || member.likelyScript === script) && isAllowed(member))
      if (available.length < 2) return available[0]
      const listed = accepted.map(({ subtags }) => subtags).filter(subtags => subtags !== undefined)
      return group.findClosest(wanted, available, listed)
    }

    function findExactOrInSameScript ({ range, subtags }: UsableRange): Candidate | undefined {
      if (!subtags) return wildcardOrder.find(isAllowed)
      const { language, script, region, canonical } = subtags
      return ifAllowed(exact.get(range)) ??
        ifAllowed(exact.get(canonical)) ??
        ifAllowed(byAlias.get(joinSubtags(language, script, region))) ??
        findInLanguage(subtags, true) ??
        ifAllowed(byAlias.get(language))
    }

    function findInAnyScript ({ subtags }: UsableRange): Candidate | undefined {
      return subtags && findInLanguage(subtags, false)
    }

    for (const attempt of [findExactOrInSameScript, findInAnyScript]) {
      for (const range of accepted) {
        const found = attempt(range)
        if (found) return { tag: found.tag, isWildcard: range.subtags === undefined }
      }
    }
    return NO_MATCH
  }

  const negotiateWithCache = memoize(negotiate)
  const negotiateHeader = (header: string): Match => negotiateWithCache(truncateAcceptLanguage(header))
  function negotiateTag (value: unknown): Match {
    const range = typeof value === 'string' ? value.trim() : ''
    return range.length <= MAX_RANGE_LENGTH && ONE_RANGE.test(range) ? negotiateWithCache(range) : NO_MATCH
  }
  return {
    negotiateHeader,
    negotiateTag,
    matchHeader: header => negotiateHeader(header).tag,
    matchTag: value => negotiateTag(value).tag
  }
}

/** Groups the catalogs by language. A language that has an alias but no catalog gets an empty group. */
function groupByLanguage (candidates: readonly Candidate[], aliases: readonly string[]): Map<string, LanguageGroup> {
  const names = [...candidates, ...aliases.map(createCandidate)].map(({ language }) => getLanguageGroupName(language))
  const listMembers = (name: string): Candidate[] =>
    candidates.filter(({ language }) => getLanguageGroupName(language) === name)
  return new Map([...new Set(names)].map(name => [name, new LanguageGroup(listMembers(name))]))
}

/**
 * Parses the entries ("ranges") of an `Accept-Language` header, keeping only `*` and the languages that have a catalog
 * or an alias. Dropping the rest early saves the slower matching steps from looking at them.
 */
function filterUsableRanges (
  ranges: readonly LanguageRange[],
  groups: ReadonlyMap<string, LanguageGroup>
): UsableRange[] {
  let unknownCodes = 0
  function hasCatalogOrAlias (language: string): boolean {
    if (groups.has(language)) return true
    if (language.length === 3 && unknownCodes === MAX_UNKNOWN_THREE_LETTER_CODES) return false
    if (!LANGUAGE_CODE.test(language)) return false
    if (groups.has(getLanguageGroupName(normalizeLanguageCode(language)))) return true
    if (language.length === 3) unknownCodes++
    return false
  }

  const usable: UsableRange[] = []
  for (const { range, weight } of ranges) {
    if (range.length > MAX_RANGE_LENGTH || (weight > 0 && usable.length >= MAX_ACCEPTED_RANGES)) continue
    const hyphen = range.indexOf('-')
    const subtags = hasCatalogOrAlias(hyphen === -1 ? range : range.slice(0, hyphen)) ? parseTag(range) : undefined
    if (subtags || range === '*') usable.push({ range, weight, subtags })
  }
  return usable
}

/**
 * Returns a function that tells whether the `Accept-Language` header allows a catalog. A header refuses a catalog with
 * `q=0`. If several entries match the catalog, the most specific one decides: `en;q=0,en-GB` allows `en-GB` and refuses
 * `en-US`.
 */
function createIsAllowed (ranges: readonly UsableRange[]): (candidate: Candidate) => boolean {
  // If a header lists a range twice, as in `de,de;q=0`, the refusal (`q=0`) must win. `ranges` is sorted by descending
  // q-value, so the `q=0` entry comes last and overwrites the earlier weight in this map.
  const weights = new Map<string, number>()
  for (const { range, subtags, weight } of ranges) weights.set(subtags?.canonical ?? range, weight)
  const cachedResults = new Map<Candidate, boolean>()
  return candidate => {
    let isAllowed = cachedResults.get(candidate)
    if (isAllowed === undefined) {
      const deciding = candidate.coveredBy.find(range => weights.has(range))
      isAllowed = deciding === undefined || weights.get(deciding) !== 0
      cachedResults.set(candidate, isAllowed)
    }
    return isAllowed
  }
}

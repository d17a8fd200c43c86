import { type LanguageRange, parseAcceptLanguage, readablePart } from './accept-language.js'
import { memoize } from '../common/cache.js'
import { type Candidate, candidateOf, groupNameOf, LanguageGroup } from './language-group.js'
import { currentLanguage, foldTag, joinSubtags, NO_LOCALE, parseTag, scriptOf, type Tag } from './tag.js'

export interface Match {
  /** A registered tag, or `NO_LOCALE` when the input asks for none of them. */
  readonly tag: string
  /** Whether the range `*` chose the tag. It accepts any language, so it says nothing about the user's. */
  readonly isWildcard: boolean
}

export interface Matcher {
  readonly negotiateHeader: (header: string) => Match
  /** Anything but one language range matches nothing. */
  readonly negotiateTag: (value: unknown) => Match
  /** The tag that `negotiateHeader` finds. */
  readonly matchHeader: (header: string) => string
  /** The tag that `negotiateTag` finds. */
  readonly matchTag: (value: unknown) => string
}

export const NO_MATCH: Match = { tag: NO_LOCALE, isWildcard: false }

/** A header's range whose language has a catalog or an alias, or its `*`. */
interface UsableRange extends LanguageRange {
  /** Unset for `*`. */
  readonly subtags: Tag | undefined
}

const ONE_RANGE = /^[\w*-]+$/
const LANGUAGE_CODE = /^[a-z]{2,3}$/

const MAX_RANGE_LENGTH = 100
/** A range of a language that has a catalog nearly always ends the search, so no real header needs as many. */
const MAX_ACCEPTED_RANGES = 16
/** Learning that `deu` means `de` is slow, and clients can invent 17,576 such codes. */
const MAX_UNKNOWN_THREE_LETTER_CODES = 8

/**
 * RFC 4647 lookup only ever shortens a range, so `pt` would miss `pt-BR`. Instead each range, heaviest
 * first, tries these before the next range is looked at:
 *
 * 1. The same tag, or an alias.
 * 2. The same language in the same script (`zh-HK` finds `zh-TW`, not `zh-CN`). Among several catalogs:
 *    - A variant that the range does not name loses (`ca-ES` finds `ca`, not `ca-valencia`).
 *    - A region that the header lists wins (`en-AU,en-US;q=0.9` finds `en-US`).
 *    - Else the closest by CLDR wins (`en-AU` finds `en-GB`). CLDR sees one language's catalogs alone,
 *      since it would also answer `ca` with `es`.
 *    - The range's own parent wins a tie (`pt-PT` finds `pt`, not `pt-BR`).
 * 3. An alias of its language (`gsw-CH` follows `gsw`).
 *
 * When all have failed, a language in another script is still better than the default.
 */
export function createMatcher (
  tags: readonly string[],
  defaultTag: string = NO_LOCALE,
  aliases: Readonly<Record<string, string>> = {}
): Matcher {
  const candidates = tags.map(candidateOf)
  const byTag = new Map(candidates.map(candidate => [foldTag(candidate.tag), candidate]))
  const byAlias = new Map(Object.entries(aliases).map(([alias, tag]) => [foldTag(alias), byTag.get(foldTag(tag))]))
  const exact = new Map([...byTag, ...byAlias])
  const groups = groupByLanguage(candidates, [...byAlias.keys()])
  const wildcardOrder = defaultTag === NO_LOCALE ? [] : [candidateOf(defaultTag), ...candidates]

  function negotiate (header: string): Match {
    const ranges = usableRanges(parseAcceptLanguage(header), groups)
    const accepted = ranges.filter(({ weight }) => weight > 0)
    const isAllowed = accepted.length === ranges.length ? () => true : notRefusedBy(ranges)
    const ifAllowed = (candidate: Candidate | undefined): Candidate | undefined =>
      candidate && isAllowed(candidate) ? candidate : undefined

    function inLanguage (wanted: Tag, needsSameScript: boolean): Candidate | undefined {
      const group = groups.get(groupNameOf(wanted.language)) as LanguageGroup
      const script = needsSameScript ? scriptOf(wanted) : undefined
      const available = group.members.filter(member =>
        (!needsSameScript || member.likelyScript === script) && isAllowed(member))
      if (available.length < 2) return available[0]
      const listed = accepted.map(({ subtags }) => subtags).filter(subtags => subtags !== undefined)
      return group.closest(wanted, available, listed)
    }

    function exactOrInSameScript ({ range, subtags }: UsableRange): Candidate | undefined {
      if (!subtags) return wildcardOrder.find(isAllowed)
      const { language, script, region, canonical } = subtags
      return ifAllowed(exact.get(range)) ??
        ifAllowed(exact.get(canonical)) ??
        ifAllowed(byAlias.get(joinSubtags(language, script, region))) ??
        inLanguage(subtags, true) ??
        ifAllowed(byAlias.get(language))
    }

    function inAnyScript ({ subtags }: UsableRange): Candidate | undefined {
      return subtags && inLanguage(subtags, false)
    }

    for (const attempt of [exactOrInSameScript, inAnyScript]) {
      for (const range of accepted) {
        const found = attempt(range)
        if (found) return { tag: found.tag, isWildcard: range.subtags === undefined }
      }
    }
    return NO_MATCH
  }

  const remembered = memoize(negotiate)
  const negotiateHeader = (header: string): Match => remembered(readablePart(header))
  function negotiateTag (value: unknown): Match {
    const range = typeof value === 'string' ? value.trim() : ''
    return range.length <= MAX_RANGE_LENGTH && ONE_RANGE.test(range) ? remembered(range) : NO_MATCH
  }
  return {
    negotiateHeader,
    negotiateTag,
    matchHeader: header => negotiateHeader(header).tag,
    matchTag: value => negotiateTag(value).tag
  }
}

/** A language that has only aliases gets an empty group. */
function groupByLanguage (candidates: readonly Candidate[], aliases: readonly string[]): Map<string, LanguageGroup> {
  const names = [...candidates, ...aliases.map(candidateOf)].map(({ language }) => groupNameOf(language))
  const membersOf = (name: string): Candidate[] => candidates.filter(({ language }) => groupNameOf(language) === name)
  return new Map([...new Set(names)].map(name => [name, new LanguageGroup(membersOf(name))]))
}

/** Drops the ranges that no catalog could answer, before any slow step sees them. */
function usableRanges (ranges: readonly LanguageRange[], groups: ReadonlyMap<string, LanguageGroup>): UsableRange[] {
  let unknownCodes = 0
  function isServed (language: string): boolean {
    if (groups.has(language)) return true
    if (language.length === 3 && unknownCodes === MAX_UNKNOWN_THREE_LETTER_CODES) return false
    if (!LANGUAGE_CODE.test(language)) return false
    if (groups.has(groupNameOf(currentLanguage(language)))) return true
    if (language.length === 3) unknownCodes++
    return false
  }

  const usable: UsableRange[] = []
  for (const { range, weight } of ranges) {
    if (range.length > MAX_RANGE_LENGTH || (weight > 0 && usable.length >= MAX_ACCEPTED_RANGES)) continue
    const hyphen = range.indexOf('-')
    const subtags = isServed(hyphen === -1 ? range : range.slice(0, hyphen)) ? parseTag(range) : undefined
    if (subtags || range === '*') usable.push({ range, weight, subtags })
  }
  return usable
}

/** The most specific range that covers a catalog decides, and between equals the refusal does. */
function notRefusedBy (ranges: readonly UsableRange[]): (candidate: Candidate) => boolean {
  // Refusals weigh least, so they come last and overwrite.
  const weights = new Map<string, number>()
  for (const { range, subtags, weight } of ranges) weights.set(subtags?.canonical ?? range, weight)
  const verdicts = new Map<Candidate, boolean>()
  return candidate => {
    let isAllowed = verdicts.get(candidate)
    if (isAllowed === undefined) {
      const deciding = candidate.coveredBy.find(range => weights.has(range))
      isAllowed = deciding === undefined || weights.get(deciding) !== 0
      verdicts.set(candidate, isAllowed)
    }
    return isAllowed
  }
}

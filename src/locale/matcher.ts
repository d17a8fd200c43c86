import { match as closestByCldr } from '@formatjs/intl-localematcher'
import { type LanguageRange, parseAcceptLanguage, readablePart } from './accept-language.js'
import { boundedCache } from './bounded-cache.js'
import { covers, describeTag, factsOf, foldTag, type TagFacts } from './tag.js'

interface Candidate extends TagFacts {
  readonly tag: string
}

/** Both give a registered tag, or `''` when the input asks for none of them. */
export interface Matcher {
  readonly matchHeader: (header: string) => string
  /** Anything but one language range matches nothing. */
  readonly matchTag: (value: unknown) => string
}

const ONE_RANGE = /^\s*[\w*-]{1,100}\s*$/

/**
 * RFC 4647 lookup only ever shortens a range, so `pt` would miss `pt-BR`. Instead each range, heaviest
 * first, tries these before the next range is looked at:
 *
 * 1. The same tag, or an alias.
 * 2. Its family: the same language in the same script (`zh-HK` finds `zh-TW`, not `zh-CN`). A member whose
 *    region the header lists wins (`en-AU,en-US;q=0.9` gives `en-US`), else the closest by CLDR (`en-AU`
 *    gives `en-GB`). CLDR sees the family alone, since it would also answer `ca` with `es`.
 * 3. An alias of its language (`gsw-CH` follows `gsw`).
 *
 * When all have failed, a language in another script is still better than the default.
 */
export function createMatcher (tags: readonly string[], defaultTag = '', aliases: Readonly<Record<string, string>> = {}): Matcher {
  const candidates = tags.map((tag): Candidate => ({ tag, ...factsOf(tag) }))
  const aliased = new Map(Object.entries(aliases).map(([alias, tag]) => [foldTag(alias), tag]))
  const exact = new Map([...tags.map(tag => [foldTag(tag), tag] as const), ...aliased])

  // Keyed by the range and the members that are left, as CLDR's matching is the slow step.
  const closest = boundedCache(key => {
    const [wanted = '', ...members] = key.split(' ')
    return closestByCldr([wanted], members, '')
  })

  function nearest (wanted: TagFacts, relatives: Candidate[], accepted: LanguageRange[]): string | undefined {
    const sameForm = relatives.filter(({ language }) => writtenForm(language) === writtenForm(wanted.language))
    const family = sameForm.length > 0 ? sameForm : relatives
    if (family.length < 2) return family[0]?.tag
    for (const { range } of accepted) {
      const listed = describeTag(range)
      if (listed?.region === undefined) continue
      // A bare `en` catalog is the American one, unless another says so.
      const members = family.filter(({ language, script, likelyRegion }) =>
        language === listed.language && script === listed.script && likelyRegion === listed.region)
      const member = members.find(({ region }) => region !== undefined) ?? members[0]
      if (member) return member.tag
    }
    const best = closest([wanted, ...family].map(({ canonical }) => canonical).join(' '))
    return (family.find(({ canonical }) => canonical === best) ?? family[0])?.tag
  }

  function negotiate (header: string): string {
    const ranges = parseAcceptLanguage(header)
    const accepted = ranges.filter(({ weight }) => weight > 0)
    const open = accepted.length === ranges.length ? candidates : candidates.filter(candidate => !isRefused(candidate, ranges))
    const ifOpen = (tag: string | undefined): string | undefined => tag && open.find(candidate => candidate.tag === tag)?.tag
    const speaking = ({ language }: TagFacts): Candidate[] => open.filter(candidate => familyOf(candidate.language) === familyOf(language))

    function inSameScript (range: string): string | undefined {
      if (range === '*') return defaultTag === '' ? undefined : ifOpen(defaultTag) ?? open[0]?.tag
      const same = ifOpen(exact.get(range))
      if (same !== undefined) return same
      const wanted = describeTag(range)
      if (wanted === null) return undefined
      return ifOpen(exact.get(wanted.canonical.toLowerCase())) ??
        nearest(wanted, speaking(wanted).filter(({ script }) => script === wanted.script), accepted) ??
        ifOpen(aliased.get(wanted.language))
    }

    function inAnyScript (range: string): string | undefined {
      const wanted = describeTag(range)
      return wanted === null ? undefined : nearest(wanted, speaking(wanted), accepted)
    }

    for (const attempt of [inSameScript, inAnyScript]) {
      for (const { range } of accepted) {
        const tag = attempt(range)
        if (tag !== undefined) return tag
      }
    }
    return ''
  }

  const remembered = boundedCache(negotiate)
  return {
    matchHeader: header => remembered(readablePart(header)),
    matchTag: value => typeof value === 'string' && ONE_RANGE.test(value) ? remembered(value.trim()) : ''
  }
}

/** The most specific range that covers a catalog decides, and between equals the refusal does. */
function isRefused ({ tag, canonical }: Candidate, ranges: LanguageRange[]): boolean {
  let refused = false
  let longest = 0
  for (const { range, weight } of ranges) {
    const current = describeTag(range)?.canonical ?? range
    if (!covers(range, foldTag(tag)) && !covers(foldTag(current), foldTag(canonical))) continue
    if (current.length < longest) continue
    longest = current.length
    refused = weight === 0
  }
  return refused
}

function familyOf (language: string): string {
  return language === 'nb' || language === 'nn' ? 'no' : language
}

/** Plain `no` is written as Bokmål. */
function writtenForm (language: string): string {
  return language === 'no' ? 'nb' : language
}

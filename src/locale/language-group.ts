import type * as Cldr from '@formatjs/intl-localematcher'
import { memoize } from '../common/cache.js'
import { covers, foldTag, joinSubtags, likelySubtags, scriptOf, type Tag, tagOf } from './tag.js'

/** A catalog's tag, prepared for matching. */
export interface Candidate extends Tag {
  /** As it was registered. */
  readonly tag: string
  /** Written or inferred: `zh-TW` has `hant`. */
  readonly likelyScript: string | undefined
  /** Written or inferred: `pt` has `br`. */
  readonly likelyRegion: string | undefined
  /** Language, likely script and likely region, which is all that CLDR's distances go by. */
  readonly maximized: string
  /** Each of its variants, private-use subtags and extensions. */
  readonly specifics: readonly string[]
  /** The ranges that cover it, the most specific first. */
  readonly coveredBy: readonly string[]
}

/** Each next rank costs another slow call, and only a header that refuses the closer ones needs it. */
const MAX_RANKS = 3

let cldrMatcher: typeof Cldr | undefined

/** It takes longer to load than all our own code, and only a language with several regions or scripts needs it. */
function cldr (): typeof Cldr {
  return (cldrMatcher ??= require('@formatjs/intl-localematcher') as typeof Cldr)
}

export function candidateOf (tag: string): Candidate {
  const subtags = tagOf(tag)
  const { script: likelyScript, region: likelyRegion } = likelySubtags(subtags)
  return {
    ...subtags,
    tag,
    likelyScript,
    likelyRegion,
    maximized: joinSubtags(subtags.language, likelyScript, likelyRegion),
    specifics: (subtags.variants + subtags.extensions).split('-').slice(1),
    coveredBy: [...truncationsOf(subtags.canonical), '*']
  }
}

/** A tag and its shorter forms, longest first: `zh-hant-tw`, `zh-hant`, `zh`. */
function truncationsOf (tag: string): string[] {
  const subtags = tag.split('-')
  return subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join('-'))
}

/** `no`, `nb` and `nn` are one language. */
export function groupNameOf (language: string): string {
  return language === 'nb' || language === 'nn' ? 'no' : language
}

/** The catalogs of one language, and the choice among them. The order that they come in plays no part. */
export class LanguageGroup {
  readonly members: readonly Candidate[]
  /** For a language, script and region, the members' `maximized` by CLDR's distance, as far as it was needed. */
  readonly #rankingOf = memoize((): string[] => [], Infinity)

  constructor (members: readonly Candidate[]) {
    this.members = members.toSorted(plainestFirst)
    const countOf = (field: keyof Candidate): number => new Set(members.map(member => member[field])).size
    const hasSeveralRegionsInOneScript = countOf('maximized') > countOf('likelyScript')
    // Loaded now, so that no request has to wait for it.
    if (hasSeveralRegionsInOneScript) cldr()
  }

  /** Chooses among some of the members. `accepted` holds the header's ranges, heaviest first. */
  closest (wanted: Tag, available: readonly Candidate[], accepted: readonly Tag[]): Candidate | undefined {
    const inSameForm = preferring(available, ({ language }) => writtenForm(language) === writtenForm(wanted.language))
    const asked = new Set((wanted.variants + wanted.extensions).split('-'))
    const fitting = preferring(inSameForm, ({ specifics }) => specifics.every(subtag => asked.has(subtag)))
    if (fitting.length === 1) return fitting[0]

    const listed = this.#inListedRegion(fitting, accepted)
    const nearest = listed ?? this.#nearestByCldr(wanted, fitting)
    const askedFor = preferring(nearest, ({ specifics }) => specifics.length > 0)
    // `en-US` is more plainly the listed region than `en` is. Where we guess, the range's own parent is the safest.
    const parent = askedFor.findLast(({ canonical }) => covers(canonical, wanted.canonical))
    const tied = listed
      ? preferring(askedFor, ({ region }) => region !== undefined)
      : preferring(askedFor, ({ canonical }) => canonical === parent?.canonical)
    // `fil` and `tl` are one language, and the range says which name it uses.
    return preferring(tied, ({ writtenLanguage }) => writtenLanguage === wanted.writtenLanguage)[0]
  }

  #inListedRegion (candidates: readonly Candidate[], accepted: readonly Tag[]): Candidate[] | undefined {
    for (const range of accepted) {
      if (range.region === undefined) continue
      const inRegion = candidates.filter(({ language, likelyScript, likelyRegion }) =>
        likelyRegion === range.region && language === range.language && likelyScript === scriptOf(range))
      if (inRegion.length > 0) return inRegion
    }
    return undefined
  }

  #nearestByCldr (wanted: Tag, candidates: readonly Candidate[]): readonly Candidate[] {
    const places = new Set(candidates.map(({ maximized }) => maximized))
    if (places.size === 1) return candidates
    // Only a script that a catalog has goes into the question, so that there are only so many to remember.
    const script = candidates.some(({ likelyScript }) => likelyScript === wanted.script) ? wanted.script : undefined
    const question = joinSubtags(wanted.language, script, wanted.region)
    const ranking = this.#rankingOf(question)
    for (let rank = 0; rank < MAX_RANKS; rank++) {
      const place = (ranking[rank] ??= this.#nextClosest(question, ranking))
      if (places.has(place)) return candidates.filter(({ maximized }) => maximized === place)
    }
    return candidates
  }

  #nextClosest (question: string, ranked: readonly string[]): string {
    const rest = this.members.filter(({ maximized }) => !ranked.includes(maximized))
    const tags = rest.map(({ language, script, region }) => new Intl.Locale(language, { script, region }).baseName)
    const closest = cldr().match([question], tags, tags[0] as string)
    return (rest[tags.indexOf(closest)] as Candidate).maximized
  }
}

/** Those that pass the test, or all if none does. */
function preferring (candidates: readonly Candidate[], test: (candidate: Candidate) => boolean): readonly Candidate[] {
  const passing = candidates.filter(test)
  return passing.length > 0 ? passing : candidates
}

/** `de`, `de-Latn`, `de-AT`, `de-CH`, `de-informal`. */
function plainestFirst (first: Candidate, second: Candidate): number {
  return first.specifics.length - second.specifics.length ||
    Number(first.region !== undefined) - Number(second.region !== undefined) ||
    Number(first.script !== undefined) - Number(second.script !== undefined) ||
    (foldTag(first.tag) < foldTag(second.tag) ? -1 : 1)
}

/** Plain `no` is written as Bokmål. */
function writtenForm (language: string): string {
  return language === 'no' ? 'nb' : language
}

// Chooses among several catalogs of the same language, for example between `en-US` and `en-GB` for an `en-AU` user.
import type * as Cldr from '@formatjs/intl-localematcher'
import { memoize } from '../common/cache.js'
import {
  isRangeMatch, foldTag, joinSubtags, getLikelySubtags, getLikelyScript, type Tag, parseValidTag
} from './tag.js'

/** A catalog's language tag, parsed and with the derived data that matching needs. */
export interface Candidate extends Tag {
  /** The tag exactly as the app registered it, such as `pt-BR`. */
  readonly tag: string
  /** The tag's script, or the most likely script if the tag has none: `hant` for `zh-TW`. */
  readonly likelyScript: string | undefined
  /** The tag's region, or the most likely region if the tag has none: `br` for `pt`. */
  readonly likelyRegion: string | undefined
  /**
   * The tag with its likely script and region filled in, such as `pt-latn-br` for `pt`. Catalogs with the same value
   * here are equally close to any requested locale, because CLDR's locale matching ignores all other subtags.
   */
  readonly maximized: string
  /**
   * The subtags after the region: variants, private use and extensions. For `ca-ES-valencia`, this is `['valencia']`.
   */
  readonly extraSubtags: readonly string[]
  /** The language ranges that match this tag, most specific first: `['pt-br', 'pt', '*']` for `pt-BR`. */
  readonly coveredBy: readonly string[]
}

/**
 * Limits how many catalogs are ranked by closeness to the requested locale. Ranking each one costs a slow call to the
 * locale matcher. The closest catalog is normally all we need. The second and third closest are needed when the
 * `Accept-Language` header refuses the closest one, as `en-AU,en-GB;q=0` refuses `en-GB`.
 */
const MAX_RANKS = 3

let cldrMatcher: typeof Cldr | undefined

/**
 * Loads FormatJS's CLDR locale matcher on first use. It takes longer to load than all of our own code, and is needed
 * only if one language has catalogs for several regions or scripts.
 */
function loadCldrMatcher (): typeof Cldr {
  return (cldrMatcher ??= require('@formatjs/intl-localematcher') as typeof Cldr)
}

export function createCandidate (tag: string): Candidate {
  const subtags = parseValidTag(tag)
  const { script: likelyScript, region: likelyRegion } = getLikelySubtags(subtags)
  return {
    ...subtags,
    tag,
    likelyScript,
    likelyRegion,
    maximized: joinSubtags(subtags.language, likelyScript, likelyRegion),
    extraSubtags: (subtags.variants + subtags.extensions).split('-').slice(1),
    coveredBy: [...listTruncations(subtags.canonical), '*']
  }
}

/** Returns a tag and its shorter prefixes, longest first: `zh-hant-tw`, `zh-hant`, `zh`. */
function listTruncations (tag: string): string[] {
  const subtags = tag.split('-')
  return subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join('-'))
}

/** Returns the code under which a language's catalogs are grouped. Norwegian's `no`, `nb` and `nn` all return `no`. */
export function getLanguageGroupName (language: string): string {
  return language === 'nb' || language === 'nn' ? 'no' : language
}

/**
 * Holds the catalogs of one language, such as `en`, `en-GB` and `en-US`, and chooses the best one for a requested tag.
 * The result does not depend on the order in which the catalogs were registered.
 */
export class LanguageGroup {
  readonly members: readonly Candidate[]
  /**
   * Returns the cached ranking of this language's catalogs for a requested tag, closest first. For `en-au`, it might be
   * `['en-latn-gb', 'en-latn-us']`. A new ranking is an empty array, which `#filterNearestByCldr` fills on demand.
   */
  readonly #getRanking = memoize((): string[] => [], Infinity)

  constructor (members: readonly Candidate[]) {
    this.members = members.toSorted(compareBySpecificity)
    const countDistinct = (field: keyof Candidate): number => new Set(members.map(member => member[field])).size
    const hasSeveralRegionsInOneScript = countDistinct('maximized') > countDistinct('likelyScript')
    // Load the CLDR matcher at startup if this language will need it, so that no request is delayed by loading it.
    if (hasSeveralRegionsInOneScript) loadCldrMatcher()
  }

  /**
   * Returns the catalog in `available` that best fits the `wanted` tag. `accepted` holds the tags in the
   * `Accept-Language` header, most preferred first. The rules, in order:
   *
   * 1. Avoid a catalog with a variant that was not requested: `ca-ES` finds `ca`, not `ca-valencia`.
   * 2. Prefer a region that is listed anywhere in the header: `en-AU,en-US;q=0.9` finds `en-US`.
   * 3. Otherwise take the closest region according to CLDR's locale data: `en-AU` finds `en-GB`.
   * 4. On a tie, prefer a prefix of the requested tag: `pt-PT` finds `pt`, not `pt-BR`.
   */
  findClosest (wanted: Tag, available: readonly Candidate[], accepted: readonly Tag[]): Candidate | undefined {
    const inSameStandard = preferMatching(available, ({ language }) =>
      getWrittenStandard(language) === getWrittenStandard(wanted.language))
    const requestedSubtags = new Set((wanted.variants + wanted.extensions).split('-'))
    const fitting = preferMatching(inSameStandard, ({ extraSubtags }) =>
      extraSubtags.every(subtag => requestedSubtags.has(subtag)))
    if (fitting.length === 1) return fitting[0]

    const listed = this.#filterByListedRegion(fitting, accepted)
    const nearest = listed ?? this.#filterNearestByCldr(wanted, fitting)
    const withRequestedVariant = preferMatching(nearest, ({ extraSubtags }) => extraSubtags.length > 0)
    // An app may have the catalogs `pt` and `pt-BR`. Both count as Brazilian, because CLDR's default region for `pt` is
    // Brazil, so they tie. The header `pt-PT,pt-BR` names Brazil, and gets `pt-BR`. The header `pt-PT` does not, and
    // gets its parent locale, `pt`.
    const parent = withRequestedVariant.findLast(({ canonical }) => isRangeMatch(canonical, wanted.canonical))
    const tied = listed
      ? preferMatching(withRequestedVariant, ({ region }) => region !== undefined)
      : preferMatching(withRequestedVariant, ({ canonical }) => canonical === parent?.canonical)
    // If one language has catalogs under two codes, such as `fil` and `tl`, prefer the code that the client used.
    return preferMatching(tied, ({ writtenLanguage }) => writtenLanguage === wanted.writtenLanguage)[0]
  }

  /**
   * Goes through the regions in the `Accept-Language` header, most preferred first, and stops at the first region that
   * has catalogs. Returns those catalogs, or `undefined` if no region has any. For example, `en-AU,en-US;q=0.9` gives
   * the `en-US` catalog if there is no `en-AU` catalog.
   */
  #filterByListedRegion (candidates: readonly Candidate[], accepted: readonly Tag[]): Candidate[] | undefined {
    for (const range of accepted) {
      if (range.region === undefined) continue
      const inRegion = candidates.filter(({ language, likelyScript, likelyRegion }) =>
        likelyRegion === range.region && language === range.language && likelyScript === getLikelyScript(range))
      if (inRegion.length > 0) return inRegion
    }
    return undefined
  }

  #filterNearestByCldr (wanted: Tag, candidates: readonly Candidate[]): readonly Candidate[] {
    const maximizedTags = new Set(candidates.map(({ maximized }) => maximized))
    if (maximizedTags.size === 1) return candidates
    // `requestedTag` becomes a key in a cache that has no size limit. A client could fill that cache with invented
    // scripts, such as `en-Abcd`. So leave the requested script out unless one of the catalogs uses it.
    const script = candidates.some(({ likelyScript }) => likelyScript === wanted.script) ? wanted.script : undefined
    const requestedTag = joinSubtags(wanted.language, script, wanted.region)
    const ranking = this.#getRanking(requestedTag)
    for (let rank = 0; rank < MAX_RANKS; rank++) {
      const rankedTag = (ranking[rank] ??= this.#findNextClosest(requestedTag, ranking))
      if (maximizedTags.has(rankedTag)) return candidates.filter(({ maximized }) => maximized === rankedTag)
    }
    return candidates
  }

  #findNextClosest (requestedTag: string, ranked: readonly string[]): string {
    // Offer CLDR's matcher only the catalogs of this language. Given all catalogs, it would match Catalan with Spanish.
    const unranked = this.members.filter(({ maximized }) => !ranked.includes(maximized))
    const tags = unranked.map(({ language, script, region }) => new Intl.Locale(language, { script, region }).baseName)
    const closest = loadCldrMatcher().match([requestedTag], tags, tags[0] as string)
    return (unranked[tags.indexOf(closest)] as Candidate).maximized
  }
}

/** Returns the candidates that pass `test`, or all candidates if none passes. */
function preferMatching (
  candidates: readonly Candidate[],
  test: (candidate: Candidate) => boolean
): readonly Candidate[] {
  const passing = candidates.filter(test)
  return passing.length > 0 ? passing : candidates
}

/** Sorts tags from least to most specific, for example `de`, `de-Latn`, `de-AT`, `de-CH`, `de-informal`. */
function compareBySpecificity (first: Candidate, second: Candidate): number {
  return first.extraSubtags.length - second.extraSubtags.length ||
    Number(first.region !== undefined) - Number(second.region !== undefined) ||
    Number(first.script !== undefined) - Number(second.script !== undefined) ||
    (foldTag(first.tag) < foldTag(second.tag) ? -1 : 1)
}

/**
 * Returns `nb` (Bokmål) for the generic Norwegian code `no`, which normally means Bokmål. Any other code is returned
 * unchanged.
 */
function getWrittenStandard (language: string): string {
  return language === 'no' ? 'nb' : language
}

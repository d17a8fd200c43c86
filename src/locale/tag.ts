import { memoize } from './cache.js'

/** In the place of a tag: nothing matched, or there is no default. Apps see it in `request.currentTranslation`. */
export const NO_LOCALE = ''

/** What CLDR knows of a language tag. */
export interface TagFacts {
  /** Canonical, with retired codes replaced and no extensions: `iw-IL-u-nu-latn` gives `he-IL`. */
  readonly canonical: string
  readonly language: string
  /** Written or inferred: `zh-TW` gives `Hant`. */
  readonly script: string | undefined
  /** Only when the tag names one. */
  readonly region: string | undefined
  /** Written or inferred: `pt` gives `BR`. */
  readonly likelyRegion: string | undefined
}

// BCP 47 also reserves languages of five to eight letters. None is assigned, and "common" is no locale.
const SHAPE = /^(?!und\b)[a-z]{2,3}(?:-[a-z\d]{1,8})*$/i

export function hyphenate (tag: string): string {
  return tag.replaceAll('_', '-')
}

/** The form in which two spellings of one tag are equal. */
export function foldTag (tag: string): string {
  return hyphenate(tag).toLowerCase()
}

/** Gives `null` for anything that is not a hyphenated language tag. */
export const describeTag = memoize((tag): TagFacts | null => {
  if (!SHAPE.test(tag)) return null
  try {
    const locale = new Intl.Locale(tag)
    const { script, region: likelyRegion } = locale.maximize()
    return { canonical: locale.baseName, language: locale.language, script, region: locale.region, likelyRegion }
  } catch {
    return null
  }
})

export function isTag (name: string): boolean {
  return describeTag(hyphenate(name)) !== null
}

/** For tags that have passed `isTag`. */
export function factsOf (tag: string): TagFacts {
  return describeTag(tag) as TagFacts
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

function isParent (parent: string, child: string): boolean {
  const { language, script, canonical } = factsOf(parent)
  if (parent === child || language !== factsOf(child).language || script !== factsOf(child).script) return false
  const hasExtension = /-[a-z\d]-/i.test(parent)
  const namesOnlyLanguageAndScript = !hasExtension && [language, `${language}-${String(script)}`].includes(canonical)
  return namesOnlyLanguageAndScript || covers(foldTag(parent), foldTag(child))
}

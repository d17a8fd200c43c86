// Counts how many of the default locale's keys a locale has translated, for both `polylingual check` and the editor.
import { isFilled, type LocaleCatalog } from '../../../../message/message.js'
import { type Comparison, isMetadata } from './comparison.js'
import { stripContextSuffix } from './contexts.js'
import { findPluralForm, listPhraseKeys, toDefaultComparison } from './forms.js'
import { findPlainKey, findSourcePhrases } from './source-phrases.js'

export interface ComparisonWithParents extends Comparison {
  /** Lists the locales that a regional locale inherits phrases from, such as `pt` for `pt-BR`. */
  readonly parents: readonly LocaleCatalog[]
}

export interface TranslationCount {
  readonly translated: number
  readonly total: number
}

export function countTranslatedKeys (comparison: ComparisonWithParents): TranslationCount {
  const keys = listKeysToTranslate(comparison)
  return { translated: keys.filter(key => isCovered(key, comparison)).length, total: keys.length }
}

/** Returns whether a key is translated in the locale itself or in a parent locale, such as `pt` for `pt-BR`. */
export function isCovered (key: string, comparison: ComparisonWithParents): boolean {
  return [comparison.own, ...comparison.parents].some(own => isKeyTranslated(key, { ...comparison, own }))
}

export function isKeyTranslated (key: string, comparison: Comparison): boolean {
  const keys = listPhraseKeys(key, comparison)
  // An ordinal key such as `place_ordinal` also counts as translated if the locale has a text for plain `place`.
  // Exception: if the default locale has its own `place`, that text translates `place` and not `place_ordinal`.
  const plainKey = findPlainKey(key, comparison)
  const canUsePlainKey = plainKey !== undefined &&
    listPhraseKeys(plainKey, toDefaultComparison(comparison)).length === 0
  if (canUsePlainKey) keys.push(plainKey)
  return keys.some(formKey => isFilled(comparison.own.phrases.get(formKey)))
}

export function listKeysToTranslate (comparison: Comparison): string[] {
  const { own, reference } = comparison
  const inDefault = toDefaultComparison(comparison)
  const keys = new Set<string>()
  for (const key of reference.phrases.keys()) {
    // Skip `@metadata` keys, which are not phrases. When counting for a translated locale, also skip the keys that are
    // blank in the default locale, because there is no text to translate.
    if (isMetadata(key) || (own !== reference && !isFilled(reference.phrases.get(key)))) continue
    keys.add(toCoverageKey(key, inDefault))
  }
  return [...keys]
}

/**
 * Strips a key's plural and context suffixes, so `cat_male_one` becomes `cat`. All variants of `cat` then count as one
 * phrase when we count how much of a locale is translated.
 */
export function toCoverageKey (key: string, comparison: Comparison): string {
  const base = findPluralForm(key, comparison)?.base ?? key
  return stripContextSuffix(base, comparison) ?? base
}

/** Returns whether an existing key is empty or `null` and should be reported as needing a text. */
export function isAwaitingText (key: string, comparison: Comparison): boolean {
  const { own, reference } = comparison
  const phrase = own.phrases.get(key)
  // Do not report the `null` in a list such as `months: [null, January, …]`. It is there on purpose, so that the first
  // text has the index 1.
  const padsList = phrase === null && key.endsWith('.0') && isFilled(own.phrases.get(`${key.slice(0, -1)}1`))
  if (padsList || isFilled(phrase)) return false
  // In the default locale, always report a blank key. In another locale, report it only if the default locale has a
  // text to translate.
  return own === reference || findSourcePhrases(key, comparison).length > 0
}

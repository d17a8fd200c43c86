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
  // A locale may translate `place_ordinal` under the key `place`, without the suffix. That does not count if the
  // default locale also has a key `place`, because the locale's `place` is then the translation of that key.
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
    // Never count `@metadata` keys. If the default locale's text for a key is blank, other locales have nothing to
    // translate, so count that key only for the default locale itself.
    if (isMetadata(key) || (own !== reference && !isFilled(reference.phrases.get(key)))) continue
    keys.add(toCoverageKey(key, inDefault))
  }
  return [...keys]
}

/**
 * Strips a key's plural and context suffixes, so `cat_male_one` becomes `cat`. Coverage then counts the phrase once,
 * however many forms a language has for it.
 */
export function toCoverageKey (key: string, comparison: Comparison): string {
  const base = findPluralForm(key, comparison)?.base ?? key
  return stripContextSuffix(base, comparison) ?? base
}

/** Returns whether an existing key is empty or `null` and should be reported as needing a text. */
export function isAwaitingText (key: string, comparison: Comparison): boolean {
  const { own, reference } = comparison
  const phrase = own.phrases.get(key)
  // A `null` at index 0 is deliberate padding if index 1 has a text, as in `months: [null, January, …]`.
  const padsList = phrase === null && key.endsWith('.0') && isFilled(own.phrases.get(`${key.slice(0, -1)}1`))
  if (padsList || isFilled(phrase)) return false
  // A key that is also blank in the default locale is reported only for the default locale.
  return own === reference || findSourcePhrases(key, comparison).length > 0
}

// Finds the source phrases of a translation, which are the default locale's phrases that it translates.
import { isFilled, type Phrase } from '../../../../message/message.js'
import { ORDINAL_SUFFIX, stripOrdinalSuffix } from '../../../../message/plurals/form-suffixes.js'
import { findNamedSourcePhrases } from '../reference.js'
import type { Comparison } from './comparison.js'
import { stripContextSuffix } from './contexts.js'
import { findPluralForm, listPhraseKeys, toDefaultComparison } from './forms.js'

/**
 * Returns the default locale's phrases that a key translates: the phrase with the same key, or all forms of its plural.
 */
export function findSourcePhrases (key: string, comparison: Comparison): Phrase[] {
  const { dialect, reference } = comparison
  if (dialect.suffixes) {
    const sourcePhrases = findSourceKeys(key, comparison)
      .map(otherKey => reference.phrases.get(otherKey)).filter(isFilled)
    if (sourcePhrases.length > 0) return sourcePhrases
  }
  return findNamedSourcePhrases(reference, key)
}

/**
 * Lists the default locale's keys that a key translates. The two may differ by an ordinal or context suffix: a locale
 * may need `friend_female` where the default locale has only `friend`, or `place` where it has `place_ordinal_one`.
 */
export function findSourceKeys (key: string, comparison: Comparison): string[] {
  const base = findPluralForm(key, comparison)?.base ?? key
  for (const candidate of [base, findPlainKey(base, comparison), base + ORDINAL_SUFFIX]) {
    const keys = candidate === undefined ? [] : listPhraseKeys(candidate, toDefaultComparison(comparison))
    if (keys.length > 0) return keys
  }
  return []
}

/**
 * Returns the key that an ordinal or a context falls back to: `place` for `place_ordinal`, and `friend` for
 * `friend_male`.
 */
export function findPlainKey (base: string, comparison: Comparison): string | undefined {
  const isOrdinal = comparison.dialect.suffixes !== undefined && base.endsWith(ORDINAL_SUFFIX)
  return isOrdinal ? stripOrdinalSuffix(base) : stripContextSuffix(base, comparison)
}

/**
 * Picks the default locale's phrase that corresponds best to a key, preferably the phrase with the same key. For a
 * plural form that the default locale lacks, such as `item_few`, it picks the last form, usually `item_other`.
 */
export function findClosestSource (
  key: string,
  sourcePhrases: readonly Phrase[],
  comparison: Comparison
): Phrase | undefined {
  const counterpart = comparison.reference.phrases.get(key)
  if (isFilled(counterpart)) return counterpart
  const form = findPluralForm(key, comparison)
  const isOldSingular = form?.category === 'one' && (form.style === 'numbered' || form.style === 'paired')
  return sourcePhrases.at(isOldSingular ? 0 : -1)
}

/**
 * Lists the default locale's phrases for all i18next contexts of a key. For `friend_male`, these are the phrases of
 * `friend`, `friend_male` and `friend_female`. Returns `[]` for a syntax without contexts.
 */
export function listContextVariants (key: string, comparison: Comparison): Phrase[] {
  const { phrases } = comparison.reference
  function stripSuffixes (otherKey: string, within: Comparison): string {
    const base = findPluralForm(otherKey, within)?.base ?? otherKey
    return stripContextSuffix(base, within) ?? base
  }
  if (!comparison.dialect.suffixes) return []
  const stem = stripSuffixes(key, comparison)
  const keys = [...phrases.keys()]
    .filter(otherKey => otherKey.startsWith(stem) && stripSuffixes(otherKey, toDefaultComparison(comparison)) === stem)
  return keys.map(otherKey => phrases.get(otherKey)).filter(isFilled)
}

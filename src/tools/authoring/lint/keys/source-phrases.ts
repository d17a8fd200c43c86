// Finds a translation's "source phrases": the original texts in the default locale from which it was translated.
import { isFilled, type Phrase } from '../../../../message/message.js'
import { ORDINAL_SUFFIX, stripOrdinalSuffix } from '../../../../message/plurals/form-suffixes.js'
import { findNamedSourcePhrases } from '../reference.js'
import type { Comparison } from './comparison.js'
import { stripContextSuffix } from './contexts.js'
import { findPluralForm, listPhraseKeys, toDefaultComparison } from './forms.js'

/**
 * Returns the default locale's texts from which `key` was translated:
 * - An ordinary key such as `title` gives the text of `title`.
 * - A plural form such as `item_few` gives the texts of all forms of `item`, such as `item_one` and `item_other`.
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
 * Lists the default locale's keys from which `key` was translated. Usually that is the same key. If the default locale
 * lacks it, these related i18next keys are tried:
 * - The key without its context or ordinal suffix: `friend_female` gives `friend`.
 * - The key's ordinal forms: `place` gives `place_ordinal_one`, `place_ordinal_two` and so on.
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
 * Removes an i18next ordinal or context suffix from a key: `place_ordinal` gives `place`, and `friend_male` gives
 * `friend`. Returns `undefined` if the key has neither suffix.
 */
export function findPlainKey (base: string, comparison: Comparison): string | undefined {
  const isOrdinal = comparison.dialect.suffixes !== undefined && base.endsWith(ORDINAL_SUFFIX)
  return isOrdinal ? stripOrdinalSuffix(base) : stripContextSuffix(base, comparison)
}

/**
 * Picks the one text of the default locale that a translation is compared with. Normally that is the text with the same
 * key. If there is none, the last of `sourcePhrases` is used, which is the most general plural form. For example,
 * Polish `item_few` is compared with English `item_other`.
 */
export function findClosestSource (
  key: string,
  sourcePhrases: readonly Phrase[],
  comparison: Comparison
): Phrase | undefined {
  const counterpart = comparison.reference.phrases.get(key)
  if (isFilled(counterpart)) return counterpart
  const form = findPluralForm(key, comparison)
  // Exception: in i18next's JSON v3 format, the singular has different keys in different languages, such as `item_0` in
  // Polish and `item` in English. Compare a translated singular with the default locale's singular, which is the first
  // of `sourcePhrases`.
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

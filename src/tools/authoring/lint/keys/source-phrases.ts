// Finds a translation's "source phrases": the original texts in the default locale from which it was translated.
import { isFilled, type Phrase } from '../../../../message/message.js'
import { ORDINAL_SUFFIX, stripOrdinalSuffix } from '../../../../message/plurals/form-suffixes.js'
import { findNamedSourcePhrases } from '../reference.js'
import type { Comparison } from './comparison.js'
import { stripContextSuffix } from './contexts.js'
import { findPluralForm, listPhraseKeys, toDefaultComparison } from './forms.js'

/**
 * Returns the original texts for a translated key, from the default locale. For `title`, that is the default locale's
 * `title`. For a plural form such as `item_few`, it is all the forms there, such as `item_one` and `item_other`.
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
 * Given a translated key, lists the keys that hold its original text in the default locale. They usually have the same
 * name, but an i18next context or ordinal suffix may differ:
 * - `friend_female` gives `friend`, if the default locale has only `friend`.
 * - `place` gives `place_ordinal_one` and its other forms, if the default locale has only those.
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
 * Picks the one original text that a translation is compared with. That is the default locale's phrase with the same
 * key, if it has a text. Otherwise it is the last of `sourcePhrases`, so Polish `item_few` is compared with English
 * `item_other`. The exception is a singular in i18next's v3 format, such as `item_0`, which is compared with the first.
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

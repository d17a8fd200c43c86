// Maps between a plural and the keys of its forms, in every style that the syntax supports, such as `cat_one`,
// `cat.one`, `cat_plural` and `cat_0`.
import { hasKey } from '../../../../message/message.js'
import { findNamedForms } from '../../../../message/plurals/named-forms.js'
import type { KeySuffixes, PluralForm } from '../../../../message/syntaxes/dialect.js'
import { findNamedFormInEither } from '../reference.js'
import type { Comparison } from './comparison.js'

/** Returns the plural form that a key such as `cat_one` holds, or `undefined` if the key is not part of a plural. */
export function findPluralForm (key: string, comparison: Comparison): PluralForm | undefined {
  const { dialect, own, reference } = comparison
  const special = dialect.suffixes?.findForm(key, comparison)
  if (special) return special
  const named = findNamedFormInEither(key, own, reference)
  return named && { ...named, style: 'named' }
}

/**
 * Lists the keys that a locale has for the phrase `base`: the key itself and its plural forms, including blank entries.
 * The most general form, such as `cat_other`, comes last.
 */
export function listPhraseKeys (base: string, comparison: Comparison): string[] {
  const { own, dialect } = comparison
  const keys = [base, ...findNamedForms(own, base).values(), ...dialect.suffixes?.listFormKeys(base, comparison) ?? []]
  return keys.filter(key => hasKey(own, key))
}

export function listNumberedFormKeys (base: string, { own, dialect }: Comparison): string[] {
  return (dialect.suffixes as KeySuffixes).listNumberedKeys(base, own.language)
}

/**
 * Returns a comparison whose checked locale (`own`) is the default locale, for looking up keys in the default locale.
 */
export function toDefaultComparison (comparison: Comparison): Comparison {
  return { ...comparison, own: comparison.reference }
}

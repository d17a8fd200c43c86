// Finds the keys that hold a plural's forms (`cat` has `cat_one` and `cat_other`), and the plural that such a key
// belongs to. It handles every key style of the catalog's syntax, such as `cat_one`, `cat.one`, `cat_plural` and
// `cat_0`.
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
 * Lists the keys under which the checked locale stores one phrase. For the `base` `cat`, these may be `cat`, `cat_one`
 * and `cat_other`. A key is listed if it exists, even with a blank text. The most general form, such as `cat_other`,
 * comes last.
 */
export function listPhraseKeys (base: string, comparison: Comparison): string[] {
  const { own, dialect } = comparison
  const keys = [base, ...findNamedForms(own, base).values(), ...dialect.suffixes?.listFormKeys(base, comparison) ?? []]
  return keys.filter(key => hasKey(own, key))
}

/** Lists keys such as `cat_0` to `cat_2`. Call it only for a plural that the syntax's own suffixes have recognised. */
export function listNumberedFormKeys (base: string, { own, dialect }: Comparison): string[] {
  return (dialect.suffixes as KeySuffixes).listNumberedKeys(base, own.language)
}

/**
 * Returns a copy of the comparison with `own` set to the default locale. Helpers such as `listPhraseKeys` search `own`,
 * so passing them this copy makes them search the default locale.
 */
export function toDefaultComparison (comparison: Comparison): Comparison {
  return { ...comparison, own: comparison.reference }
}

// Handles plurals that have a separate key for each form. It finds the keys of a plural (`cat` gives `cat_one` and
// `cat_other`), and the plural of a key (`cat_one` gives `cat`). Depending on the catalog's syntax, such a key can look
// like `cat_one`, `cat.one`, `cat_plural` or `cat_0`.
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
 * Lists the keys that the checked locale has for one phrase, including its plural forms. For example, `cat` can give
 * `['cat', 'cat_one', 'cat_other']`. Keys with a blank text are included. The most general form, such as `cat_other`,
 * comes last.
 */
export function listPhraseKeys (base: string, comparison: Comparison): string[] {
  const { own, dialect } = comparison
  const keys = [base, ...findNamedForms(own, base).values(), ...dialect.suffixes?.listFormKeys(base, comparison) ?? []]
  return keys.filter(key => hasKey(own, key))
}

/**
 * Lists the numbered plural keys that the checked locale's language needs, such as `cat_0` to `cat_2` in Polish. Call
 * this only for i18next catalogs, because `dialect.suffixes` is undefined for other syntaxes.
 */
export function listNumberedFormKeys (base: string, { own, dialect }: Comparison): string[] {
  return (dialect.suffixes as KeySuffixes).listNumberedKeys(base, own.language)
}

/**
 * Returns a `Comparison` in which the locale being checked (`own`) is the default locale. Use it to run a helper such
 * as `listPhraseKeys` on the default locale, since those helpers always search `own`.
 */
export function toDefaultComparison (comparison: Comparison): Comparison {
  return { ...comparison, own: comparison.reference }
}

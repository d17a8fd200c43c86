// Finds the missing forms of a plural that is stored under several keys, such as `item_one` and `item_other`.
import {
  FORM_DELIMITER, isFilled, type LocaleCatalog, type Phrase, getPhraseText
} from '../../../../message/message.js'
import { PLURAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { Category } from '../../../../message/plurals/language.js'
import { findNamedForms } from '../../../../message/plurals/named-forms.js'
import type { PluralForm } from '../../../../message/syntaxes/dialect.js'
import type { Problem } from '../finding.js'
import { listMissingCategories, listOrdinalCategories } from '../plural-counts.js'
import type { Comparison } from './comparison.js'
import { findPluralForm, listPhraseKeys, listNumberedFormKeys } from './forms.js'

interface PluralProblem extends Problem {
  /** Holds the plural's key without a form suffix, such as `item` for `item_one`. */
  readonly key: string
}

/**
 * Reports the missing forms of a plural that has one key per form. For example, a Polish catalog with only `item_one`
 * and `item_other` lacks `few` and `many`.
 */
export function checkKeyedForms (key: string, phrase: Phrase, comparison: Comparison): PluralProblem[] {
  const form = findPluralForm(key, comparison)
  if (!form) return []
  const filled = listPhraseKeys(form.base, comparison).filter(name => isFilled(comparison.own.phrases.get(name)))
  // This function runs for `item_one` and again for `item_other`. Report the problem only once, for the first form that
  // has a text.
  const firstFormKey = filled.find(name => name !== form.base) ?? form.base
  if (key !== firstFormKey) return []

  const message = describeMissingForms(phrase, form, comparison)
  return message === undefined ? [] : [{ rule: 'too-few-forms', message, key: form.base }]
}

function describeMissingForms (
  phrase: Phrase,
  { base, style }: PluralForm,
  comparison: Comparison
): string | undefined {
  const { own, reference } = comparison
  const { categories } = own.language
  const present = listPhraseKeys(base, comparison)
  const describe = (missing: readonly string[]): string | undefined =>
    missing.length === 0 ? undefined : `It has no form for: ${missing.join(', ')}.`

  if (style === 'numbered') {
    // The forms are numbered: `file_0`, `file_1` and so on. If the unsuffixed key `file` has a text, i18next uses it
    // when `file_0` is absent, so `file_0` is not required.
    const needed = listNumberedFormKeys(base, comparison).slice(isFilled(own.phrases.get(base)) ? 1 : 0)
    return describe(needed.filter(name => !present.includes(name)))
  }
  if (style === 'paired') {
    const hasListedForms = getPhraseText(phrase).includes(FORM_DELIMITER)
    const avoidsPlural = hasEqualPair(own, base) || hasEqualPair(reference, base)
    if (categories.length === 1 || hasListedForms || avoidsPlural) return undefined
    const needed = categories.length === 2 ? [base, base + PLURAL_SUFFIX] : listNumberedFormKeys(base, comparison)
    return describe(needed.filter(name => !present.includes(name)))
  }

  const forms = findNamedForms(own, base)
  if (style === 'ordinal') {
    return describe(listMissingCategories(listOrdinalCategories(own.language), category => forms.has(category)))
  }
  // A key without a suffix counts as the `one` form. i18next catalogs often have `file` and `file_other`, with no
  // `file_one`.
  const isPresent = (category: Category): boolean =>
    forms.has(category) || (category === 'one' && isFilled(own.phrases.get(base)))
  return describe(listMissingCategories(categories, isPresent))
}

/**
 * Returns whether `cat` and `cat_plural` have the same text, which means that the wording does not depend on the count.
 */
function hasEqualPair ({ phrases }: LocaleCatalog, base: string): boolean {
  return isFilled(phrases.get(base)) && phrases.get(base) === phrases.get(base + PLURAL_SUFFIX)
}

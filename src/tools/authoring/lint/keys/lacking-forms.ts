import { FORM_DELIMITER, isFilled, type LocaleCatalog, type Phrase, phraseText } from '../../../../message/message.js'
import { PLURAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { Category } from '../../../../message/plurals/language.js'
import { namedForms } from '../../../../message/plurals/named-forms.js'
import type { PluralForm } from '../../../../message/syntaxes/dialect.js'
import type { Problem } from '../finding.js'
import { lackingCategories, ordinalCategories } from '../served-counts.js'
import type { Comparison } from './comparison.js'
import { formAt, keysOf, numberedKeys } from './forms.js'

interface PluralProblem extends Problem {
  /** The plural's own key. */
  readonly key: string
}

/** Reported once for a plural, at its first filled form. */
export function tooFewKeyedForms (key: string, phrase: Phrase, comparison: Comparison): PluralProblem[] {
  const form = formAt(key, comparison)
  if (!form) return []
  const filled = keysOf(form.base, comparison).filter(one => isFilled(comparison.own.phrases.get(one)))
  const firstFormKey = filled.find(one => one !== form.base) ?? form.base
  if (key !== firstFormKey) return []

  const message = lackOf(phrase, form, comparison)
  return message === undefined ? [] : [{ rule: 'too-few-forms', message, key: form.base }]
}

function lackOf (phrase: Phrase, { base, style }: PluralForm, comparison: Comparison): string | undefined {
  const { own, reference } = comparison
  const { categories } = own.language
  const present = keysOf(base, comparison)
  const listed = (lacking: readonly string[]): string | undefined =>
    lacking.length === 0 ? undefined : `It has no form for: ${lacking.join(', ')}.`

  if (style === 'numbered') {
    // As in i18next, the plain `file` stands in for `file_0`.
    const needed = numberedKeys(base, comparison).slice(isFilled(own.phrases.get(base)) ? 1 : 0)
    return listed(needed.filter(one => !present.includes(one)))
  }
  if (style === 'paired') {
    const hasListedForms = phraseText(phrase).includes(FORM_DELIMITER)
    const avoidsPlural = hasEqualPair(own, base) || hasEqualPair(reference, base)
    if (categories.length === 1 || hasListedForms || avoidsPlural) return undefined
    const needed = categories.length === 2 ? [base, base + PLURAL_SUFFIX] : numberedKeys(base, comparison)
    return listed(needed.filter(one => !present.includes(one)))
  }

  const forms = namedForms(own, base)
  if (style === 'ordinal') return listed(lackingCategories(ordinalCategories(own.language), one => forms.has(one)))
  // i18next catalogs often have the singular under the plain key.
  const isPresent = (category: Category): boolean =>
    forms.has(category) || (category === 'one' && isFilled(own.phrases.get(base)))
  return listed(lackingCategories(categories, isPresent))
}

/** Equal forms show a wording that avoids the plural. */
function hasEqualPair ({ phrases }: LocaleCatalog, base: string): boolean {
  return isFilled(phrases.get(base)) && phrases.get(base) === phrases.get(base + PLURAL_SUFFIX)
}

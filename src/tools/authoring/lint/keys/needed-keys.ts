import { PLURAL_SUFFIX } from '../../../../message/plurals/form-suffixes.js'
import type { PluralForm } from '../../../../message/syntaxes/dialect.js'
import { listNeededNamedKeys } from '../reference.js'
import { listOrdinalCategories } from '../plural-counts.js'
import type { Comparison } from './comparison.js'
import { findPluralForm, listPhraseKeys, listNumberedFormKeys, toDefaultComparison } from './forms.js'

/**
 * Lists the keys that a locale needs in order to translate one key of the default locale. An ordinary key such as
 * `title` gives `['title']`. A plural needs a key for each plural form of the locale's language. In Polish, `item_one`
 * gives `['item_one', 'item_few', 'item_many']`.
 */
export function listNeededKeys (key: string, comparison: Comparison): string[] {
  const { own, reference } = comparison
  const form = findPluralForm(key, toDefaultComparison(comparison))
  if (!form) return [key]

  const { base } = form
  const style = findExistingStyle(base, comparison) ?? form.style
  if (style === 'ordinal') return listOrdinalCategories(own.language).map(category => `${base}_${category}`)
  if (style === 'named') {
    if (form.style === 'named') return listNeededNamedKeys(key, reference, own)
    return own.language.categories.map(category => `${base}_${category}`)
  }
  return listVersion3Keys(base, comparison)
}

/**
 * Returns the style in which the locale already writes this plural, such as `cat_one` or `cat_plural`, so that new
 * forms can match it. Returns `undefined` if the locale has no form yet.
 */
function findExistingStyle (base: string, comparison: Comparison): PluralForm['style'] | undefined {
  const formKey = listPhraseKeys(base, comparison).find(key => key !== base)
  return formKey === undefined ? undefined : findPluralForm(formKey, comparison)?.style
}

/** Lists a plural's keys in i18next's JSON v3 format: `cat` and `cat_plural`, or `cat_0`, `cat_1` and so on. */
function listVersion3Keys (base: string, comparison: Comparison): string[] {
  const present = listPhraseKeys(base, comparison)
  const numbered = listNumberedFormKeys(base, comparison)
  if (numbered.length === 1 && present.includes(base)) return [base]
  return numbered.length === 0 || present.includes(base + PLURAL_SUFFIX) ? [base, base + PLURAL_SUFFIX] : numbered
}

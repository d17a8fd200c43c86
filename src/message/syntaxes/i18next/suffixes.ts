// Lists the key suffixes to try for the `count`, `context` and `ordinal` options of `t`, in i18next's order. For
// `{ context: 'male', count: 1 }` in English, they are `_male_one`, `_male`, `_one` and finally no suffix.
import { MAX_AFFIX_LENGTH } from '../../keys.js'
import { type Language, getOrdinalRules } from '../../plurals/language.js'
import { isRareCategory } from '../../plurals/named-forms.js'
import { readCount, type Values } from '../../values.js'

export function listPluralSuffixes (values: Values, language: Language): string[] {
  const count = readCount(values)
  if (count === undefined) return []
  if (values.ordinal === true) {
    const category = getOrdinalRules(language).select(count)
    return [`_ordinal_${category}`, `_${category}`]
  }
  const category = language.categoryOf(count)
  const suffixes = count === 0 ? ['_zero', `_${category}`] : [`_${category}`]
  return isRareCategory(category, language) ? [...suffixes, '_other'] : suffixes
}

export function listContextSuffixes (values: Values, language: Language): string[] {
  const { context } = values
  const isName = typeof context === 'string' && context !== '' && context.length <= MAX_AFFIX_LENGTH
  const hasContext = isName || typeof context === 'number'
  return hasContext ? [...listPluralSuffixes(values, language), ''].map(suffix => `_${context}${suffix}`) : []
}

export function listCallSuffixes (values: Values, language: Language): string[] {
  return [...listContextSuffixes(values, language), ...listPluralSuffixes(values, language), '']
}

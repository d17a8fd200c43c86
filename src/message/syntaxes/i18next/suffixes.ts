// The endings that a call's count, context and ordinal add to its key, in the order that i18next tries them.
import { MAX_AFFIX_LENGTH } from '../../keys.js'
import { type Language, ordinalRules } from '../../plurals/language.js'
import { isRareCategory } from '../../plurals/named-forms.js'
import { countOf, type Values } from '../../values.js'

export function pluralSuffixes (values: Values, language: Language): string[] {
  const count = countOf(values)
  if (count === undefined) return []
  if (values.ordinal === true) {
    const category = ordinalRules(language).select(count)
    return [`_ordinal_${category}`, `_${category}`]
  }
  const category = language.categoryOf(count)
  const suffixes = count === 0 ? ['_zero', `_${category}`] : [`_${category}`]
  return isRareCategory(category, language) ? [...suffixes, '_other'] : suffixes
}

export function contextSuffixes (values: Values, language: Language): string[] {
  const { context } = values
  const isName = typeof context === 'string' && context !== '' && context.length <= MAX_AFFIX_LENGTH
  const hasContext = isName || typeof context === 'number'
  return hasContext ? [...pluralSuffixes(values, language), ''].map(suffix => `_${context}${suffix}`) : []
}

export function allSuffixes (values: Values, language: Language): string[] {
  return [...contextSuffixes(values, language), ...pluralSuffixes(values, language), '']
}

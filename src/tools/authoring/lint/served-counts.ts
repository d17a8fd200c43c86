import type { Message } from '../../../message/message.js'
import {
  CATEGORIES, type Category, type Language, LARGEST_TABLED_COUNT, ordinalRules
} from '../../../message/plurals/language.js'
import { listedFormChooser } from '../../../message/plurals/listed-forms.js'
import type { PluralForm } from '../../../message/syntaxes/dialect.js'

export const TABLED_COUNTS = Array.from({ length: LARGEST_TABLED_COUNT + 1 }, (_, count) => count)

/**
 * For each `||||` form of a phrase, or for a phrase that is the `form` of a plural, the whole counts
 * that it serves. Empty for a phrase that is no plural.
 */
export function countsServed (forms: readonly Message[], language: Language, form?: PluralForm): number[][] {
  if (forms.length > 1) {
    const formFor = listedFormChooser(forms, language)
    return forms.map(listed => TABLED_COUNTS.filter(count => formFor(count) === listed))
  }
  if (!form) return []
  const { category, style } = form
  if (style === 'ordinal') return [countsOf(category, language, true)]
  // `cat_plural` serves all that `cat` does not.
  if (style === 'paired' && category === 'other') {
    return [TABLED_COUNTS.filter(count => language.categoryOf(count) !== 'one')]
  }
  // A `zero` form serves 0 even in a language without that category.
  const isServed = (count: number): boolean =>
    language.categoryOf(count) === category || (count === 0 && category === 'zero' && style === 'named')
  return [TABLED_COUNTS.filter(isServed)]
}

const ordinalTables = new WeakMap<Language, Category[]>()

function ordinalTable (language: Language): Category[] {
  const rules = ordinalRules(language)
  const table = ordinalTables.get(language) ?? TABLED_COUNTS.map(count => rules.select(count))
  ordinalTables.set(language, table)
  return table
}

export function ordinalCategories (language: Language): Category[] {
  const table = ordinalTable(language)
  return CATEGORIES.filter(category => table.includes(category))
}

export function countsOf (category: Category, language: Language, isOrdinal: boolean): number[] {
  const table = isOrdinal ? ordinalTable(language) : undefined
  return TABLED_COUNTS.filter(count => (table?.[count] ?? language.categoryOf(count)) === category)
}

/** Polish has `other` only for fractions, so there it may stand for the last category, `many`. */
export function lackingCategories (needed: readonly Category[], isPresent: (one: Category) => boolean): Category[] {
  const lacking = needed.filter(category => !isPresent(category))
  const otherStandsIn = lacking.length === 1 && lacking[0] === needed.at(-1) && isPresent('other')
  return otherStandsIn ? [] : lacking
}

// Works out which counts select each plural form of a language, and which plural categories a phrase lacks.
import type { Message } from '../../../message/message.js'
import {
  CATEGORIES, type Category, type Language, LARGEST_TABLED_COUNT, getOrdinalRules
} from '../../../message/plurals/language.js'
import { createListedFormChooser } from '../../../message/plurals/listed-forms.js'
import type { PluralForm } from '../../../message/syntaxes/dialect.js'

export const TABLED_COUNTS = Array.from({ length: LARGEST_TABLED_COUNT + 1 }, (_, count) => count)

/**
 * Lists, for each plural form of a phrase, the integer counts that select it. A phrase with `||||` gives one list per
 * form. A phrase under a key such as `item_one`, described by `form`, gives a single list. Any other phrase gives `[]`.
 */
export function listCountsByForm (forms: readonly Message[], language: Language, form?: PluralForm): number[][] {
  if (forms.length > 1) {
    const chooseForm = createListedFormChooser(forms, language)
    return forms.map(message => TABLED_COUNTS.filter(count => chooseForm(count) === message))
  }
  if (!form) return []
  const { category, style } = form
  if (style === 'ordinal') return [listCategoryCounts(category, language, true)]
  // In i18next's pair `cat` and `cat_plural`, `cat_plural` is used for every count outside the category `one`.
  if (style === 'paired' && category === 'other') {
    return [TABLED_COUNTS.filter(count => language.categoryOf(count) !== 'one')]
  }
  // A key such as `item_zero` is used for the count 0 even if the language has no `zero` category.
  const isServed = (count: number): boolean =>
    language.categoryOf(count) === category || (count === 0 && category === 'zero' && style === 'named')
  return [TABLED_COUNTS.filter(isServed)]
}

const ordinalTables = new WeakMap<Language, Category[]>()

function getOrdinalTable (language: Language): Category[] {
  const rules = getOrdinalRules(language)
  const table = ordinalTables.get(language) ?? TABLED_COUNTS.map(count => rules.select(count))
  ordinalTables.set(language, table)
  return table
}

export function listOrdinalCategories (language: Language): Category[] {
  const table = getOrdinalTable(language)
  return CATEGORIES.filter(category => table.includes(category))
}

export function listCategoryCounts (category: Category, language: Language, isOrdinal: boolean): number[] {
  const table = isOrdinal ? getOrdinalTable(language) : undefined
  return TABLED_COUNTS.filter(count => (table?.[count] ?? language.categoryOf(count)) === category)
}

/**
 * Lists the needed plural categories that are not present. An `other` form may replace the last needed category. For
 * example, Polish uses `other` only for fractions, so a phrase with `one`, `few` and `other` does not lack `many`.
 */
export function listMissingCategories (
  needed: readonly Category[],
  isPresent: (category: Category) => boolean
): Category[] {
  const lacking = needed.filter(category => !isPresent(category))
  const otherStandsIn = lacking.length === 1 && lacking[0] === needed.at(-1) && isPresent('other')
  return otherStandsIn ? [] : lacking
}

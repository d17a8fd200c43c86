// Works out which counts select each plural form of a language, and which plural categories a phrase lacks.
import type { Message } from '../../../message/message.js'
import {
  CATEGORIES, type Category, type Language, LARGEST_TABLED_COUNT, getOrdinalRules
} from '../../../message/plurals/language.js'
import { createListedFormChooser } from '../../../message/plurals/listed-forms.js'
import type { PluralForm } from '../../../message/syntaxes/dialect.js'

export const TABLED_COUNTS = Array.from({ length: LARGEST_TABLED_COUNT + 1 }, (_, count) => count)

/**
 * Lists, for each plural form of a phrase, the counts that select that form. Examples in English:
 * - `one file |||| many files` has two forms, and gives `[[1], [0, 2, 3, …]]`.
 * - A phrase with the key `item_one` is a single form, and gives `[[1]]`. For such a key, pass its category in `form`.
 * - A phrase that is not a plural gives `[]`.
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
 * Lists the plural categories in `needed` for which a phrase has no form. For example, Polish needs `one`, `few` and
 * `many`, so a phrase with only `one` gives `['few', 'many']`.
 */
export function listMissingCategories (
  needed: readonly Category[],
  isPresent: (category: Category) => boolean
): Category[] {
  const lacking = needed.filter(category => !isPresent(category))
  // If only the last category in `needed` is missing, an `other` form can stand in for it. For example, Polish needs
  // `one`, `few` and `many`, but a phrase with `one`, `few` and `other` is also complete.
  const otherStandsIn = lacking.length === 1 && lacking[0] === needed.at(-1) && isPresent('other')
  return otherStandsIn ? [] : lacking
}

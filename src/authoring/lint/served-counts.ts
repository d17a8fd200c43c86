import { type Category, type Language, LARGEST_TABLED_COUNT } from '../../message/plurals/language.js'
import type { Message } from '../../message/message.js'
import { listedFormChooser } from '../../message/plurals/listed-forms.js'

const TABLED_COUNTS = Array.from({ length: LARGEST_TABLED_COUNT + 1 }, (_, count) => count)

/**
 * For each `||||` form of a phrase, or for a phrase that is the named form of `category`, the whole counts
 * that it serves. Empty for a phrase that is no plural.
 */
export function countsServed (forms: readonly Message[], language: Language, category?: Category): number[][] {
  if (forms.length > 1) {
    const formFor = listedFormChooser(forms, language)
    return forms.map(form => TABLED_COUNTS.filter(count => formFor(count) === form))
  }
  if (!category) return []
  // A `zero` form serves 0 even in a language without that category.
  const isServed = (count: number): boolean =>
    language.categoryOf(count) === category || (count === 0 && category === 'zero')
  return [TABLED_COUNTS.filter(isServed)]
}

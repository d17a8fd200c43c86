import { type Category, type Language, LARGEST_TABLED_COUNT } from '../../message/plurals/language.js'
import type { Message } from '../../message/message.js'
import { listedFormChooser } from '../../message/plurals/listed-forms.js'

/**
 * For each `||||` form of a phrase, or for a phrase that is the named form of `category`, the whole counts
 * that it serves. Empty for a phrase that is no plural.
 */
export function countsServed (forms: readonly Message[], language: Language, category?: Category): number[][] {
  const counts = Array.from({ length: forms.length > 1 || category ? LARGEST_TABLED_COUNT + 1 : 0 }, (_, count) => count)
  if (forms.length > 1) {
    const formFor = listedFormChooser(forms, language)
    return forms.map(form => counts.filter(count => formFor(count) === form))
  }
  return category ? [counts.filter(count => language.categoryOf(count) === category || (count === 0 && category === 'zero'))] : []
}

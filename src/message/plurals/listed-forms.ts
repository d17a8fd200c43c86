import type { Category, Language } from './language.js'
import type { Message } from '../message.js'
import { isCountName } from '../values.js'

export function showsCount (message: Message): boolean {
  return message.variables.some(isCountName)
}

/** Which of a phrase's `||||` forms serves a count. */
export function listedFormChooser (forms: readonly Message[], language: Language): (count: number) => Message {
  const [first, last] = [forms[0], forms.at(-1)] as [Message, Message]
  const { formIndex } = language
  if (formIndex) return count => forms[formIndex(count)] ?? last
  if (forms.length === 2) {
    // "1 jour" cannot stand for 0, although French counts 0 as `one`.
    const servesCategory = showsCount(first) || !showsCount(last)
    return count => count === 1 || (servesCategory && language.categoryOf(count) === 'one') ? first : last
  }
  const { categories } = language
  return count => forms[categories.indexOf(language.categoryOf(count))] ?? last
}

/** Whether the `||||` form at a position is for none or one, and so cannot stand for larger counts. */
export function isSingularForm (position: number, formCount: number, language: Language): boolean {
  const { categories } = language
  if (formCount === 2 || language.formIndex) return position === 0 && categories.length > 1
  return categories[position] === 'zero' || categories[position] === 'one'
}

/** The named form that is meant for a count, if the phrase has it. */
export function namedFormFor<Form> (forms: ReadonlyMap<Category, Form>, count: number, language: Language): Form | undefined {
  return (count === 0 ? forms.get('zero') : undefined) ?? forms.get(language.categoryOf(count))
}

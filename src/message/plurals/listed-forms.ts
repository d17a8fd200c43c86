// Plurals whose forms are listed in one text: "a car |||| many cars".
import { type Message, selectByValues } from '../message.js'
import { countOf, isCountName } from '../values.js'
import type { Language } from './language.js'

export function showsCount (message: Message): boolean {
  return message.variables.some(isCountName)
}

/** A blank form takes the last form that has text. If that is the singular, it takes the fallback locale's phrase. */
export function pluralOfListedForms (
  forms: readonly Message[],
  texts: readonly string[],
  language: Language,
  borrow?: () => Message | undefined
): Message {
  const lastWritten = texts.findLastIndex(text => text !== '')
  const lacksPlural = lastWritten < forms.length - 1 && isSingularForm(lastWritten, forms.length, language)
  const lastForm = forms.at(lastWritten) as Message
  const standIn = (lacksPlural ? borrow?.() : undefined) ?? lastForm
  const formFor = listedFormChooser(forms.map((form, position) => texts[position] === '' ? standIn : form), language)
  return selectByValues(forms, (values, { defaultValues }) => {
    const count = countOf(values, defaultValues)
    return count === undefined ? standIn : formFor(count)
  })
}

/** Which of the forms serves a count. */
export function listedFormChooser (forms: readonly Message[], language: Language): (count: number) => Message {
  const first = forms[0] as Message
  const last = forms.at(-1) as Message
  const { formIndex } = language
  if (formIndex) return count => forms[formIndex(count)] ?? last
  if (forms.length === 2) {
    // French counts 0 as `one`. That suits "%{count} jour", but "1 jour" cannot stand for 0.
    const firstServesAllOfOne = showsCount(first) || !showsCount(last)
    if (!firstServesAllOfOne) return count => count === 1 ? first : last
    return count => count === 1 || language.categoryOf(count) === 'one' ? first : last
  }
  const { categories } = language
  return count => forms[categories.indexOf(language.categoryOf(count))] ?? last
}

/** Whether the form at a position is for none or one, and so cannot stand for larger counts. */
function isSingularForm (position: number, formCount: number, { categories, formIndex }: Language): boolean {
  if (formCount === 2 || formIndex) return position === 0 && categories.length > 1
  return categories[position] === 'zero' || categories[position] === 'one'
}

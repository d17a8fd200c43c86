// Handles "listed" plurals, whose forms are written in one phrase and separated by `||||`: "a car |||| many cars".
import { type Message, selectByValues } from '../message.js'
import { readCount, isCountName } from '../values.js'
import type { Language } from './language.js'

/** Whether a message uses the count, through a placeholder named `count` or `smart_count`. */
export function hasCountPlaceholder (message: Message): boolean {
  return message.variables.some(isCountName)
}

/**
 * Combines the `||||` forms of a phrase into one message that selects a form by count. An empty (untranslated) form is
 * replaced by the last form that has text.
 *
 * Exception: a singular is a poor replacement for a plural. So if only the singular has text, as in "Datei ||||", the
 * empty forms use the fallback locale's phrase, if there is one.
 */
export function createListedPlural (
  forms: readonly Message[],
  texts: readonly string[],
  language: Language,
  findFallback?: () => Message | undefined
): Message {
  const lastFilledIndex = texts.findLastIndex(text => text !== '')
  const lacksPlural = lastFilledIndex < forms.length - 1 && isSingularForm(lastFilledIndex, forms.length, language)
  const lastForm = forms.at(lastFilledIndex) as Message
  const fallbackForm = (lacksPlural ? findFallback?.() : undefined) ?? lastForm
  const chooseForm =
    createListedFormChooser(forms.map((form, position) => texts[position] === '' ? fallbackForm : form), language)
  return selectByValues(forms, (values, { defaultValues }) => {
    const count = readCount(values, defaultValues)
    return count === undefined ? fallbackForm : chooseForm(count)
  })
}

/** Returns a function that selects one of a phrase's `||||` plural forms for a count. */
export function createListedFormChooser (forms: readonly Message[], language: Language): (count: number) => Message {
  const first = forms[0] as Message
  const last = forms.at(-1) as Message
  const { formIndex } = language
  if (formIndex) return count => forms[formIndex(count)] ?? last
  if (forms.length === 2) {
    // Decide which counts use the first of the two forms:
    // - Normally, every count in the plural category `one`. In French that includes 0, which gives "0 jour".
    // - Only the count 1, if the second form has a count placeholder and the first does not. Otherwise
    //   "1 jour |||| %{count} jours" would print "1 jour" for 0.
    const firstCoversCategoryOne = hasCountPlaceholder(first) || !hasCountPlaceholder(last)
    if (!firstCoversCategoryOne) return count => count === 1 ? first : last
    return count => count === 1 || language.categoryOf(count) === 'one' ? first : last
  }
  const { categories } = language
  return count => forms[categories.indexOf(language.categoryOf(count))] ?? last
}

/** Whether the `||||` form at `position` is the `zero` or `one` form, which cannot be reused for larger counts. */
function isSingularForm (position: number, formCount: number, { categories, formIndex }: Language): boolean {
  if (formCount === 2 || formIndex) return position === 0 && categories.length > 1
  return categories[position] === 'zero' || categories[position] === 'one'
}

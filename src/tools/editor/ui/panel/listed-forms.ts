// Converts between a plural written as one string, such as `1 file |||| many files`, and one input field for each form.
import { FORM_DELIMITER, splitForms } from '../../../../message/message.js'

/**
 * Picks the form for the plural category `name` from a text such as `a |||| b |||| c`. `names` lists the language's
 * categories in order. With `['one', 'few', 'many']`, `few` gives `b`. A category without a form gets the last form.
 */
export function pickFormByCategory (name: string, text: string, names: readonly string[]): string {
  const forms = splitForms(text)
  // A text with exactly two forms is a singular and a plural, even in a language with more categories. So `one` gets
  // the first form, and every other category gets the second. This applies only if the language has the category `one`.
  const isPair = forms.length === 2 && names.includes('one')
  const position = (isPair ? ['one'] : names).indexOf(name)
  return forms[position] ?? forms.at(-1) as string
}

/**
 * Splits a `||||` plural into one text for each category in `names`, repeating forms if there are too few. For Polish,
 * `a |||| b` becomes `['a', 'b', 'b']`. If there are more forms than categories, all forms are kept.
 */
export function spreadForms (text: string, names: readonly string[]): string[] {
  const forms = splitForms(text)
  return forms.length >= names.length ? forms : names.map(name => pickFormByCategory(name, text, names))
}

/**
 * Does a three-way merge of plural forms. Each form comes from the version that changed it compared with `base`.
 * `preferred` wins if both versions changed a form, or if the numbers of forms differ.
 */
export function mergeForms (base: string[], preferred: string[], other: string[]): string[] {
  if (other.length !== preferred.length || base.length !== preferred.length) return preferred
  return preferred.map((form, position) => form === base[position] ? other[position] as string : form)
}

export function listFormLabels (count: number, names: readonly string[]): string[] {
  if (count === 2 && names.length === 1) return ['one', 'other']
  return Array.from({ length: count }, (_, position) => names[position] ?? 'extra')
}

/**
 * Joins plural forms as `a |||| b`. If the existing text `model` is written without spaces, as in `a||||b`, the result
 * follows that style, so that saving does not reformat the file.
 */
export function joinForms (forms: readonly string[], model: string): string {
  const delimiter = /\S\|{4}\S/.test(model) ? FORM_DELIMITER : ` ${FORM_DELIMITER} `
  return forms.map(form => form.trim()).join(delimiter)
}

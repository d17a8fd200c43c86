// Converts between a plural written as one string, such as `1 file |||| many files`, and one input field for each form.
import { FORM_DELIMITER, splitForms } from '../../../../message/message.js'

/**
 * Picks one plural form from a text such as `a |||| b |||| c`. `name` is the wanted plural category, and `names` lists
 * the language's categories in order. For example, if `names` is `['one', 'few', 'many']`, the name `few` picks `b`. If
 * the text has no form for `name`, the last form is returned.
 */
export function pickFormByCategory (name: string, text: string, names: readonly string[]): string {
  const forms = splitForms(text)
  // Treat a text with exactly two forms as `singular |||| plural`, even if the language has more categories. The
  // category `one` gets the first form, and all other categories get the second.
  // Exception: if the language has no category `one`, the forms are matched to `names` by position.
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
 * Merges `preferred` and `other`, which are two separate edits of the plural forms `base`. For example, if `base` is
 * `['a', 'b']`, then `['A', 'b']` and `['a', 'B']` merge into `['A', 'B']`. If both edits changed the same form, the
 * form from `preferred` is used. If the three lists differ in length, `preferred` is returned as it is.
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

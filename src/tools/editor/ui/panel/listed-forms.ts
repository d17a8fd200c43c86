// Converts between a plural written as one string, such as `1 file |||| many files`, and one input field for each form.
import { FORM_DELIMITER, splitForms } from '../../../../message/message.js'

/**
 * Returns the form of a `||||` plural that is used for the category `name`, or else the last form. `names` lists the
 * plural categories of the text's language in order, such as `['one', 'few', 'many']`.
 */
export function pickFormByCategory (name: string, text: string, names: readonly string[]): string {
  const forms = splitForms(text)
  // If the language has the category `one`, read exactly two forms as singular and plural, however many categories it
  // has.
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
 * Joins plural forms with `||||`. The delimiter has spaces around it unless the existing text `model` has none, so that
 * saving does not reformat the file.
 */
export function joinForms (forms: readonly string[], model: string): string {
  const delimiter = /\S\|{4}\S/.test(model) ? FORM_DELIMITER : ` ${FORM_DELIMITER} `
  return forms.map(form => form.trim()).join(delimiter)
}

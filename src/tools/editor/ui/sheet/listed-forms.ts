// Between a text of `||||` forms and one field for each form.
import { FORM_DELIMITER, splitForms } from '../../../../message/message.js'

/** The form that serves `name`, in a text whose language has the forms `names`. */
export function formFor (name: string, text: string, names: readonly string[]): string {
  const forms = splitForms(text)
  // Two forms are a singular and a plural in any language.
  const isPair = forms.length === 2 && names.includes('one')
  const position = (isPair ? ['one'] : names).indexOf(name)
  return forms[position] ?? forms.at(-1) as string
}

/** A text that has more forms than its language keeps them all. */
export function spreadForms (text: string, names: readonly string[]): string[] {
  const forms = splitForms(text)
  return forms.length >= names.length ? forms : names.map(name => formFor(name, text, names))
}

/** Takes each form from the side that has changed it, and from `preferred` where both have. */
export function mergeForms (base: string[], preferred: string[], other: string[]): string[] {
  if (other.length !== preferred.length || base.length !== preferred.length) return preferred
  return preferred.map((form, position) => form === base[position] ? other[position] as string : form)
}

export function namesOfForms (count: number, names: readonly string[]): string[] {
  if (count === 2 && names.length === 1) return ['one', 'other']
  return Array.from({ length: count }, (_, position) => names[position] ?? 'extra')
}

/** Spaced as in `model`, so that the file changes only where the words do. */
export function joinForms (forms: readonly string[], model: string): string {
  const delimiter = /\S\|{4}\S/.test(model) ? FORM_DELIMITER : ` ${FORM_DELIMITER} `
  return forms.map(form => form.trim()).join(delimiter)
}

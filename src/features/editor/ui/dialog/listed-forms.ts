// Between a text of `||||` forms and one field for each form.
import { FORM_DELIMITER, splitForms } from '../../../../message/message.js'

/** For each of `names`, the form that serves it now. `writtenNames` are those of the language that wrote the text. */
export function formsFor (names: readonly string[], text: string, writtenNames = names): string[] {
  const forms = splitForms(text)
  const last = forms.at(-1) as string
  // Two forms are a singular and a plural in any language.
  const isPair = forms.length === 2 && names.includes('one')
  return names.map(name => {
    const position = isPair ? ['one'].indexOf(name) : writtenNames.indexOf(name)
    return forms[position] ?? last
  })
}

/** A text that has more forms than its language keeps them all. */
export function spreadForms (text: string, names: readonly string[]): string[] {
  const forms = splitForms(text)
  return forms.length >= names.length ? forms : formsFor(names, text)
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

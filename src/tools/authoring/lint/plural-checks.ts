// Checks the forms of a plural phrase, such as `one file |||| %{count} files`.
import { type Message, type Phrase, splitForms, renderToText } from '../../../message/message.js'
import { hasCountPlaceholder } from '../../../message/plurals/listed-forms.js'
import { compileForms } from '../../../message/syntaxes/compile.js'
import type { Problem } from './finding.js'
import { listCountsByForm } from './plural-counts.js'
import { type CheckedPhrase, listOwnMessages } from './checked-phrase.js'

/** Matches the number 1 on its own, as in "1 day". It does not match in "21", "1.5", "1:30" or "MP1". */
const LONE_DIGIT_ONE = /(?<![\w.,:])1(?![\d]|[.,:]\d)/
/** Matches a markup tag such as `<1>` or `<a href="/1">`, whose digits are not part of the visible text. */
const TAG = /<\/?\w[^<>]*>/g

export function checkBlankForms (checked: CheckedPhrase): Problem[] {
  const message = 'A plural form is blank, so its counts get another form or another language.'
  const find = (phrase: Phrase): string[] =>
    typeof phrase === 'string' && splitForms(phrase).includes('') ? [message] : []
  return listOwnMessages(checked, find).map(message => ({ rule: 'blank-form', message }))
}

export function checkFormCount ({ phrase, own, dialect }: CheckedPhrase): Problem[] {
  if (typeof phrase !== 'string') return []
  const forms = compileForms(phrase, own.language, dialect)
  const { categories } = own.language
  // If all forms are identical, the wording does not depend on the count, so missing forms are not reported.
  const formsDiffer = new Set(forms.map(form => renderToText(form))).size > 1
  if (!formsDiffer || forms.length >= categories.length) return []
  const message = `It has ${forms.length} forms, and the language has ${categories.length}: ${categories.join(', ')}.`
  return [{ rule: 'too-few-forms', message }]
}

/**
 * Reports a plural form that contains a literal 1 but is also used for other counts. In Russian, for example, the form
 * for 1 is also used for 21 and 31.
 */
export function checkLiteralOne ({ phrase, own, dialect, namedForm }: CheckedPhrase): Problem[] {
  if (typeof phrase !== 'string') return []
  const forms = compileForms(phrase, own.language, dialect)
  const countsByForm = listCountsByForm(forms, own.language, namedForm)
  const problems: Problem[] = []
  for (const [position, counts] of countsByForm.entries()) {
    const otherCounts = counts.filter(count => count !== 1)
    const servesOneAndOthers = counts.includes(1) && otherCounts.length > 0
    if (!servesOneAndOthers || !hasLiteralOne(forms[position] as Message)) continue
    const examples = otherCounts.slice(0, 3).join(', ')
    const message = `The form with a literal 1 is also used for ${examples}. Use the count's placeholder.`
    problems.push({ rule: 'literal-one', message })
  }
  return problems
}

function hasLiteralOne (form: Message): boolean {
  const blanks = Object.fromEntries(form.variables.map(name => [name, '']))
  return !hasCountPlaceholder(form) && LONE_DIGIT_ONE.test(renderToText(form, blanks).replace(TAG, ' '))
}

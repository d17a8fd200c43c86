import { type Message, type Phrase, splitForms, textOf } from '../../../message/message.js'
import { showsCount } from '../../../message/plurals/listed-forms.js'
import { compileForms } from '../../../message/syntaxes/compile.js'
import type { Problem } from './finding.js'
import { countsServed } from './served-counts.js'
import { newMessages, type Subject } from './subject.js'

/** The 1 of "1 day", but not of "21", "1.5", "1:30" or a name such as "MP1". */
const LONE_DIGIT_ONE = /(?<![\w.,:])1(?![\d]|[.,:]\d)/
/** Such as `<1>` and `<a href="/1">`. */
const TAG = /<\/?\w[^<>]*>/g

export function blankForms (subject: Subject): Problem[] {
  const message = 'A plural form is blank, so its counts get another form or another language.'
  const find = (phrase: Phrase): string[] =>
    typeof phrase === 'string' && splitForms(phrase).includes('') ? [message] : []
  return newMessages(subject, find).map(message => ({ rule: 'blank-form', message }))
}

export function tooFewForms ({ phrase, own, dialect }: Subject): Problem[] {
  if (typeof phrase !== 'string') return []
  const forms = compileForms(phrase, own.language, dialect)
  const { categories } = own.language
  // Equal forms show a wording that avoids the plural.
  const formsDiffer = new Set(forms.map(form => textOf(form))).size > 1
  if (!formsDiffer || forms.length >= categories.length) return []
  const message = `It has ${forms.length} forms, and the language has ${categories.length}: ${categories.join(', ')}.`
  return [{ rule: 'too-few-forms', message }]
}

/** In Russian, the form for 1 also serves 21 and 31, so it must not spell out the 1. */
export function literalOne ({ phrase, own, dialect, namedForm }: Subject): Problem[] {
  if (typeof phrase !== 'string') return []
  const forms = compileForms(phrase, own.language, dialect)
  const countsByForm = countsServed(forms, own.language, namedForm)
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
  return !showsCount(form) && LONE_DIGIT_ONE.test(textOf(form, blanks).replace(TAG, ' '))
}

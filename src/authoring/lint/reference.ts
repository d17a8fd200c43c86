import { compile, type Dialect } from '../../message/syntaxes/compile.js'
import type { Category } from '../../message/plurals/language.js'
import { isFilled, type Phrase } from '../../message/message.js'
import { namedForms, splitFormKey } from '../../message/plurals/named-forms.js'
import type { LocaleCatalog } from '../../message/locale-catalog.js'
import { isCountName } from '../../message/values.js'
import { syntaxProblem } from '../../catalog/dialect.js'

/** A key's place in a plural with named forms. */
export interface FormOf {
  readonly base: string
  readonly separator: string
  readonly category: Category
}

export function formOf (source: LocaleCatalog, key: string): FormOf | undefined {
  const form = splitFormKey(key)
  if (!form) return undefined
  const forms = namedForms(source, form.base)
  return forms.get(form.category) === key && isPlural(source, forms) ? form : undefined
}

/** As `formOf`, also for a form that the locale has yet to get, of a plural that the default has. */
export function pluralOf (key: string, own: LocaleCatalog, reference: LocaleCatalog): FormOf | undefined {
  const form = splitFormKey(key)
  return form && (formOf(own, key) ?? (isPlural(reference, namedForms(reference, form.base)) ? form : undefined))
}

/** `step_one` and `step_two`, or a lone `type_other`, are spelt like forms. They count when they look the part. */
function isPlural ({ phrases }: LocaleCatalog, forms: Map<Category, string>): boolean {
  return (forms.has('other') && forms.size > 1) ||
    [...forms.values()].some(key => /\b(smart_)?count\b|Count\b/.test(JSON.stringify(phrases.get(key))))
}

/** The phrases of the default locale that a key translates: its own, or all forms of its plural. */
export function referencePhrases (reference: LocaleCatalog, key: string): Phrase[] {
  const base = splitFormKey(key)?.base
  const isForm = base !== undefined && isPlural(reference, namedForms(reference, base))
  const keys = isForm ? [...namedForms(reference, base).values()] : [key]
  const own = keys.map(candidate => reference.phrases.get(candidate)).filter(isFilled)
  if (own.length > 0) return own
  // One language may need named forms where the other has a single phrase, and the other way round.
  const counterparts = base === undefined ? [...namedForms(reference, key).values()] : [base]
  return counterparts.map(candidate => reference.phrases.get(candidate)).filter(isFilled)
}

export function variablesOf (phrases: readonly Phrase[], { language }: Pick<LocaleCatalog, 'language'>, dialect: Dialect): string[] {
  return [...new Set(phrases.flatMap(phrase => syntaxProblem(phrase, dialect) === undefined ? compile(phrase, language, dialect).variables : []))]
}

export function sameVariable (first: string, second: string): boolean {
  return first === second || (isCountName(first) && isCountName(second))
}

/** The keys that a locale needs for the default locale's: the same, but a plural has the forms of its own language. */
export function expectedKeys (reference: LocaleCatalog, own: LocaleCatalog): string[] {
  const keys = [...reference.phrases.keys()].flatMap(key => {
    const form = formOf(reference, key)
    if (!form || own === reference) return [key]
    const present = namedForms(own, form.base)
    if (present.size === 0 && reference.phrases.get(form.base) === undefined && isFilled(own.phrases.get(form.base))) return [form.base]
    const separator = splitFormKey([...present.values()][0] ?? key)?.separator as string
    return own.language.categories.map(category => form.base + separator + category)
  })
  return [...new Set(keys)]
}

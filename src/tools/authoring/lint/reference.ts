import { syntaxProblem } from '../../../catalog/options/dialects.js'
import { isFilled, type LocaleCatalog, type Phrase } from '../../../message/message.js'
import type { Category } from '../../../message/plurals/language.js'
import { mentionsCount, namedForms, splitFormKey } from '../../../message/plurals/named-forms.js'
import { compile } from '../../../message/syntaxes/compile.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'

/** A key's place in a plural with named forms. */
export interface FormOf {
  readonly base: string
  readonly separator: string
  readonly category: Category
}

export function formOf (catalog: LocaleCatalog, key: string): FormOf | undefined {
  const form = splitFormKey(key)
  if (!form) return undefined
  const forms = namedForms(catalog, form.base)
  return forms.get(form.category) === key && isPlural(catalog, form.base) ? form : undefined
}

/** As `formOf`, also for a form that the locale has yet to get, of a plural that the default has. */
export function pluralOf (key: string, own: LocaleCatalog, reference: LocaleCatalog): FormOf | undefined {
  const form = splitFormKey(key)
  if (!form) return undefined
  const isForm = formOf(own, key) !== undefined || isPlural(reference, form.base)
  return isForm ? form : undefined
}

/**
 * `step_one` and `step_two`, or a lone `type_other`, are only spelt like forms. A plural has `other` and one more
 * form, or mentions a count. But `by_author_and_other` may mention one too, so a lone `_other` is none.
 */
function isPlural (catalog: LocaleCatalog, base: string): boolean {
  const forms = namedForms(catalog, base)
  if (forms.has('other') && forms.size > 1) return true
  const lacksSingular = forms.get('other') === `${base}_other` && catalog.phrases.get(base) === undefined
  if (lacksSingular && catalog.language.categories.length > 1) return false
  return [...forms.values()].some(key => mentionsCount(catalog, key))
}

/** The phrases of the default locale that a key translates: its own, or all forms of its plural. */
export function referencePhrases (reference: LocaleCatalog, key: string): Phrase[] {
  const base = splitFormKey(key)?.base
  const isForm = base !== undefined && isPlural(reference, base)
  const direct = filledPhrases(reference, isForm ? namedForms(reference, base).values() : [key])
  if (direct.length > 0) return direct
  // One language may need named forms where the other has a single phrase, and the other way round.
  const counterparts = base === undefined ? namedForms(reference, key).values() : [base]
  return filledPhrases(reference, counterparts)
}

function filledPhrases ({ phrases }: LocaleCatalog, keys: Iterable<string>): Phrase[] {
  return [...keys].map(key => phrases.get(key)).filter(isFilled)
}

export function variablesOf (
  phrases: readonly Phrase[],
  { language }: Pick<LocaleCatalog, 'language'>,
  dialect: Dialect
): string[] {
  const validPhrases = phrases.filter(phrase => syntaxProblem(phrase, dialect) === undefined)
  const names = validPhrases.flatMap(phrase => compile(phrase, language, dialect).variables)
  return [...new Set(names)]
}

/** The keys that a locale needs for a named form of the default locale: those of its own language. */
export function expectedKeysFor (key: string, reference: LocaleCatalog, own: LocaleCatalog): string[] {
  const { base } = splitFormKey(key) as FormOf
  const [ownFormKey] = namedForms(own, base).values()
  const baseStandsForPlural = reference.phrases.get(base) === undefined && isFilled(own.phrases.get(base))
  if (ownFormKey === undefined && baseStandsForPlural) return [base]

  // A locale keeps its own spelling, `items.one` or `items_one`.
  const { separator } = splitFormKey(ownFormKey ?? key) as FormOf
  return own.language.categories.map(category => base + separator + category)
}

// Recognises plurals whose forms have separate keys, such as `item_one` and `item_other`, and finds the phrases of the
// default locale (`reference`) that a key translates.
import { findSyntaxProblem } from '../../../catalog/options/dialects.js'
import { isFilled, type LocaleCatalog, type Phrase } from '../../../message/message.js'
import type { Category } from '../../../message/plurals/language.js'
import { mentionsCount, findNamedForms, splitFormKey } from '../../../message/plurals/named-forms.js'
import { compile } from '../../../message/syntaxes/compile.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'

/** Holds the parts of a plural form's key. `item_one` has the base `item`, the separator `_` and the category `one`. */
export interface NamedFormKey {
  readonly base: string
  readonly separator: string
  readonly category: Category
}

export function findNamedForm (catalog: LocaleCatalog, key: string): NamedFormKey | undefined {
  const form = splitFormKey(key)
  if (!form) return undefined
  const forms = findNamedForms(catalog, form.base)
  return forms.get(form.category) === key && isPlural(catalog, form.base) ? form : undefined
}

/**
 * Splits a key such as `item_few` into its parts, if it is a plural form. It is one if `item` is a plural in the locale
 * `own`, or in the default locale `reference`. So the key does not have to exist yet.
 */
export function findNamedFormInEither (
  key: string,
  own: LocaleCatalog,
  reference: LocaleCatalog
): NamedFormKey | undefined {
  const form = splitFormKey(key)
  if (!form) return undefined
  const isForm = findNamedForm(own, key) !== undefined || isPlural(reference, form.base)
  return isForm ? form : undefined
}

/**
 * Returns whether the keys with plural suffixes under `base` really form a plural, unlike `step_one` and `step_two`.
 * They do if there is an `other` form and at least one more form, or if a text mentions a count. A lone `_other` key,
 * such as `by_author_and_other`, is not a plural even then, unless the language has only one plural form.
 */
function isPlural (catalog: LocaleCatalog, base: string): boolean {
  const forms = findNamedForms(catalog, base)
  if (forms.has('other') && forms.size > 1) return true
  const lacksSingular = forms.get('other') === `${base}_other` && catalog.phrases.get(base) === undefined
  if (lacksSingular && catalog.language.categories.length > 1) return false
  return [...forms.values()].some(key => mentionsCount(catalog, key))
}

/**
 * Returns the default locale's phrases that a key translates: the phrase with the same key, or all forms of its plural.
 */
export function findNamedSourcePhrases (reference: LocaleCatalog, key: string): Phrase[] {
  const base = splitFormKey(key)?.base
  const isForm = base !== undefined && isPlural(reference, base)
  const direct = getFilledPhrases(reference, isForm ? findNamedForms(reference, base).values() : [key])
  if (direct.length > 0) return direct
  // One locale may have plural forms (`item_one`, `item_other`) where the other has a single phrase (`item`). So look
  // for the single phrase if the key is a form, and for the forms if it is not.
  const counterparts = base === undefined ? findNamedForms(reference, key).values() : [base]
  return getFilledPhrases(reference, counterparts)
}

function getFilledPhrases ({ phrases }: LocaleCatalog, keys: Iterable<string>): Phrase[] {
  return [...keys].map(key => phrases.get(key)).filter(isFilled)
}

export function listPhraseVariables (
  phrases: readonly Phrase[],
  { language }: Pick<LocaleCatalog, 'language'>,
  dialect: Dialect
): string[] {
  const validPhrases = phrases.filter(phrase => findSyntaxProblem(phrase, dialect) === undefined)
  const names = validPhrases.flatMap(phrase => compile(phrase, language, dialect).variables)
  return [...new Set(names)]
}

/**
 * Lists the keys that a locale needs for a plural of the default locale, one for each plural category of its language.
 * For `item_one`, Polish needs `item_one`, `item_few` and `item_many`.
 */
export function listNeededNamedKeys (key: string, reference: LocaleCatalog, own: LocaleCatalog): string[] {
  const { base } = splitFormKey(key) as NamedFormKey
  const [ownFormKey] = findNamedForms(own, base).values()
  const baseStandsForPlural = reference.phrases.get(base) === undefined && isFilled(own.phrases.get(base))
  if (ownFormKey === undefined && baseStandsForPlural) return [base]

  // Use the separator that the locale already uses for this plural, as in `items.one` or `items_one`.
  const { separator } = splitFormKey(ownFormKey ?? key) as NamedFormKey
  return own.language.categories.map(category => base + separator + category)
}

// Recognises plurals whose forms have separate keys, such as `item_one` and `item_other`. It also finds a translation's
// original text in the default locale, which the code calls `reference`.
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
 * Splits a plural form's key, such as `item_few`, into `item`, `_` and `few`. Returns `undefined` if `item` is a plural
 * in neither the checked locale (`own`) nor the default locale (`reference`).
 *
 * The key itself does not have to exist yet. If the default locale has `item_one` and `item_other`, that is enough to
 * recognise `item_few`.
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
 * Returns whether `base` is a plural in the catalog, as `item` is if there are keys `item_one` and `item_other`. A
 * suffix alone does not prove it: `step_one` and `step_two` can be two unrelated phrases.
 */
function isPlural (catalog: LocaleCatalog, base: string): boolean {
  const forms = findNamedForms(catalog, base)
  // An `other` form plus any second form, such as `item_other` and `item_one`, is always a plural.
  if (forms.has('other') && forms.size > 1) return true
  // A lone key that ends in `_other` may be an ordinary key, such as `by_author_and_other`. So `item_other` is a plural
  // only if the singular `item` exists.
  // Exception: a language with one plural form, such as Japanese, needs no singular.
  const lacksSingular = forms.get('other') === `${base}_other` && catalog.phrases.get(base) === undefined
  if (lacksSingular && catalog.language.categories.length > 1) return false
  // In all other cases, the keys are a plural if one of their texts mentions a count.
  return [...forms.values()].some(key => mentionsCount(catalog, key))
}

/**
 * Returns the texts of the default locale (`reference`) from which `key` was translated:
 * - An ordinary key such as `title` gives the text of `title`.
 * - A plural form such as `item_few` gives the texts of all forms of `item`, such as `item_one` and `item_other`.
 */
export function findNamedSourcePhrases (reference: LocaleCatalog, key: string): Phrase[] {
  const base = splitFormKey(key)?.base
  const isForm = base !== undefined && isPlural(reference, base)
  const direct = getFilledPhrases(reference, isForm ? findNamedForms(reference, base).values() : [key])
  if (direct.length > 0) return direct
  // The default locale has no text under this key, but may store the phrase differently. For `item_one`, try the single
  // phrase `item`. For `item`, try plural forms such as `item_one` and `item_other`.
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
 * Lists the keys that the locale `own` must have to translate a plural: one key per plural category of its language.
 * For example, if the default locale has `item_one`, Polish needs `item_one`, `item_few` and `item_many`.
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

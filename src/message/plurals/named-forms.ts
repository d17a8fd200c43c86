// Handles "named" plurals, where each form has its own key that ends in a CLDR category: `items.one` or `items_one`.
import { isFilled, type LocaleCatalog, getPhraseText } from '../message.js'
import { CATEGORIES, type Category, type Language } from './language.js'

const FORM_KEY = new RegExp(`^(.+)([._])(${CATEGORIES.join('|')})$`, 's')
/** Matches a count variable in a phrase's text: `count`, `smart_count`, or a name such as `fileCount`. */
const MENTIONS_COUNT = /\b(smart_)?count\b|Count\b/

/**
 * Splits a key such as `items_one` into its base, separator and plural category, or returns `undefined` for other keys.
 * It checks only the spelling. `findNamedForms` decides whether the key really is part of a plural.
 */
export function splitFormKey (key: string): { base: string, separator: string, category: Category } | undefined {
  const [, base, separator, category] = FORM_KEY.exec(key) ?? []
  return base === undefined ? undefined : { base, separator: separator as string, category: category as Category }
}

/**
 * Finds the plural forms of `key` in a catalog, such as `items_one` and `items_other` for `items`. Returns their keys
 * by category, in CLDR order, including forms whose text is empty.
 */
export function findNamedForms (catalog: LocaleCatalog, key: string): Map<Category, string> {
  const suffixed = findFormsWithPrefix(catalog, key + '_')
  if (suffixed.size > 0) return suffixed
  const children = findFormsWithPrefix(catalog, key + '.')
  if (children.size !== 1 || catalog.language.categories.length === 1) return children
  // Exactly one child key is named like a plural category. If it has sibling keys, the name is a coincidence. For
  // example, `other` in `phone: { home, work, other }` is not a plural form.
  const [formKey] = children.values()
  for (const other of catalog.phrases.keys()) {
    if (other !== formKey && other.startsWith(key + '.')) return new Map()
  }
  return children
}

function findFormsWithPrefix ({ phrases }: LocaleCatalog, keyPrefix: string): Map<Category, string> {
  const present = CATEGORIES.filter(category => phrases.get(keyPrefix + category) !== undefined)
  return new Map(present.map(category => [category, keyPrefix + category]))
}

/**
 * Returns the plural form for a count, or `undefined` if the phrase lacks that form. A `zero` form is used for 0 in
 * every language, even if the language has no `zero` category.
 */
export function chooseNamedForm<Form> (
  forms: ReadonlyMap<Category, Form>,
  count: number,
  language: Language
): Form | undefined {
  const category = language.categoryOf(count)
  const exactForm = (count === 0 ? forms.get('zero') : undefined) ?? forms.get(category)
  return exactForm ?? (isRareCategory(category, language) ? forms.get('other') : undefined)
}

/**
 * Whether a language needs a plural category only for unusual counts. This applies only to `many`, which French uses
 * just for millions, and Czech just for fractions. Few catalogs define such a form, so callers fall back to `other`.
 */
export function isRareCategory (category: Category, language: Language): boolean {
  return category === 'many' && !language.categories.includes(category)
}

/** Whether a catalog has text for `key`, either as one phrase or as plural forms, without using fallback locales. */
export function canTranslateKey (catalog: LocaleCatalog, key: string): boolean {
  return [key, ...findNamedForms(catalog, key).values()].some(candidate => isFilled(catalog.phrases.get(candidate)))
}

export function mentionsCount ({ phrases }: LocaleCatalog, key: string): boolean {
  return MENTIONS_COUNT.test(getPhraseText(phrases.get(key) ?? ''))
}

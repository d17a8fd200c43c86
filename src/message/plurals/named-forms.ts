// Plurals whose forms have keys of their own: `items.one` or `items_one`.
import { isFilled, type LocaleCatalog, phraseText } from '../message.js'
import { CATEGORIES, type Category, type Language } from './language.js'

const FORM_KEY = new RegExp(`^(.+)([._])(${CATEGORIES.join('|')})$`, 's')
/** Matches `count`, `smart_count` or a name such as `fileCount`. */
const MENTIONS_COUNT = /\b(smart_)?count\b|Count\b/

/** Splits a key that is spelt like a named form. Whether it is one, `namedForms` says. */
export function splitFormKey (key: string): { base: string, separator: string, category: Category } | undefined {
  const [, base, separator, category] = FORM_KEY.exec(key) ?? []
  return base === undefined ? undefined : { base, separator: separator as string, category: category as Category }
}

/** The keys of the named forms of `key`, blank ones included, in the order of the categories. */
export function namedForms (catalog: LocaleCatalog, key: string): Map<Category, string> {
  const suffixed = formsStartingWith(catalog, key + '_')
  if (suffixed.size > 0) return suffixed
  const children = formsStartingWith(catalog, key + '.')
  if (children.size !== 1 || catalog.language.categories.length === 1) return children
  // One form beside other keys is no plural: `phone: { home, work, other }` is a group of phrases.
  const [formKey] = children.values()
  for (const other of catalog.phrases.keys()) {
    if (other !== formKey && other.startsWith(key + '.')) return new Map()
  }
  return children
}

function formsStartingWith ({ phrases }: LocaleCatalog, keyStart: string): Map<Category, string> {
  const present = CATEGORIES.filter(category => phrases.get(keyStart + category) !== undefined)
  return new Map(present.map(category => [category, keyStart + category]))
}

/** The form that is meant for a count, if the phrase has it. `zero` serves 0 in any language. */
export function namedFormFor<Form> (
  forms: ReadonlyMap<Category, Form>,
  count: number,
  language: Language
): Form | undefined {
  const category = language.categoryOf(count)
  const own = (count === 0 ? forms.get('zero') : undefined) ?? forms.get(category)
  return own ?? (isRareCategory(category, language) ? forms.get('other') : undefined)
}

/** French has `many` only for millions, and Czech only for fractions. Few catalogs write it, and `other` serves. */
export function isRareCategory (category: Category, language: Language): boolean {
  return category === 'many' && !language.categories.includes(category)
}

/** Whether a locale can answer `key` by itself. */
export function translates (catalog: LocaleCatalog, key: string): boolean {
  return [key, ...namedForms(catalog, key).values()].some(candidate => isFilled(catalog.phrases.get(candidate)))
}

export function mentionsCount ({ phrases }: LocaleCatalog, key: string): boolean {
  return MENTIONS_COUNT.test(phraseText(phrases.get(key) ?? ''))
}

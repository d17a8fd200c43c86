import type { LocaleCatalog } from '../locale-catalog.js'
import { CATEGORIES, type Category } from './language.js'
import { isFilled } from '../message.js'

const FORM_KEY = /^(.+)([._])(zero|one|two|few|many|other)$/s

/** Splits a key that is spelt like a named form. Whether it is one, `namedForms` says. */
export function splitFormKey (key: string): { base: string, separator: string, category: Category } | undefined {
  const [, base, separator, category] = FORM_KEY.exec(key) ?? []
  return base === undefined ? undefined : { base, separator: separator as string, category: category as Category }
}

/** The keys of the named forms of `key`, blank ones included, in the order of the categories. */
export function namedForms ({ language, phrases }: LocaleCatalog, key: string): Map<Category, string> {
  const spelt = (separator: string): Map<Category, string> => new Map(CATEGORIES
    .map(category => [category, key + separator + category] as const)
    .filter(([, formKey]) => phrases.get(formKey) !== undefined))
  const suffixed = spelt('_')
  if (suffixed.size > 0) return suffixed
  const children = spelt('.')
  if (children.size !== 1 || language.categories.length === 1) return children
  // `phone: { home, work, other }` is a group of phrases.
  const [formKey] = children.values()
  for (const other of phrases.keys()) {
    if (other !== formKey && other.startsWith(key + '.')) return new Map()
  }
  return children
}

/** Whether a locale can answer `key` by itself. */
export function translates (source: LocaleCatalog, key: string): boolean {
  return [key, ...namedForms(source, key).values()].some(candidate => isFilled(source.phrases.get(candidate)))
}

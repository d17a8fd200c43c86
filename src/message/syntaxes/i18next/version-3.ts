// Before version 4, i18next wrote plurals as `cat` and `cat_plural`, or as `cat_0`, `cat_1`, `cat_2`.
import type { LocaleCatalog } from '../../message.js'
import type { Category, Language } from '../../plurals/language.js'
import { splitFormKey } from '../../plurals/named-forms.js'

/** The languages whose forms i18next numbered in another way than by CLDR's categories in order. */
const NUMBERINGS: ReadonlyMap<string, readonly Category[]> = new Map([
  ['cy', ['one', 'two', 'other', 'many']],
  ['he', ['one', 'two', 'many', 'other']],
  ['lv', ['one', 'other', 'zero']],
  ['mt', ['one', 'few', 'many', 'other']],
  ['sl', ['other', 'one', 'two', 'few']]
])

/** The category that each of `_0`, `_1`, … stands for. Empty for a language of two forms, which has `_plural`. */
export function numberedCategories (language: Language): readonly Category[] {
  const code = String(language.locales[0]).split('-', 1).join()
  const categories = NUMBERINGS.get(code) ?? language.categories
  return categories.length === 2 ? [] : categories
}

/**
 * The key of version 3 that holds a form of the plural `base`, if there is such a plural. Numbered keys are one only
 * if there are just as many as the language has forms, and none of `others` shows them to be a mere series, as an
 * English `step_0` does.
 *
 * As in i18next, the plain `file` may stand in for `file_0`. But `step`, `step_1` and `step_2` look the same, so this
 * needs a sign of a plural: the numbered texts print the count, or one of `others` has a plural of that name.
 */
export function version3Key (
  { language, phrases }: LocaleCatalog,
  base: string,
  category: Category,
  others: readonly LocaleCatalog[]
): string | undefined {
  const has = (key: string): boolean => phrases.get(key) !== undefined
  const numbering = numberedCategories(language)
  const keys = numbering.map((_, position) => `${base}_${position}`)
  const hasPlainFirst = keys.length > 1 && !has(`${base}_0`)
  if (hasPlainFirst) keys[0] = base
  const firstNumbered = `${base}_${hasPlainFirst ? 1 : 0}`
  const isSeriesIn = (other: LocaleCatalog): boolean =>
    numberedCategories(other.language).length === 0 && other.phrases.get(firstNumbered) !== undefined
  const isPluralIn = (other: LocaleCatalog): boolean =>
    (other.phrases.get(`${base}_plural`) ?? other.phrases.get(`${base}_other`)) !== undefined
  const printsCount = (key: string): boolean => /[{_] ?count[ ,}_]/.test(phrases.get(key) as string)
  const isNumbered = keys.length > 0 && keys.every(has) && !has(`${base}_${keys.length}`) && !others.some(isSeriesIn) &&
    (!hasPlainFirst || others.some(isPluralIn) || keys.slice(1).every(printsCount))
  if (isNumbered) {
    // A fraction is `other` in every language, also where no form was numbered for it.
    return keys[numbering.indexOf(category)] ?? (category === 'other' ? keys.at(-1) : undefined)
  }
  if (!has(`${base}_plural`)) return undefined
  if (category === 'one') return base
  return category === 'other' || language.categories.includes(category) ? `${base}_plural` : undefined
}

/** A catalog in which the plurals of version 3 also answer to the keys of version 4, such as `cat_other`. */
export function withVersion4Keys (catalog: LocaleCatalog, others: readonly LocaleCatalog[]): LocaleCatalog {
  const { language, phrases } = catalog
  const get: typeof phrases.get = key => {
    const phrase = phrases.get(key)
    const form = phrase === undefined ? splitFormKey(key) : undefined
    const oldKey = form?.separator === '_' ? version3Key(catalog, form.base, form.category, others) : undefined
    return oldKey === undefined ? phrase : phrases.get(oldKey)
  }
  return { language, phrases: { get, keys: () => phrases.keys() } }
}

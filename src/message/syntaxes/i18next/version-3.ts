// Supports the plural keys of i18next's JSON format version 3: `cat` with `cat_plural`, or `cat_0`, `cat_1`, `cat_2`.
// Version 4 replaced them with CLDR categories, as in `cat_one` and `cat_other`.
import type { LocaleCatalog } from '../../message.js'
import type { Category, Language } from '../../plurals/language.js'
import { splitFormKey } from '../../plurals/named-forms.js'

/** Lists the category of each numbered form (`_0`, `_1`, …) for the languages where i18next's order is not CLDR's. */
const NUMBERINGS: ReadonlyMap<string, readonly Category[]> = new Map([
  ['cy', ['one', 'two', 'other', 'many']],
  ['he', ['one', 'two', 'many', 'other']],
  ['lv', ['one', 'other', 'zero']],
  ['mt', ['one', 'few', 'many', 'other']],
  ['sl', ['other', 'one', 'two', 'few']]
])

/**
 * Returns the plural category of each numbered suffix (`_0`, `_1`, …) in a language. The list is empty for a language
 * with two forms, which uses `_plural` instead.
 */
export function listNumberedCategories (language: Language): readonly Category[] {
  const code = String(language.locales[0]).split('-', 1).join()
  const categories = NUMBERINGS.get(code) ?? language.categories
  return categories.length === 2 ? [] : categories
}

/**
 * Returns the version 3 key, such as `cat_plural` or `cat_2`, that holds one form of the plural `base`. Returns
 * `undefined` if the catalog has no such plural.
 *
 * Numbered keys count as a plural only if there are exactly as many as the language has forms. Also, no catalog in
 * `others` may show them to be an ordinary series, as an English `step_0` would (English never numbers its forms).
 *
 * As in i18next, the plain key `file` can replace `file_0`. A series such as `step`, `step_1`, `step_2` looks the same,
 * so this case needs more evidence: the numbered phrases print the count, or `others` has a plural of that name.
 */
export function findVersion3Key (
  { language, phrases }: LocaleCatalog,
  base: string,
  category: Category,
  others: readonly LocaleCatalog[]
): string | undefined {
  const has = (key: string): boolean => phrases.get(key) !== undefined
  const numbering = listNumberedCategories(language)
  const keys = numbering.map((_, position) => `${base}_${position}`)
  const hasPlainFirst = keys.length > 1 && !has(`${base}_0`)
  if (hasPlainFirst) keys[0] = base
  const firstNumbered = `${base}_${hasPlainFirst ? 1 : 0}`
  const isSeriesIn = (other: LocaleCatalog): boolean =>
    listNumberedCategories(other.language).length === 0 && other.phrases.get(firstNumbered) !== undefined
  const isPluralIn = (other: LocaleCatalog): boolean =>
    (other.phrases.get(`${base}_plural`) ?? other.phrases.get(`${base}_other`)) !== undefined
  const printsCount = (key: string): boolean => /[{_] ?count[ ,}_]/.test(phrases.get(key) as string)
  const isNumbered = keys.length > 0 && keys.every(has) && !has(`${base}_${keys.length}`) && !others.some(isSeriesIn) &&
    (!hasPlainFirst || others.some(isPluralIn) || keys.slice(1).every(printsCount))
  if (isNumbered) {
    // If `other` has no numbered form, as in Polish where only fractions use it, fall back to the last numbered form.
    return keys[numbering.indexOf(category)] ?? (category === 'other' ? keys.at(-1) : undefined)
  }
  if (!has(`${base}_plural`)) return undefined
  if (category === 'one') return base
  return category === 'other' || language.categories.includes(category) ? `${base}_plural` : undefined
}

/**
 * Returns a view of a catalog in which version 4 plural keys also find version 3 phrases. For example, looking up
 * `cat_other` returns the phrase stored at `cat_plural`.
 */
export function withVersion4Keys (catalog: LocaleCatalog, others: readonly LocaleCatalog[]): LocaleCatalog {
  const { language, phrases } = catalog
  const get: typeof phrases.get = key => {
    const phrase = phrases.get(key)
    const form = phrase === undefined ? splitFormKey(key) : undefined
    const oldKey = form?.separator === '_' ? findVersion3Key(catalog, form.base, form.category, others) : undefined
    return oldKey === undefined ? phrase : phrases.get(oldKey)
  }
  return { language, phrases: { get, keys: () => phrases.keys() } }
}

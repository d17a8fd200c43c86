// Supports the plural keys of i18next's JSON format version 3: `cat` with `cat_plural`, or `cat_0`, `cat_1`, `cat_2`.
// Version 4 replaced them with CLDR categories, as in `cat_one` and `cat_other`.
import { hasKey, type LocaleCatalog } from '../../message.js'
import type { Category, Language } from '../../plurals/language.js'
import { splitFormKey } from '../../plurals/named-forms.js'

/**
 * Lists the plural category that each numbered key stands for. In Latvian (`lv`), `cat_0` is `one`, `cat_1` is `other`
 * and `cat_2` is `zero`. Languages that are not listed number their categories in CLDR's order.
 */
const NUMBERINGS: ReadonlyMap<string, readonly Category[]> = new Map([
  ['cy', ['one', 'two', 'other', 'many']],
  ['he', ['one', 'two', 'many', 'other']],
  ['lv', ['one', 'other', 'zero']],
  ['mt', ['one', 'few', 'many', 'other']],
  ['sl', ['other', 'one', 'two', 'few']]
])

/**
 * Lists the plural categories that the key suffixes `_0`, `_1`, … stand for in a language, in that order.
 * The list is empty for a language with two plural forms, such as English, which uses `_plural` instead of numbers.
 */
export function listNumberedCategories (language: Language): readonly Category[] {
  const code = String(language.locales[0]).split('-', 1).join()
  const categories = NUMBERINGS.get(code) ?? language.categories
  return categories.length === 2 ? [] : categories
}

/**
 * Returns the key under which i18next's JSON format version 3 stores one plural form. For the base `cat`, the English
 * `other` form is at `cat_plural`, and the Polish `few` form is at `cat_1`. Returns `undefined` if the catalog has no
 * such plural.
 *
 * `others` holds the catalogs of other locales. They help to tell a plural from a series such as `step_0`, `step_1`.
 */
export function findVersion3Key (
  catalog: LocaleCatalog,
  base: string,
  category: Category,
  others: readonly LocaleCatalog[]
): string | undefined {
  const { language, phrases } = catalog
  const has = (key: string): boolean => hasKey(catalog, key)
  const numbering = listNumberedCategories(language)
  const keys = numbering.map((_, position) => `${base}_${position}`)
  // As in i18next, the first form can be stored at `file` instead of `file_0`.
  const hasPlainFirst = keys.length > 1 && !has(`${base}_0`)
  if (hasPlainFirst) keys[0] = base
  const firstNumbered = `${base}_${hasPlainFirst ? 1 : 0}`
  // Whether another locale's catalog shows that `step_0`, `step_1` are just a series of ordinary keys. English, for
  // example, has two plural forms and never numbers them. So a `step_0` in English cannot be a plural form.
  const isSeriesIn = (other: LocaleCatalog): boolean =>
    listNumberedCategories(other.language).length === 0 && hasKey(other, firstNumbered)
  const isPluralIn = (other: LocaleCatalog): boolean =>
    (other.phrases.get(`${base}_plural`) ?? other.phrases.get(`${base}_other`)) !== undefined
  const printsCount = (key: string): boolean => /[{_] ?count[ ,}_]/.test(phrases.get(key) as string)
  // Decide whether keys such as `file_0`, `file_1`, `file_2` are plural forms. There must be exactly one key for each
  // plural form of the language, and no other locale must use them as ordinary keys.
  //
  // If the first key is plain `file` and not `file_0`, one of these must also be true:
  // - Another locale has `file_plural` or `file_other`.
  // - Every numbered phrase prints the count.
  const isNumbered = keys.length > 0 && keys.every(has) && !has(`${base}_${keys.length}`) && !others.some(isSeriesIn) &&
    (!hasPlainFirst || others.some(isPluralIn) || keys.slice(1).every(printsCount))
  if (isNumbered) {
    // Some languages have no numbered key for the category `other`. Polish is one, because it uses `other` only for
    // fractions. Use the last numbered key for `other` in that case.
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

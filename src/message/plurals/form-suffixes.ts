// The suffixes that mark a key as a plural form, for code that has to allow for those of every syntax.
import { CATEGORIES } from './language.js'

/** Precedes the category of an ordinal's form, as in `place_ordinal_two`. */
export const ORDINAL_SUFFIX = '_ordinal'
/** Marks the plural of a pair such as `cat` and `cat_plural`, as in i18next before version 4. */
export const PLURAL_SUFFIX = '_plural'

const FORM_SUFFIX = new RegExp(`(?:[._](?:${CATEGORIES.join('|')})|${PLURAL_SUFFIX}|_\\d)$`)

/** Returns `cat` for `cat_one`, `cat.one`, `cat_plural` and `cat_0`, and any other key unchanged. */
export function stripFormSuffix (key: string): string {
  return key.replace(FORM_SUFFIX, '')
}

/** Returns `place` for `place_ordinal`, and any other key unchanged. */
export function stripOrdinalSuffix (key: string): string {
  return key.endsWith(ORDINAL_SUFFIX) ? key.slice(0, -ORDINAL_SUFFIX.length) : key
}

/** Whether a key such as `step_0` or `step_1` may start numbered plural forms. The fallback locales help to decide. */
export function mayStartNumberedForms (key: string): boolean {
  return key.endsWith('_0') || key.endsWith('_1')
}

// Recognises the key suffixes that mark a plural form in any supported syntax, such as `_one`, `.other` and `_plural`.
import { CATEGORIES } from './language.js'

/** The suffix that marks an i18next ordinal. It comes before the plural category, as in `place_ordinal_two`. */
export const ORDINAL_SUFFIX = '_ordinal'
/** The suffix of the plural key in a pair such as `cat` and `cat_plural`, from i18next's JSON format version 3. */
export const PLURAL_SUFFIX = '_plural'

const FORM_SUFFIX = new RegExp(`(?:[._](?:${CATEGORIES.join('|')})|${PLURAL_SUFFIX}|_\\d)$`)

/** Removes a plural suffix from a key: `cat_one`, `cat.one`, `cat_plural` and `cat_0` all become `cat`. */
export function stripFormSuffix (key: string): string {
  return key.replace(FORM_SUFFIX, '')
}

/** Returns `place` for `place_ordinal`, and any other key unchanged. */
export function stripOrdinalSuffix (key: string): string {
  return key.endsWith(ORDINAL_SUFFIX) ? key.slice(0, -ORDINAL_SUFFIX.length) : key
}

/**
 * Whether a key could start an i18next plural with numbered keys, such as `file_0`, `file_1`, `file_2`. A key ending in
 * `_1` also qualifies, because i18next allows `file`, `file_1`, `file_2`.
 *
 * Only the suffix is checked, so an ordinary key such as `step_1` also passes. To rule that out, the caller must
 * compare the catalog with those of the fallback locales.
 */
export function mayStartNumberedForms (key: string): boolean {
  return key.endsWith('_0') || key.endsWith('_1')
}

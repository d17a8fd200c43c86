// Looks up facts about a locale in `Intl`: its text direction, its native name, and whether it is a real language.
import { foldTag, NO_LOCALE, getLikelyScript, parseValidTag } from './tag.js'

/**
 * Lists the scripts that are written right to left. We derive the direction from the script, because
 * `Intl.Locale#textInfo` reports "ltr" for every locale that ICU has no data for, such as `dv` (Dhivehi).
 */
const RIGHT_TO_LEFT_SCRIPTS = new Set<string | undefined>([
  'adlm', 'arab', 'aran', 'hebr', 'mand', 'mend', 'nkoo', 'rohg', 'samr', 'syrc', 'thaa', 'yezi'
])

export function getTextDirection (tag: string): 'ltr' | 'rtl' {
  return tag !== NO_LOCALE && RIGHT_TO_LEFT_SCRIPTS.has(getLikelyScript(parseValidTag(tag))) ? 'rtl' : 'ltr'
}

/**
 * Returns a language's name in that language, such as "Deutsch" for `de`. If `Intl` has no data for the language, the
 * name is in English, not in the server's system language.
 */
export function getNativeName (tag: string): string {
  return new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(new Intl.Locale(tag).baseName) as string
}

/**
 * Whether the tag's language really exists, unlike `xx`. It counts as real if `Intl` knows which script it is written
 * in, or knows its English name.
 */
export function isKnownLanguage (tag: string): boolean {
  const { language } = parseValidTag(tag)
  return getLikelyScript(parseValidTag(language)) !== undefined || hasEnglishName(language)
}

/**
 * Guesses whether a file or folder name such as `de` or `old` is meant as a language. The name must be a valid tag.
 *
 * Almost any three-letter word, such as `old` or `app`, is the code of some rare language. So a three-letter code is
 * accepted only if the language is common enough for `Intl` to know its English name.
 */
export function isLikelyLanguage (tag: string): boolean {
  const { language } = parseValidTag(tag)
  return language.length === 2 ? isKnownLanguage(tag) : hasEnglishName(language)
}

/** Whether `Intl` has number formats for exactly this tag, such as `en-GB`, without falling back to a shorter tag. */
export function hasExactIntlData (tag: string): boolean {
  return foldTag(new Intl.NumberFormat(tag).resolvedOptions().locale) === foldTag(tag)
}

function hasEnglishName (language: string): boolean {
  return new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(language) !== undefined
}

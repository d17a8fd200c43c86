import { foldTag, NO_LOCALE, scriptOf, tagOf } from './tag.js'

// By script, since `Intl.Locale#textInfo` says "ltr" for every locale that ICU has no data for, such as `dv`.
const RIGHT_TO_LEFT = new Set<string | undefined>([
  'adlm', 'arab', 'aran', 'hebr', 'mand', 'mend', 'nkoo', 'rohg', 'samr', 'syrc', 'thaa', 'yezi'
])

export function directionOf (tag: string): 'ltr' | 'rtl' {
  return tag !== NO_LOCALE && RIGHT_TO_LEFT.has(scriptOf(tagOf(tag))) ? 'rtl' : 'ltr'
}

/** The language's own name for itself. Without a name of its own it gets the English one, not the server's. */
export function ownName (tag: string): string {
  return new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(new Intl.Locale(tag).baseName) as string
}

export function isKnownLanguage (tag: string): boolean {
  const { language } = tagOf(tag)
  return scriptOf(tagOf(language)) !== undefined || hasName(language)
}

/** Nearly every word of three letters, such as `old` or `app`, is some language's code. So those must have a name. */
export function isLikelyLanguage (tag: string): boolean {
  const { language } = tagOf(tag)
  return language.length === 2 ? isKnownLanguage(tag) : hasName(language)
}

/** Whether `Intl` has data for this very tag, and not just for its language. */
export function hasConventions (tag: string): boolean {
  return foldTag(new Intl.NumberFormat(tag).resolvedOptions().locale) === foldTag(tag)
}

function hasName (language: string): boolean {
  return new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(language) !== undefined
}

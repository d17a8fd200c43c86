import { describeTag, factsOf } from './tag.js'

// By script, since `Intl.Locale#textInfo` says "ltr" for every locale that ICU has no data for, such as `dv`.
const RIGHT_TO_LEFT = new Set<string | undefined>([
  'Adlm', 'Arab', 'Aran', 'Hebr', 'Mand', 'Mend', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa', 'Yezi'
])

export function directionOf (tag: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.has(describeTag(tag)?.script) ? 'rtl' : 'ltr'
}

/** The language's own name for itself. Without a name of its own it gets the English one, not the server's. */
export function ownName (tag: string): string {
  return new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(factsOf(tag).canonical) as string
}

export function isKnownLanguage (tag: string): boolean {
  const { language, script } = factsOf(factsOf(tag).language)
  return script !== undefined || hasName(language)
}

/** Nearly every word of three letters, such as `old` or `app`, is some language's code. So those must have a name. */
export function isLikelyLanguage (tag: string): boolean {
  const { language } = factsOf(tag)
  return language.length === 2 ? isKnownLanguage(tag) : hasName(language)
}

function hasName (language: string): boolean {
  return new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(language) !== undefined
}

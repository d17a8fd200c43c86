// Converts the names of catalog files and folders to language tags. It also accepts gettext's spelling (`sr_RS@latin`)
// and Android's (`values-pt-rBR`).
import { hasExactIntlData, isLikelyLanguage } from './display.js'
import { foldTag, hyphenate, isTag } from './tag.js'

/** Matches a gettext locale name such as `sr_RS.UTF-8@latin`, and captures its language, region and modifier. */
const GETTEXT = /^([a-z]{2,3})([_-]\w+)?(?:\.(?:utf|iso|euc|cp|koi)[\w-]+)?(?:@([a-z\d]+))?$/i
/** Matches an Android resource qualifier such as `pt-rBR` or `b+sr+Latn`, with an optional `values-` prefix. */
const ANDROID = /^(?:values-)?(?:([a-z]{2,3})(?:-r([A-Z]{2}|\d{3}))?|b\+([\w+]+))$/

const SCRIPTS = new Map([
  ['latin', 'Latn'], ['iqtelif', 'Latn'], ['cyrillic', 'Cyrl'], ['devanagari', 'Deva'], ['arabic', 'Arab']
])

/** Returns the language tag for a name such as `pt_BR` or `values-pt-rBR`, or `undefined` if it is not a locale. */
export function parseLocaleName (name: string): string | undefined {
  const candidates = [hyphenate(name), parseAndroidName(name), parseGettextName(name)]
  return candidates.find(tag => tag !== undefined && isTag(tag))
}

/** Guesses which language tag an invalid name was meant to be: `zh-TW` for `zhtw`, and `kab` for `kab-KAB`. */
export function guessTagFromName (name: string): string | undefined {
  const [first = '', ...rest] = name.split(/[_\s-]/)
  // The name might lack its hyphen, as in `zhtw`, so try one after the second or third letter. Accept the result only
  // if `Intl` has data for exactly that tag. Without that check, `test` would become `te-ST`, Telugu in São Tomé.
  const hyphenated = [2, 3].map(length => `${first.slice(0, length)}-${first.slice(length)}`)
    .find(tag => isTag(tag) && hasExactIntlData(tag))
  if (hyphenated !== undefined) return Intl.getCanonicalLocales(hyphenated)[0]
  const prefixes = rest.map((_, length) => [first, ...rest.slice(0, length + 1)].join('-'))
  return [first, ...prefixes].findLast(start => isTag(start) && isLikelyLanguage(start))
}

export function isSameLocale (first: string, second: string): boolean {
  return foldTag(parseLocaleName(first) ?? first) === foldTag(parseLocaleName(second) ?? second)
}

function parseAndroidName (name: string): string | undefined {
  const [, language, region, subtags] = ANDROID.exec(name) ?? []
  return subtags?.replaceAll('+', '-') ?? (region === undefined ? language : `${language}-${region}`)
}

function parseGettextName (name: string): string | undefined {
  const [, language, region = '', modifier = ''] = GETTEXT.exec(name) ?? []
  if (language === undefined) return undefined
  const script = SCRIPTS.get(modifier.toLowerCase())
  if (script !== undefined) return hyphenate(`${language}-${script}${region}`)
  // A gettext modifier such as `@valencia` becomes a variant subtag. `@euro` is dropped, because it names a currency.
  const isVariant = modifier !== '' && modifier !== 'euro'
  return hyphenate(language + region + (isVariant ? `-${modifier}` : ''))
}

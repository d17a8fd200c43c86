// The names that catalogs go by: language tags, and what gettext and Android make of them.
import { hasConventions, isLikelyLanguage } from './display.js'
import { foldTag, hyphenate, isTag } from './tag.js'

/** `sr_RS.UTF-8@latin` */
const GETTEXT = /^([a-z]{2,3})([_-]\w+)?(?:\.(?:utf|iso|euc|cp|koi)[\w-]+)?(?:@([a-z\d]+))?$/i
/** `pt-rBR` and `b+sr+Latn` */
const ANDROID = /^(?:values-)?(?:([a-z]{2,3})(?:-r([A-Z]{2}|\d{3}))?|b\+([\w+]+))$/

const SCRIPTS = new Map([
  ['latin', 'Latn'], ['iqtelif', 'Latn'], ['cyrillic', 'Cyrl'], ['devanagari', 'Deva'], ['arabic', 'Arab']
])

/** Gives nothing for a name that is no locale. */
export function tagOfName (name: string): string | undefined {
  const readings = [hyphenate(name), fromAndroid(name), fromGettext(name)]
  return readings.find(tag => tag !== undefined && isTag(tag))
}

/** For a name that is no tag, one that it may stand for: `zh-TW` for `zhtw`, and `kab` for `kab-KAB`. */
export function likelyTagOf (name: string): string | undefined {
  const [first = '', ...rest] = name.split(/[_\s-]/)
  // Most words of four letters would pass for a language and a region: `test` for Telugu in São Tomé.
  const unglued = [2, 3].map(length => `${first.slice(0, length)}-${first.slice(length)}`)
    .find(tag => isTag(tag) && hasConventions(tag))
  if (unglued !== undefined) return Intl.getCanonicalLocales(unglued)[0]
  const starts = rest.map((_, length) => [first, ...rest.slice(0, length + 1)].join('-'))
  return [first, ...starts].findLast(start => isTag(start) && isLikelyLanguage(start))
}

export function isSameLocale (first: string, second: string): boolean {
  return foldTag(tagOfName(first) ?? first) === foldTag(tagOfName(second) ?? second)
}

function fromAndroid (name: string): string | undefined {
  const [, language, region, subtags] = ANDROID.exec(name) ?? []
  return subtags?.replaceAll('+', '-') ?? (region === undefined ? language : `${language}-${region}`)
}

function fromGettext (name: string): string | undefined {
  const [, language, region = '', modifier = ''] = GETTEXT.exec(name) ?? []
  if (language === undefined) return undefined
  const script = SCRIPTS.get(modifier.toLowerCase())
  if (script !== undefined) return hyphenate(`${language}-${script}${region}`)
  // `@euro` names a currency, not a way to write.
  const isVariant = modifier !== '' && modifier !== 'euro'
  return hyphenate(language + region + (isVariant ? `-${modifier}` : ''))
}

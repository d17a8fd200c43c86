import { createRequire } from 'node:module'
import { flatten } from '../../../catalog/loading/flatten.js'
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { memoize } from '../../../locale/cache.js'
import { createMatcher } from '../../../locale/matcher.js'
import { NO_LOCALE, tagOf } from '../../../locale/tag.js'
import { numberFormat } from '../../../message/formats/index.js'
import type { StoredPhrase } from '../../../message/message.js'
import { Language } from '../../../message/plurals/language.js'
import { DEFAULT_PREFERENCES, type Preferences, preferencesOf } from '../../../message/preferences.js'
import { Translator } from '../../../message/translator.js'

const require = createRequire(import.meta.url)

// Each is spelt out, so that bundlers find it, and is read when its language first has an error to show.
const CATALOGS: Readonly<Record<string, () => object>> = {
  ar: () => require('./sentences/ar.json') as object,
  cs: () => require('./sentences/cs.json') as object,
  de: () => require('./sentences/de.json') as object,
  en: () => require('./sentences/en.json') as object,
  es: () => require('./sentences/es.json') as object,
  fr: () => require('./sentences/fr.json') as object,
  hi: () => require('./sentences/hi.json') as object,
  id: () => require('./sentences/id.json') as object,
  it: () => require('./sentences/it.json') as object,
  ja: () => require('./sentences/ja.json') as object,
  ko: () => require('./sentences/ko.json') as object,
  nl: () => require('./sentences/nl.json') as object,
  pl: () => require('./sentences/pl.json') as object,
  pt: () => require('./sentences/pt.json') as object,
  ru: () => require('./sentences/ru.json') as object,
  sv: () => require('./sentences/sv.json') as object,
  th: () => require('./sentences/th.json') as object,
  tr: () => require('./sentences/tr.json') as object,
  uk: () => require('./sentences/uk.json') as object,
  vi: () => require('./sentences/vi.json') as object,
  'zh-Hans': () => require('./sentences/zh-Hans.json') as object,
  'zh-Hant': () => require('./sentences/zh-Hant.json') as object
}

/** The built-in sentences as one locale reads them. */
export interface BuiltIn {
  readonly has: (key: string) => boolean
  readonly render: (key: string, values: { limit?: unknown, choices?: string }, user: Preferences) => string
  /** "a, b or c". */
  readonly list: (choices: ReadonlyArray<string | number>) => string
}

const languages = createMatcher(Object.keys(CATALOGS))
const dialect = { syntax: 'polyglot' } as const

/** `zh-HK` finds `zh-Hant` and `pt-BR` finds `pt`. */
export function hasBuiltInSentences (tag: string): boolean {
  return languages.matchTag(tag) !== NO_LOCALE
}

/** Those of the first locale in the fallback chain that has any, or else the English ones. */
export function builtInFor (polyglot: SharedPolyglot): BuiltIn {
  return builtInOf(polyglot.localePhrases.chain.map(({ tag }) => tag).find(hasBuiltInSentences) ?? 'en')
}

/** Numbers follow the whole tag: `de-CH` has the German sentences and Swiss digit groups. */
const builtInOf = memoize((tag): BuiltIn => {
  const phrases = new Map<string, StoredPhrase>()
  const load = CATALOGS[languages.matchTag(tag)] as () => object
  flatten(load(), { locale: tag, dialect }, (key, phrase) => phrases.set(key, phrase))
  const language = new Language(tag)
  const translator = new Translator(language, [{ language, phrases }], dialect)
  const formatNumber = numberFormat({ maximumFractionDigits: 20 })
  const lists = new Intl.ListFormat(tagOf(tag).language, { type: 'disjunction' })

  return {
    has: key => phrases.has(key),
    render (key, { limit, choices }, user) {
      const shown = formatNumber(limit, user.formatLocale === user.locale ? preferencesOf(tag) : user)
      const values = { smart_count: limit, count: shown, limit: shown, choices }
      return translator.t(key, values, undefined, DEFAULT_PREFERENCES)
    },
    list: choices => lists.format(choices.map(String))
  }
})

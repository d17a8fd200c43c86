// Loads the validation messages that ship with this package, from `sentences/<language>.json`.
import { createPolyglotDialect } from '../../../catalog/options/dialects.js'
import { flatten } from '../../../catalog/phrases/flatten.js'
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { memoize } from '../../../common/cache.js'
import { createMatcher } from '../../../locale/matcher.js'
import { NO_LOCALE } from '../../../locale/tag.js'
import type { StoredPhrase } from '../../../message/message.js'
import { Language } from '../../../message/plurals/language.js'
import { DEFAULT_PREFERENCES } from '../../../message/preferences.js'
import { Translator } from '../../../message/translator.js'

// Each `require` has a literal path so that bundlers can find the file. A file is loaded only when its language first
// needs a validation message.
const CATALOGS: Readonly<Record<string, () => object>> = {
  ar: () => require('./sentences/ar.json') as object,
  bg: () => require('./sentences/bg.json') as object,
  ca: () => require('./sentences/ca.json') as object,
  cs: () => require('./sentences/cs.json') as object,
  da: () => require('./sentences/da.json') as object,
  de: () => require('./sentences/de.json') as object,
  el: () => require('./sentences/el.json') as object,
  en: () => require('./sentences/en.json') as object,
  es: () => require('./sentences/es.json') as object,
  fa: () => require('./sentences/fa.json') as object,
  fi: () => require('./sentences/fi.json') as object,
  fr: () => require('./sentences/fr.json') as object,
  he: () => require('./sentences/he.json') as object,
  hi: () => require('./sentences/hi.json') as object,
  hu: () => require('./sentences/hu.json') as object,
  id: () => require('./sentences/id.json') as object,
  it: () => require('./sentences/it.json') as object,
  ja: () => require('./sentences/ja.json') as object,
  ko: () => require('./sentences/ko.json') as object,
  nb: () => require('./sentences/nb.json') as object,
  nl: () => require('./sentences/nl.json') as object,
  pl: () => require('./sentences/pl.json') as object,
  pt: () => require('./sentences/pt.json') as object,
  'pt-PT': () => require('./sentences/pt-PT.json') as object,
  ro: () => require('./sentences/ro.json') as object,
  ru: () => require('./sentences/ru.json') as object,
  sk: () => require('./sentences/sk.json') as object,
  sv: () => require('./sentences/sv.json') as object,
  th: () => require('./sentences/th.json') as object,
  tr: () => require('./sentences/tr.json') as object,
  uk: () => require('./sentences/uk.json') as object,
  vi: () => require('./sentences/vi.json') as object,
  'zh-Hans': () => require('./sentences/zh-Hans.json') as object,
  'zh-Hant': () => require('./sentences/zh-Hant.json') as object
}

/** Gives access to the built-in validation messages for one locale. */
export interface BuiltInSentences {
  /**
   * The locale that these messages are for. It is a fallback locale if the user's language has no built-in messages.
   */
  readonly tag: string
  readonly has: (key: string) => boolean
  readonly render: (key: string, values: object) => string
}

const languages = createMatcher(Object.keys(CATALOGS))
const dialect = createPolyglotDialect({ syntax: 'polyglot' })

/** Whether the package ships messages that match a locale. For example, `zh-HK` matches `zh-Hant`. */
function hasBuiltInSentences (tag: string): boolean {
  return languages.matchTag(tag) !== NO_LOCALE
}

/**
 * Whether the app's catalogs have a message `validation.<name>` that should replace our built-in message. For example,
 * a German user gets the app's German message if there is one. If the app has that message only in English, its
 * fallback language, the result is false, and the user gets our built-in German message.
 */
export function isInCatalog (name: string, { localePhrases }: SharedPolyglot): boolean {
  return localePhrases.overridesBuiltIn(`validation.${name}`, hasBuiltInSentences)
}

/**
 * Returns the built-in messages for the user's locale. If we ship none for that locale, it tries the locale's fallback
 * locales in order, and finally English.
 */
export function getBuiltInSentences (polyglot: SharedPolyglot): BuiltInSentences {
  return loadSentences(polyglot.localePhrases.chain.map(({ tag }) => tag).find(hasBuiltInSentences) ?? 'en')
}

const loadSentences = memoize((tag): BuiltInSentences => {
  const phrases = new Map<string, StoredPhrase>()
  const load = CATALOGS[languages.matchTag(tag)] as () => object
  flatten(load(), { locale: tag, dialect }, (key, phrase) => phrases.set(key, phrase))
  const language = new Language(tag)
  const translator = new Translator(language, [{ language, phrases }], dialect)
  return {
    tag,
    has: key => phrases.has(key),
    render: (key, values) => translator.t(key, values, undefined, DEFAULT_PREFERENCES)
  }
})

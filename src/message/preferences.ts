import { memoize } from '../common/cache.js'
import { buildFormatter } from './formats/build-formatter.js'
import { addKeyPrefix } from './keys.js'
import type { Values } from './values.js'

/** The default time zone for dates. A fixed default keeps the output independent of the machine's time zone. */
export const UTC = 'UTC'

/**
 * Holds one user's rendering settings, such as the time zone and the locale for numbers and dates. They are passed to
 * each render call, so that all users can share the same compiled phrases.
 */
export interface Preferences {
  /**
   * The user's locale, such as `de`. It stays `de` even while a phrase from an English fallback catalog is rendered.
   *
   * Exception: if `Intl` does not support the user's locale, this is the first fallback locale that `Intl` supports.
   */
  readonly locale: string
  /** The locale that numbers and dates are formatted for, such as `en-GB` while `locale` is `en`. */
  readonly formatLocale: string
  /** The IANA time zone that dates are printed in, as normalized by `normalizeTimeZone`. */
  readonly timeZone: string
  /** The values to use for placeholders that the call to `t` leaves undefined. */
  readonly defaultValues: Values | undefined
  /** The prefix for every key, without its trailing dot: with `'cart'`, `title` means `cart.title`. It may be `''`. */
  readonly keyPrefix: string
}

/**
 * The settings that `polyglot.with()` can change. You can pass user input directly, because a missing or invalid value
 * is ignored and the current setting is kept.
 */
export interface PreferenceChanges<Prefix extends string = string> {
  /** The IANA time zone to print dates in, such as `'Europe/Rome'`. An unknown zone is ignored. */
  readonly timeZone?: string | null
  /** The locale to format numbers and dates for, such as `'en-GB'`. It does not change the language of the phrases. */
  readonly formatLocale?: string | null
  /**
   * Values that every phrase can use, merged over the existing `defaultValues`. Values passed to `t` take precedence.
   */
  readonly defaultValues?: object | null
  /**
   * A prefix for every key: with `'cart'`, `t('title')` means `t('cart.title')`. It is appended to any current prefix.
   */
  readonly keyPrefix?: Prefix
}

export function createPreferences (tag: string): Preferences {
  // Use English formats if the tag is empty, which means that there is no locale.
  const locale = tag || 'en'
  return { locale, formatLocale: locale, timeZone: UTC, defaultValues: undefined, keyPrefix: '' }
}

export const DEFAULT_PREFERENCES = createPreferences('en')

export type UncheckedChanges = { readonly [Name in keyof PreferenceChanges]?: unknown }

/** Returns a copy of `preferences` with the changes applied. Missing and invalid values are ignored. */
export function applyPreferenceChanges (preferences: Preferences, changes: UncheckedChanges): Preferences {
  const { defaultValues: added, keyPrefix } = changes
  const addsValues = typeof added === 'object' && added !== null
  const addsPrefix = typeof keyPrefix === 'string' && keyPrefix !== ''
  const formatLocale = normalizeFormatLocale(changes.formatLocale)
  return {
    locale: preferences.locale,
    formatLocale: formatLocale === undefined
      ? preferences.formatLocale
      : getScriptAdapter(preferences.locale)(formatLocale),
    timeZone: normalizeTimeZone(changes.timeZone) ?? preferences.timeZone,
    defaultValues: addsValues ? { ...preferences.defaultValues, ...added } : preferences.defaultValues,
    keyPrefix: addsPrefix ? addKeyPrefix(preferences.keyPrefix, keyPrefix) : preferences.keyPrefix
  }
}

/**
 * Returns a function that makes a format locale use the same writing system as the catalog. For a catalog in
 * Latin-script Serbian (`sr-Latn`), `sr-RS` becomes `sr-Latn-RS`. Otherwise dates and lists would put Cyrillic words
 * such as "март" into a Latin-script sentence. A format locale of another language is left unchanged.
 */
const getScriptAdapter = memoize(catalog => {
  const { language, script } = new Intl.Locale(catalog).maximize()
  return memoize(tag => {
    const wanted = new Intl.Locale(tag).maximize()
    if (wanted.language !== language || wanted.script === script) return tag
    return normalizeFormatLocale(new Intl.Locale(tag, { script }).toString()) as string
  })
})

export function isKnownToIntl (tag: string): boolean {
  return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0
}

const MAX_NAME_LENGTH = 64

/**
 * Creates a function that returns the canonical spelling of a time zone or locale, or `undefined` for invalid input.
 * `resolve` gets that spelling from `Intl`, and its results are cached.
 *
 * A client could spell one name in thousands of ways, such as `europe/rome` and `EUROPE/Rome`. Without normalizing,
 * each spelling would get its own formatters.
 */
function createNormalizer (resolve: (name: string) => string | undefined): (name: unknown) => string | undefined {
  const resolveWithCache = memoize(name => {
    try {
      return resolve(name) ?? null
    } catch {
      return null
    }
  })
  return name => {
    if (typeof name !== 'string' || name.length > MAX_NAME_LENGTH) return undefined
    return resolveWithCache(name.toLowerCase()) ?? undefined
  }
}

/** Returns the canonical name of a time zone (`Europe/Rome` for `europe/rome`), or `undefined` if it is invalid. */
export const normalizeTimeZone = createNormalizer(timeZone =>
  buildFormatter('DateTimeFormat', 'en', { timeZone }).resolvedOptions().timeZone)

/**
 * Shortens a language tag to the locale that `Intl` really uses for its dates. `en-GB` stays `en-GB`, but `de-JP`
 * becomes `de`, because `Intl` has no formats for German in Japan. Returns `undefined` if the tag is invalid or `Intl`
 * does not support its language.
 */
export const normalizeFormatLocale = createNormalizer(name => {
  const [tag] = Intl.DateTimeFormat.supportedLocalesOf(name.replaceAll('_', '-'))
  return tag && buildFormatter('DateTimeFormat', tag).resolvedOptions().locale
})

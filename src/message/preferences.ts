import { memoize } from '../common/cache.js'
import { buildFormatter } from './formats/build-formatter.js'
import { withPrefix } from './keys.js'
import type { Values } from './values.js'

/** Dates print in this zone unless another is named, so that no text depends on where the machine stands. */
export const UTC = 'UTC'

/** How one user wants phrases printed. Compiled phrases are shared by all, and take this as an argument. */
export interface Preferences {
  /**
   * The user's catalog, also while a phrase comes from a fallback. If `Intl` has no data for it, this is the first of
   * its fallbacks that `Intl` knows.
   */
  readonly locale: string
  /** Whose conventions numbers and dates follow. */
  readonly formatLocale: string
  /** A name from `zoneOf`. */
  readonly timeZone: string
  /** For the names that a call leaves undefined. */
  readonly defaultValues: Values | undefined
  /** What stands before each key and its dot, or `''`. */
  readonly keyPrefix: string
}

/** What `polyglot.with` changes. Each may come from a client: one that is absent or bad changes nothing. */
export interface PreferenceChanges<Prefix extends string = string> {
  /** The IANA zone that dates print in. */
  readonly timeZone?: string | null
  /** The tag whose conventions numbers and dates follow, such as `'en-GB'`. */
  readonly formatLocale?: string | null
  /** More values that every phrase gets. */
  readonly defaultValues?: object | null
  /** With `'cart'`, `t('title')` means `t('cart.title')`. It joins the prefix that there is. */
  readonly keyPrefix?: Prefix
}

export function preferencesOf (tag: string): Preferences {
  // Where there is no locale, the tag is empty.
  const locale = tag || 'en'
  return { locale, formatLocale: locale, timeZone: UTC, defaultValues: undefined, keyPrefix: '' }
}

export const DEFAULT_PREFERENCES = preferencesOf('en')

export type UncheckedChanges = { readonly [Name in keyof PreferenceChanges]?: unknown }

export function changed (preferences: Preferences, changes: UncheckedChanges): Preferences {
  const { defaultValues: added, keyPrefix } = changes
  const addsValues = typeof added === 'object' && added !== null
  const addsPrefix = typeof keyPrefix === 'string' && keyPrefix !== ''
  const formatLocale = formatLocaleOf(changes.formatLocale)
  return {
    locale: preferences.locale,
    formatLocale: formatLocale === undefined ? preferences.formatLocale : keepScript(preferences.locale)(formatLocale),
    timeZone: zoneOf(changes.timeZone) ?? preferences.timeZone,
    defaultValues: addsValues ? { ...preferences.defaultValues, ...added } : preferences.defaultValues,
    keyPrefix: addsPrefix ? withPrefix(preferences.keyPrefix, keyPrefix) : preferences.keyPrefix
  }
}

/**
 * Gives a format locale the script of a catalog in the same language. For `sr-Latn`, `sr-RS` becomes `sr-Latn-RS`,
 * because it would print the Cyrillic "и" and "март" in a Latin sentence.
 */
const keepScript = memoize(catalog => {
  const { language, script } = new Intl.Locale(catalog).maximize()
  return memoize(tag => {
    const wanted = new Intl.Locale(tag).maximize()
    if (wanted.language !== language || wanted.script === script) return tag
    return formatLocaleOf(new Intl.Locale(tag, { script }).toString()) as string
  })
})

export function isKnownToIntl (tag: string): boolean {
  return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0
}

const MAX_NAME_LENGTH = 64

/** A client could spell one name in thousands of ways, and each would cost formatters. So `Intl` gives the spelling. */
function oneSpelling (resolve: (name: string) => string | undefined): (name: unknown) => string | undefined {
  const remembered = memoize(name => {
    try {
      return resolve(name) ?? null
    } catch {
      return null
    }
  })
  return name => {
    if (typeof name !== 'string' || name.length > MAX_NAME_LENGTH) return undefined
    return remembered(name.toLowerCase()) ?? undefined
  }
}

/** A time zone, or nothing for what names none. */
export const zoneOf = oneSpelling(timeZone =>
  buildFormatter('DateTimeFormat', 'en', { timeZone }).resolvedOptions().timeZone)

/** As much of a tag as `Intl` has conventions for, or nothing if it has none. */
export const formatLocaleOf = oneSpelling(name => {
  const [tag] = Intl.DateTimeFormat.supportedLocalesOf(name.replaceAll('_', '-'))
  return tag && buildFormatter('DateTimeFormat', tag).resolvedOptions().locale
})

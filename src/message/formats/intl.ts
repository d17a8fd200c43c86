// Caches `Intl` formatters for all phrases and users. Formatters are slow to create and use much memory, and a catalog
// needs only a few distinct ones.
import { BoundedCache, memoize } from '../../common/cache.js'
import type { Preferences } from '../preferences.js'
import { stringify } from '../values.js'
import { buildFormatter, type IntlFormatter, type IntlFormatterKind } from './build-formatter.js'

/**
 * A function that formats a value with a user's locale and time zone. If the value does not suit the format, such as
 * `'abc'` for a number, the function returns the value unchanged. It throws if `Intl` rejects the format's options.
 */
export type ValueFormatter = (value: unknown, preferences: Preferences) => unknown

/**
 * Caches the date formatters whose time zone is UTC. They serve users in every zone: we add the user's UTC offset to a
 * timestamp, and then format it as UTC.
 *
 * The cache is kept small because a date formatter uses about 30 KB outside the heap. Other formatters use 1 to 8 KB.
 */
const dateFormatters = new BoundedCache<object>(1000)
/**
 * Caches the date formatters whose time zone is not UTC. They are needed to print a zone's name, such as "CET". Clients
 * could cause one to be created for every locale and zone. A separate cache keeps such a flood from evicting the
 * much-used UTC formatters.
 */
const zoneNameFormatters = new BoundedCache<object>(300)
const otherFormatters = new BoundedCache<object>(5000)

/** Returns a function that takes a locale and returns the cached `Intl` formatter of this kind with these options. */
export function createFormatterLookup<Name extends IntlFormatterKind> (
  kind: Name,
  given: object
): (locale: string) => IntlFormatter<Name> {
  const options = copyIntlOptions(kind, given)
  const key = JSON.stringify([kind, options])
  const dateCache = options.timeZone === 'UTC' ? dateFormatters : zoneNameFormatters
  const formatters = kind === 'DateTimeFormat' ? dateCache : otherFormatters
  let lastLocale: string | undefined
  let formatter: object
  return locale => {
    if (locale !== lastLocale) {
      formatter = formatters.get(locale + key, () => buildFormatter(kind, locale, options))
      lastLocale = locale
    }
    return formatter as IntlFormatter<Name>
  }
}

/**
 * Copies a caller's `Intl` options into a plain object, which can be serialized as a cache key. Only the options that
 * the `Intl` constructor knows are copied. They are read as `Intl` reads them: once each, and including inherited
 * properties and getters.
 */
export function copyIntlOptions (kind: IntlFormatterKind, given: object): Record<string, unknown> {
  const options: Record<string, unknown> = {}
  for (const name of listOptionNames(kind)) {
    const value = (given as Record<string, unknown>)[name]
    if (value !== undefined) options[name] = value === Object(value) ? stringify(value) : value
  }
  return options
}

/**
 * Lists the option names that an `Intl` constructor reads. They differ between runtimes, so we find them by calling the
 * constructor with a proxy that records each property access.
 */
const listOptionNames = memoize(kind => {
  const names = new Set<string>()
  const required: Record<string, string> = kind === 'DisplayNames' ? { type: 'language' } : {}
  const get = (_target: object, name: string): unknown => {
    names.add(name)
    return required[name]
  }
  Reflect.construct(Intl[kind as IntlFormatterKind], ['en', new Proxy({}, { get })])
  return [...names]
})

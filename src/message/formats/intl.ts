// An `Intl` formatter is slow to build and large, and a catalog uses few kinds. So all phrases and users share them.
import { BoundedCache, memoize } from '../../common/cache.js'
import type { Preferences } from '../preferences.js'
import { stringify } from '../values.js'
import { buildFormatter, type FormatterOf, type Kind } from './build-formatter.js'

/** Gives back a value that it cannot format, to be printed plain. Throws for options that `Intl` refuses. */
export type ValueFormatter = (value: unknown, preferences: Preferences) => unknown

/** A date formatter takes about 30 KB outside the heap, and the other kinds 1 to 8 KB. So fewer of them are kept. */
const dateFormatters = new BoundedCache<object>(1000)
/** Those that print a zone's name. Clients can ask for one for each locale and zone, and must not evict the others. */
const zoneNameFormatters = new BoundedCache<object>(300)
const otherFormatters = new BoundedCache<object>(5000)

/** The formatter with these options, for any locale. */
export function byLocale<Name extends Kind> (kind: Name, given: object): (locale: string) => FormatterOf<Name> {
  const options = plainOptions(kind, given)
  const key = JSON.stringify([kind, options])
  const ofDates = options.timeZone === 'UTC' ? dateFormatters : zoneNameFormatters
  const formatters = kind === 'DateTimeFormat' ? ofDates : otherFormatters
  let lastLocale: string | undefined
  let formatter: object
  return locale => {
    if (locale !== lastLocale) {
      formatter = formatters.get(locale + key, () => buildFormatter(kind, locale, options))
      lastLocale = locale
    }
    return formatter as FormatterOf<Name>
  }
}

/** What `Intl` would read of the options, each read once. It also reads what an object inherits, as a getter. */
export function plainOptions (kind: Kind, given: object): Record<string, unknown> {
  const options: Record<string, unknown> = {}
  for (const name of optionNamesOf(kind)) {
    const value = (given as Record<string, unknown>)[name]
    if (value !== undefined) options[name] = value === Object(value) ? stringify(value) : value
  }
  return options
}

/** Learnt by watching a constructor, since each runtime has its own. */
const optionNamesOf = memoize(kind => {
  const names = new Set<string>()
  const required: Record<string, string> = kind === 'DisplayNames' ? { type: 'language' } : {}
  const get = (_target: object, name: string): unknown => {
    names.add(name)
    return required[name]
  }
  Reflect.construct(Intl[kind as Kind], ['en', new Proxy({}, { get })])
  return [...names]
})

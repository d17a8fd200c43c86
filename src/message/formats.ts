import { BoundedCache, memoize } from '../locale/cache.js'
import type { Language } from './plurals/language.js'
import { DEFAULT_PREFERENCES, type Preferences, UTC, zoneOf } from './preferences.js'
import { namedArguments, stringify, toNumber } from './values.js'

/** Gives back a value that it cannot format, to be printed plain. */
export type ValueFormatter = (value: unknown, preferences?: Preferences) => unknown

type Kind = 'NumberFormat' | 'DateTimeFormat' | 'RelativeTimeFormat' | 'ListFormat' | 'PluralRules'
type FormatterOf<Name extends Kind> = InstanceType<typeof Intl[Name]>

/** A date's formatter takes about 30 KB outside the heap. */
const MAX_FORMATTERS = 5000
const formatters = new BoundedCache<object>(MAX_FORMATTERS)

/** An `Intl` formatter is slow to build and large, and a catalog uses few kinds. */
function shared<Name extends Kind> (kind: Name, { locales }: Language, given: object): FormatterOf<Name> {
  const options = plainOptions(kind, given)
  const key = JSON.stringify([kind, locales, options])
  return formatters.get(key, () => Reflect.construct(Intl[kind], [locales, options]) as object) as FormatterOf<Name>
}

/** What `Intl` would read of the options, each read once. It also reads what an object inherits, as a getter. */
function plainOptions (kind: Kind, given: object): Record<string, unknown> {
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
  const watched = new Proxy({}, { get: (_target, name) => { names.add(String(name)) } })
  Reflect.construct(Intl[kind as Kind], ['en', watched])
  return [...names]
})

type NumberOptions = Intl.NumberFormatOptions & { scale?: number }

export function numberFormat (language: Language, options: NumberOptions = {}): ValueFormatter {
  const formatter = shared('NumberFormat', language, options)
  const { scale } = options
  return value => {
    const number = toNumber(value)
    if (number === undefined) return value
    if (scale !== undefined) return formatter.format(number * scale)
    // Bigints and decimal strings go in as they are, to keep every digit.
    return formatter.format(value as number)
  }
}

const DAY_ALONE = /^\d{4}-\d\d-\d\d$/

/** A zone that the options name wins over the user's. A date with no time is that day everywhere. */
export function dateFormat (language: Language, given: Intl.DateTimeFormatOptions = {}): ValueFormatter {
  const options: Intl.DateTimeFormatOptions = plainOptions('DateTimeFormat', given)
  const formatterIn = (timeZone: string): Intl.DateTimeFormat =>
    shared('DateTimeFormat', language, { ...options, timeZone })
  // Built now, so that options that `Intl` refuses fail here and not in a rendering.
  const inUtc = formatterIn(UTC)
  if (options.timeZone !== undefined && !zoneOf(options.timeZone)) formatterIn(options.timeZone)
  const namesZone = options.timeZoneName !== undefined || options.timeStyle === 'long' || options.timeStyle === 'full'

  return (value, { timeZone, wallClockAt } = DEFAULT_PREFERENCES) => {
    const time = value instanceof Date || typeof value === 'number' ? new Date(value).getTime() : parseIsoDate(value)
    if (Number.isNaN(time)) return value
    const zone = typeof value === 'string' && DAY_ALONE.test(value) ? UTC : options.timeZone ?? timeZone
    if (zone === UTC) return inUtc.format(time)
    const wallClock = wallClockAt && !namesZone ? wallClockAt(time, zone) : NaN
    return Number.isNaN(wallClock) ? formatterIn(zone).format(time) : inUtc.format(wallClock)
  }
}

function parseIsoDate (value: unknown): number {
  if (typeof value !== 'string' || !/^\d{4}-\d\d-\d\d(T|$)/.test(value)) return NaN
  // `Date.parse` takes 30 February for a day in March.
  if (new Date(value.slice(0, 10)).getUTCDate() !== Number(value.slice(8, 10))) return NaN
  // Without an offset, `Date.parse` reads a time as local.
  return Date.parse(/T[\d:.]+$/.test(value) ? value + 'Z' : value)
}

export function relativeTimeFormat (
  language: Language,
  unit: Intl.RelativeTimeFormatUnit,
  options: Intl.RelativeTimeFormatOptions
): ValueFormatter {
  const formatter = shared('RelativeTimeFormat', language, options)
  // An unknown unit should fail here, not in a rendering.
  formatter.format(0, unit)
  return value => {
    const number = toNumber(value)
    return number !== undefined && Number.isFinite(number) ? formatter.format(number, unit) : value
  }
}

export function listFormat (language: Language, options: Intl.ListFormatOptions): ValueFormatter {
  const formatter = shared('ListFormat', language, options)
  return value => Array.isArray(value) ? formatter.format(value.map(stringify)) : value
}

export function ordinalRules (language: Language): Intl.PluralRules {
  return shared('PluralRules', language, { type: 'ordinal' })
}

/** `Intl`'s formats, in one locale and time zone. A value that cannot be formatted is printed plain. */
export interface Format {
  readonly number: (value: number | bigint | string, options?: Intl.NumberFormatOptions) => string
  /** Takes a `Date`, milliseconds or an ISO string. */
  readonly dateTime: (value: Date | number | string, options?: Intl.DateTimeFormatOptions) => string
  readonly relativeTime: (
    value: number, unit: Intl.RelativeTimeFormatUnit, options?: Intl.RelativeTimeFormatOptions
  ) => string
  readonly list: (items: Iterable<string>, options?: Intl.ListFormatOptions) => string
}

export function createFormat (language: Language, preferences: Preferences): Format {
  return {
    number: (value, options = {}) => stringify(numberFormat(language, namedArguments(options))(value)),
    dateTime: (value, options = {}) => stringify(dateFormat(language, namedArguments(options))(value, preferences)),
    relativeTime: (value, unit, options = {}) =>
      stringify(relativeTimeFormat(language, unit, namedArguments(options))(value)),
    list (items, options = {}) {
      const isCollection = typeof items === 'object' && Symbol.iterator in Object(items)
      return stringify(listFormat(language, namedArguments(options))(isCollection ? [...items] : items))
    }
  }
}

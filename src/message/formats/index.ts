import type { Preferences } from '../preferences.js'
import { digitsOf, namedArguments, stringify, toNumber } from '../values.js'
import { dateFormat, datesFormat } from './dates.js'
import { byLocale, type ValueFormatter } from './intl.js'
import { distanceFormat, relativeTimeFormat } from './relative-time.js'

export type NumberOptions = Intl.NumberFormatOptions & { scale?: number }

export function numberFormat (options: NumberOptions = {}): ValueFormatter {
  const formatterIn = byLocale('NumberFormat', options)
  const { scale } = options
  return (value, { formatLocale }) => {
    const formatter = formatterIn(formatLocale)
    const number = toNumber(value)
    if (number === undefined) return value
    if (scale !== undefined) return formatter.format(number * scale)
    // Text beyond JavaScript's range goes in as 0 or ∞. `Intl` throws for '0e9999999999', and can print 20 MB for
    // '1e-20000000'.
    const isInRange = number !== 0 && Number.isFinite(number)
    if (!isInRange && typeof value !== 'bigint') return formatter.format(number)
    // Bigints and decimals go in as they are written, to keep every digit.
    return formatter.format((typeof value === 'object' ? digitsOf(value) : value) as number)
  }
}

/** Lists and names are words of the sentence around them, so they never change its language. */
function localeOfWords ({ locale, formatLocale }: Preferences): string {
  return formatLocale.split('-')[0] === locale.split('-')[0] ? formatLocale : locale
}

export function listFormat (options: Intl.ListFormatOptions): ValueFormatter {
  const formatterIn = byLocale('ListFormat', options)
  return (value, preferences) => {
    const formatter = formatterIn(localeOfWords(preferences))
    return Array.isArray(value) ? formatter.format(value.map(stringify)) : value
  }
}

function nameFormat (options: Partial<Intl.DisplayNamesOptions>): ValueFormatter {
  const { type = 'language', style, languageDisplay } = options
  const namesIn = byLocale('DisplayNames', { type, style, languageDisplay })
  return (code, preferences) => {
    const names = namesIn(localeOfWords(preferences))
    if (code === '') return code
    try {
      // Node 20 knows a region only in capitals.
      return names.of(type === 'region' ? (code as string).toUpperCase() : (code as string).replaceAll('_', '-'))
    } catch {
      return code
    }
  }
}

/** A number, or what keeps more digits: a bigint, a decimal string, or an object such as Prisma's `Decimal`. */
type NumberLike = number | bigint | string | object
/** A `Date`, milliseconds, an ISO or SQL string, or an object such as Day.js's or Luxon's. */
type DateLike = Date | number | string | { toJSON: () => unknown }

/**
 * The compiler compares the parameters of a method in both directions, so a stub may take less than the real function,
 * as `(value: number) => value.toFixed()` does.
 */
interface Methods {
  number (value: NumberLike, options?: Intl.NumberFormatOptions): string
  dateTime (value: DateLike, options?: Intl.DateTimeFormatOptions): string
  dateTimeRange (
    from: DateLike | null | undefined, to: DateLike | null | undefined, options?: Intl.DateTimeFormatOptions
  ): string
}

/** `Intl`'s formats, in one locale and time zone. A value that cannot be formatted is printed unformatted. */
export interface Format {
  readonly number: Methods['number']
  readonly dateTime: Methods['dateTime']
  /** With an open end, such as `null`, it prints the one date. */
  readonly dateTimeRange: Methods['dateTimeRange']
  readonly relativeTime: {
    /**
     * How far a date is from `now`, as in "3 hours ago". It picks the unit unless you give `unit`. Days and longer
     * units count calendar boundaries in the user's time zone.
     */
    (
      date: DateLike, options?: Intl.RelativeTimeFormatOptions & { now?: DateLike, unit?: Intl.RelativeTimeFormatUnit }
    ): string
    (amount: number, unit: Intl.RelativeTimeFormatUnit, options?: Intl.RelativeTimeFormatOptions): string
  }
  readonly list: (items: Iterable<string>, options?: Intl.ListFormatOptions) => string
  /** The name of a language, or with `type` of a region, a currency or a script. */
  readonly displayName: (code: string, options?: Partial<Intl.DisplayNamesOptions>) => string
}

export function createFormat (preferences: Preferences): Format {
  const print = (format: ValueFormatter, value: unknown): string => stringify(format(value, preferences))
  return {
    number: (value, options = {}) => print(numberFormat(namedArguments(options)), value),
    dateTime: (value, options = {}) => print(dateFormat(namedArguments(options)), value),
    dateTimeRange (from, to, options = {}) {
      const format = datesFormat(namedArguments(options))
      const ends = [from, to].filter(end => end != null && end !== '')
      if (ends.length === 0) return ''
      return format(ends, preferences) ?? ends.map(stringify).join(' – ')
    },
    relativeTime (value: unknown, unit: Intl.RelativeTimeFormatUnit | object = {}, options: object = {}) {
      if (typeof unit === 'string') return print(relativeTimeFormat(unit, namedArguments(options)), value)
      return print(distanceFormat(namedArguments(unit)), value)
    },
    list (items, options = {}) {
      const isCollection = typeof items === 'object' && Symbol.iterator in Object(items)
      return print(listFormat(namedArguments(options)), isCollection ? [...items] : items)
    },
    displayName: (code, options = {}) => print(nameFormat(namedArguments(options)), code)
  }
}

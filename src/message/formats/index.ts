// Builds the `format` object that apps call, as in `format.number(9.5)`. Its number and list formatters also format the
// placeholders in phrases.
import type { Preferences } from '../preferences.js'
import { toNumericString, unwrapHandlebarsHash, stringify, toNumber } from '../values.js'
import { createDateFormatter, createDatesFormatter } from './dates.js'
import { createFormatterLookup, type ValueFormatter } from './intl.js'
import { createDistanceFormatter, createRelativeTimeFormatter } from './relative-time.js'

/** The options of `Intl.NumberFormat`, plus `scale`, a factor that the number is multiplied by before formatting. */
export type NumberOptions = Intl.NumberFormatOptions & { scale?: number }

/** Creates a formatter for numbers. If a value is not numeric, such as `'abc'`, the formatter returns it unchanged. */
export function createNumberFormatter (options: NumberOptions = {}): ValueFormatter {
  const getFormatter = createFormatterLookup('NumberFormat', options)
  const { scale } = options
  return (value, { formatLocale }) => {
    const formatter = getFormatter(formatLocale)
    const number = toNumber(value)
    if (number === undefined) return value
    if (scale !== undefined) return formatter.format(number * scale)
    // A string can hold a number that is too small or too large for JavaScript. Format its converted value (0 or ∞),
    // because `Intl` mishandles such strings: it throws for '0e9999999999', and can print 20 MB for '1e-20000000'.
    const isInRange = number !== 0 && Number.isFinite(number)
    if (!isInRange && typeof value !== 'bigint') return formatter.format(number)
    // Pass bigints and decimals to `Intl` without converting them to a number, which would lose digits.
    return formatter.format((typeof value === 'object' ? toNumericString(value) : value) as number)
  }
}

/**
 * Returns the locale for formatting lists and display names. These contain words, such as "and", which must be in the
 * language of the surrounding phrase (`locale`). So `formatLocale` is used only if it has that same language.
 *
 * For an `en` phrase, the format locale `en-GB` is used. `de-CH` is ignored, because it would print "red und blue".
 */
function getSentenceLocale ({ locale, formatLocale }: Preferences): string {
  return formatLocale.split('-')[0] === locale.split('-')[0] ? formatLocale : locale
}

/** Creates a formatter that joins an array, as in "a, b, and c". It returns any other value unchanged. */
export function createListFormatter (options: Intl.ListFormatOptions): ValueFormatter {
  const getFormatter = createFormatterLookup('ListFormat', options)
  return (value, preferences) => {
    const formatter = getFormatter(getSentenceLocale(preferences))
    return Array.isArray(value) ? formatter.format(value.map(stringify)) : value
  }
}

/**
 * Creates a formatter for display names, such as "French" for `fr`. If a code is invalid, the code itself is returned.
 */
function createNameFormatter (options: Partial<Intl.DisplayNamesOptions>): ValueFormatter {
  const { type = 'language', style, languageDisplay } = options
  const getNames = createFormatterLookup('DisplayNames', { type, style, languageDisplay })
  return (code, preferences) => {
    const names = getNames(getSentenceLocale(preferences))
    if (code === '') return code
    try {
      // Convert a region code to upper case, because `Intl.DisplayNames` in Node 20 recognizes 'CH' but not 'ch'.
      return names.of(type === 'region' ? (code as string).toUpperCase() : (code as string).replaceAll('_', '-'))
    } catch {
      return code
    }
  }
}

/** A number, or a type that keeps more digits: a bigint, a decimal string, or an object such as Prisma's `Decimal`. */
type NumberLike = number | bigint | string | object

/** A `Date`, a timestamp in milliseconds, an ISO or SQL date string, or a date object of Day.js or Luxon. */
type DateLike = Date | number | string | { toJSON: () => unknown }

/**
 * Declares some `Format` functions as methods, so that apps can stub them easily in tests. TypeScript checks the
 * parameters of a method more loosely (bivariantly) than those of a function property. For example, the stub
 * `{ number: (value: number) => value.toFixed() }` compiles, although the real `number` also accepts strings.
 */
interface Methods {
  number (value: NumberLike, options?: Intl.NumberFormatOptions): string
  dateTime (value: DateLike, options?: Intl.DateTimeFormatOptions): string
  dateTimeRange (
    from: DateLike | null | undefined, to: DateLike | null | undefined, options?: Intl.DateTimeFormatOptions
  ): string
}

/**
 * Formats values with `Intl` in the user's format locale and time zone. A value that cannot be formatted is printed
 * unformatted.
 */
export interface Format {
  /**
   * Formats a number with the options of `Intl.NumberFormat`.
   * @example format.number(9.5, { style: 'currency', currency: 'EUR' }) // '€9.50'
   */
  readonly number: Methods['number']
  /**
   * Formats a date or time in the user's time zone, with the options of `Intl.DateTimeFormat`.
   * @example format.dateTime('2026-03-04', { dateStyle: 'long' }) // 'March 4, 2026'
   */
  readonly dateTime: Methods['dateTime']
  /** Formats a range of dates, as in "March 4 – 6, 2026". If one end is `null`, only the other date is printed. */
  readonly dateTimeRange: Methods['dateTimeRange']
  /** Formats a date, or an amount and a unit, as relative time such as "3 hours ago". */
  readonly relativeTime: {
    /**
     * Formats a date relative to `options.now` (by default the current time), as in "3 hours ago". The unit is chosen
     * for you unless you pass `unit`. Days and longer units follow the calendar in the user's time zone: with
     * `unit: 'day'`, 23:00 yesterday is "1 day ago" at 01:00 today.
     */
    (
      date: DateLike, options?: Intl.RelativeTimeFormatOptions & { now?: DateLike, unit?: Intl.RelativeTimeFormatUnit }
    ): string
    /** Formats an amount of the given unit: `relativeTime(-2, 'day')` returns "2 days ago". */
    (amount: number, unit: Intl.RelativeTimeFormatUnit, options?: Intl.RelativeTimeFormatOptions): string
  }
  /**
   * Joins items with the options of `Intl.ListFormat`.
   * @example format.list(['red', 'green', 'blue']) // 'red, green, and blue'
   */
  readonly list: (items: Iterable<string>, options?: Intl.ListFormatOptions) => string
  /**
   * Returns the name of a language, such as "French" for `'fr'`. Pass `type` for a region, currency or script.
   * @example format.displayName('CH', { type: 'region' }) // 'Switzerland'
   */
  readonly displayName: (code: string, options?: Partial<Intl.DisplayNamesOptions>) => string
}

export function createFormat (preferences: Preferences): Format {
  const print = (format: ValueFormatter, value: unknown): string => stringify(format(value, preferences))
  return {
    number: (value, options = {}) => print(createNumberFormatter(unwrapHandlebarsHash(options)), value),
    dateTime: (value, options = {}) => print(createDateFormatter(unwrapHandlebarsHash(options)), value),
    dateTimeRange (from, to, options = {}) {
      const format = createDatesFormatter(unwrapHandlebarsHash(options))
      const ends = [from, to].filter(end => end != null && end !== '')
      if (ends.length === 0) return ''
      return format(ends, preferences) ?? ends.map(stringify).join(' – ')
    },
    relativeTime (value: unknown, unit: Intl.RelativeTimeFormatUnit | object = {}, options: object = {}) {
      if (typeof unit === 'string') {
        return print(createRelativeTimeFormatter(unit, unwrapHandlebarsHash(options)), value)
      }
      return print(createDistanceFormatter(unwrapHandlebarsHash(unit)), value)
    },
    list (items, options = {}) {
      const isCollection = typeof items === 'object' && Symbol.iterator in Object(items)
      return print(createListFormatter(unwrapHandlebarsHash(options)), isCollection ? [...items] : items)
    },
    displayName: (code, options = {}) => print(createNameFormatter(unwrapHandlebarsHash(options)), code)
  }
}

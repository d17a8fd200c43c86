// Parses date values, and formats dates and date ranges in the user's time zone.
import { type Preferences, UTC } from '../preferences.js'
import { toJsonValue } from '../values.js'
import { createFormatterLookup, copyIntlOptions, type ValueFormatter } from './intl.js'
import { toWallClockTime } from './wall-clock.js'

/**
 * Matches an ISO 8601 or SQL date with an optional time and UTC offset, such as `2026-03-04 10:30+01:00`. It also
 * allows the zone name that Temporal appends in brackets, such as `[Europe/Rome]`.
 */
const DATE_STRING = /^(\d{4}-\d\d-(\d\d))(?:[T ]([\d:.]+) ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?)?(?:\[.*\])?$/i

/** A parsed date. `time` is in milliseconds since the Unix epoch. */
export interface Moment {
  readonly time: number
  /**
   * Whether the input was a date without a time, such as `2026-03-04`. It prints as the same day in every time zone.
   */
  readonly isDateOnly?: boolean
}

/**
 * Parses a `Date`, a timestamp in milliseconds, an ISO date string, or an object whose `toJSON` returns such a string
 * (as in Day.js and Luxon). Returns `undefined` if the value is not a valid date.
 */
export function parseMoment (value: unknown): Moment | undefined {
  const moment = value instanceof Date || typeof value === 'number'
    ? { time: new Date(value).getTime() }
    : parseDateString(value)
  return Number.isNaN(moment.time) ? undefined : moment
}

function parseDateString (value: unknown): Moment {
  const text = toJsonValue(value)
  const parts = typeof text === 'string' ? DATE_STRING.exec(text) : null
  const [, day = '', dayOfMonth, clock, hours = '+00', minutes = '00'] = parts ?? []
  // Reject impossible dates explicitly, because `Date.parse` would roll 30 February over into March.
  if (new Date(day).getUTCDate() !== Number(dayOfMonth)) return { time: NaN }
  return { time: Date.parse(`${day}T${clock ?? '00:00'}${hours}:${minutes}`), isDateOnly: clock === undefined }
}

/** Formats one date, or the range between two dates. Returns `undefined` if any value is not a valid date. */
type DatesFormatter = (values: readonly unknown[], preferences: Preferences) => string | undefined

/** Creates a formatter for a date or a date range. A `timeZone` in the options overrides the user's time zone. */
export function createDatesFormatter (given: Intl.DateTimeFormatOptions = {}): DatesFormatter {
  const options: Intl.DateTimeFormatOptions = copyIntlOptions('DateTimeFormat', given)
  const createZoneLookup = (timeZone: string): ((locale: string) => Intl.DateTimeFormat) =>
    createFormatterLookup('DateTimeFormat', { ...options, timeZone })
  const inUtc = createZoneLookup(UTC)
  const printsZoneName = options.timeZoneName !== undefined ||
    options.timeStyle === 'long' || options.timeStyle === 'full'
  // Use the time zone once now, so that an invalid zone throws when the formatter is created and not while rendering.
  if (options.timeZone !== undefined) toWallClockTime(0, options.timeZone)

  return (values, { formatLocale, timeZone }) => {
    const utcFormatter = inUtc(formatLocale)
    const moments = values.map(parseMoment)
    if (!moments.every(moment => moment !== undefined)) return undefined
    const zone = moments.every(({ isDateOnly }) => isDateOnly) ? UTC : options.timeZone ?? timeZone
    const wallClocks = moments.map(({ time, isDateOnly }) => isDateOnly === true ? time : toWallClockTime(time, zone))
    const needsOwnFormatter = (printsZoneName && zone !== UTC) || wallClocks.includes(NaN)
    if (needsOwnFormatter) {
      return formatTimestamps(createZoneLookup(zone)(formatLocale), moments.map(({ time }) => time))
    }
    return formatTimestamps(utcFormatter, wallClocks)
  }
}

function formatTimestamps (formatter: Intl.DateTimeFormat, [from, to]: number[]): string {
  const text = to === undefined ? formatter.format(from) : formatter.formatRange(from as number, to)
  // Replace thin and narrow no-break spaces with plain ones. Node prints them where browsers print plain spaces, and
  // the difference would break React hydration.
  return text.replace(/[\u2009\u202f]/g, ' ')
}

export function createDateFormatter (options?: Intl.DateTimeFormatOptions): ValueFormatter {
  const format = createDatesFormatter(options)
  return (value, preferences) => format([value], preferences) ?? value
}

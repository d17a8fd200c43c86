import { type Preferences, UTC } from '../preferences.js'
import { jsonValueOf } from '../values.js'
import { byLocale, plainOptions, type ValueFormatter } from './intl.js'
import { wallClockAt } from './wall-clock.js'

/** A day, a time and an offset, as ISO 8601 and SQL write them. Temporal adds the zone's name in brackets. */
const WRITTEN_DATE = /^(\d{4}-\d\d-(\d\d))(?:[T ]([\d:.]+) ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?)?(?:\[.*\])?$/i

export interface Moment {
  readonly time: number
  /** A date with no time is that day everywhere. */
  readonly isDayAlone?: boolean
}

/** Reads a `Date`, milliseconds, a written date, or an object whose JSON is one, such as Day.js's or Luxon's. */
export function momentOf (value: unknown): Moment | undefined {
  const moment = value instanceof Date || typeof value === 'number' ? { time: new Date(value).getTime() } : parse(value)
  return Number.isNaN(moment.time) ? undefined : moment
}

function parse (value: unknown): Moment {
  const text = jsonValueOf(value)
  const parts = typeof text === 'string' ? WRITTEN_DATE.exec(text) : null
  const [, day = '', dayOfMonth, clock, hours = '+00', minutes = '00'] = parts ?? []
  // `Date.parse` takes 30 February for a day in March.
  if (new Date(day).getUTCDate() !== Number(dayOfMonth)) return { time: NaN }
  return { time: Date.parse(`${day}T${clock ?? '00:00'}${hours}:${minutes}`), isDayAlone: clock === undefined }
}

/** Prints one date, or with two the range between them. Gives nothing if one of them is no date. */
type DatesFormatter = (values: readonly unknown[], preferences: Preferences) => string | undefined

/** A zone that the options name wins over the user's. */
export function datesFormat (given: Intl.DateTimeFormatOptions = {}): DatesFormatter {
  const options: Intl.DateTimeFormatOptions = plainOptions('DateTimeFormat', given)
  const inZone = (timeZone: string): ((locale: string) => Intl.DateTimeFormat) =>
    byLocale('DateTimeFormat', { ...options, timeZone })
  const inUtc = inZone(UTC)
  const namesZone = options.timeZoneName !== undefined || options.timeStyle === 'long' || options.timeStyle === 'full'
  // So that an unknown zone fails here.
  if (options.timeZone !== undefined) wallClockAt(0, options.timeZone)

  return (values, { formatLocale, timeZone }) => {
    const utcFormatter = inUtc(formatLocale)
    const moments = values.map(momentOf)
    if (!moments.every(moment => moment !== undefined)) return undefined
    const zone = moments.every(({ isDayAlone }) => isDayAlone) ? UTC : options.timeZone ?? timeZone
    const wallClocks = moments.map(({ time, isDayAlone }) => isDayAlone === true ? time : wallClockAt(time, zone))
    const needsOwnFormatter = (namesZone && zone !== UTC) || wallClocks.includes(NaN)
    if (needsOwnFormatter) return print(inZone(zone)(formatLocale), moments.map(({ time }) => time))
    return print(utcFormatter, wallClocks)
  }
}

function print (formatter: Intl.DateTimeFormat, [from, to]: number[]): string {
  const text = to === undefined ? formatter.format(from) : formatter.formatRange(from as number, to)
  // Node prints thin and narrow no-break spaces where browsers print plain ones, which would break React's hydration.
  return text.replace(/[\u2009\u202f]/g, ' ')
}

export function dateFormat (options?: Intl.DateTimeFormatOptions): ValueFormatter {
  const format = datesFormat(options)
  return (value, preferences) => format([value], preferences) ?? value
}

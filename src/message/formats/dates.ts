import { type Preferences, UTC } from '../preferences.js'
import { jsonValueOf, toNumber } from '../values.js'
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
  return to === undefined ? formatter.format(from) : formatter.formatRange(from as number, to)
}

export function dateFormat (options?: Intl.DateTimeFormatOptions): ValueFormatter {
  const format = datesFormat(options)
  return (value, preferences) => format([value], preferences) ?? value
}

type Unit = Intl.RelativeTimeFormatUnit

export function relativeTimeFormat (unit: Unit, options: Intl.RelativeTimeFormatOptions): ValueFormatter {
  const formatterIn = byLocale('RelativeTimeFormat', options)
  return (value, { formatLocale }) => {
    const number = toNumber(value) ?? NaN
    // Also for a value that is no number, so that an unknown unit always fails.
    const text = formatterIn(formatLocale).format(Number.isFinite(number) ? number : 0, unit)
    return Number.isFinite(number) ? text : value
  }
}

const DAY = 86_400
const SECONDS_IN: ReadonlyArray<[Unit, number]> = [
  ['second', 1], ['minute', 60], ['hour', 3600], ['day', DAY], ['week', 7 * DAY], ['month', 365 * DAY / 12],
  ['year', 365 * DAY]
]

export interface DistanceOptions extends Intl.RelativeTimeFormatOptions {
  /** The date to count from. Default: the time of the call. */
  now?: unknown
}

/** "3 hours ago": how far a date is from now, in the unit that fits. */
export function distanceFormat (options: DistanceOptions): ValueFormatter {
  return (value, preferences) => {
    const [then, now] = [momentOf(value), momentOf(options.now ?? Date.now())]
    if (!then || !now) return value
    const seconds = Math.abs(then.time - now.time) / 1000
    // Neither the distance nor its rounded amount may reach the next unit: never "60 minutes ago".
    const [unit, size] = SECONDS_IN.find(([, size], position) =>
      Math.max(seconds, Math.round(seconds / size) * size) < (SECONDS_IN[position + 1]?.[1] ?? Infinity)
    ) as [Unit, number]
    const amount = Math.sign(then.time - now.time) * Math.round(seconds / size)
    // "now", not "in 0 seconds".
    const numeric = options.numeric ?? (amount === 0 ? 'auto' : 'always')
    return relativeTimeFormat(unit, { style: options.style, numeric })(amount, preferences)
  }
}

// Formats relative times, such as "3 hours ago" and "tomorrow".
import type { Preferences } from '../preferences.js'
import { toNumber } from '../values.js'
import { countBoundaries } from './calendar.js'
import { type Moment, parseMoment } from './dates.js'
import { createFormatterLookup, type ValueFormatter } from './intl.js'
import { toWallClockTime } from './wall-clock.js'

type Unit = Intl.RelativeTimeFormatUnit

export function createRelativeTimeFormatter (unit: Unit, options: Intl.RelativeTimeFormatOptions): ValueFormatter {
  const getFormatter = createFormatterLookup('RelativeTimeFormat', options)
  return (value, { formatLocale }) => {
    const number = toNumber(value) ?? NaN
    // `format` throws for an invalid unit, and that mistake should surface whatever the value is. So if the value is
    // not a finite number, format 0 and discard the result.
    const text = getFormatter(formatLocale).format(Number.isFinite(number) ? number : 0, unit)
    return Number.isFinite(number) ? text : value
  }
}

export interface DistanceOptions extends Intl.RelativeTimeFormatOptions {
  /**
   * The reference date from which the distance is measured.
   * @default The current time
   */
  now?: unknown
  unit?: Unit
}

/**
 * The length in milliseconds of each unit shorter than a day. Days and longer units are not listed, because they are
 * counted on the calendar: from 23:00 to 01:00 is one day.
 */
const MILLISECONDS_IN = new Map([['second', 1000], ['minute', 60_000], ['hour', 3_600_000]])

/**
 * Lists the units shorter than a day, each with its upper limit. At the limit, the next larger unit is used: 59 minutes
 * is printed as "59 minutes ago", and 60 minutes as "1 hour ago".
 */
const CLOCK_UNITS = [['second', 60], ['minute', 60], ['hour', 24]] as const
/** Lists the calendar units, each with the minimum distance in days at which it is chosen. */
const CALENDAR_UNITS = [['year', 350], ['month', 31], ['week', 7], ['day', 0]] as const

/**
 * Creates a formatter that prints a date relative to now, such as "3 days ago". It uses `options.unit` if that is
 * given, and otherwise chooses a unit that suits the distance.
 */
export function createDistanceFormatter (options: DistanceOptions): ValueFormatter {
  return (value, preferences) => {
    const [then, now] = [parseMoment(value), parseMoment(options.now ?? Date.now())]
    if (!then || !now) return value
    const count = (unit: string): number => countUnits(now, then, unit, preferences)
    const hasTime = then.isDateOnly !== true && now.isDateOnly !== true
    // Strip a trailing "s", because `Intl` also accepts plural unit names such as "days".
    let unit = options.unit?.replace(/s$/, '') ?? chooseUnit(count, hasTime)
    if (!hasTime && MILLISECONDS_IN.has(unit)) unit = 'day'
    const amount = count(unit)
    // By default, print a distance of zero as "now" or "today" instead of "in 0 seconds".
    const numeric = options.numeric ?? (amount === 0 ? 'auto' : 'always')
    return createRelativeTimeFormatter(unit as Unit, { style: options.style, numeric })(amount, preferences)
  }
}

function chooseUnit (count: (unit: string) => number, hasTime: boolean): string {
  const clockUnit = hasTime ? CLOCK_UNITS.find(([unit, limit]) => Math.abs(count(unit)) < limit) : undefined
  if (clockUnit) return clockUnit[0]
  // Choose the largest calendar unit that suits the number of days, but skip a unit whose amount would be 0. For
  // example, 1 January to 27 December is 360 days, which suits `year`. Both dates are in the same year, though, so the
  // result is "11 months" rather than "0 years". If both dates are on the same day, use hours.
  const days = Math.abs(count('day'))
  return CALENDAR_UNITS.find(([unit, fromDays]) => days >= fromDays && count(unit) !== 0)?.[0] ?? 'hour'
}

function countUnits (from: Moment, to: Moment, unit: string, { timeZone, formatLocale }: Preferences): number {
  const size = MILLISECONDS_IN.get(unit)
  const elapsed = to.time - from.time
  if (size !== undefined) return Math.sign(elapsed) * Math.round(Math.abs(elapsed) / size)
  // Convert to local time, but keep the UTC timestamp if the conversion overflows the range of `Date` and returns NaN.
  const toWallClock = ({ time, isDateOnly: isDayAlone }: Moment): number => {
    const wallClock = isDayAlone === true ? time : toWallClockTime(time, timeZone)
    return Number.isNaN(wallClock) ? time : wallClock
  }
  return countBoundaries(toWallClock(from), toWallClock(to), unit, formatLocale)
}

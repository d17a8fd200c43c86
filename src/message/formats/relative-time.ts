// "3 hours ago" and "tomorrow".
import type { Preferences } from '../preferences.js'
import { toNumber } from '../values.js'
import { countBoundaries } from './calendar.js'
import { type Moment, momentOf } from './dates.js'
import { byLocale, type ValueFormatter } from './intl.js'
import { wallClockAt } from './wall-clock.js'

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

export interface DistanceOptions extends Intl.RelativeTimeFormatOptions {
  /** The date to count from. Default: the time of the call. */
  now?: unknown
  unit?: Unit
}

/** The units that measure elapsed time. All others count calendar boundaries. */
const MILLISECONDS_IN = new Map([['second', 1000], ['minute', 60_000], ['hour', 3_600_000]])

/** Each unit below a day, with the amount at which the next one takes over: never "60 minutes ago". */
const CLOCK_UNITS = [['second', 60], ['minute', 60], ['hour', 24]] as const
/** Each calendar unit, with the number of days from which it is used. */
const CALENDAR_UNITS = [['year', 350], ['month', 31], ['week', 7], ['day', 0]] as const

/** Prints how far a date is from now, in the given unit or in the one that fits. */
export function distanceFormat (options: DistanceOptions): ValueFormatter {
  return (value, preferences) => {
    const [then, now] = [momentOf(value), momentOf(options.now ?? Date.now())]
    if (!then || !now) return value
    const count = (unit: string): number => countUnits(now, then, unit, preferences)
    const hasTime = then.isDayAlone !== true && now.isDayAlone !== true
    // `Intl` also takes plurals, such as "days".
    let unit = options.unit?.replace(/s$/, '') ?? chooseUnit(count, hasTime)
    if (!hasTime && MILLISECONDS_IN.has(unit)) unit = 'day'
    const amount = count(unit)
    // Zero reads "now" or "today", not "in 0 seconds".
    const numeric = options.numeric ?? (amount === 0 ? 'auto' : 'always')
    return relativeTimeFormat(unit as Unit, { style: options.style, numeric })(amount, preferences)
  }
}

function chooseUnit (count: (unit: string) => number, hasTime: boolean): string {
  const clockUnit = hasTime ? CLOCK_UNITS.find(([unit, limit]) => Math.abs(count(unit)) < limit) : undefined
  if (clockUnit) return clockUnit[0]
  // A unit needs a boundary to count. So 360 days within one year are 11 months, and 24 hours within one day are hours.
  const days = Math.abs(count('day'))
  return CALENDAR_UNITS.find(([unit, fromDays]) => days >= fromDays && count(unit) !== 0)?.[0] ?? 'hour'
}

function countUnits (from: Moment, to: Moment, unit: string, { timeZone, formatLocale }: Preferences): number {
  const size = MILLISECONDS_IN.get(unit)
  const elapsed = to.time - from.time
  if (size !== undefined) return Math.sign(elapsed) * Math.round(Math.abs(elapsed) / size)
  // At the very end of `Date`'s range, a zone's wall clock is NaN.
  const toWallClock = ({ time, isDayAlone }: Moment): number => {
    const wallClock = isDayAlone === true ? time : wallClockAt(time, timeZone)
    return Number.isNaN(wallClock) ? time : wallClock
  }
  return countBoundaries(toWallClock(from), toWallClock(to), unit, formatLocale)
}

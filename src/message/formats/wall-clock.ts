// Shifts a timestamp by a time zone's offset, so that a UTC formatter prints that zone's local (wall-clock) time. This
// avoids a formatter for every combination of locale, format and zone, which would cost a server gigabytes.
import { memoize } from '../../common/cache.js'
import { UTC } from '../preferences.js'
import { buildFormatter } from './build-formatter.js'

const getOffsetFormatter = memoize(timeZone =>
  buildFormatter('DateTimeFormat', 'en', { timeZone, timeZoneName: 'longOffset', second: 'numeric' }))

/**
 * Matches a UTC offset as `Intl` prints it, such as `GMT+05:30`. For dates before standard time zones existed, the
 * offset can include seconds, as in `GMT+00:49:56`. Some runtimes print a zero offset as plain `GMT`.
 */
const OFFSET = /GMT(?:(\D)(\d\d):(\d\d)(?::(\d\d))?)?/

/**
 * Returns `time` plus the UTC offset that `zone` has at that time, so that formatting the result in UTC shows the
 * zone's local time. Throws if the zone is unknown.
 */
export function toWallClockTime (time: number, zone: string): number {
  if (zone === UTC) return time
  const text = getOffsetFormatter(zone).format(time)
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) as RegExpExecArray
  const offset = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000
  return new Date(sign === '+' ? time + offset : time - offset).getTime()
}

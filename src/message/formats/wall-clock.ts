// A formatter for each locale, format and zone would take a server gigabytes. So a zone's wall clock is printed with
// UTC's formatter.
import { memoize } from '../../common/cache.js'
import { UTC } from '../preferences.js'
import { buildFormatter } from './build-formatter.js'

const offsetFormatterOf = memoize(timeZone =>
  buildFormatter('DateTimeFormat', 'en', { timeZone, timeZoneName: 'longOffset', second: 'numeric' }))

/** `GMT+05:30`, or with seconds before there were zones. Some runtimes write plain `GMT`. */
const OFFSET = /GMT(?:(\D)(\d\d):(\d\d)(?::(\d\d))?)?/

/** The time at which a clock in UTC shows what one in `zone` shows at `time`. Throws for an unknown zone. */
export function wallClockAt (time: number, zone: string): number {
  if (zone === UTC) return time
  const text = offsetFormatterOf(zone).format(time)
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) as RegExpExecArray
  const offset = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000
  return new Date(sign === '+' ? time + offset : time - offset).getTime()
}

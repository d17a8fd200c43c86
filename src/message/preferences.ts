import { memoize } from '../locale/cache.js'

/** Dates print in this zone unless another is named, so that no text depends on where the machine stands. */
export const UTC = 'UTC'

/** How one user wants phrases printed. Compiled phrases are shared by all, and take this as an argument. */
export interface Preferences {
  /** A name from `zoneOf`. */
  readonly timeZone: string
}

export const DEFAULT_PREFERENCES: Preferences = { timeZone: UTC }

const MAX_NAME_LENGTH = 64

const canonicalName = memoize((name): string | null => {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone
  } catch {
    return null
  }
})

/** The one spelling of a time zone, or nothing for what names none. */
export function zoneOf (name: unknown): string | undefined {
  if (typeof name !== 'string' || name.length > MAX_NAME_LENGTH) return undefined
  // A client could spell one zone in thousands of ways, and each would cost a formatter.
  return canonicalName(name.toLowerCase()) ?? undefined
}

const offsetFormatterOf = memoize(timeZone =>
  new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset', second: 'numeric' }))

/** `GMT+05:30`, or with seconds before there were zones. Some runtimes write plain `GMT`. */
const OFFSET = /GMT(?:(\D)(\d\d):(\d\d)(?::(\d\d))?)?/

/** In milliseconds. Throws for an unknown zone, as `Intl` does. */
export function utcOffsetAt (time: number, zone: string): number {
  const text = offsetFormatterOf(zone).format(time)
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) as RegExpExecArray
  const offset = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000
  return sign === '+' ? offset : -offset
}

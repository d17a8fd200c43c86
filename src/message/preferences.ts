import { memoize } from '../locale/cache.js'

/** Dates print in this zone unless another is named, so that no text depends on where the machine stands. */
export const UTC = 'UTC'

/** How one user wants phrases printed. Compiled phrases are shared by all, and take this as an argument. */
export interface Preferences {
  /** A name from `zoneOf`. */
  readonly timeZone: string
  /** A server gives the one of `wall-clock.ts`. */
  readonly wallClockAt?: (time: number, zone: string) => number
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

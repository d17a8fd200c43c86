import { boundedCache } from '../locale/cache.js'

/** Dates print in this zone unless another is named, so that no text depends on where the machine stands. */
export const UTC = 'UTC'

const canonicalName = boundedCache((name): string | null => {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone
  } catch {
    return null
  }
})

/** The one spelling of a time zone, or nothing for what names none. */
export function zoneOf (name: unknown): string | undefined {
  return (typeof name === 'string' ? canonicalName(name) : null) ?? undefined
}

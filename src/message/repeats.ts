// A default text may come from a client. If it could repeat a long value freely, its output would grow quadratically:
// 100 KB of `%{_}`, which prints the default text itself, would make 2.5 GB.
import { stringify } from './values.js'

/** Gives back a value that a placeholder has read, or nothing if the placeholder must stay as it is written. */
export type AdmitValue = (value: unknown) => unknown

const MAX_FREE_LENGTH = 100
const MAX_REPEATED_LENGTH = 100_000
/** A deeply nested array is slow to print, however short its text is. */
const ARRAY_SURCHARGE = 1000

/** For a catalog's phrases, which are trusted. */
export const admitAll: AdmitValue = value => value

/** The budget of one call. Short values cost nothing, and neither does the first use of a long string. */
export function limitRepeats (): AdmitValue {
  const seen = new Set<unknown>()
  let spent = 0
  return value => {
    if (spent > MAX_REPEATED_LENGTH) return undefined
    const cost = stringify(value).length + (Array.isArray(value) ? ARRAY_SURCHARGE : 0)
    if (cost <= MAX_FREE_LENGTH) return value
    if (typeof value !== 'string' || seen.has(value)) spent += cost
    seen.add(value)
    return value
  }
}

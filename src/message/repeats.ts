// Limits how much output an untrusted text can produce. The default text in `t(key, { _: text })` may come from a
// client, and repeating a long value in it would make the output grow quadratically. For example, 100 KB of `%{_}`
// placeholders, each of which prints the default text itself, would produce 2.5 GB.
import { stringify } from './values.js'

/**
 * Decides whether a placeholder may print its value. Returns the value if so, or `undefined` if the output limit has
 * been reached, in which case the placeholder's source text is printed instead.
 */
export type AdmitValue = (value: unknown) => unknown

const MAX_FREE_LENGTH = 100
const MAX_REPEATED_LENGTH = 100_000
/**
 * The extra cost, in characters, of printing an array. A deeply nested array is slow to stringify even if its text is
 * short.
 */
const ARRAY_SURCHARGE = 1000

/** Allows every value without a limit. It is used for phrases from the catalogs, which are trusted. */
export const admitAll: AdmitValue = value => value

/**
 * Creates the output limit for one `t` call. The returned function adds up the lengths of long values that are printed
 * repeatedly. Once the total exceeds `MAX_REPEATED_LENGTH`, it rejects every further value.
 *
 * Values of up to `MAX_FREE_LENGTH` characters never count. A long string counts from its second use, and any other
 * long value counts every time.
 */
export function createRepeatLimit (): AdmitValue {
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

// Limits how much output an untrusted text can produce. In `t(key, { _: text })`, `text` is rendered if the key is
// missing, and it may come from a client. The placeholder `%{_}` prints the value `_`, which is that whole text. So a
// 100 KB text made of 25,000 such placeholders would produce 2.5 GB.
import { stringify } from './values.js'

/**
 * Decides whether a placeholder may print its value. Returns the value if so, or `undefined` if the output limit has
 * been reached, in which case the placeholder's source text is printed instead.
 */
export type AdmitValue = (value: unknown) => unknown

const MAX_FREE_LENGTH = 100
const MAX_REPEATED_LENGTH = 100_000
/**
 * Printing an array counts as this many extra characters towards the output limit. The length of its text alone would
 * understate the work: a deeply nested array such as `[[[[1]]]]` is slow to stringify, yet prints only "1".
 */
const ARRAY_SURCHARGE = 1000

/** Allows every value without a limit. It is used for phrases from the catalogs, which are trusted. */
export const admitAll: AdmitValue = value => value

/**
 * Creates the output limit for one `t` call. The returned function is called with each value that is about to be
 * printed, and adds the value's length to a total. Once the total exceeds `MAX_REPEATED_LENGTH`, it rejects every
 * further value.
 *
 * Two cases add nothing to the total: a short value (up to `MAX_FREE_LENGTH`), and the first use of a long string.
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

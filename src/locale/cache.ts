const CAPACITY = 1000

/**
 * Remembers results for input that clients choose. A full cache starts again, which is cheaper
 * on every hit than tracking age, and the common values are back after one request each.
 */
export function boundedCache<Result extends string | object | null> (
  compute: (input: string) => Result,
  capacity = CAPACITY
): (input: string) => Result {
  const results = new Map<string, Result>()
  return input => {
    let result = results.get(input)
    if (result === undefined) {
      result = compute(input)
      if (results.size === capacity) results.clear()
      results.set(input, result)
    }
    return result
  }
}

/** Remembers every result, for input that has only so many values, such as region codes. */
export function memoized<Result extends string | object | null> (
  compute: (input: string) => Result
): (input: string) => Result {
  return boundedCache(compute, Infinity)
}

const CAPACITY = 1000
/** As much as is read of a header. A body's value could be a megabyte. */
const MAX_KEY_LENGTH = 2048

/**
 * Copies a string that is about to be kept for long. In V8, `slice` and `trim` return a view of the original, so a
 * short tag that was cut from a request's body would keep the whole body in memory.
 */
export function detachString (text: string): string {
  // V8 interns a property name, which copies only its own characters. The copy also compares quickly with literals.
  const holder = Object.create(null) as Record<string, true>
  holder[text] = true
  return Object.keys(holder)[0] as string
}

/**
 * Remembers results for input that clients choose. A full cache drops one entry at random. That costs a hit nothing,
 * and unlike dropping the oldest, it still has most of a working set that is a little too large.
 */
export class BoundedCache<Value extends string | boolean | object | null> {
  readonly #values = new Map<string, Value>()
  readonly #keys: string[] = []
  readonly #capacity: number

  constructor (capacity = CAPACITY) {
    this.#capacity = capacity
  }

  get (key: string, compute: (key: string) => Value): Value {
    const known = this.#values.get(key)
    if (known !== undefined) return known
    if (key.length > MAX_KEY_LENGTH) return compute(key)
    // The value is computed from the copy too, because it may hold parts of the key.
    const keptKey = detachString(key)
    const value = compute(keptKey)
    this.#add(keptKey, value)
    return value
  }

  #add (key: string, value: Value): void {
    const isFull = this.#keys.length === this.#capacity
    const position = isFull ? Math.floor(Math.random() * this.#capacity) : this.#keys.length
    this.#values.delete(this.#keys[position] as string)
    this.#keys[position] = key
    this.#values.set(key, value)
  }
}

/** A function that remembers its results. Give it `Infinity` for input that has only so many values. */
export function memoize<Result extends string | boolean | object | null> (
  compute: (input: string) => Result,
  capacity?: number
): (input: string) => Result {
  const cache = new BoundedCache<Result>(capacity)
  return input => cache.get(input, compute)
}

const DEFAULT_CAPACITY = 1000
/**
 * The length of the longest key that is cached. A limit is needed because a key from a request body could be a megabyte
 * long. `Accept-Language` headers are truncated to this same length before they are parsed.
 */
const MAX_KEY_LENGTH = 2048

/**
 * Copies a string before it is stored long-term. In V8, `slice` and `trim` can return a view into the original string,
 * so a short language tag cut from a request body would otherwise keep the whole body in memory.
 */
export function detachString (text: string): string {
  // Using the text as a property name makes V8 "intern" it: V8 stores a standalone copy of just these characters, which
  // `Object.keys` then returns. An interned string is also fast to compare with string literals.
  const holder = Object.create(null) as Record<string, true>
  holder[text] = true
  return Object.keys(holder)[0] as string
}

/**
 * A size-limited cache for keys that come from clients. When it is full, it evicts a random entry.
 *
 * Random eviction needs no bookkeeping on a cache hit. It also copes with slightly more keys than fit. If 1001 keys are
 * read in a loop from a cache of 1000, evicting the oldest entry would make every read a miss.
 */
export class BoundedCache<Value extends string | boolean | object | null> {
  readonly #values = new Map<string, Value>()
  readonly #keys: string[] = []
  readonly #capacity: number

  constructor (capacity = DEFAULT_CAPACITY) {
    this.#capacity = capacity
  }

  get (key: string, compute: (key: string) => Value): Value {
    const cached = this.#values.get(key)
    if (cached !== undefined) return cached
    if (key.length > MAX_KEY_LENGTH) return compute(key)
    // In V8, a substring of a request body keeps the whole body in memory. `compute` might store a substring of the key
    // in the cached value, so give it a standalone copy of the key.
    const copiedKey = detachString(key)
    const value = compute(copiedKey)
    this.#add(copiedKey, value)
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

/**
 * Wraps `compute` so that its results are cached, by default for up to 1000 inputs. Pass `Infinity` as the capacity
 * only if the set of possible inputs is finite.
 */
export function memoize<Result extends string | boolean | object | null> (
  compute: (input: string) => Result,
  capacity?: number
): (input: string) => Result {
  const cache = new BoundedCache<Result>(capacity)
  return input => cache.get(input, compute)
}

/**
 * The default number of cache entries. A parsed locale is large, so the cache holds just enough for a few translators,
 * who each need a locale, its parent and the default locale.
 */
const CAPACITY = 8

/**
 * A least-recently-used cache that keeps a separate set of entries for each `owner` object, such as a catalog store.
 * When an owner is garbage-collected, its entries are freed too.
 */
export class OwnerLruCache<Value> {
  readonly #byOwner = new WeakMap<object, Map<string, Value>>()
  readonly #capacity: number

  constructor (capacity = CAPACITY) {
    this.#capacity = capacity
  }

  async get (owner: object, key: string, compute: () => Value | Promise<Value>): Promise<Value> {
    const value = this.#byOwner.get(owner)?.get(key) ?? await compute()
    this.set(owner, key, value)
    return value
  }

  set (owner: object, key: string, value: Value): void {
    const values = this.#byOwner.get(owner) ?? new Map<string, Value>()
    this.#byOwner.set(owner, values)
    // Delete and re-insert the key to move it to the end of the Map. The first key is then the least recently used.
    values.delete(key)
    values.set(key, value)
    if (values.size > this.#capacity) values.delete(values.keys().next().value as string)
  }
}

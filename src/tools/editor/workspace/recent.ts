/** Enough for a few translators, each with a locale, its parent and the default. A parsed locale is large. */
const CAPACITY = 8

/** For each owner, the values that were asked for last. */
export class Recent<Value> {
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
    // A map keeps its keys in the order of insertion, so the first is the least recently used.
    values.delete(key)
    values.set(key, value)
    if (values.size > this.#capacity) values.delete(values.keys().next().value as string)
  }
}

import type { PhraseDetails } from '../../protocol.js'
import { fetchPhrase } from '../api.js'

const PHRASES_AHEAD = 4

export type NextAfter = (key: string) => string | undefined

/** Fetches the next phrases early, so that each is there before a quick translator's first key. */
export class Upcoming {
  readonly #locale: string
  readonly #nextAfter: NextAfter | undefined
  readonly #fetched = new Map<string, Promise<PhraseDetails>>()

  constructor (locale: string, nextAfter: NextAfter | undefined) {
    this.#locale = locale
    this.#nextAfter = nextAfter
  }

  /** Each is given once, since a save outdates it. */
  take (key: string): Promise<PhraseDetails> {
    const details = this.#fetched.get(key) ?? fetchPhrase(this.#locale, key)
    this.#fetched.delete(key)
    this.#fetchAfter(key, PHRASES_AHEAD)
    return details
  }

  #fetchAfter (key: string, count: number): void {
    const next = count === 0 ? undefined : this.#nextAfter?.(key)
    if (next === undefined) return
    if (!this.#fetched.has(next)) {
      const details = fetchPhrase(this.#locale, next)
      this.#fetched.set(next, details)
      details.catch(() => this.#fetched.delete(next))
    }
    this.#fetchAfter(next, count - 1)
  }
}

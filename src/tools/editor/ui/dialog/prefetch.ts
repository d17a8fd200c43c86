import type { PhraseDetails } from '../../protocol.js'
import { fetchPhrase } from '../api.js'

const PHRASES_AHEAD = 4

export type GetNextKey = (key: string) => string | undefined

/** Prefetches the next few phrases of the list, so that "Save and next" can show each one without a delay. */
export class PhrasePrefetcher {
  readonly #locale: string
  readonly #getNextKey: GetNextKey | undefined
  readonly #fetched = new Map<string, Promise<PhraseDetails>>()

  constructor (locale: string, getNextKey: GetNextKey | undefined) {
    this.#locale = locale
    this.#getNextKey = getNextKey
  }

  /**
   * Returns the details of the phrase `key`, and starts fetching the next phrases in the list. The entry for `key` is
   * removed from the cache, because the user is about to edit that phrase, which would make the entry stale.
   */
  take (key: string): Promise<PhraseDetails> {
    const details = this.#fetched.get(key) ?? fetchPhrase(this.#locale, key)
    this.#fetched.delete(key)
    this.#fetchAfter(key, PHRASES_AHEAD)
    return details
  }

  #fetchAfter (key: string, count: number): void {
    const next = count === 0 ? undefined : this.#getNextKey?.(key)
    if (next === undefined) return
    if (!this.#fetched.has(next)) {
      const details = fetchPhrase(this.#locale, next)
      this.#fetched.set(next, details)
      details.catch(() => this.#fetched.delete(next))
    }
    this.#fetchAfter(next, count - 1)
  }
}

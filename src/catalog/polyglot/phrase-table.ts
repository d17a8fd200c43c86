import type { PhraseLookup, StoredPhrase } from '../../message/message.js'

/** The position of each key. Locales mostly have the same keys, so they share one. */
export type KeyIndex = Map<string, number>

/** One locale's phrases by dotted key, at the cost of one array slot each. */
export class PhraseTable implements PhraseLookup {
  static readonly EMPTY = new PhraseTable(new Map())

  readonly #index: KeyIndex
  readonly #phrases: Array<StoredPhrase | undefined>

  constructor (index: KeyIndex) {
    this.#index = index
    this.#phrases = new Array<undefined>(index.size)
  }

  get (key: string): StoredPhrase | undefined {
    const position = this.#index.get(key)
    return position === undefined ? undefined : this.#phrases[position]
  }

  set (key: string, phrase: StoredPhrase): void {
    let position = this.#index.get(key)
    if (position === undefined) {
      position = this.#index.size
      this.#index.set(key, position)
    }
    this.#phrases[position] = phrase
  }

  * keys (): Iterable<string> {
    for (const [key, position] of this.#index) {
      if (this.#phrases[position] !== undefined) yield key
    }
  }
}

import type { PhraseLookup, StoredPhrase } from '../../message/message.js'

/** Maps each key to its position in a `PhraseTable`'s array. All locales share one index, as most keys are the same. */
export type KeyIndex = Map<string, number>

/**
 * Stores one locale's phrases by dotted key. To save memory, the keys are in an index that all locales share, and each
 * locale has only an array of phrases.
 */
export class PhraseTable implements PhraseLookup {
  static readonly EMPTY = new PhraseTable(new Map())

  readonly #index: KeyIndex
  readonly #phrases: Array<StoredPhrase | undefined>
  /**
   * The positions in `#phrases`, listed in the order in which this locale's file has its keys. `keys()` uses this list
   * to keep the file's order, because `#phrases` is ordered by an index that all locales share.
   * To save memory, this stays unset as long as the two orders are the same.
   */
  #order: number[] | undefined
  #highestPosition = -1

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
    if (this.#phrases[position] === undefined) {
      if (position < this.#highestPosition) this.#order ??= this.#positions()
      this.#order?.push(position)
      this.#highestPosition = Math.max(position, this.#highestPosition)
    }
    this.#phrases[position] = phrase
  }

  keys (): string[] {
    const allKeys = [...this.#index.keys()]
    return this.#positions().map(position => allKeys[position] as string)
  }

  #positions (): number[] {
    return this.#order ?? [...this.#phrases.keys()].filter(position => this.#phrases[position] !== undefined)
  }
}

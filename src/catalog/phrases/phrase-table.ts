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
   * The array positions in the order in which this locale's keys were added, so that `keys()` follows the file. To save
   * memory, this stays unset while that order is the same as the order of the shared index.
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

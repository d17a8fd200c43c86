import type { PhraseLookup, StoredPhrase } from '../../message/message.js'

/** The position of each key. Locales mostly have the same keys, so they share one. */
export type KeyIndex = Map<string, number>

/** One locale's phrases by dotted key, at the cost of one array slot each. */
export class PhraseTable implements PhraseLookup {
  static readonly EMPTY = new PhraseTable(new Map())

  readonly #index: KeyIndex
  readonly #phrases: Array<StoredPhrase | undefined>
  /** The positions in this catalog's own order. Kept only once that differs from the order of the index. */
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

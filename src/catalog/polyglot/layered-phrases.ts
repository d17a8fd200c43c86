import type { Phrase } from '../../message/message.js'
import type { LocaleCatalog } from '../../message/locale-catalog.js'

type Phrases = LocaleCatalog['phrases']

/** A locale as one scope sees it: changes made at run time, over its layers, of which the first wins. */
export class LayeredPhrases implements Phrases {
  #layers: readonly Phrases[]
  /** `undefined` hides a key of the layers, which other scopes share. */
  readonly #changes = new Map<string, Phrase | null | undefined>()

  constructor (layers: readonly Phrases[]) {
    this.#layers = layers
  }

  get (key: string): Phrase | null | undefined {
    if (this.#changes.has(key)) return this.#changes.get(key)
    let blank: null | undefined
    for (const layer of this.#layers) {
      const phrase = layer.get(key)
      if (phrase === null) blank = null
      else if (phrase !== undefined) return phrase
    }
    return blank
  }

  keys (): string[] {
    const keys = new Set([this.#changes, ...this.#layers].reverse().flatMap(layer => [...layer.keys()]))
    return [...keys].filter(key => this.get(key) !== undefined)
  }

  set (key: string, phrase: Phrase | null | undefined): void {
    this.#changes.set(key, phrase)
  }

  clear (): void {
    this.#layers = []
    this.#changes.clear()
  }
}

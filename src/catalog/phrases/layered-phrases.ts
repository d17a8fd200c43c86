import { detachString } from '../../common/cache.js'
import type { PhraseLookup, StoredPhrase } from '../../message/message.js'

/** Hides a key of the layers, which cannot be changed themselves since other scopes share them. */
const REMOVED = Symbol('removed')

/** A locale as one scope sees it: changes made at run time, over its layers, of which the first wins. */
export class LayeredPhrases implements PhraseLookup {
  #layers: readonly PhraseLookup[]
  readonly #changes = new Map<string, StoredPhrase | typeof REMOVED>()

  constructor (layers: readonly PhraseLookup[]) {
    this.#layers = layers
  }

  get (key: string): StoredPhrase | undefined {
    const changed = this.#changes.get(key)
    if (changed !== undefined) return changed === REMOVED ? undefined : changed
    // A layer that leaves a key untranslated lets the next one answer.
    let isUntranslated = false
    for (const layer of this.#layers) {
      const phrase = layer.get(key)
      if (phrase === null) isUntranslated = true
      else if (phrase !== undefined) return phrase
    }
    return isUntranslated ? null : undefined
  }

  keys (): string[] {
    const lowestFirst = [this.#changes, ...this.#layers].reverse()
    const keys = new Set(lowestFirst.flatMap(layer => [...layer.keys()]))
    return [...keys].filter(key => this.get(key) !== undefined)
  }

  set (key: string, phrase: StoredPhrase): void {
    this.#changes.set(detachString(key), detachPhrase(phrase))
  }

  remove (key: string): void {
    if (this.get(key) !== undefined) this.#changes.set(detachString(key), REMOVED)
  }

  clear (): void {
    this.#layers = []
    this.#changes.clear()
  }
}

/** An app may pass `extend` a text that it has cut from a request's body. */
function detachPhrase (phrase: StoredPhrase): StoredPhrase {
  if (phrase === null) return null
  return typeof phrase === 'string' ? detachString(phrase) : { $icu: detachString(phrase.$icu) }
}

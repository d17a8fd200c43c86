import { detachString } from '../../common/cache.js'
import type { PhraseLookup, StoredPhrase } from '../../message/message.js'

/**
 * Marks a key that the app has removed with `unset()`. The key is hidden and not really deleted, because the tables
 * that hold the phrases may be shared with other registrations of the plugin.
 */
const REMOVED = Symbol('removed')

/**
 * Combines several sources (layers) of one locale's phrases, such as the option `phrases` and the files. An earlier
 * layer overrides a later layer. Changes made at run time, as with `extend()`, override all layers.
 */
export class LayeredPhrases implements PhraseLookup {
  #layers: readonly PhraseLookup[]
  readonly #changes = new Map<string, StoredPhrase | typeof REMOVED>()

  constructor (layers: readonly PhraseLookup[]) {
    this.#layers = layers
  }

  get (key: string): StoredPhrase | undefined {
    const changed = this.#changes.get(key)
    if (changed !== undefined) return changed === REMOVED ? undefined : changed
    // `null` means that a layer has the key but no translation, so the search continues in the next layer.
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

/**
 * Copies a phrase's text, to avoid a memory leak. In V8, a substring keeps the whole string that it was cut from in
 * memory. If the app passed a slice of a request body to `extend()`, the whole body would never be freed.
 */
function detachPhrase (phrase: StoredPhrase): StoredPhrase {
  if (phrase === null) return null
  return typeof phrase === 'string' ? detachString(phrase) : { $icu: detachString(phrase.$icu) }
}

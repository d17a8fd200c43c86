import type { StoredPhrase } from './message.js'
import type { Language } from './plurals/language.js'

/** Phrases by dotted key. A key that is not there gives `undefined`. */
export interface PhraseLookup {
  get: (key: string) => StoredPhrase | undefined
  keys: () => Iterable<string>
}

/** One locale's own phrases, without those of its fallbacks. */
export interface LocaleCatalog {
  readonly language: Language
  readonly phrases: PhraseLookup
}

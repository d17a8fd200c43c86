import { dottedKey } from '../../../../message/keys.js'
import type { LocaleCatalog } from '../../../../message/message.js'
import type { Dialect } from '../../../../message/syntaxes/dialect.js'

/** One locale beside the default. */
export interface Comparison {
  readonly dialect: Dialect
  /** The locale that the phrase is in. */
  readonly own: LocaleCatalog
  /** The default locale. */
  readonly reference: LocaleCatalog
}

/** translatewiki keeps its authors under `@metadata`. */
export function isMetadata (key: string): boolean {
  return /(^|\.)@metadata(\.|$)/.test(key)
}

/** For `emptyIsMissing`, where an empty or `null` phrase of the default locale reads as its key. */
export function withKeysAsOriginals ({ dialect, own, reference }: Comparison): Comparison {
  const { defaultNamespace } = dialect
  const start = defaultNamespace === undefined ? '' : dottedKey(`${defaultNamespace}:_`).slice(0, -1)
  const { language, phrases } = reference
  const get: typeof phrases.get = key => {
    const phrase = phrases.get(key)
    if (phrase !== '' && phrase !== null) return phrase
    return key.startsWith(start) ? key.slice(start.length) : key
  }
  const filled = { language, phrases: { get, keys: () => phrases.keys() } }
  return { dialect, own: own === reference ? filled : own, reference: filled }
}

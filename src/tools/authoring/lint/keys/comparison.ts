import { toDottedKey } from '../../../../message/keys.js'
import type { LocaleCatalog } from '../../../../message/message.js'
import type { Dialect } from '../../../../message/syntaxes/dialect.js'

/** Pairs a locale with the default locale, so that their keys and phrases can be compared. */
export interface Comparison {
  readonly dialect: Dialect
  /** Holds the catalog of the locale that is being checked or edited. */
  readonly own: LocaleCatalog
  /** Holds the catalog of the default locale, which has the source texts. */
  readonly reference: LocaleCatalog
}

/**
 * Returns whether a key is under `@metadata`. Such a key is not a phrase: translatewiki.net uses it to list a file's
 * authors.
 */
export function isMetadata (key: string): boolean {
  return /(^|\.)@metadata(\.|$)/.test(key)
}

/**
 * Fills in the default locale's empty and `null` phrases, using each phrase's key as its text. For example,
 * `"Sign in": ""` is read as `"Sign in": "Sign in"`. With the `emptyIsMissing` option, the app displays the key for
 * such a phrase, so the key is the text that lint must compare translations with.
 */
export function fillBlanksWithKeys ({ dialect, own, reference }: Comparison): Comparison {
  const { defaultNamespace } = dialect
  const start = defaultNamespace === undefined ? '' : toDottedKey(`${defaultNamespace}:_`).slice(0, -1)
  const { language, phrases } = reference
  const get: typeof phrases.get = key => {
    const phrase = phrases.get(key)
    if (phrase !== '' && phrase !== null) return phrase
    return key.startsWith(start) ? key.slice(start.length) : key
  }
  const filled = { language, phrases: { get, keys: () => phrases.keys() } }
  return { dialect, own: own === reference ? filled : own, reference: filled }
}

// Defines the two central types: a `Phrase` is a catalog entry's source text, and a `Message` is its compiled form.
import { type Escaping, type Output, TextOutput } from './output.js'
import type { Language } from './plurals/language.js'
import { DEFAULT_PREFERENCES, type Preferences } from './preferences.js'
import type { Values } from './values.js'

/** The source text of a catalog entry: a string in the catalog's syntax, or `{ $icu }` for a single ICU message. */
export type Phrase = string | { readonly $icu: string }

/** The value of a key that exists in a catalog but has not been translated yet. Catalog files write it as `null`. */
export type Untranslated = null

export type StoredPhrase = Phrase | Untranslated

/** A read-only map from dotted keys, such as `cart.title`, to phrases. `get` returns `undefined` for an unknown key. */
export interface PhraseLookup {
  get: (key: string) => StoredPhrase | undefined
  keys: () => Iterable<string>
}

/** Holds one locale's own phrases and plural rules. It does not include the phrases of fallback locales. */
export interface LocaleCatalog {
  readonly language: Language
  readonly phrases: PhraseLookup
}

/** A compiled phrase, which can be rendered many times with different values. */
export interface Message {
  /** The names of the values that the phrase uses, such as `['name']` for "Hello, %{name}". */
  readonly variables: readonly string[]
  /** The final text, if the phrase has no placeholders. It lets callers skip rendering. */
  readonly constant?: string
  render: (values: Values, preferences: Preferences, output: Output) => void
}

export function renderToText (
  message: Message,
  values: Values = {},
  preferences = DEFAULT_PREFERENCES,
  escaping?: Escaping
): string {
  const output = new TextOutput(escaping)
  message.render(values, preferences, output)
  return output.result
}

export function getPhraseText (phrase: Phrase): string {
  return typeof phrase === 'string' ? phrase : phrase.$icu
}

export const FORM_DELIMITER = '||||'

/** Splits a plural such as `a car |||| many cars` into trimmed forms. A text without `||||` is returned as one form. */
export function splitForms (text: string): string[] {
  return text.includes(FORM_DELIMITER) ? text.split(FORM_DELIMITER).map(form => form.trim()) : [text]
}

/** Whether a phrase has any text. `null`, `''` and a plural whose forms are all empty count as untranslated. */
export function isFilled (phrase: StoredPhrase | undefined): phrase is Phrase {
  return phrase != null && splitForms(getPhraseText(phrase)).some(form => form !== '')
}

/** Whether a phrase has text in all of its `||||` plural forms, so that it needs no fallback for any count. */
export function isComplete (phrase: StoredPhrase | undefined): boolean {
  return phrase != null && !splitForms(getPhraseText(phrase)).includes('')
}

/**
 * Creates a message that calls `choose` on each render to pick the message to print, such as a plural form. `options`
 * lists the alternatives, and is used only to collect their variable names.
 */
export function selectByValues (
  options: readonly Message[],
  choose: (values: Values, preferences: Preferences) => Message
): Message {
  return {
    variables: options.flatMap(option => option.variables),
    render: (values, preferences, output) => { choose(values, preferences).render(values, preferences, output) }
  }
}

/** Whether a catalog contains a key, even if its phrase is empty or `null`. */
export function hasKey ({ phrases }: LocaleCatalog, key: string): boolean {
  return phrases.get(key) !== undefined
}

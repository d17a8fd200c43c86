import { type Escaping, type Output, TextOutput } from './output.js'
import type { Language } from './plurals/language.js'
import { DEFAULT_PREFERENCES, type Preferences } from './preferences.js'
import type { Values } from './values.js'

/** A catalog entry: text in the catalog's syntax, or one phrase that opts in to ICU. */
export type Phrase = string | { readonly $icu: string }

/** A key that is in the catalog and waits for its text. Files write it as `null`. */
export type Untranslated = null

export type StoredPhrase = Phrase | Untranslated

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

/** A compiled phrase. */
export interface Message {
  /** The names of the values that it reads. */
  readonly variables: readonly string[]
  /** The text, when no value can change it. */
  readonly constant?: string
  render: (values: Values, preferences: Preferences, output: Output) => void
}

export function textOf (
  message: Message,
  values: Values = {},
  preferences = DEFAULT_PREFERENCES,
  escaping?: Escaping
): string {
  const output = new TextOutput(escaping)
  message.render(values, preferences, output)
  return output.result
}

export function phraseText (phrase: Phrase): string {
  return typeof phrase === 'string' ? phrase : phrase.$icu
}

export const FORM_DELIMITER = '||||'

/** The `||||` forms of a text, or the text alone. */
export function splitForms (text: string): string[] {
  return text.includes(FORM_DELIMITER) ? text.split(FORM_DELIMITER).map(form => form.trim()) : [text]
}

/** `null`, `''` and a plural of blank forms mark a phrase that waits for its translation. */
export function isFilled (phrase: StoredPhrase | undefined): phrase is Phrase {
  return phrase != null && splitForms(phraseText(phrase)).some(form => form !== '')
}

/** Whether a phrase answers every count by itself. */
export function isComplete (phrase: StoredPhrase | undefined): boolean {
  return phrase != null && !splitForms(phraseText(phrase)).includes('')
}

/** A message that lets the values choose among others. */
export function selectByValues (
  options: readonly Message[],
  choose: (values: Values, preferences: Preferences) => Message
): Message {
  return {
    variables: options.flatMap(option => option.variables),
    render: (values, preferences, output) => { choose(values, preferences).render(values, preferences, output) }
  }
}

/** Whether a catalog has a key, even with a blank phrase. */
export function hasKey ({ phrases }: LocaleCatalog, key: string): boolean {
  return phrases.get(key) !== undefined
}

import type { Language } from './plurals/language.js'

export type Values = Readonly<Record<string, unknown>>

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

/** The phrase's own text, a caller's value, or an ICU tag with the caller's function for it. */
export type Piece =
  | string
  | { readonly value: unknown }
  | { readonly tag: string, readonly wrap: (chunks: unknown[]) => unknown, readonly children: Piece[] }

/** A compiled phrase. */
export interface Message {
  /** The names of the values that it reads. */
  readonly variables: readonly string[]
  /** The text, when no value can change it. */
  readonly constant?: string
  /** Dates print in `zone`, or without one in UTC. */
  text: (values: Values, zone?: string) => string
  pieces: (values: Values, zone?: string) => Piece[]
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
export function selectByValues (options: readonly Message[], choose: (values: Values) => Message): Message {
  return {
    variables: options.flatMap(option => option.variables),
    text: (values, zone) => choose(values).text(values, zone),
    pieces: (values, zone) => choose(values).pieces(values, zone)
  }
}

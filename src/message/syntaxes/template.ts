// Parses and renders text with simple placeholders, such as Polyglot's `%{name}` and i18next's `{{name}}`.
import { escapeRegExp } from '../escape.js'
import type { Message } from '../message.js'
import type { Output } from '../output.js'
import type { Preferences } from '../preferences.js'
import { admitAll, type AdmitValue } from '../repeats.js'
import { readValue, type Values } from '../values.js'

/** The delimiters that surround a placeholder's name in a phrase. */
export interface Tokens {
  /**
   * The text that opens a placeholder.
   * @default '%{', or '{{' with `syntax: 'i18next'`
   */
  readonly prefix: string
  /**
   * The text that closes a placeholder.
   * @default '}', or '}}' with `syntax: 'i18next'`
   */
  readonly suffix: string
}

export interface Interpolation extends Partial<Tokens> {
  /**
   * Whether `t` HTML-escapes placeholder values. It applies only with `syntax: 'i18next'`. Set it to `true` to match
   * i18next's own default.
   * @default false
   */
  readonly escapeValue?: boolean
}

/** Lists the placeholders in a text. For `%{name}`, `written` is the source text `%{name}`, and `inside` is `name`. */
export function findPlaceholders (
  text: string,
  { prefix, suffix }: Tokens
): Array<{ start: number, written: string, inside: string }> {
  // If an opening delimiter such as `%{` is never closed, the `|.*` alternative skips the rest of its line. Without
  // that, a line such as `%{%{%{…` would be scanned to its end once for each `%{`, which takes quadratic time.
  const pattern = new RegExp(`${escapeRegExp(prefix)}(?:(.*?)${escapeRegExp(suffix)}|.*)`, 'g')
  return [...text.matchAll(pattern)].flatMap(({ index: start, 0: written, 1: inside }) =>
    inside === undefined ? [] : { start, written, inside })
}

export interface Placeholder {
  readonly name: string
  readonly isRaw?: boolean
  readonly read: (values: Values, name: string, preferences: Preferences) => unknown
}

interface Slot extends Placeholder {
  /** The placeholder's source text, such as `%{name}`. It is printed if the value is missing. */
  readonly written: string
  /** The literal text that follows this placeholder, up to the next placeholder or the end of the phrase. */
  readonly after: string
}

/**
 * A phrase that has been split into literal text and placeholders. Rendering only concatenates these pieces, so
 * placeholder syntax inside a value is never interpreted.
 */
export class Template implements Message {
  readonly #head: string
  readonly #slots: Slot[]

  /**
   * Splits `phrase` at its placeholders. `parse` receives the text between the delimiters, such as `name` in `%{name}`.
   */
  constructor (phrase: string, tokens: Tokens, parse: (inside: string) => Placeholder) {
    const found = findPlaceholders(phrase, tokens)
    this.#head = phrase.slice(0, found[0]?.start)
    this.#slots = found.map(({ start, written, inside }, position) => {
      const { name, read, isRaw } = parse(inside)
      return { name, read, isRaw, written, after: phrase.slice(start + written.length, found[position + 1]?.start) }
    })
  }

  get variables (): string[] {
    return this.#slots.map(slot => slot.name)
  }

  get constant (): string | undefined {
    return this.#slots.length === 0 ? this.#head : undefined
  }

  render (values: Values, preferences: Preferences, output: Output): void {
    output.text(this.#head)
    for (const slot of this.#slots) {
      const value = slot.read(values, slot.name, preferences)
      if (value == null) output.text(slot.written)
      else output.value(value, slot.isRaw)
      output.text(slot.after)
    }
  }
}

export function getPolyglotTokens ({ prefix, suffix }: Partial<Tokens> = {}): Tokens {
  return { prefix: prefix || '%{', suffix: suffix || '}' }
}

export function compilePolyglot (
  text: string,
  { interpolation, admit = admitAll }: { interpolation?: Partial<Tokens>, admit?: AdmitValue }
): Message {
  const read: Placeholder['read'] = (values, name, preferences) => admit(readValue(values, name, preferences))
  return new Template(text, getPolyglotTokens(interpolation), name => ({ name, read }))
}

import { escapeRegExp } from '../escape.js'
import type { Message } from '../message.js'
import type { Output } from '../output.js'
import type { Preferences } from '../preferences.js'
import { admitAll, type AdmitValue } from '../repeats.js'
import { readValue, type Values } from '../values.js'

export interface Tokens {
  readonly prefix: string
  readonly suffix: string
}

export interface Interpolation extends Partial<Tokens> {
  /** With `syntax: 'i18next'`, makes `t` HTML-escape values as i18next does by default. Default: `false`. */
  readonly escapeValue?: boolean
}

export function findPlaceholders (
  text: string,
  { prefix, suffix }: Tokens
): Array<{ start: number, written: string, inside: string }> {
  // A prefix that is never closed takes the rest of its line, or a text of many would be read once for each.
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
  /** Printed when the value is missing. */
  readonly written: string
  readonly after: string
}

/** Text with placeholders, split once. Rendering only joins, so a value is never read as a phrase. */
export class Template implements Message {
  readonly #head: string
  readonly #slots: Slot[]

  /** `parse` gets what stands between the tokens. */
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

export function polyglotTokens ({ prefix, suffix }: Partial<Tokens> = {}): Tokens {
  return { prefix: prefix || '%{', suffix: suffix || '}' }
}

export function compilePolyglot (
  text: string,
  { interpolation, admit = admitAll }: { interpolation?: Partial<Tokens>, admit?: AdmitValue }
): Message {
  const read: Placeholder['read'] = (values, name, preferences) => admit(readValue(values, name, preferences))
  return new Template(text, polyglotTokens(interpolation), name => ({ name, read }))
}

import type { Message, Piece, Values } from './message.js'
import { stringify } from './values.js'

export interface Placeholder {
  readonly name: string
  readonly read: (values: Values, name: string) => unknown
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

  /** `pattern` is global, and its one group goes to `parse`. */
  constructor (source: string, pattern: RegExp, parse: (inside: string) => Placeholder) {
    const matches = [...source.matchAll(pattern)]
    this.#head = source.slice(0, matches[0]?.index)
    this.#slots = matches.map((match, position) => {
      const { name, read } = parse(match[1] as string)
      return { name, read, written: match[0], after: source.slice(match.index + match[0].length, matches[position + 1]?.index) }
    })
  }

  get variables (): string[] {
    return this.#slots.map(slot => slot.name)
  }

  get constant (): string | undefined {
    return this.#slots.length === 0 ? this.#head : undefined
  }

  text (values: Values): string {
    let text = this.#head
    for (const slot of this.#slots) {
      const value = slot.read(values, slot.name)
      text += (value == null ? slot.written : stringify(value)) + slot.after
    }
    return text
  }

  pieces (values: Values): Piece[] {
    return [this.#head, ...this.#slots.flatMap(slot => {
      const value = slot.read(values, slot.name)
      return [value == null ? slot.written : { value }, slot.after]
    })]
  }
}

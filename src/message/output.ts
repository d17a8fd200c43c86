// What a message renders into. Only here do `t`, `html` and `parts` differ.
import { stringify } from './values.js'

export interface Output<Result = string | unknown[]> {
  readonly result: Result
  /** Adds the phrase's own text. */
  text: (text: string) => void
  /** Adds one of the caller's values. i18next's `{{- name}}` marks it as raw. */
  value: (value: unknown, isRaw?: boolean) => void
  /** An empty output of the same kind, for the content of a tag. */
  nested: () => Output<Result>
}

/** How a text gets what is not the catalog's own. */
export interface Escaping {
  readonly value: (value: unknown, isRaw?: boolean) => string
  /** Takes what stands in for a missing key, with its values filled in as they are. */
  readonly standIn?: (text: unknown, key: unknown) => string
}

export const NO_ESCAPING: Escaping = { value: stringify }

export class TextOutput implements Output<string> {
  result = ''
  readonly #escaping: Escaping

  constructor (escaping = NO_ESCAPING) {
    this.#escaping = escaping
  }

  text (text: string): void {
    this.result += text
  }

  value (value: unknown, isRaw?: boolean): void {
    this.result += this.#escaping.value(value, isRaw)
  }

  nested (): TextOutput {
    return new TextOutput(this.#escaping)
  }
}

/** Runs of the phrase's text, with the values between them untouched. */
export class PartsOutput implements Output<unknown[]> {
  readonly result: unknown[] = []
  #endsInText = false

  text (text: string): void {
    if (text === '') return
    this.result.push(this.#endsInText ? this.result.pop() as string + text : text)
    this.#endsInText = true
  }

  value (value: unknown): void {
    this.result.push(value)
    this.#endsInText = false
  }

  nested (): PartsOutput {
    return new PartsOutput()
  }
}

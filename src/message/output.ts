// Defines the outputs that compiled phrases render into: a string for `t`, a string with escaped values for `html`, and
// an array for `parts`. The three methods share all other rendering code.
import { stringify } from './values.js'

export interface Output<Result = string | unknown[]> {
  readonly result: Result
  /** Appends literal text from the phrase. This text is never escaped. */
  text: (text: string) => void
  /** Appends the value of a placeholder. `isRaw` is true for i18next's unescaped placeholder, `{{- name}}`. */
  value: (value: unknown, isRaw?: boolean) => void
  /** Creates an empty output of the same kind, for rendering the content of an ICU tag such as `<b>…</b>`. */
  nested: () => Output<Result>
}

/** Defines how to escape text that does not come from a catalog: placeholder values, and the text for a missing key. */
export interface Escaping {
  readonly value: (value: unknown, isRaw?: boolean) => string
  /**
   * Escapes the text that is printed when a key is missing, such as the default text in `t(key, { _: 'Hi %{name}' })`.
   * It receives the finished text, with the placeholders filled in. The values in that text have not been escaped yet,
   * so nothing is escaped twice.
   */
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

/**
 * Collects a rendered phrase as an array for `parts`. Adjacent literal text is joined into one string, and values, such
 * as React elements, are added unchanged.
 */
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

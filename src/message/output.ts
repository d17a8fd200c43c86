// What a message renders into. Only here do `t`, `html` and `parts` differ.
import { stringify } from './values.js'

export interface Output<Result = string | unknown[]> {
  readonly result: Result
  /** Adds the phrase's own text. */
  text: (text: string) => void
  /** Adds one of the caller's values. */
  value: (value: unknown) => void
  /** An empty output of the same kind, for the content of a tag. */
  nested: () => Output<Result>
}

export class TextOutput implements Output<string> {
  result = ''
  readonly #show: (value: unknown) => string

  constructor (show = stringify) {
    this.#show = show
  }

  text (text: string): void {
    this.result += text
  }

  value (value: unknown): void {
    this.result += this.#show(value)
  }

  nested (): TextOutput {
    return new TextOutput(this.#show)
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

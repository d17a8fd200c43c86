import { compile, type Dialect } from './syntaxes/compile.js'
import { referenceCandidates } from './syntaxes/i18next.js'
import type { Category, Language } from './plurals/language.js'
import { choice, isFilled, type Message } from './message.js'
import { namedForms } from './plurals/named-forms.js'
import type { LocaleCatalog } from './locale-catalog.js'
import { messageOfPieces, toParts } from './pieces.js'
import { namedFormFor } from './plurals/listed-forms.js'
import { countOf, stringify, toValues } from './values.js'

export interface TranslatorOptions extends Dialect {
  /** The answer for a key that has no phrase and no `_`. If it is `undefined`, the key is used. */
  readonly onMissing?: (key: string, values: unknown) => unknown
  /** Renders such a key as if it were the phrase. */
  readonly allowMissing?: boolean
}

const literal = (text: string): Message => messageOfPieces([], () => [text])

/** Renders keys from a fallback chain. The server and the browser both use it, so they cannot disagree. */
export class Translator {
  readonly #language: Language
  readonly #sources: readonly LocaleCatalog[]
  readonly #options: TranslatorOptions
  /** Holds only keys that exist, so clients cannot grow it. Text that needs no values is kept as it is. */
  readonly #compiled = new Map<string, Message | string>()

  constructor (language: Language, sources: readonly LocaleCatalog[], options: TranslatorOptions) {
    this.#language = language
    this.#sources = sources
    this.#options = options
  }

  readonly t = (key: string, values?: unknown): string => {
    const message = this.#compiled.get(key) ?? this.find(key) ?? this.#substitute(key, values)
    return typeof message === 'string' ? message : message.text(toValues(values))
  }

  readonly parts = (key: string, values?: unknown): unknown[] => {
    return toParts((this.find(key) ?? this.#substitute(key, values)).pieces(toValues(values)))
  }

  find (anyKey: unknown): Message | undefined {
    const key = stringify(anyKey)
    const known = this.#compiled.get(key)
    if (known !== undefined) return typeof known === 'string' ? literal(known) : known
    const message = this.#resolve(key, this.#sources) ?? this.#blank(key)
    if (message) this.#compiled.set(key, message.constant ?? message)
    return message
  }

  /** To be called when a source has changed. */
  forget (): void {
    this.#compiled.clear()
  }

  #findReference (name: string, key: string): Message | undefined {
    for (const candidate of referenceCandidates(name, key)) {
      const message = this.find(candidate)
      if (message) return message
    }
    return undefined
  }

  #phrase ({ phrases, language }: LocaleCatalog, key: string, fallbacks: readonly LocaleCatalog[]): Message | undefined {
    const phrase = phrases.get(key)
    if (!isFilled(phrase)) return undefined
    return compile(phrase, language, this.#options, {
      findReference: name => this.#findReference(name, key),
      borrow: () => this.#resolve(key, fallbacks)
    })
  }

  #resolve (key: string, [source, ...fallbacks]: readonly LocaleCatalog[]): Message | undefined {
    if (!source) return undefined
    const plain = this.#phrase(source, key, fallbacks)
    const forms = new Map<Category, Message>()
    for (const [category, formKey] of namedForms(source, key)) {
      const form = this.#phrase(source, formKey, fallbacks)
      if (form) forms.set(category, form)
    }
    if (forms.size === 0) return plain ?? this.#resolve(key, fallbacks)

    const [lastCategory, last] = [...forms].at(-1) as [Category, Message]
    const uncounted = plain ?? fallbacks.map(fallback => this.#phrase(fallback, key, [])).find(Boolean) ?? last
    // Another language's plural says less that is wrong than this one's singular.
    const nearest = plain ?? (lastCategory === 'zero' || lastCategory === 'one' ? this.#resolve(key, fallbacks) : undefined) ?? last
    // i18next prefers the phrase of the same name to `other`.
    const rest = (this.#options.syntax === 'i18next' ? plain : undefined) ?? forms.get('other') ?? nearest
    return choice([...forms.values()], values => {
      const count = countOf(values)
      return count === undefined ? uncounted : namedFormFor(forms, count, source.language) ?? rest
    })
  }

  #blank (key: string): Message | undefined {
    const isBlank = (source: LocaleCatalog): boolean =>
      [key, ...namedForms(source, key).values()].some(candidate => source.phrases.get(candidate) != null)
    return this.#sources.some(isBlank) ? literal('') : undefined
  }

  #substitute (anyKey: unknown, values: unknown): Message {
    const key = stringify(anyKey)
    const { _: given } = toValues(values)
    if (typeof given === 'string') return this.#improvise(given)
    const answer = this.#options.onMissing?.(key, values)
    if (typeof answer === 'string') return literal(answer)
    // As in node-polyglot, `t` hands back whatever the app's function gave.
    if (answer !== undefined) return { variables: [], text: () => answer as string, pieces: () => [{ value: answer }] }
    return this.#options.allowMissing === true ? this.#improvise(key) : literal(key)
  }

  /** Such text was never checked at loading and may come from a client, so it cannot throw or reach other phrases. */
  #improvise (text: string): Message {
    try {
      return compile(text, this.#language, this.#options)
    } catch {
      return literal(text)
    }
  }
}

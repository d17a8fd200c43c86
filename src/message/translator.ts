import { keyCandidates } from './keys.js'
import { isFilled, type LocaleCatalog, type Message, selectByValues, textOf } from './message.js'
import { PartsOutput } from './output.js'
import type { Category, Language } from './plurals/language.js'
import { namedFormFor, namedForms } from './plurals/named-forms.js'
import type { Preferences } from './preferences.js'
import { compile, type Dialect, type FindReference } from './syntaxes/compile.js'
import { countOf, stringify, toValues, type Values } from './values.js'

export interface TranslatorOptions extends Dialect {
  /** The answer for a key that has no phrase and no `_`. If it is `undefined`, the key is used. */
  readonly onMissing?: (key: string, values: unknown) => unknown
  /** Renders such a key as if it were the phrase. */
  readonly allowMissing?: boolean
  /** Treats a key that is `''` everywhere as one that is nowhere. */
  readonly emptyIsMissing?: boolean
  /** Whether browsers may see a key. Without it, no key is kept from them. */
  readonly isPublicKey?: (key: string) => boolean
  /** False for a key that no catalog has, which is then not looked for under the name of each plural form. */
  readonly mayHave?: (key: string) => boolean
}

/** A dialect with the code for its syntax. */
export interface LoadedDialect extends Dialect {
  readonly Translator: typeof Translator
}

/** A locale's catalog, then those of its fallbacks. */
export type Chain = readonly LocaleCatalog[]

/** `more` is i18next's third argument: the values, after a default text. */
export type Render<Result> = (key: string, values?: unknown, more?: unknown) => Result

function literal (constant: string): Message {
  return { variables: [], constant, render: (_values, _preferences, output) => { output.text(constant) } }
}

/** Renders keys from a fallback chain. The server and the browser both use it, so they cannot disagree. */
export class Translator {
  readonly language: Language
  protected readonly chain: Chain
  protected readonly options: TranslatorOptions
  /**
   * Holds only keys that the catalogs know, so clients cannot grow it. Text that needs no values is kept as it is,
   * and a key that has no text as `null`.
   */
  readonly #compiled = new Map<string, Message | string | null>()

  constructor (language: Language, chain: Chain, options: TranslatorOptions) {
    this.language = language
    this.chain = chain
    this.options = options
  }

  t (key: string, given: unknown, _more: unknown, preferences: Preferences): string {
    const message = this.#compiled.get(key) ?? this.find(key)
    if (typeof message === 'string') return message
    const values = toValues(given)
    return message ? textOf(message, values, preferences) : this.textForMissing(key, given, values, preferences)
  }

  parts (key: string, given: unknown, more: unknown, preferences: Preferences): unknown[] {
    const values = this.valuesOf(given, more)
    const message = this.lookUp(key, values) ?? this.standIn(key, given, values)
    const output = new PartsOutput()
    message.render(values, preferences, output)
    return output.result
  }

  /** The values of a call, from the arguments after its key. */
  valuesOf (given: unknown, _more: unknown): Values {
    return toValues(given)
  }

  /** The message that a call means. In some syntaxes, its values take part in the choice. */
  lookUp (key: unknown, _values: Values): Message | undefined {
    return this.find(key)
  }

  find (anyKey: unknown): Message | undefined {
    const key = stringify(anyKey)
    const known = this.#compiled.get(key)
    if (known !== undefined) return typeof known === 'string' ? literal(known) : known ?? undefined
    const { mayHave } = this.options
    const candidates = keyCandidates(key, this.options).filter(mayHave ?? (() => true))
    let message: Message | undefined
    for (const candidate of candidates) message ??= this.#resolve(candidate, this.chain)
    for (const candidate of candidates) message ??= this.#blank(candidate)
    if (message) this.#compiled.set(key, message.constant ?? message)
    else if (mayHave && candidates.length > 0) this.#compiled.set(key, null)
    return message
  }

  /** For a syntax in which one phrase can refer to another. */
  protected referenceFinder? (key: string): FindReference

  /** To be called when a catalog has changed. */
  forget (): void {
    this.#compiled.clear()
  }

  /** The message of the first catalog that has text for the key, as one phrase or as named forms. */
  #resolve (key: string, [catalog, ...fallbacks]: Chain): Message | undefined {
    if (!catalog) return undefined
    const plain = this.phrase(catalog, key, fallbacks)
    const forms = new Map<Category, Message>()
    for (const [category, formKey] of namedForms(catalog, key)) {
      const form = this.phrase(catalog, formKey, fallbacks)
      if (form) forms.set(category, form)
    }
    if (forms.size === 0) return plain ?? this.#resolve(key, fallbacks)

    const lastForm = [...forms.values()].at(-1) as Message
    const withoutCount = plain ?? this.#firstPhrase(key, fallbacks) ?? lastForm
    const withoutForm = this.#formForTheRest(forms, plain) ?? this.#resolve(key, fallbacks) ?? lastForm
    return selectByValues([...forms.values()], values => {
      const count = countOf(values)
      if (count === undefined) return withoutCount
      return namedFormFor(forms, count, catalog.language) ?? withoutForm
    })
  }

  /**
   * What serves a count that has no form of its own. With only a singular there is none, and the fallback
   * locale answers: "5 files" is better than "5 Datei".
   */
  #formForTheRest (forms: Map<Category, Message>, plain: Message | undefined): Message | undefined {
    // i18next prefers the phrase of the same name to `other`.
    if (plain && this.options.syntax === 'i18next') return plain
    return forms.get('other') ?? plain ?? forms.get('many') ?? forms.get('few') ?? forms.get('two')
  }

  #firstPhrase (key: string, chain: Chain): Message | undefined {
    const catalog = chain.find(({ phrases }) => isFilled(phrases.get(key)))
    return catalog && this.phrase(catalog, key, [])
  }

  protected phrase ({ phrases, language }: LocaleCatalog, key: string, fallbacks: Chain): Message | undefined {
    const phrase = phrases.get(key)
    if (!isFilled(phrase)) return undefined
    return compile(phrase, language, this.options, {
      findReference: this.referenceFinder?.(key),
      borrow: () => this.#resolve(key, fallbacks)
    })
  }

  /** A key that is `''` wherever it stands is meant to print nothing. */
  #blank (key: string): Message | undefined {
    if (this.options.emptyIsMissing) return undefined
    const isBlankIn = (catalog: LocaleCatalog): boolean =>
      [key, ...namedForms(catalog, key).values()].some(candidate => catalog.phrases.get(candidate) != null)
    return this.chain.some(isBlankIn) ? literal('') : undefined
  }

  protected textForMissing (key: unknown, given: unknown, values: Values, preferences: Preferences): string {
    const message = this.standIn(key, given, values)
    return message.constant === undefined ? textOf(message, values, preferences) : message.constant
  }

  /** What is shown for a key that no catalog has. */
  protected standIn (anyKey: unknown, given: unknown, _values?: Values): Message {
    const key = stringify(anyKey)
    const { _: defaultText } = toValues(given)
    if (typeof defaultText === 'string') return this.#compileUnchecked(defaultText)
    const answer = this.options.onMissing?.(key, given)
    if (typeof answer === 'string') return literal(answer)
    if (answer === undefined) return this.options.allowMissing === true ? this.#compileUnchecked(key) : literal(key)
    // As in node-polyglot, `t` hands back whatever the app's function gave.
    const render: Message['render'] = (_values, _preferences, output) => { output.value(answer) }
    return { variables: [], constant: answer as string, render }
  }

  /** This text may come from a client, so it must neither throw nor reach other phrases. */
  #compileUnchecked (text: string): Message {
    try {
      return compile(text, this.language, this.options)
    } catch {
      return literal(text)
    }
  }
}

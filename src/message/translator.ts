import { detachString } from '../common/cache.js'
import { keyCandidates, type KeySettings, withPrefix } from './keys.js'
import { isFilled, type LocaleCatalog, type Message, selectByValues, textOf } from './message.js'
import { type Escaping, NO_ESCAPING, PartsOutput } from './output.js'
import type { Category, Language } from './plurals/language.js'
import { showsCount } from './plurals/listed-forms.js'
import { namedFormFor, namedForms } from './plurals/named-forms.js'
import type { Preferences } from './preferences.js'
import { limitRepeats } from './repeats.js'
import { compile, type CompileSettings, type FindReference } from './syntaxes/compile.js'
import { countOf, stringify, toValues, type Values } from './values.js'

export interface TranslatorOptions extends CompileSettings, KeySettings {
  /** Whether a count without a form of its own gets the phrase `cat`, and not `cat_other`, as in i18next. */
  readonly prefersPlainPhrase?: boolean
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
  /** For i18next's `lng`. Gives nothing if the call stays in this locale. */
  readonly otherLocale?: (tag: string, preferences: Preferences) => Renderer | undefined
  /** Told of an argument of i18next's that is ignored, at each call. */
  readonly onUnsupported?: (name: string) => void
}

export interface Renderer {
  readonly translator: Translator
  readonly preferences: Preferences
}

/** A locale's catalog, then those of its fallbacks. */
export type Chain = readonly LocaleCatalog[]

/** `more` is i18next's third argument: the values, after a default text. */
export type Render<Result> = (key: string, values?: unknown, more?: unknown) => Result

function literal (constant: string): Message {
  return { variables: [], constant, render: (_values, _preferences, output) => { output.text(constant) } }
}

export function partsOf (message: Message, values: Values, preferences: Preferences): unknown[] {
  const output = new PartsOutput()
  message.render(values, preferences, output)
  return output.result
}

export function textOfStandIn (
  standIn: Message,
  key: unknown,
  values: Values,
  preferences: Preferences,
  escaping: Escaping | undefined
): string {
  const escapeWhole = escaping?.standIn
  const ofValues = escapeWhole ? NO_ESCAPING : escaping
  const text = standIn.constant === undefined ? textOf(standIn, values, preferences, ofValues) : standIn.constant
  return escapeWhole ? escapeWhole(text, key) : text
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

  t (shortKey: string, given: unknown, _more: unknown, preferences: Preferences, escaping?: Escaping): string {
    const key = withPrefix(preferences.keyPrefix, shortKey)
    const message = this.#compiled.get(key) ?? this.find(key)
    if (typeof message === 'string') return message
    const values = toValues(given)
    if (message) return textOf(message, values, preferences, escaping)
    return textOfStandIn(this.standIn(key, given), key, values, preferences, escaping)
  }

  parts (shortKey: string, given: unknown, _more: unknown, preferences: Preferences): unknown[] {
    const key = withPrefix(preferences.keyPrefix, shortKey)
    return partsOf(this.find(key) ?? this.standIn(key, given), toValues(given), preferences)
  }

  find (anyKey: unknown): Message | undefined {
    const key = stringify(anyKey)
    const known = this.#compiled.get(key)
    if (known !== undefined) return typeof known === 'string' ? literal(known) : known ?? undefined
    const { mayHave } = this.options
    // A compiled message keeps its key too.
    const candidates = keyCandidates(key, this.options).filter(mayHave ?? (() => true)).map(detachString)
    let message: Message | undefined
    for (const candidate of candidates) message ??= this.#resolve(candidate, this.chain)
    for (const candidate of candidates) message ??= this.#blank(candidate)
    if (message) this.#compiled.set(detachString(key), message.constant ?? message)
    else if (mayHave && candidates.length > 0) this.#compiled.set(detachString(key), null)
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
    const ownRest = this.#formForTheRest(forms, plain)
    const withoutForm = ownRest ?? this.#resolve(key, fallbacks) ?? lastForm
    // Japanese has one form, which tools may store as `one`. It serves every count, unless that would drop the number.
    const onlyForm = !ownRest && catalog.language.categories.length === 1 ? forms.get('one') : undefined
    const servesAll = onlyForm && (showsCount(onlyForm) || !showsCount(withoutForm))
    return selectByValues([...forms.values()], (values, { defaultValues }) => {
      const count = countOf(values, defaultValues)
      if (count === undefined) return withoutCount
      return namedFormFor(forms, count, catalog.language) ??
        (servesAll || count === 1 ? onlyForm : undefined) ?? withoutForm
    })
  }

  /**
   * What serves a count that has no form of its own. With only a singular there is none, and the fallback
   * locale answers: "5 files" is better than "5 Datei".
   */
  #formForTheRest (forms: Map<Category, Message>, plain: Message | undefined): Message | undefined {
    if (plain && this.options.prefersPlainPhrase) return plain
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

  /** What is shown for a key that no catalog has. */
  protected standIn (anyKey: unknown, given: unknown): Message {
    const key = stringify(anyKey)
    const { _: defaultText } = toValues(given)
    if (typeof defaultText === 'string') return this.compileUnchecked(defaultText)
    const answer = this.options.onMissing?.(key, given)
    if (typeof answer === 'string') return literal(answer)
    if (answer === undefined) return this.options.allowMissing === true ? this.compileUnchecked(key) : literal(key)
    // As in node-polyglot, `t` hands back whatever the app's function gave.
    const render: Message['render'] = (_values, _preferences, output) => { output.value(answer) }
    return { variables: [], constant: answer as string, render }
  }

  /** This text may come from a client, so it must not throw, reach other phrases or print without limit. */
  protected compileUnchecked (text: string, admit = limitRepeats()): Message {
    try {
      return compile(text, this.language, this.options, { admit })
    } catch {
      return literal(text)
    }
  }
}

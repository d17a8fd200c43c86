import { detachString } from '../common/cache.js'
import { listKeyCandidates, type KeySettings, addKeyPrefix } from './keys.js'
import { isFilled, type LocaleCatalog, type Message, selectByValues, renderToText } from './message.js'
import { type Escaping, NO_ESCAPING, PartsOutput } from './output.js'
import type { Category, Language } from './plurals/language.js'
import { hasCountPlaceholder } from './plurals/listed-forms.js'
import { chooseNamedForm, findNamedForms } from './plurals/named-forms.js'
import type { Preferences } from './preferences.js'
import { createRepeatLimit } from './repeats.js'
import { compile, type CompileSettings, type FindReference } from './syntaxes/compile.js'
import { readCount, stringify, toValues, type Values } from './values.js'

export interface TranslatorOptions extends CompileSettings, KeySettings {
  /**
   * Decides which phrase is used if the plural form for a count is missing, such as `cat_few`. If `true`, the key
   * without a suffix (`cat`) is tried before `cat_other`, as in i18next. Otherwise `cat_other` is tried first.
   */
  readonly prefersPlainPhrase?: boolean
  /**
   * A callback that supplies the text for a missing key. If it returns `undefined`, the key itself is used as the text.
   * It is not called if the caller passed a default text, as in `t(key, { _: 'Default' })`.
   */
  readonly onMissing?: (key: string, values: unknown) => unknown
  /** Whether a missing key is rendered as if it were the phrase, so that placeholders in the key are filled in. */
  readonly allowMissing?: boolean
  /**
   * Whether a key counts as missing if its phrase is `''` and no fallback locale has text for it. By default, such a
   * key prints an empty string.
   */
  readonly emptyIsMissing?: boolean
  /** Whether a key is exposed to browsers. If this function is not set, every key counts as exposed. */
  readonly isPublicKey?: (key: string) => boolean
  /** A quick check that returns `false` if no catalog has the key. That saves looking up each of its plural forms. */
  readonly mayHave?: (key: string) => boolean
  /**
   * Returns the translator and preferences for i18next's `t(key, { lng })`, or `undefined` to keep the current locale.
   */
  readonly otherLocale?: (tag: string, preferences: Preferences) => Renderer | undefined
  /** Called each time `t` receives an i18next option that we do not support and ignore, such as `postProcess`. */
  readonly onUnsupported?: (name: string) => void
}

export interface Renderer {
  readonly translator: Translator
  readonly preferences: Preferences
}

/** A fallback chain: a locale's own catalog, followed by the catalogs of its fallback locales in lookup order. */
export type Chain = readonly LocaleCatalog[]

/** The signature of `t` and `parts`. `more` holds the values in i18next's `t(key, 'Default text', values)` form. */
export type Render<Result> = (key: string, values?: unknown, more?: unknown) => Result

function createLiteralMessage (constant: string): Message {
  return { variables: [], constant, render: (_values, _preferences, output) => { output.text(constant) } }
}

export function renderToParts (message: Message, values: Values, preferences: Preferences): unknown[] {
  const output = new PartsOutput()
  message.render(values, preferences, output)
  return output.result
}

/**
 * Renders the fallback text of a missing key. Such text does not come from a catalog, so `html` escapes the whole
 * result, and not only the values in it.
 */
export function renderFallbackText (
  fallback: Message,
  key: unknown,
  values: Values,
  preferences: Preferences,
  escaping: Escaping | undefined
): string {
  const escapeWhole = escaping?.standIn
  const valueEscaping = escapeWhole ? NO_ESCAPING : escaping
  const text = fallback.constant === undefined
    ? renderToText(fallback, values, preferences, valueEscaping)
    : fallback.constant
  return escapeWhole ? escapeWhole(text, key) : text
}

/**
 * Looks up a key in a locale's catalog and its fallback catalogs, compiles the phrase once, and renders it. The server
 * and the browser client both use this class, so that they produce the same text.
 */
export class Translator {
  readonly language: Language
  protected readonly chain: Chain
  protected readonly options: TranslatorOptions
  /**
   * Caches compiled phrases by key. An entry is one of:
   * - A `Message`, for a phrase that needs rendering.
   * - A plain string, for a phrase without placeholders.
   * - `null`, for a key that is in a catalog but has no translation.
   *
   * Keys that no catalog has are never stored, so clients cannot make the cache grow.
   */
  readonly #compiled = new Map<string, Message | string | null>()

  constructor (language: Language, chain: Chain, options: TranslatorOptions) {
    this.language = language
    this.chain = chain
    this.options = options
  }

  t (unprefixedKey: string, given: unknown, _more: unknown, preferences: Preferences, escaping?: Escaping): string {
    const key = addKeyPrefix(preferences.keyPrefix, unprefixedKey)
    const message = this.#compiled.get(key) ?? this.find(key)
    if (typeof message === 'string') return message
    const values = toValues(given)
    if (message) return renderToText(message, values, preferences, escaping)
    return renderFallbackText(this.standIn(key, given), key, values, preferences, escaping)
  }

  parts (unprefixedKey: string, given: unknown, _more: unknown, preferences: Preferences): unknown[] {
    const key = addKeyPrefix(preferences.keyPrefix, unprefixedKey)
    return renderToParts(this.find(key) ?? this.standIn(key, given), toValues(given), preferences)
  }

  /** Returns the compiled message for a key, or `undefined` if the key is missing in every catalog of the chain. */
  find (anyKey: unknown): Message | undefined {
    const key = stringify(anyKey)
    const cached = this.#compiled.get(key)
    if (cached !== undefined) return typeof cached === 'string' ? createLiteralMessage(cached) : cached ?? undefined
    const { mayHave } = this.options
    // Copy each key with `detachString`, because the cached message keeps a reference to it. A key that was sliced from
    // a request body would otherwise keep that body in memory.
    const candidates = listKeyCandidates(key, this.options).filter(mayHave ?? (() => true)).map(detachString)
    let message: Message | undefined
    for (const candidate of candidates) message ??= this.#resolve(candidate, this.chain)
    for (const candidate of candidates) message ??= this.#findEmptyMessage(candidate)
    if (message) this.#compiled.set(detachString(key), message.constant ?? message)
    else if (mayHave && candidates.length > 0) this.#compiled.set(detachString(key), null)
    return message
  }

  /**
   * Returns the function that resolves references such as `$t(other)` in the phrase at `key`. Only subclasses for a
   * syntax with references (i18next) implement it.
   */
  protected referenceFinder? (key: string): FindReference

  /** Clears the cache of compiled phrases. Call it after a catalog has changed. */
  forget (): void {
    this.#compiled.clear()
  }

  /**
   * Compiles `key` from the first catalog in the chain that has text for it, either as one phrase or as plural forms
   * such as `key_one` and `key_other`.
   */
  #resolve (key: string, [catalog, ...fallbacks]: Chain): Message | undefined {
    if (!catalog) return undefined
    const plain = this.phrase(catalog, key, fallbacks)
    const forms = new Map<Category, Message>()
    for (const [category, formKey] of findNamedForms(catalog, key)) {
      const form = this.phrase(catalog, formKey, fallbacks)
      if (form) forms.set(category, form)
    }
    if (forms.size === 0) return plain ?? this.#resolve(key, fallbacks)

    const lastForm = [...forms.values()].at(-1) as Message
    const withoutCount = plain ?? this.#compileFirstPhrase(key, fallbacks) ?? lastForm
    const catchAllForm = this.#findCatchAllForm(forms, plain)
    const withoutForm = catchAllForm ?? this.#resolve(key, fallbacks) ?? lastForm
    // Languages such as Japanese have a single plural form, which translation tools sometimes store as `key_one`. That
    // form is normally used for every count.
    //
    // Exception: it might be a true singular, such as "1 file". We assume so if it has no count placeholder, while the
    // fallback locale's phrase has one. It is then used only for a count of 1.
    const onlyForm = !catchAllForm && catalog.language.categories.length === 1 ? forms.get('one') : undefined
    const coversAllCounts = onlyForm && (hasCountPlaceholder(onlyForm) || !hasCountPlaceholder(withoutForm))
    return selectByValues([...forms.values()], (values, { defaultValues }) => {
      const count = readCount(values, defaultValues)
      if (count === undefined) return withoutCount
      return chooseNamedForm(forms, count, catalog.language) ??
        (coversAllCounts || count === 1 ? onlyForm : undefined) ?? withoutForm
    })
  }

  /**
   * Returns a substitute for a missing plural form, such as the `other` form when `few` is missing.
   *
   * The singular is never a substitute. If a German catalog has only the singular "Datei", the result is `undefined`,
   * and the caller uses the fallback locale. The English "5 files" is better than the ungrammatical "5 Datei".
   */
  #findCatchAllForm (forms: Map<Category, Message>, plain: Message | undefined): Message | undefined {
    if (plain && this.options.prefersPlainPhrase) return plain
    return forms.get('other') ?? plain ?? forms.get('many') ?? forms.get('few') ?? forms.get('two')
  }

  #compileFirstPhrase (key: string, chain: Chain): Message | undefined {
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

  /**
   * Returns an empty message if the key exists with an empty phrase (`''`), which is taken to be intentional. It is
   * called only after no catalog has provided text for the key.
   */
  #findEmptyMessage (key: string): Message | undefined {
    if (this.options.emptyIsMissing) return undefined
    const isBlankIn = (catalog: LocaleCatalog): boolean =>
      [key, ...findNamedForms(catalog, key).values()].some(candidate => catalog.phrases.get(candidate) != null)
    return this.chain.some(isBlankIn) ? createLiteralMessage('') : undefined
  }

  /**
   * Returns the message to print for a missing key. It uses the first of these that is available:
   * 1. The caller's default text, as in `t(key, { _: 'Default' })`.
   * 2. The result of the `onMissing` callback.
   * 3. The key itself.
   */
  protected standIn (anyKey: unknown, given: unknown): Message {
    const key = stringify(anyKey)
    const { _: defaultText } = toValues(given)
    if (typeof defaultText === 'string') return this.compileUnchecked(defaultText)
    const result = this.options.onMissing?.(key, given)
    if (typeof result === 'string') return createLiteralMessage(result)
    if (result === undefined) {
      return this.options.allowMissing === true ? this.compileUnchecked(key) : createLiteralMessage(key)
    }
    // The app's `onMissingKey` returned a value that is not a string. Make `t` return it unchanged, as node-polyglot
    // does.
    const render: Message['render'] = (_values, _preferences, output) => { output.value(result) }
    return { variables: [], constant: result as string, render }
  }

  /**
   * Compiles untrusted text, such as a default text that a client supplied. It differs from compiling a catalog phrase
   * in three ways:
   * - Text with invalid syntax is printed literally, and does not throw.
   * - `$t()` references cannot read other phrases.
   * - The size of the output is limited.
   */
  protected compileUnchecked (text: string, admit = createRepeatLimit()): Message {
    try {
      return compile(text, this.language, this.options, { admit })
    } catch {
      return createLiteralMessage(text)
    }
  }
}

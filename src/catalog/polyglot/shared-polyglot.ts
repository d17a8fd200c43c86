import { InvalidOption } from '../../common/error-codes.js'
import { BoundedCache } from '../../common/cache.js'
import { directionOf } from '../../locale/display.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { HTML_ESCAPING } from '../../message/escape.js'
import { createFormat, type Format } from '../../message/formats/index.js'
import { withPrefix } from '../../message/keys.js'
import { NO_ESCAPING } from '../../message/output.js'
import { changed, type Preferences, preferencesOf, type UncheckedChanges } from '../../message/preferences.js'
import type { Render, Renderer } from '../../message/translator.js'
import { catchIfPromise } from '../../message/values.js'
import { errorMessage, type FieldError, type WordedErrors } from '../error-translation/text.js'
import { type FallbackChain, LocalePhrases, type LocaleSetup } from '../phrases/locale-phrases.js'
import { NodePolyglot } from './node-polyglot.js'

/** Room for every IANA zone. Newer runtimes also take offsets such as `+01:23`, of which there are thousands. */
const MAX_ZONES = 700

/** Turns a validator's error into sentences for a form. It returns `undefined` for any other kind of error. */
export type ValidationFormatter = (error: unknown, polyglot: SharedPolyglot) => WordedErrors | undefined

/** What a Polyglot needs from the snapshot that creates it. */
export interface PolyglotHost {
  /** Returns the same snapshot's Polyglot for the tag in `t(key, { lng })`. */
  readonly findLocale: (tag: string) => SharedPolyglot | undefined
  /** Returns the formatter of `validation: 'friendly'`, which is set only after the catalogs have loaded. */
  readonly getValidationFormatter: () => ValidationFormatter | undefined
}

/**
 * A locale's phrases with one set of preferences. It never changes, so requests can share it, and one with other
 * preferences is cheap to make. Its methods are bound, so they can be passed around.
 */
export class SharedPolyglot extends NodePolyglot {
  readonly tag: string
  readonly dir: 'ltr' | 'rtl'
  readonly timeZone: string
  readonly t: Render<string>
  readonly parts: Render<unknown[]>
  readonly format: Format
  readonly #preferences: Preferences
  readonly #host: PolyglotHost
  /** The locale's Polyglot with the app's own preferences, which may be this one. */
  readonly #first: SharedPolyglot
  /** Only the first has it. `inZone` gives the same instance for the same zone. */
  #byZone: BoundedCache<SharedPolyglot> | undefined

  static forLocale (chain: FallbackChain, setup: LocaleSetup, host: PolyglotHost): SharedPolyglot {
    const phrases = new LocalePhrases(chain, setup, {
      onMissing: (key, values) => polyglot.#answerMissing(key, values),
      otherLocale: (tag, preferences) => polyglot.#otherLocale(tag, preferences)
    })
    // The options' functions and `'request'` change nothing here. They are for the server to ask.
    const { timeZone, formatLocale, defaultValues: layers } = setup.settings
    let preferences = changed(preferencesOf(phrases.intlTag), { timeZone, formatLocale })
    for (const defaultValues of layers) preferences = changed(preferences, { defaultValues })
    const polyglot: SharedPolyglot = new SharedPolyglot(phrases, preferences, host)
    return polyglot
  }

  private constructor (phrases: LocalePhrases, preferences: Preferences, host: PolyglotHost, first?: SharedPolyglot) {
    super(phrases, first)
    const { tag, translator } = phrases
    this.tag = tag
    this.dir = first?.dir ?? directionOf(tag)
    this.timeZone = preferences.timeZone
    this.t = (key, values, more) => translator.t(key, values, more, preferences)
    this.parts = (key, values, more) => translator.parts(key, values, more, preferences)
    this.format = createFormat(preferences)
    this.#preferences = preferences
    this.#host = host
    this.#first = first ?? this
    // An app may add members of its own to a locale's Polyglot. Those with other preferences inherit them.
    if (first) Object.setPrototypeOf(this, first)
    // They also take over these two if the app has replaced them. Each needs its own `t`, for its preferences.
    if (first && first.has !== first.#has) this.has = first.has
    if (first && first.errorMessage !== first.#errorMessage) this.errorMessage = first.errorMessage
  }

  // A getter, so that logging a Polyglot does not print its default values.
  get preferences (): Preferences {
    return this.#preferences
  }

  get dictionary (): object {
    return this.localePhrases.dictionary
  }

  readonly html: Render<string> = (key, values, more) =>
    this.localePhrases.translator.t(key, values, more, this.#preferences, HTML_ESCAPING)

  readonly #has = (key: string): boolean =>
    this.localePhrases.translator.find(withPrefix(this.#preferences.keyPrefix, key)) !== undefined

  readonly has = this.#has

  readonly #errorMessage = (error: unknown): string =>
    this.#formatValidationError(error)?.text ?? errorMessage(this, error)

  readonly errorMessage = this.#errorMessage

  readonly fieldErrors = (error: unknown): FieldError[] => {
    if (this.#host.getValidationFormatter()) return this.#formatValidationError(error)?.errors ?? []
    throw new InvalidOption('validation', "must be 'friendly' for fieldErrors()")
  }

  readonly with = (changes?: UncheckedChanges | null): SharedPolyglot =>
    this.#withPreferences(changed(this.#preferences, changes ?? {}))

  readonly inZone = (timeZone: unknown): SharedPolyglot => this.with({ timeZone })

  /** As `t`, for a message of the plugin's. Its key is whole, and it is plain text whatever `escapeValue` says. */
  message (key: string, values?: unknown): string {
    const preferences = this.#preferences.keyPrefix === '' ? this.#preferences : { ...this.#preferences, keyPrefix: '' }
    return this.localePhrases.translator.t(key, values, undefined, preferences, NO_ESCAPING)
  }

  /** Keeps a text that was rendered with these preferences. One request's default values never reach another's. */
  remember<Value extends object> (facts: string, render: () => Value): Value {
    const { timeZone, formatLocale, defaultValues } = this.#preferences
    if (defaultValues !== this.#first.#preferences.defaultValues) return render()
    return this.localePhrases.remember(`${timeZone} ${formatLocale} ${facts}`, render)
  }

  #withPreferences (preferences: Preferences): SharedPolyglot {
    const first = this.#first
    const { timeZone } = preferences
    if (timeZone === this.timeZone && agreeButForZone(preferences, this.#preferences)) return this
    const create = (): SharedPolyglot => new SharedPolyglot(this.localePhrases, preferences, this.#host, first)
    if (!agreeButForZone(preferences, first.#preferences)) return create()
    if (timeZone === first.timeZone) return first
    return (first.#byZone ??= new BoundedCache(MAX_ZONES)).get(timeZone, create)
  }

  /** It is called in error handlers, where nothing should throw. */
  #formatValidationError (error: unknown): WordedErrors | undefined {
    const { log } = this.localePhrases.setup
    try {
      const whole = this.#withPreferences({ ...this.#preferences, keyPrefix: '' })
      return this.#host.getValidationFormatter()?.(error, whole)
    } catch (failure) {
      log.error({ err: failure }, 'An error could not be translated.')
      return undefined
    }
  }

  /** The user keeps all but the format locale, which belongs to the language. */
  #otherLocale (tag: string, callerPreferences: Preferences): Renderer | undefined {
    const other = this.#host.findLocale(tag)
    if (!other || other.tag === this.tag) return undefined
    const { locale, formatLocale } = other.#preferences
    return { translator: other.localePhrases.translator, preferences: { ...callerPreferences, locale, formatLocale } }
  }

  /** Called on a locale's first Polyglot, whatever the preferences. */
  #answerMissing (key: string, values: unknown): unknown {
    const { settings, reportMissing, log } = this.localePhrases.setup
    if (!this.onMissingKey) {
      if (!settings.allowMissing && this.tag !== NO_LOCALE) reportMissing(key, this.tag)
      return undefined
    }
    const answer = this.onMissingKey(key, values ?? {}, this.tag, this.tokenRegex, this.pluralRules)
    catchIfPromise(answer, error => { log.error({ err: error }, 'The promise that "onMissingKey" gave has failed.') })
    return answer
  }
}

function agreeButForZone (one: Preferences, other: Preferences): boolean {
  return one.formatLocale === other.formatLocale && one.defaultValues === other.defaultValues &&
    one.keyPrefix === other.keyPrefix
}

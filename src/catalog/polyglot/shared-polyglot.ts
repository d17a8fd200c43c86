import { InvalidOption } from '../../common/error-codes.js'
import { BoundedCache } from '../../common/cache.js'
import { getTextDirection } from '../../locale/display.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { HTML_ESCAPING } from '../../message/escape.js'
import { createFormat, type Format } from '../../message/formats/index.js'
import { addKeyPrefix } from '../../message/keys.js'
import { NO_ESCAPING } from '../../message/output.js'
import {
  applyPreferenceChanges, type Preferences, createPreferences, type UncheckedChanges
} from '../../message/preferences.js'
import type { Render, Renderer } from '../../message/translator.js'
import { catchIfPromise } from '../../message/values.js'
import { getErrorMessage, type FieldError, type FormattedErrors } from '../error-translation/text.js'
import { type FallbackChain, LocalePhrases, type LocaleSetup } from '../phrases/locale-phrases.js'
import { NodePolyglot } from './node-polyglot.js'

/**
 * The maximum number of Polyglots that a locale caches by time zone. It is enough for every IANA zone. A limit is
 * needed because newer runtimes also accept offsets such as `+01:23`, and there are thousands of offsets.
 */
const MAX_ZONES = 700

/** Converts a validation error to translated messages for each field. Returns `undefined` for any other error. */
export type ValidationFormatter = (error: unknown, polyglot: SharedPolyglot) => FormattedErrors | undefined

/** The callbacks that a Polyglot gets from the `CatalogSnapshot` that creates it. */
export interface PolyglotHost {
  /** Returns another locale's Polyglot for `t(key, { lng })`, from the same version of the catalogs. */
  readonly findLocale: (tag: string) => SharedPolyglot | undefined
  /**
   * Returns the formatter that the option `validation: 'friendly'` installs. This is a function because the formatter
   * is installed after the catalogs have loaded.
   */
  readonly getValidationFormatter: () => ValidationFormatter | undefined
}

/**
 * The object behind `request.polyglot`: a locale's phrases combined with one set of user preferences, such as the time
 * zone. The preferences are immutable, so requests can share an instance, and `with()` cheaply derives another. The
 * methods are bound, so `const { t } = polyglot` works.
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
  /** The locale's base Polyglot, which has the app's default preferences. It is `this` on the base Polyglot itself. */
  readonly #base: SharedPolyglot
  /** Caches the Polyglots that differ from the base Polyglot only in their time zone. Only set on the base Polyglot. */
  #byZone: BoundedCache<SharedPolyglot> | undefined

  /** Creates a locale's base Polyglot, which has the preferences from the plugin's options. */
  static createBase (chain: FallbackChain, setup: LocaleSetup, host: PolyglotHost): SharedPolyglot {
    const phrases = new LocalePhrases(chain, setup, {
      onMissing: (key, values) => polyglot.#handleMissingKey(key, values),
      otherLocale: (tag, preferences) => polyglot.#findOtherRenderer(tag, preferences)
    })
    // Apply the options that are the same for all requests, such as `timeZone: 'UTC'`. An option that is a function, or
    // `formatLocale: 'request'`, depends on the request. It is ignored here, and applied when a request arrives.
    const { timeZone, formatLocale, defaultValues: layers } = setup.settings
    let preferences = applyPreferenceChanges(createPreferences(phrases.intlTag), { timeZone, formatLocale })
    for (const defaultValues of layers) preferences = applyPreferenceChanges(preferences, { defaultValues })
    const polyglot: SharedPolyglot = new SharedPolyglot(phrases, preferences, host)
    return polyglot
  }

  private constructor (phrases: LocalePhrases, preferences: Preferences, host: PolyglotHost, base?: SharedPolyglot) {
    super(phrases, base)
    const { tag, translator } = phrases
    this.tag = tag
    this.dir = base?.dir ?? getTextDirection(tag)
    this.timeZone = preferences.timeZone
    this.t = (key, values, more) => translator.t(key, values, more, preferences)
    this.parts = (key, values, more) => translator.parts(key, values, more, preferences)
    this.format = createFormat(preferences)
    this.#preferences = preferences
    this.#host = host
    this.#base = base ?? this
    // `base` is the locale's default Polyglot, from which `with()` derives others. Make it the prototype, so that any
    // custom properties that the app has added to `base` are visible on this Polyglot too.
    if (base) Object.setPrototypeOf(this, base)
    // This Polyglot is derived from `base`. If the app has overwritten `base.has` or `base.errorMessage`, use the app's
    // function here too.
    // An overwritten `base.t` is not reused, because `t` must use this Polyglot's own preferences, such as its time
    // zone.
    if (base && base.has !== base.#has) this.has = base.has
    if (base && base.errorMessage !== base.#errorMessage) this.errorMessage = base.errorMessage
  }

  // This is a getter so that logging a Polyglot does not print `preferences.defaultValues`, which may hold user data.
  // Loggers print an object's fields, but skip the getters of its class.
  get preferences (): Preferences {
    return this.#preferences
  }

  get dictionary (): object {
    return this.localePhrases.dictionary
  }

  readonly html: Render<string> = (key, values, more) =>
    this.localePhrases.translator.t(key, values, more, this.#preferences, HTML_ESCAPING)

  readonly #has = (key: string): boolean =>
    this.localePhrases.translator.find(addKeyPrefix(this.#preferences.keyPrefix, key)) !== undefined

  readonly has = this.#has

  readonly #errorMessage = (error: unknown): string =>
    this.#formatValidationError(error)?.text ?? getErrorMessage(this, error)

  readonly errorMessage = this.#errorMessage

  readonly fieldErrors = (error: unknown): FieldError[] => {
    if (this.#host.getValidationFormatter()) return this.#formatValidationError(error)?.errors ?? []
    throw new InvalidOption('validation', "must be 'friendly' for fieldErrors()")
  }

  readonly with = (changes?: UncheckedChanges | null): SharedPolyglot =>
    this.#withPreferences(applyPreferenceChanges(this.#preferences, changes ?? {}))

  readonly inZone = (timeZone: unknown): SharedPolyglot => this.with({ timeZone })

  /**
   * Translates one of the plugin's own messages, such as an error text. Unlike `t`, this ignores `keyPrefix` and never
   * HTML-escapes values, even with `interpolation.escapeValue`.
   */
  message (key: string, values?: unknown): string {
    const preferences = this.#preferences.keyPrefix === '' ? this.#preferences : { ...this.#preferences, keyPrefix: '' }
    return this.localePhrases.translator.t(key, values, undefined, preferences, NO_ESCAPING)
  }

  /**
   * Caches the result of `render`. There is one entry for each combination of `cacheKey`, time zone and format locale.
   * Exception: nothing is cached if this Polyglot has its own `defaultValues`. Those may be private to one request,
   * such as a user's name, and a cached result would show them to other users.
   */
  remember<Value extends object> (cacheKey: string, render: () => Value): Value {
    const { timeZone, formatLocale, defaultValues } = this.#preferences
    if (defaultValues !== this.#base.#preferences.defaultValues) return render()
    return this.localePhrases.remember(`${timeZone} ${formatLocale} ${cacheKey}`, render)
  }

  /**
   * Returns a Polyglot with the given preferences. It returns `this` if nothing changes, and a cached instance if the
   * preferences differ from the app's defaults only in the time zone. Any other change creates a new instance.
   */
  #withPreferences (preferences: Preferences): SharedPolyglot {
    const base = this.#base
    const { timeZone } = preferences
    if (timeZone === this.timeZone && isEqualExceptForZone(preferences, this.#preferences)) return this
    const create = (): SharedPolyglot => new SharedPolyglot(this.localePhrases, preferences, this.#host, base)
    if (!isEqualExceptForZone(preferences, base.#preferences)) return create()
    if (timeZone === base.timeZone) return base
    return (base.#byZone ??= new BoundedCache(MAX_ZONES)).get(timeZone, create)
  }

  /** Formats a validation error. A failure is logged and not thrown, because this runs inside error handlers. */
  #formatValidationError (error: unknown): FormattedErrors | undefined {
    const { log } = this.localePhrases.setup
    try {
      const unprefixed = this.#withPreferences({ ...this.#preferences, keyPrefix: '' })
      return this.#host.getValidationFormatter()?.(error, unprefixed)
    } catch (failure) {
      log.error({ err: failure }, 'An error could not be translated.')
      return undefined
    }
  }

  /**
   * Handles `t(key, { lng: 'de' })` by returning the translator and the preferences to use for `de`. The calling
   * Polyglot's preferences, such as its time zone, are kept. Only the number and date formats change to those of `de`.
   */
  #findOtherRenderer (tag: string, callerPreferences: Preferences): Renderer | undefined {
    const other = this.#host.findLocale(tag)
    if (!other || other.tag === this.tag) return undefined
    const { locale, formatLocale } = other.#preferences
    return { translator: other.localePhrases.translator, preferences: { ...callerPreferences, locale, formatLocale } }
  }

  /**
   * Handles a key that no catalog has. If the app has set `onMissingKey`, returns its result. Otherwise logs the key.
   * This always runs on the locale's base Polyglot, even if `t` was called on a Polyglot derived from it by `with()`.
   */
  #handleMissingKey (key: string, values: unknown): unknown {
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

function isEqualExceptForZone (one: Preferences, other: Preferences): boolean {
  return one.formatLocale === other.formatLocale && one.defaultValues === other.defaultValues &&
    one.keyPrefix === other.keyPrefix
}

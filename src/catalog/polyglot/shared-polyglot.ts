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
    // Apply the options that have a fixed value, such as `timeZone: 'UTC'`. `applyPreferenceChanges` ignores a
    // function, and `formatLocale: 'request'`. The server applies those later, for each request.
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
    // An app may add its own properties to a locale's base Polyglot. Derived Polyglots inherit them by prototype.
    if (base) Object.setPrototypeOf(this, base)
    // If the app has replaced `has` or `errorMessage` on the base Polyglot, use the replacements here too. A replaced
    // `t` is not copied, because each Polyglot needs a `t` that is bound to its own preferences.
    if (base && base.has !== base.#has) this.has = base.has
    if (base && base.errorMessage !== base.#errorMessage) this.errorMessage = base.errorMessage
  }

  // This is a getter so that logging a Polyglot does not print the app's `defaultValues`.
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
   * Caches the result of `render` by `cacheKey`, time zone and format locale. Nothing is cached if this Polyglot's
   * `defaultValues` differ from the app's. Such values may belong to one request, such as a user's name, and must not
   * appear in the response to another.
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
   * Returns the other locale's translator for `t(key, { lng })`. The caller's preferences, such as the time zone, are
   * kept, but numbers and dates are formatted for the other locale.
   */
  #findOtherRenderer (tag: string, callerPreferences: Preferences): Renderer | undefined {
    const other = this.#host.findLocale(tag)
    if (!other || other.tag === this.tag) return undefined
    const { locale, formatLocale } = other.#preferences
    return { translator: other.localePhrases.translator, preferences: { ...callerPreferences, locale, formatLocale } }
  }

  /**
   * Handles a key that no catalog has: returns the result of the app's `onMissingKey`, or else logs the key. This
   * always runs on the locale's base Polyglot, even if `t` was called on a derived Polyglot.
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

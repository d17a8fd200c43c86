import Polyglot from 'node-polyglot'
import { SharedLocale } from '../../errors.js'
import { BoundedCache } from '../../locale/cache.js'
import { directionOf } from '../../locale/display.js'
import { foldTag, NO_LOCALE } from '../../locale/tag.js'
import { escapeHtml } from '../../message/escape.js'
import { createFormat, type Format } from '../../message/formats.js'
import { TextOutput } from '../../message/output.js'
import { type Preferences, UTC, zoneOf } from '../../message/preferences.js'
import type { Render } from '../../message/translator.js'
import { catchIfPromise } from '../../message/values.js'
import { wallClockAt } from '../../message/wall-clock.js'
import { errorMessage } from './error-text.js'
import { type FallbackChain, LocalePhrases, type LocaleSetup } from './locale-phrases.js'

/** Room for every IANA zone. Newer runtimes also take offsets such as `+01:23`, of which there are thousands. */
const MAX_ZONES = 700

/**
 * A locale's phrases with one set of preferences, as a node-polyglot instance. Requests share it, so it holds
 * nothing of theirs. Its methods are bound, so they can be passed around.
 */
export class SharedPolyglot extends Polyglot {
  // Set by node-polyglot, whose types leave them out.
  declare readonly onMissingKey: ((...parameters: unknown[]) => unknown) | null
  declare readonly tokenRegex: RegExp
  declare readonly pluralRules: unknown

  readonly tag: string
  readonly dir: 'ltr' | 'rtl'
  readonly timeZone: string
  declare readonly t: Render<string>
  readonly parts: Render<unknown[]>
  readonly format: Format
  readonly #phrases: LocalePhrases
  readonly #preferences: Preferences
  /** The locale's Polyglot with the app's own preferences, which may be this one. */
  readonly #first: SharedPolyglot
  /** Only the first has it. `inZone` gives the same instance for the same zone. */
  #byZone: BoundedCache<SharedPolyglot> | undefined

  static forLocale (chain: FallbackChain, setup: LocaleSetup): SharedPolyglot {
    const phrases = new LocalePhrases(chain, setup, (key, values) => polyglot.#answerMissing(key, values))
    const preferences = { timeZone: zoneOf(setup.settings.timeZone) ?? UTC, wallClockAt }
    const polyglot: SharedPolyglot = new SharedPolyglot(phrases, preferences)
    return polyglot
  }

  private constructor (phrases: LocalePhrases, preferences: Preferences, first?: SharedPolyglot) {
    const { tag, translator, setup: { settings: { interpolation, onMissingKey, pluralRules } } } = phrases
    super({ locale: tag, interpolation, onMissingKey, pluralRules: pluralRules as Polyglot.PluralRules | undefined })
    this.tag = tag
    this.dir = directionOf(tag)
    this.timeZone = preferences.timeZone
    this.t = (key, values, more) => translator.t(key, values, more, preferences)
    this.parts = (key, values, more) => translator.parts(key, values, more, preferences)
    this.format = createFormat(translator.language, preferences)
    this.#phrases = phrases
    this.#preferences = preferences
    this.#first = first ?? this
    // Code written for node-polyglot reads its flat `phrases`.
    Object.defineProperty(this, 'phrases', { enumerable: false, get: () => Object.fromEntries(phrases.texts()) })
  }

  // A getter, so that logging a Polyglot does not print its catalogs.
  get localePhrases (): LocalePhrases {
    return this.#phrases
  }

  get dictionary (): object {
    return this.#phrases.dictionary
  }

  /** Only a catalog's own markup is trusted: what stands in for a missing key is escaped whole. */
  readonly html: Render<string> = (key, given, more) => {
    const { translator } = this.#phrases
    const values = translator.valuesOf(given, more)
    const message = translator.lookUp(key, values)
    if (!message) {
      // `onMissingKey` may give `null` or a promise, which a page should not show as a word.
      const standIn: unknown = translator.t(key, given, more, this.#preferences)
      return escapeHtml(standIn instanceof Promise ? key : standIn ?? '')
    }
    const output = new TextOutput(escapeHtml)
    message.render(values, this.#preferences, output)
    return output.result
  }

  override readonly has = (key: string): boolean => this.#phrases.translator.find(key) !== undefined

  readonly errorMessage = (error: unknown): string => errorMessage(this, error)

  readonly inZone = (name: unknown): SharedPolyglot => {
    const timeZone = zoneOf(name) ?? this.timeZone
    if (timeZone === this.timeZone) return this
    const first = this.#first
    if (timeZone === first.timeZone) return first
    first.#byZone ??= new BoundedCache(MAX_ZONES)
    const create = (): SharedPolyglot => new SharedPolyglot(this.#phrases, { ...this.#preferences, timeZone }, first)
    return first.#byZone.get(timeZone, create)
  }

  override readonly locale = (other?: string): string => {
    if (other && foldTag(other) !== foldTag(this.tag)) throw new SharedLocale(this.tag)
    return this.tag
  }

  override readonly extend = (phrases?: object | null, prefix?: string): void => {
    const added = this.#phrases.flatten(phrases, prefix)
    this.#phrases.change(own => { for (const [key, phrase] of added) own.set(key, phrase) })
  }

  override readonly unset = (phrases?: object | string | null, prefix?: string): void => {
    const keys = typeof phrases === 'string' ? [phrases] : this.#phrases.flatten(phrases, prefix).keys()
    this.#phrases.change(own => { for (const key of keys) own.remove(key) })
  }

  override readonly replace = (phrases?: object | null): void => {
    const replacements = this.#phrases.flatten(phrases)
    this.#phrases.change(own => {
      own.clear()
      for (const [key, phrase] of replacements) own.set(key, phrase)
    })
  }

  override readonly clear = (): void => {
    this.replace()
  }

  /** Called on a locale's first Polyglot, whatever the zone. */
  #answerMissing (key: string, values: unknown): unknown {
    const { settings, reportMissing, log } = this.#phrases.setup
    if (!this.onMissingKey) {
      if (!settings.allowMissing && this.tag !== NO_LOCALE) reportMissing(key, this.tag)
      return undefined
    }
    const answer = this.onMissingKey(key, values ?? {}, this.tag, this.tokenRegex, this.pluralRules)
    catchIfPromise(answer, error => { log.error({ err: error }, 'The promise that "onMissingKey" gave has failed.') })
    return answer
  }
}

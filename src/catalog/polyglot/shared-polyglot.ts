import Polyglot from 'node-polyglot'
import { SharedLocale } from '../../errors.js'
import { BoundedCache } from '../../locale/cache.js'
import { directionOf } from '../../locale/display.js'
import { foldTag, NO_LOCALE } from '../../locale/tag.js'
import { escapeHtml } from '../../message/escape.js'
import { createFormat, type Format } from '../../message/formats.js'
import { keyCandidates } from '../../message/keys.js'
import type { LocaleCatalog, StoredPhrase } from '../../message/message.js'
import { joinPieces } from '../../message/pieces.js'
import type { Language } from '../../message/plurals/language.js'
import { translates } from '../../message/plurals/named-forms.js'
import type { Dialect } from '../../message/syntaxes/compile.js'
import { I18nextTranslator } from '../../message/syntaxes/i18next/translator.js'
import { UTC, zoneOf } from '../../message/time-zone.js'
import { type Render, Translator } from '../../message/translator.js'
import { catchIfPromise } from '../../message/values.js'
import { flatten } from '../loading/flatten.js'
import type { CatalogSettings, Log } from '../settings.js'
import { buildDictionary, textsOf } from './dictionary.js'
import { errorMessage } from './error-text.js'
import type { LayeredPhrases } from './layered-phrases.js'
import type { ReportMissing } from './missing-keys.js'

export interface ServedCatalog extends LocaleCatalog {
  readonly tag: string
  readonly phrases: LayeredPhrases
}

/** A locale's catalog, then those of its fallbacks. */
export type FallbackChain = readonly [ServedCatalog, ...ServedCatalog[]]

/** What Polyglots need of their store. */
export interface StoreServices {
  readonly isPublicKey: (key: string) => boolean
  readonly log: Log
  readonly reportMissing: ReportMissing
}

export interface PolyglotSetup extends StoreServices {
  readonly settings: CatalogSettings
  readonly dialect: Dialect
  /** The Polyglots that may fall back to each other, so that a change to one reaches all. Each adds itself. */
  readonly polyglots: Set<SharedPolyglot>
}

/** One locale's Polyglot, shared by its requests. Its methods are bound, so they can be passed around. */
export class SharedPolyglot extends Polyglot {
  // Set by node-polyglot, whose types leave them out.
  declare readonly onMissingKey: ((...parameters: unknown[]) => unknown) | null
  declare readonly tokenRegex: RegExp
  declare readonly pluralRules: unknown

  readonly tag: string
  readonly dir: 'ltr' | 'rtl'
  declare readonly timeZone: string
  declare readonly t: Render<string>
  declare readonly parts: Render<unknown[]>
  declare readonly html: Render<string>
  declare readonly format: Format
  /** Counts the changes made at run time, for those who keep something derived from the phrases. */
  revision = 0
  readonly #chain: FallbackChain
  readonly #setup: PolyglotSetup
  readonly #translator: Translator
  /** Room for every IANA zone. Newer runtimes also take offsets such as `+01:23`, of which there are thousands. */
  readonly #byZone = new BoundedCache<SharedPolyglot>(700)
  #dictionary: object | undefined
  #remembered: BoundedCache<boolean | object> | undefined

  constructor (chain: FallbackChain, setup: PolyglotSetup) {
    const [{ tag, language }] = chain
    const { interpolation, pluralRules, onMissingKey, allowMissing, emptyIsMissing } = setup.settings
    super({ locale: tag, interpolation, onMissingKey, pluralRules: pluralRules as Polyglot.PluralRules | undefined })
    this.tag = tag
    this.dir = directionOf(tag)
    this.#chain = chain
    this.#setup = setup
    const onMissing = (key: string, values: unknown): unknown => this.#answerMissing(key, values)
    const { dialect, isPublicKey } = setup
    const Kind = dialect.syntax === 'i18next' ? I18nextTranslator : Translator
    this.#translator = new Kind(language, chain, { ...dialect, allowMissing, emptyIsMissing, onMissing, isPublicKey })
    Object.assign(this, membersInZone(this.#translator, language, zoneOf(setup.settings.timeZone) ?? UTC))
    // Code written for node-polyglot reads its flat `phrases`.
    Object.defineProperty(this, 'phrases', { enumerable: false, get: () => Object.fromEntries(textsOf(chain)) })
    setup.polyglots.add(this)
  }

  // A getter, so that logging a Polyglot does not print its catalogs.
  get chain (): FallbackChain {
    return this.#chain
  }

  get dictionary (): object {
    return (this.#dictionary ??= buildDictionary(this.#chain))
  }

  readonly inZone = (name: unknown): SharedPolyglot => this.#inZone(zoneOf(name)) ?? this

  readonly errorMessage = (error: unknown): string => errorMessage(this, error, this.#setup.log)

  override readonly has = (key: string): boolean => this.#translator.find(key) !== undefined

  override readonly locale = (other?: string): string => {
    if (other && foldTag(other) !== foldTag(this.tag)) throw new SharedLocale(this.tag)
    return this.tag
  }

  override readonly extend = (phrases?: object | null, prefix?: string): void => {
    for (const [key, phrase] of this.#flatten(phrases, prefix)) this.#chain[0].phrases.set(key, phrase)
    this.#announceChange()
  }

  override readonly unset = (phrases?: object | string | null, prefix?: string): void => {
    const keys = typeof phrases === 'string' ? [phrases] : this.#flatten(phrases, prefix).keys()
    for (const key of keys) this.#chain[0].phrases.remove(key)
    this.#announceChange()
  }

  override readonly replace = (phrases?: object | null): void => {
    const replacements = this.#flatten(phrases)
    const own = this.#chain[0].phrases
    own.clear()
    for (const [key, phrase] of replacements) own.set(key, phrase)
    this.#announceChange()
  }

  override readonly clear = (): void => {
    this.replace()
  }

  /** Whether one catalog of the chain has text for a key, under any name that `t` would try. */
  readonly isTranslatedIn = (catalog: LocaleCatalog, key: string): boolean =>
    this.has(key) && keyCandidates(key, this.#setup.dialect).some(candidate => translates(catalog, candidate))

  /** Keeps what was worked out from the phrases until they change. All zones share it. */
  readonly remember = <Value extends boolean | object>(key: string, compute: () => Value): Value =>
    (this.#remembered ??= new BoundedCache(500)).get(key, compute) as Value

  #inZone (zone: string | undefined): SharedPolyglot | undefined {
    if (zone === undefined) return undefined
    if (zone === this.timeZone) return this
    return this.#byZone.get(zone, () => this.#viewIn(zone))
  }

  /** It inherits all else from this one. Getters are repeated, since private fields are not inherited. */
  #viewIn (zone: string): SharedPolyglot {
    const getters = { chain: { get: () => this.chain }, dictionary: { get: () => this.dictionary } }
    const view = Object.create(this, getters) as SharedPolyglot
    return Object.assign(view, membersInZone(this.#translator, this.#translator.language, zone), {
      inZone: (name: unknown) => this.#inZone(zoneOf(name)) ?? view,
      errorMessage: (error: unknown) => errorMessage(view, error, this.#setup.log)
    })
  }

  #answerMissing (key: string, values: unknown): unknown {
    const { settings, reportMissing, log } = this.#setup
    if (!this.onMissingKey) {
      if (!settings.allowMissing && this.tag !== NO_LOCALE) reportMissing(key, this.tag)
      return undefined
    }
    const answer = this.onMissingKey(key, values ?? {}, this.tag, this.tokenRegex, this.pluralRules)
    catchIfPromise(answer, error => { log.error({ err: error }, 'The promise that "onMissingKey" gave has failed.') })
    return answer
  }

  /** Reads all before anything changes, so that an invalid phrase changes nothing. */
  #flatten (phrases: object | null | undefined, prefix?: string): Map<string, StoredPhrase> {
    const flat = new Map<string, StoredPhrase>()
    const context = { locale: this.tag, dialect: this.#setup.dialect, prefix }
    flatten(phrases ?? {}, context, (key, phrase) => flat.set(key, phrase))
    return flat
  }

  #announceChange (): void {
    for (const polyglot of this.#setup.polyglots) {
      polyglot.#translator.forget()
      polyglot.#dictionary = undefined
      polyglot.#remembered = undefined
      polyglot.revision++
    }
  }
}

/** The members of a Polyglot that depend on its time zone. All zones share the translator, and so its phrases. */
interface Zoned {
  readonly timeZone: string
  readonly t: Render<string>
  readonly parts: Render<unknown[]>
  readonly html: Render<string>
  readonly format: Format
}

function membersInZone (translator: Translator, language: Language, timeZone: string): Zoned {
  return {
    timeZone,
    t: (key, values, more) => translator.t(key, values, more, timeZone),
    parts: (key, values, more) => translator.parts(key, values, more, timeZone),
    // Only a catalog's own markup is trusted: what stands in for a missing key is escaped whole.
    html (key, values, more) {
      const pieces = translator.piecesOf(key, values, more, timeZone)
      if (pieces) return joinPieces(pieces, escapeHtml)
      // `onMissingKey` may give `null` or a promise, which a page should not show as a word.
      const standIn: unknown = translator.t(key, values, more, timeZone)
      return escapeHtml(standIn instanceof Promise ? key : standIn ?? '')
    },
    format: createFormat(language, timeZone)
  }
}

import Polyglot from 'node-polyglot'
import { SharedLocale } from '../../errors.js'
import { directionOf } from '../../locale/display.js'
import { foldTag } from '../../locale/tag.js'
import type { Dialect } from '../../message/syntaxes/compile.js'
import { escapeHtml } from '../../message/escape.js'
import type { Phrase } from '../../message/message.js'
import type { LocaleCatalog } from '../../message/locale-catalog.js'
import { joinPieces } from '../../message/pieces.js'
import { Translator } from '../../message/translator.js'
import { toValues } from '../../message/values.js'
import { buildDictionary, textsOf } from './dictionary.js'
import { flatten } from '../loading/flatten.js'
import type { LayeredPhrases } from './layered-phrases.js'
import type { ReportMissing } from './missing-keys.js'
import type { CatalogSettings } from '../settings.js'

export interface ServedCatalog extends LocaleCatalog {
  readonly tag: string
  readonly phrases: LayeredPhrases
}

export interface PolyglotSetup {
  readonly settings: CatalogSettings
  readonly dialect: Dialect
  readonly reportMissing: ReportMissing
  /** Every Polyglot that may borrow from this one. It adds itself. */
  readonly relatives: Set<SharedPolyglot>
}

/** One locale's Polyglot, shared by its requests. Its methods are bound, so they can be passed around. */
export class SharedPolyglot extends Polyglot {
  // Set by node-polyglot, whose types leave them out.
  declare readonly onMissingKey: ((...parameters: unknown[]) => string) | null
  declare readonly tokenRegex: RegExp
  declare readonly pluralRules: unknown

  readonly tag: string
  readonly dir: 'ltr' | 'rtl'
  override readonly t: (key: string, values?: unknown) => string
  readonly parts: (key: string, values?: unknown) => unknown[]
  /** Counts the changes made at run time, for those who keep something derived from the phrases. */
  revision = 0
  readonly #sources: readonly [ServedCatalog, ...ServedCatalog[]]
  readonly #setup: PolyglotSetup
  readonly #translator: Translator
  #dictionary: object | undefined

  /** `sources` is the locale, then its fallbacks. */
  constructor (sources: readonly [ServedCatalog, ...ServedCatalog[]], setup: PolyglotSetup) {
    const [{ tag, language }] = sources
    const { interpolation, pluralRules, onMissingKey, allowMissing } = setup.settings
    super({ locale: tag, interpolation, onMissingKey, pluralRules: pluralRules as Polyglot.PluralRules | undefined })
    this.tag = tag
    this.dir = directionOf(tag)
    this.#sources = sources
    this.#setup = setup
    this.#translator = new Translator(language, sources, {
      ...setup.dialect,
      allowMissing,
      onMissing: (key, values) => {
        if (this.onMissingKey) return this.onMissingKey(key, values ?? {}, tag, this.tokenRegex, this.pluralRules)
        if (!allowMissing && tag !== '') setup.reportMissing(key, tag)
        return undefined
      }
    })
    this.t = this.#translator.t
    this.parts = this.#translator.parts
    // Code written for node-polyglot reads its flat `phrases`.
    Object.defineProperty(this, 'phrases', { enumerable: false, get: () => Object.fromEntries(textsOf(sources)) })
    setup.relatives.add(this)
  }

  get chain (): readonly [ServedCatalog, ...ServedCatalog[]] {
    return this.#sources
  }

  get dictionary (): object {
    return (this.#dictionary ??= buildDictionary(this.#sources))
  }

  /** Only a catalog's own markup is trusted: what stands in for a missing key is escaped whole. */
  readonly html = (key: string, values?: unknown): string => {
    const message = this.#translator.find(key)
    if (message) return joinPieces(message.pieces(toValues(values)), escapeHtml)
    // `onMissingKey` may give `null`, which a page should not show as a word.
    const standIn: unknown = this.t(key, values)
    return escapeHtml(standIn ?? '')
  }

  override readonly has = (key: string): boolean => this.#translator.find(key) !== undefined

  override readonly locale = (other?: string): string => {
    if (other && foldTag(other) !== foldTag(this.tag)) throw new SharedLocale(this.tag)
    return this.tag
  }

  override readonly extend = (phrases?: object | null, prefix?: string): void => {
    this.#change(this.#read(phrases, prefix))
  }

  override readonly unset = (phrases?: object | string | null, prefix?: string): void => {
    const keys = typeof phrases === 'string' ? [phrases] : this.#read(phrases, prefix).map(([key]) => key)
    this.#change(keys.map(key => [key, undefined]))
  }

  override readonly replace = (phrases?: object | null): void => {
    const entries = this.#read(phrases)
    this.#sources[0].phrases.clear()
    this.#change(entries)
  }

  override readonly clear = (): void => {
    this.replace()
  }

  /** Reads all before anything changes, so that an invalid phrase changes nothing. */
  #read (phrases: object | null | undefined, prefix = ''): Array<[string, Phrase | null]> {
    const entries: Array<[string, Phrase | null]> = []
    flatten(phrases ?? {}, prefix, this.tag, this.#setup.dialect, (key, phrase) => entries.push([key, phrase]))
    return entries
  }

  #change (entries: Array<[string, Phrase | null | undefined]>): void {
    for (const [key, phrase] of entries) this.#sources[0].phrases.set(key, phrase)
    for (const relative of this.#setup.relatives) {
      relative.#translator.forget()
      relative.#dictionary = undefined
      relative.revision++
    }
  }
}

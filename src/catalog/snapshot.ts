import { InvalidPhrase, NotLoaded } from '../errors.js'
import { directionOf, ownName } from '../locale/display.js'
import { foldTag } from '../locale/tag.js'
import type { LocaleInfo } from '../message/types/register.js'
import { createDialect, syntaxProblem } from './dialect.js'
import type { LocaleInputs } from './loading/locale-input.js'
import { type FinishReading, LocaleReader, type ReadOptions } from './loading/locale-reader.js'
import { LOAD_LIMIT_MS } from './loading/time-limit.js'
import { type LocalePlan, planLocales } from './locale-plan.js'
import { LayeredPhrases } from './polyglot/layered-phrases.js'
import type { KeyIndex } from './polyglot/phrase-table.js'
import { languageOf } from './polyglot/plural-rules.js'
import {
  type PolyglotSetup, type ServedCatalog, SharedPolyglot, type StoreServices
} from './polyglot/shared-polyglot.js'
import type { CatalogSettings } from './settings.js'

/** The catalogs of one registration as read at one time, over those it inherits. A reload makes a new one. */
export class CatalogSnapshot {
  readonly tags: readonly string[]
  readonly plan: LocalePlan
  readonly setup: PolyglotSetup
  readonly #parent: CatalogSnapshot | undefined
  /** By folded tag, for the locales that this registration brings. */
  readonly #readers = new Map<string, LocaleReader>()
  readonly #catalogs = new Map<string, ServedCatalog>()
  readonly #polyglots = new Map<string, SharedPolyglot>()
  #locales: readonly LocaleInfo[] | undefined

  constructor (
    inputs: LocaleInputs,
    settings: CatalogSettings,
    services: StoreServices,
    parent: CatalogSnapshot | undefined
  ) {
    const inherited = parent?.tags ?? []
    const inheritedFolded = new Set(inherited.map(foldTag))
    const added = [...inputs.values()].map(({ tag }) => tag).filter(tag => !inheritedFolded.has(foldTag(tag)))
    this.tags = [...inherited, ...added]
    this.plan = planLocales(this.tags, settings)
    this.#parent = parent

    const dialect = createDialect(settings)
    this.setup = { ...services, settings, dialect, polyglots: parent?.setup.polyglots ?? new Set() }
    const index: KeyIndex = new Map()
    for (const [folded, input] of inputs) this.#readers.set(folded, new LocaleReader(input, dialect, index))
  }

  get locales (): readonly LocaleInfo[] {
    const describe = (tag: string): LocaleInfo => Object.freeze({ tag, name: ownName(tag), dir: directionOf(tag) })
    return (this.#locales ??= Object.freeze(this.tags.map(describe)))
  }

  /** Whether the registration's own `directory` gave a catalog. */
  get hasFiles (): boolean {
    return [...this.#readers.values()].some(({ input }) => input.files.length > 0)
  }

  /** The default locale's, or without one the Polyglot that returns keys. It is always loaded. */
  get defaultPolyglot (): SharedPolyglot {
    return this.polyglot(this.plan.defaultTag)
  }

  /** Reads what must be there from the start: everything, or with `lazy` the default and what is in memory anyway. */
  async start (limitMs: number): Promise<void> {
    const defaultChain = this.plan.chainOf(this.plan.defaultTag)
    const isNeeded = (tag: string): boolean =>
      !this.setup.settings.lazy || defaultChain.includes(tag) || this.#readerOf(tag)?.isInMemory === true
    await this.#read(this.tags.filter(isNeeded), { limitMs, occasion: 'start' })
  }

  /** Reads a locale and its fallbacks. */
  async load (tag: string, occasion: ReadOptions['occasion']): Promise<void> {
    await this.#read(this.plan.chainOf(tag), { limitMs: LOAD_LIMIT_MS, occasion })
  }

  /** For a registered tag or `NO_LOCALE`. Gives nothing while the locale is not loaded. */
  loaded (tag: string): SharedPolyglot | undefined {
    return this.#polyglots.get(tag) ?? this.#buildPolyglot(tag)
  }

  /** As `loaded`, but throws. */
  polyglot (tag: string): SharedPolyglot {
    const polyglot = this.loaded(tag)
    if (!polyglot) throw new NotLoaded(tag, tag)
    return polyglot
  }

  /** For a tag that the app names. One that matches nothing gives the default. */
  polyglotFor (wanted: unknown): SharedPolyglot {
    return this.polyglot(this.plan.orDefault(this.plan.matchTag(wanted)))
  }

  /** The locales that an earlier snapshot has loaded, and this one has not yet. */
  lacking (earlier: CatalogSnapshot): string[] {
    return this.tags.filter(tag => earlier.tags.includes(tag) && earlier.loaded(tag) && !this.loaded(tag))
  }

  /** Those of a locale and its fallbacks whose loader has failed. */
  failedLinksOf (tag: string): string[] {
    return this.plan.chainOf(tag).filter(link => this.#readerOf(link)?.hasLoaderFailed)
  }

  /** Whether the phrase that a locale serves for `key` comes from `phrases`, not from a file. */
  isGivenInCode (tag: string, key: string): boolean {
    const tables = this.#readerOf(tag)?.tables
    if (tables?.given.get(key) != null) return true
    return tables?.files.get(key) == null && this.#parent?.isGivenInCode(tag, key) === true
  }

  #readerOf (tag: string): LocaleReader | undefined {
    return this.#readers.get(foldTag(tag))
  }

  #parentWith (tag: string): CatalogSnapshot | undefined {
    return this.#parent?.tags.includes(tag) ? this.#parent : undefined
  }

  /** Loaders run side by side. Files are parsed in turn, which bounds memory and keeps the keys in one order. */
  async #read (tags: readonly string[], options: ReadOptions): Promise<void> {
    const begun = tags.map(tag => this.#beginReading(tag, options))
    for (const finish of begun) await finish()
  }

  #beginReading (tag: string, options: ReadOptions): FinishReading {
    const parent = this.#parentWith(tag)
    const finishInherited = parent && parent.#beginReading(tag, options)
    const finishOwn = this.#readerOf(tag)?.begin(options)
    return async () => {
      await finishInherited?.()
      const changesSyntax = parent && parent.setup.dialect.syntax !== this.setup.dialect.syntax
      if (changesSyntax) this.#checkInherited(parent.#catalog(tag) as ServedCatalog)
      await finishOwn?.()
    }
  }

  #checkInherited ({ tag, phrases }: ServedCatalog): void {
    for (const key of phrases.keys()) {
      const problem = syntaxProblem(phrases.get(key), this.setup.dialect)
      if (problem !== undefined) throw new InvalidPhrase(key, tag, problem)
    }
  }

  /** A locale's own phrases over those that it inherits, or nothing while some have yet to be read. */
  #catalog (tag: string): ServedCatalog | undefined {
    const known = this.#catalogs.get(tag)
    if (known) return known
    const reader = this.#readerOf(tag)
    const parent = this.#parentWith(tag)
    const inherited = parent && parent.#catalog(tag)
    if ((reader && !reader.tables) || (parent && !inherited)) return undefined

    const layers = [reader?.tables?.given, reader?.tables?.files, inherited?.phrases]
    const phrases = new LayeredPhrases(layers.filter(layer => layer !== undefined))
    const catalog = { tag, phrases, language: languageOf(tag, this.setup.settings.pluralRules) }
    this.#catalogs.set(tag, catalog)
    return catalog
  }

  #buildPolyglot (tag: string): SharedPolyglot | undefined {
    const own = this.#catalog(tag)
    const fallbacks = this.plan.chainOf(tag).slice(1).map(link => this.#catalog(link))
    if (!own || !fallbacks.every(catalog => catalog !== undefined)) return undefined
    const polyglot = new SharedPolyglot([own, ...fallbacks], this.setup)
    this.#polyglots.set(tag, polyglot)
    return polyglot
  }
}

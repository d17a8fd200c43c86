import { InvalidPhrase, NotLoaded } from '../errors.js'
import { directionOf, ownName } from '../locale/display.js'
import { foldTag } from '../locale/tag.js'
import type { LocaleInfo } from '../message/types/register.js'
import { createDialect, syntaxProblem } from './dialect.js'
import { LayeredPhrases } from './polyglot/layered-phrases.js'
import { type LocalePlan, planLocales } from './locale-plan.js'
import type { ReportMissing } from './polyglot/missing-keys.js'
import { fetchGiven, type LocaleInput, type LocaleTables, type ReadContext, readTables } from './loading/locale-input.js'
import type { KeyIndex } from './polyglot/phrase-table.js'
import { languageOf } from './polyglot/plural-rules.js'
import { type ServedCatalog, type PolyglotSetup, SharedPolyglot } from './polyglot/shared-polyglot.js'
import type { CatalogSettings } from './settings.js'
import { LOAD_LIMIT_MS } from './loading/time-limit.js'

type Timing = Pick<ReadContext, 'limitMs' | 'isLate'>

/** The catalogs of one registration as read at one time, over those it inherits. A reload makes a new one. */
export class CatalogSnapshot {
  readonly tags: readonly string[]
  readonly plan: LocalePlan
  readonly setup: PolyglotSetup
  /** The locales whose loader has failed. */
  readonly failedTags = new Set<string>()
  readonly #origins: ReadonlyMap<string, LocaleInput>
  readonly #parent: CatalogSnapshot | undefined
  readonly #index: KeyIndex = new Map()
  readonly #reading = new Map<LocaleInput, () => Promise<void>>()
  readonly #tables = new Map<LocaleInput | undefined, LocaleTables>()
  readonly #sources = new Map<string, ServedCatalog>()
  readonly #polyglots = new Map<string, SharedPolyglot>()
  #locales: readonly LocaleInfo[] | undefined

  constructor (origins: ReadonlyMap<string, LocaleInput>, settings: CatalogSettings, reportMissing: ReportMissing, parent?: CatalogSnapshot) {
    const inherited = parent?.tags ?? []
    const added = [...origins].filter(([folded]) => !inherited.some(tag => foldTag(tag) === folded))
    this.tags = [...inherited, ...added.map(([, { tag }]) => tag)]
    this.plan = planLocales(this.tags, settings)
    this.setup = { settings, reportMissing, dialect: createDialect(settings), relatives: parent?.setup.relatives ?? new Set() }
    this.#origins = origins
    this.#parent = parent
  }

  get locales (): readonly LocaleInfo[] {
    return (this.#locales ??= Object.freeze(this.tags.map(tag => Object.freeze({ tag, name: ownName(tag), dir: directionOf(tag) }))))
  }

  /** Whether the registration's own `directory` gave a catalog. */
  get hasFiles (): boolean {
    return [...this.#origins.values()].some(({ files }) => files.length > 0)
  }

  /** Reads what must be there from the start: everything, or with `lazy` the default and what is in memory anyway. */
  async start (limitMs: number): Promise<void> {
    const defaultChain = this.plan.chainOf(this.plan.defaultTag)
    const needed = this.tags.filter(tag => {
      const origin = this.#originOf(tag)
      const isInMemory = origin?.files.length === 0 && typeof origin.given !== 'function'
      return !this.setup.settings.lazy || isInMemory || defaultChain.includes(tag)
    })
    await this.#readAll(needed, { limitMs, isLate: false })
  }

  /** Reads a locale and its fallbacks, once however many callers wait. */
  async load (tag: string, isLate: boolean): Promise<void> {
    await this.#readAll(this.plan.chainOf(tag), { limitMs: LOAD_LIMIT_MS, isLate })
  }

  /** For a registered tag, or `''` for the Polyglot that returns keys. Gives nothing while the locale is not loaded. */
  loaded (tag: string): SharedPolyglot | undefined {
    return this.#polyglots.get(tag) ?? this.#build(tag)
  }

  polyglot (tag: string): SharedPolyglot {
    const polyglot = this.loaded(tag)
    if (!polyglot) throw new NotLoaded(tag, tag)
    return polyglot
  }

  /** Whether the phrase that a locale serves for `key` comes from `phrases`, not from a file. */
  isGivenInCode (tag: string, key: string): boolean {
    const tables = this.#tables.get(this.#originOf(tag))
    if (tables?.given.get(key) != null) return true
    return tables?.files.get(key) == null && this.#parent?.isGivenInCode(tag, key) === true
  }

  #originOf (tag: string): LocaleInput | undefined {
    return this.#origins.get(foldTag(tag))
  }

  #parentWith (tag: string): CatalogSnapshot | undefined {
    return this.#parent?.tags.includes(tag) ? this.#parent : undefined
  }

  /** Loaders run side by side. Files are parsed in turn, which bounds memory and keeps the keys in one order. */
  async #readAll (tags: readonly string[], timing: Timing): Promise<void> {
    const readers = tags.map(tag => this.#beginReading(tag, timing))
    for (const finish of readers) await finish()
  }

  /** Starts a locale's loaders, and gives the function that reads the rest. */
  #beginReading (tag: string, timing: Timing): () => Promise<void> {
    const parent = this.#parentWith(tag)
    const finishInherited = parent && parent.#beginReading(tag, timing)
    const origin = this.#originOf(tag)
    const finishOwn = origin && this.#beginOrigin(origin, timing)
    return async () => {
      await finishInherited?.()
      if (parent && parent.setup.dialect.syntax !== this.setup.dialect.syntax) {
        this.#checkInherited(parent.#source(tag) as ServedCatalog)
      }
      await finishOwn?.()
    }
  }

  #beginOrigin (origin: LocaleInput, timing: Timing): (() => Promise<void>) | undefined {
    if (this.#tables.has(origin)) return undefined
    const running = this.#reading.get(origin)
    if (running) return running

    const forget = (): void => {
      if (this.#reading.get(origin) === finish) this.#reading.delete(origin)
    }
    const given = fetchGiven(origin, timing.limitMs)
    // An earlier locale may fail first, and then nobody waits for this one.
    given.catch(forget)
    given.catch(() => this.failedTags.add(origin.tag))
    const read = async (): Promise<void> => {
      const context = { ...timing, dialect: this.setup.dialect, index: this.#index }
      this.#tables.set(origin, await readTables(origin, await given, context))
    }
    let reading: Promise<void> | undefined
    const finish = (): Promise<void> => (reading ??= read().finally(forget))
    this.#reading.set(origin, finish)
    return finish
  }

  #checkInherited ({ tag, phrases }: ServedCatalog): void {
    for (const key of phrases.keys()) {
      const problem = syntaxProblem(phrases.get(key) ?? null, this.setup.dialect)
      if (problem !== undefined) throw new InvalidPhrase(key, tag, problem)
    }
  }

  #source (tag: string): ServedCatalog | undefined {
    let source = this.#sources.get(tag)
    if (source) return source
    const origin = this.#originOf(tag)
    const tables = this.#tables.get(origin)
    const parent = this.#parentWith(tag)
    const inherited = parent && parent.#source(tag)
    if ((origin && !tables) || (parent && !inherited)) return undefined
    const layers = [tables?.given, tables?.files, inherited?.phrases].filter(layer => layer !== undefined)
    source = { tag, language: languageOf(tag, this.setup.settings.pluralRules), phrases: new LayeredPhrases(layers) }
    this.#sources.set(tag, source)
    return source
  }

  #build (tag: string): SharedPolyglot | undefined {
    const own = this.#source(tag)
    const fallbacks = this.plan.chainOf(tag).slice(1).map(link => this.#source(link))
    if (!own || !fallbacks.every(source => source !== undefined)) return undefined
    const polyglot = new SharedPolyglot([own, ...fallbacks], this.setup)
    this.#polyglots.set(tag, polyglot)
    return polyglot
  }
}

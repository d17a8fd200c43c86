import { NotLoaded } from '../common/error-codes.js'
import { BoundedCache } from '../common/cache.js'
import { directionOf, ownName } from '../locale/display.js'
import { regionalTagIn } from '../locale/regional-tag.js'
import { foldTag } from '../locale/tag.js'
import type { LocaleCatalog, StoredPhrase } from '../message/message.js'
import { Language } from '../message/plurals/language.js'
import type { LocaleInfo } from '../message/types/register.js'
import { syntaxProblem } from './options/dialects.js'
import { faultHandler, finishAll, type OnFaults } from './phrases/invalid-phrases.js'
import type { LocaleInputs } from './loading/locale-input.js'
import { type FinishReading, LOAD_LIMIT_MS, LocaleReader, type ReadOptions } from './loading/locale-reader.js'
import { type LocalePlan, planLocales, servedTags } from './locale-plan.js'
import { LayeredPhrases } from './phrases/layered-phrases.js'
import { hasTextFor, type LocaleSetup, type ServedCatalog, type StoreServices } from './phrases/locale-phrases.js'
import { type KeyIndex, PhraseTable } from './phrases/phrase-table.js'
import { type PolyglotHost, SharedPolyglot } from './polyglot/shared-polyglot.js'
import type { PluralRules } from './options/settings.js'

type Phrases = LocaleCatalog['phrases']

export type SnapshotServices = StoreServices & Pick<PolyglotHost, 'getValidationFormatter'>

export interface Reload {
  readonly earlier: CatalogSnapshot
  /** `'changed files'` goes by their times, which a network drive may report late. */
  readonly files: 'all files' | 'changed files'
}

/** The catalogs of one registration as read at one time, over those it inherits. A reload makes a new one. */
export class CatalogSnapshot {
  readonly tags: readonly string[]
  readonly plan: LocalePlan
  readonly setup: LocaleSetup
  readonly inputs: LocaleInputs
  readonly #host: PolyglotHost
  readonly #onFaults: OnFaults
  readonly #parent: CatalogSnapshot | undefined
  /** By folded tag, for the locales that this registration brings. */
  readonly #readers = new Map<string, LocaleReader>()
  readonly #catalogs = new Map<string, ServedCatalog>()
  readonly #polyglots = new Map<string, SharedPolyglot>()
  #locales: readonly LocaleInfo[] | undefined
  /** The answers of `mayTranslate`, which hold until a locale loads or phrases change. */
  #translatable: { revision: number, keys: BoundedCache<boolean> } | undefined

  constructor (inputs: LocaleInputs, services: SnapshotServices, parent?: CatalogSnapshot, reload?: Reload) {
    const { settings, dialect, log, getValidationFormatter } = services
    const inherited = parent?.tags ?? []
    const inheritedFolded = new Set(inherited.map(foldTag))
    const added = [...inputs.locales.values()].map(({ tag }) => tag).filter(tag => !inheritedFolded.has(foldTag(tag)))
    this.tags = servedTags([...inherited, ...added], settings.locales)
    this.plan = planLocales(this.tags, settings)
    this.inputs = inputs
    this.#parent = parent
    this.#host = { findLocale: this.#findForCall, getValidationFormatter }
    this.#onFaults = faultHandler(settings, log)

    this.setup = { ...services, relatives: parent?.setup.relatives ?? new Set() }
    const index: KeyIndex = new Map()
    const skipsUnchanged = reload?.files === 'changed files'
    const context = { dialect, index, onFaults: this.#onFaults, log, skipsUnchanged }
    for (const [folded, input] of inputs.locales) {
      const earlierFiles = reload && reload.earlier.#readerOf(folded)?.tables?.files
      this.#readers.set(folded, new LocaleReader(input, context, earlierFiles))
    }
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
  async start (limitMs: number, signal?: AbortSignal): Promise<void> {
    const defaultChain = this.plan.chainOf(this.plan.defaultTag)
    const isNeeded = (tag: string): boolean =>
      !this.setup.settings.lazy || defaultChain.includes(tag) || this.#readerOf(tag)?.isInMemory === true
    await this.#read(this.tags.filter(isNeeded), { limitMs, occasion: 'start', signal })
  }

  /** Reads a locale and its fallbacks. */
  async load (tag: string, occasion: ReadOptions['occasion']): Promise<void> {
    await this.#read(this.plan.chainOf(tag), { limitMs: LOAD_LIMIT_MS, occasion })
    this.#translatable = undefined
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
    const polyglot = this.polyglot(this.plan.orDefault(this.plan.matchTag(wanted)))
    if (this.setup.settings.formatLocale !== 'request') return polyglot
    // Outside a request, that tag is all that is known of the user.
    return polyglot.with({ formatLocale: regionalTagIn(wanted, polyglot.tag) })
  }

  /** Whether any locale has text for a key, or may once it has loaded. */
  readonly mayTranslate = (key: string): boolean => {
    // A change to any locale counts in each one's revision.
    const { revision } = this.defaultPolyglot.localePhrases
    if (this.#translatable?.revision !== revision) this.#translatable = { revision, keys: new BoundedCache() }
    return this.#translatable.keys.get(key, () => this.tags.some(tag => {
      const catalog = this.#catalog(tag)
      return !catalog || hasTextFor(catalog, key, this.setup.dialect)
    }))
  }

  /** The locales that an earlier snapshot has loaded, and this one has not yet. */
  lacking (earlier: CatalogSnapshot): string[] {
    return this.tags.filter(tag => earlier.tags.includes(tag) && earlier.loaded(tag) && !this.loaded(tag))
  }

  /** Those of a locale and its fallbacks whose loader has failed. */
  failedInChainOf (tag: string): string[] {
    return this.plan.chainOf(tag).filter(link => this.#readerOf(link)?.hasLoaderFailed)
  }

  /** The phrases that a locale serves from the option `phrases`, not from a file. */
  givenInCode (tag: string): Map<string, StoredPhrase> {
    const { given = PhraseTable.EMPTY, files } = this.#readerOf(tag)?.tables ?? {}
    const inherited = [...this.#parent?.givenInCode(tag) ?? []].filter(([key]) => files?.phrases.get(key) == null)
    const own = [...given.keys()].map(key => [key, given.get(key) as StoredPhrase] as const)
    return new Map([...inherited, ...own.filter(([, phrase]) => phrase !== null)])
  }

  #readerOf (tag: string): LocaleReader | undefined {
    return this.#readers.get(foldTag(tag))
  }

  #parentWith (tag: string): CatalogSnapshot | undefined {
    return this.#parent?.tags.includes(tag) ? this.#parent : undefined
  }

  /** Loaders run side by side. Files are parsed in turn, which bounds memory and keeps the keys in one order. */
  async #read (tags: readonly string[], options: ReadOptions): Promise<void> {
    await finishAll(tags.map(tag => this.#beginReading(tag, options)))
  }

  #beginReading (tag: string, options: ReadOptions): FinishReading {
    const parent = this.#parentWith(tag)
    const finishInherited = parent && parent.#beginReading(tag, options)
    const finishOwn = this.#readerOf(tag)?.begin(options)
    return async () => {
      await finishInherited?.()
      if (parent && this.#changesSyntax) this.#checkInherited(parent.#catalog(tag) as ServedCatalog)
      await finishOwn?.()
    }
  }

  get #changesSyntax (): boolean {
    return this.#parent?.setup.dialect.syntax !== this.setup.dialect.syntax
  }

  #checkInherited ({ tag, phrases }: ServedCatalog): void {
    this.#onFaults([...phrases.keys()].flatMap(key => {
      const problem = syntaxProblem(phrases.get(key), this.setup.dialect)
      return problem === undefined ? [] : [{ key, locale: tag, problem }]
    }))
  }

  /** Inherited phrases, without those that this registration's syntax cannot read. */
  #readable (phrases: Phrases): Phrases {
    if (!this.#changesSyntax || this.setup.settings.invalidPhrases !== 'skip') return phrases
    const keys = new Set([...phrases.keys()].filter(key => !syntaxProblem(phrases.get(key), this.setup.dialect)))
    return { get: key => keys.has(key) ? phrases.get(key) : undefined, keys: () => keys.values() }
  }

  /** A locale's own phrases over those that it inherits, or nothing while some have yet to be read. */
  #catalog (tag: string): ServedCatalog | undefined {
    const known = this.#catalogs.get(tag)
    if (known) return known
    const reader = this.#readerOf(tag)
    const parent = this.#parentWith(tag)
    const inherited = parent && parent.#catalog(tag)
    if ((reader && !reader.tables) || (parent && !inherited)) return undefined

    const { given, files } = reader?.tables ?? {}
    const layers = [given, files?.phrases, inherited && this.#readable(inherited.phrases)]
    const phrases = new LayeredPhrases(layers.filter(layer => layer !== undefined))
    const catalog = { tag, phrases, language: languageOf(tag, this.setup.settings.pluralRules) }
    this.#catalogs.set(tag, catalog)
    return catalog
  }

  /** For i18next's `lng`, which may also be a longitude. A tag that matches nothing gives the default, as there. */
  readonly #findForCall = (wanted: string): SharedPolyglot | undefined => {
    if (!/^[a-z]{2,3}([_-]|$)/i.test(wanted)) return undefined
    const tag = this.plan.orDefault(this.plan.matchTag(wanted))
    if (this.loaded(tag)) return this.polyglotFor(wanted)
    this.setup.loadLater(tag)
    return undefined
  }

  #buildPolyglot (tag: string): SharedPolyglot | undefined {
    const own = this.#catalog(tag)
    const fallbacks = this.plan.chainOf(tag).slice(1).map(link => this.#catalog(link))
    if (!own || !fallbacks.every(catalog => catalog !== undefined)) return undefined
    const polyglot = SharedPolyglot.forLocale([own, ...fallbacks], this.setup, this.#host)
    this.#polyglots.set(tag, polyglot)
    return polyglot
  }
}

/** A language that the app's `pluralRules` do not name keeps CLDR's rules. */
function languageOf (tag: string, rules: PluralRules | undefined): Language {
  const typeOf = (wanted: string | undefined): string | undefined => Object.entries(rules?.pluralTypeToLanguages ?? {})
    .findLast(([, languages]) => languages.some(language => foldTag(language) === wanted))?.[0]
  const type = typeOf(foldTag(tag)) ?? typeOf(foldTag(tag).split('-')[0])
  return new Language(tag, type === undefined ? undefined : rules?.pluralTypes[type])
}

import { NotLoaded } from '../common/error-codes.js'
import { BoundedCache } from '../common/cache.js'
import { getTextDirection, getNativeName } from '../locale/display.js'
import { findRegionalTag } from '../locale/regional-tag.js'
import { foldTag } from '../locale/tag.js'
import type { LocaleCatalog, StoredPhrase } from '../message/message.js'
import { Language } from '../message/plurals/language.js'
import type { LocaleInfo } from '../message/types/register.js'
import { findSyntaxProblem } from './options/dialects.js'
import { createInvalidPhraseHandler, runAllReads, type OnInvalidPhrases } from './phrases/invalid-phrases.js'
import type { LocaleInputs } from './loading/locale-input.js'
import { type FinishReading, LOAD_LIMIT_MS, LocaleReader, type ReadOptions } from './loading/locale-reader.js'
import { type LocalePlan, planLocales, selectServedTags } from './locale-plan.js'
import { LayeredPhrases } from './phrases/layered-phrases.js'
import { hasTextFor, type LocaleSetup, type ServedCatalog, type StoreServices } from './phrases/locale-phrases.js'
import { type KeyIndex, PhraseTable } from './phrases/phrase-table.js'
import { type PolyglotHost, SharedPolyglot } from './polyglot/shared-polyglot.js'
import type { PluralRules } from './options/settings.js'

type Phrases = LocaleCatalog['phrases']

export type SnapshotServices = StoreServices & Pick<PolyglotHost, 'getValidationFormatter'>

/** Describes a reload: the snapshot that is being replaced, and which files to read again. */
export interface Reload {
  readonly previous: CatalogSnapshot
  /**
   * Which files to read again. `'changed files'` skips a locale whose files have the same modification times and sizes.
   * That is faster, but can miss a change on a network drive, which may report new times late.
   */
  readonly files: 'all files' | 'changed files'
}

/**
 * One version of a plugin registration's catalogs. It also includes the phrases that are inherited from a parent
 * registration. A reload builds a new snapshot instead of changing this one, so a request never mixes old and new
 * texts.
 */
export class CatalogSnapshot {
  readonly tags: readonly string[]
  readonly plan: LocalePlan
  readonly setup: LocaleSetup
  readonly inputs: LocaleInputs
  readonly #host: PolyglotHost
  readonly #onInvalidPhrases: OnInvalidPhrases
  readonly #parent: CatalogSnapshot | undefined
  /** The readers of the locales that this registration provides itself, keyed by normalized (lowercase) tag. */
  readonly #readers = new Map<string, LocaleReader>()
  readonly #catalogs = new Map<string, ServedCatalog>()
  readonly #polyglots = new Map<string, SharedPolyglot>()
  #locales: readonly LocaleInfo[] | undefined
  /** Caches the results of `mayTranslate`. The cache is dropped when a locale loads or any phrase changes. */
  #translatable: { revision: number, keys: BoundedCache<boolean> } | undefined

  constructor (inputs: LocaleInputs, services: SnapshotServices, parent?: CatalogSnapshot, reload?: Reload) {
    const { settings, dialect, log, getValidationFormatter } = services
    const inherited = parent?.tags ?? []
    const inheritedFolded = new Set(inherited.map(foldTag))
    const added = [...inputs.locales.values()].map(({ tag }) => tag).filter(tag => !inheritedFolded.has(foldTag(tag)))
    this.tags = selectServedTags([...inherited, ...added], settings.locales)
    this.plan = planLocales(this.tags, settings)
    this.inputs = inputs
    this.#parent = parent
    this.#host = { findLocale: this.#findPolyglotForLng, getValidationFormatter }
    this.#onInvalidPhrases = createInvalidPhraseHandler(settings, log)

    this.setup = { ...services, relatedLocales: parent?.setup.relatedLocales ?? new Set() }
    const index: KeyIndex = new Map()
    const skipsUnchanged = reload?.files === 'changed files'
    const context = { dialect, index, onInvalidPhrases: this.#onInvalidPhrases, log, skipsUnchanged }
    for (const [folded, input] of inputs.locales) {
      const earlierFiles = reload && reload.previous.#getReader(folded)?.tables?.files
      this.#readers.set(folded, new LocaleReader(input, context, earlierFiles))
    }
  }

  get locales (): readonly LocaleInfo[] {
    const describe = (tag: string): LocaleInfo =>
      Object.freeze({ tag, name: getNativeName(tag), dir: getTextDirection(tag) })
    return (this.#locales ??= Object.freeze(this.tags.map(describe)))
  }

  /** Whether this registration's own `directory` option found a catalog file. Inherited files do not count. */
  get hasFiles (): boolean {
    return [...this.#readers.values()].some(({ input }) => input.files.length > 0)
  }

  /**
   * The default locale's Polyglot, which is always loaded. If the app has no default locale, this is a Polyglot that
   * returns each key untranslated.
   */
  get defaultPolyglot (): SharedPolyglot {
    return this.polyglot(this.plan.defaultTag)
  }

  /**
   * Loads the locales that are needed at startup. Normally that is every locale. With the option `lazy`, it is only:
   * - the default locale and its fallbacks
   * - each locale whose phrases were passed as a plain object, because those are in memory already
   */
  async start (limitMs: number, signal?: AbortSignal): Promise<void> {
    const defaultChain = this.plan.getFallbackChain(this.plan.defaultTag)
    const isNeeded = (tag: string): boolean =>
      !this.setup.settings.lazy || defaultChain.includes(tag) || this.#getReader(tag)?.isInMemory === true
    await this.#read(this.tags.filter(isNeeded), { limitMs, occasion: 'start', signal })
  }

  /** Loads a locale and its fallback locales. */
  async load (tag: string, occasion: ReadOptions['occasion']): Promise<void> {
    await this.#read(this.plan.getFallbackChain(tag), { limitMs: LOAD_LIMIT_MS, occasion })
    this.#translatable = undefined
  }

  /**
   * Returns a locale's Polyglot, or `undefined` if the locale or one of its fallbacks has not been loaded yet. `tag`
   * must be exactly a registered tag, or `NO_LOCALE`.
   */
  getLoadedPolyglot (tag: string): SharedPolyglot | undefined {
    return this.#polyglots.get(tag) ?? this.#buildPolyglot(tag)
  }

  /** Returns the Polyglot of a registered tag. Throws `FST_ML_NOT_LOADED` if the locale has not been loaded yet. */
  polyglot (tag: string): SharedPolyglot {
    const polyglot = this.getLoadedPolyglot(tag)
    if (!polyglot) throw new NotLoaded(tag, tag)
    return polyglot
  }

  /**
   * Returns the Polyglot of the locale that best matches a tag from the app's code, such as `de` for `de-AT`. Falls
   * back to the default locale if no locale matches.
   */
  matchPolyglot (requestedTag: unknown): SharedPolyglot {
    const polyglot = this.polyglot(this.plan.orDefault(this.plan.matchTag(requestedTag)))
    if (this.setup.settings.formatLocale !== 'request') return polyglot
    // With `formatLocale: 'request'`, the request's region decides the number and date formats. This method runs
    // without a request, so use the region of `requestedTag`: `de-AT` gets the `de` catalog with Austrian formats.
    return polyglot.with({ formatLocale: findRegionalTag(requestedTag, polyglot.tag) })
  }

  /**
   * Whether any locale might have text for a key. A lazy locale that is not loaded yet could have any key, so the
   * result is always true until all locales have loaded.
   */
  readonly mayTranslate = (key: string): boolean => {
    // Drop the cache if any phrase has changed. It is enough to check the default locale's `revision`, because a change
    // in any locale increases it.
    const { revision } = this.defaultPolyglot.localePhrases
    if (this.#translatable?.revision !== revision) this.#translatable = { revision, keys: new BoundedCache() }
    return this.#translatable.keys.get(key, () => this.tags.some(tag => {
      const catalog = this.#getCatalog(tag)
      return !catalog || hasTextFor(catalog, key, this.setup.dialect)
    }))
  }

  /** Lists the lazy locales that were loaded in the previous snapshot, but are not yet loaded in this snapshot. */
  listLocalesToLoad (earlier: CatalogSnapshot): string[] {
    const loadedEarlier = this.tags.filter(tag => earlier.tags.includes(tag) && earlier.getLoadedPolyglot(tag))
    return loadedEarlier.filter(tag => !this.getLoadedPolyglot(tag))
  }

  /** Lists the locales in a tag's fallback chain, including the tag itself, whose loader function has failed. */
  listFailedLoaders (tag: string): string[] {
    return this.plan.getFallbackChain(tag).filter(link => this.#getReader(link)?.hasLoaderFailed)
  }

  /** Returns the phrases of a locale that come from the option `phrases`, and not from a file. */
  getPhrasesFromOptions (tag: string): Map<string, StoredPhrase> {
    const { fromOptions = PhraseTable.EMPTY, files } = this.#getReader(tag)?.tables ?? {}
    const inherited = [...this.#parent?.getPhrasesFromOptions(tag) ?? []]
      .filter(([key]) => files?.phrases.get(key) == null)
    const own = [...fromOptions.keys()].map(key => [key, fromOptions.get(key) as StoredPhrase] as const)
    return new Map([...inherited, ...own.filter(([, phrase]) => phrase !== null)])
  }

  #getReader (tag: string): LocaleReader | undefined {
    return this.#readers.get(foldTag(tag))
  }

  #getParentWithLocale (tag: string): CatalogSnapshot | undefined {
    return this.#parent?.tags.includes(tag) ? this.#parent : undefined
  }

  /**
   * Loads several locales. Their loader functions run in parallel. Their files are parsed one locale at a time, which
   * limits memory use and keeps the order of the keys deterministic.
   */
  async #read (tags: readonly string[], options: ReadOptions): Promise<void> {
    await runAllReads(tags.map(tag => this.#beginReading(tag, options)))
  }

  #beginReading (tag: string, options: ReadOptions): FinishReading {
    const parent = this.#getParentWithLocale(tag)
    const finishInherited = parent && parent.#beginReading(tag, options)
    const finishOwn = this.#getReader(tag)?.begin(options)
    return async () => {
      await finishInherited?.()
      if (parent && this.#changesSyntax) this.#checkInherited(parent.#getCatalog(tag) as ServedCatalog)
      await finishOwn?.()
    }
  }

  get #changesSyntax (): boolean {
    return this.#parent?.setup.dialect.syntax !== this.setup.dialect.syntax
  }

  /**
   * Checks the parent registration's phrases against this registration's syntax. For example, an unclosed `{` is fine
   * if the parent uses Polyglot's syntax, but is an error if this registration uses ICU.
   */
  #checkInherited ({ tag, phrases }: ServedCatalog): void {
    this.#onInvalidPhrases([...phrases.keys()].flatMap(key => {
      const problem = findSyntaxProblem(phrases.get(key), this.setup.dialect)
      return problem === undefined ? [] : [{ key, locale: tag, problem }]
    }))
  }

  /**
   * Implements `invalidPhrases: 'skip'` for the phrases that are inherited from a parent registration. If the parent
   * uses another syntax, some of its phrases might not parse here. The result leaves those out.
   */
  #omitInvalidPhrases (phrases: Phrases): Phrases {
    if (!this.#changesSyntax || this.setup.settings.invalidPhrases !== 'skip') return phrases
    const keys = new Set([...phrases.keys()].filter(key => !findSyntaxProblem(phrases.get(key), this.setup.dialect)))
    return { get: key => keys.has(key) ? phrases.get(key) : undefined, keys: () => keys.values() }
  }

  /**
   * Returns a locale's catalog, in which the option `phrases` overrides the files, and the files override inherited
   * phrases. Returns `undefined` if any of these sources has not been loaded yet.
   */
  #getCatalog (tag: string): ServedCatalog | undefined {
    const known = this.#catalogs.get(tag)
    if (known) return known
    const reader = this.#getReader(tag)
    const parent = this.#getParentWithLocale(tag)
    const inherited = parent && parent.#getCatalog(tag)
    if ((reader && !reader.tables) || (parent && !inherited)) return undefined

    const { fromOptions, files } = reader?.tables ?? {}
    const layers = [fromOptions, files?.phrases, inherited && this.#omitInvalidPhrases(inherited.phrases)]
    const phrases = new LayeredPhrases(layers.filter(layer => layer !== undefined))
    const catalog = { tag, phrases, language: createLanguage(tag, this.setup.settings.pluralRules) }
    this.#catalogs.set(tag, catalog)
    return catalog
  }

  /**
   * Returns the Polyglot for the language that a call such as `t(key, { lng: 'de' })` asks for. As in i18next, an
   * unknown language gets the default locale.
   * If the locale is not loaded yet (option `lazy`), this starts loading it and returns `undefined`.
   */
  readonly #findPolyglotForLng = (requestedTag: string): SharedPolyglot | undefined => {
    // Ignore an `lng` that does not look like a language tag. `t` takes its options and its placeholder values in one
    // object, so `lng` could be a longitude to print, as in `t('position', { lat: '52.5', lng: '13.4' })`.
    if (!/^[a-z]{2,3}([_-]|$)/i.test(requestedTag)) return undefined
    const tag = this.plan.orDefault(this.plan.matchTag(requestedTag))
    if (this.getLoadedPolyglot(tag)) return this.matchPolyglot(requestedTag)
    this.setup.loadLater(tag)
    return undefined
  }

  #buildPolyglot (tag: string): SharedPolyglot | undefined {
    const own = this.#getCatalog(tag)
    const fallbacks = this.plan.getFallbackChain(tag).slice(1).map(link => this.#getCatalog(link))
    if (!own || !fallbacks.every(catalog => catalog !== undefined)) return undefined
    const polyglot = SharedPolyglot.createBase([own, ...fallbacks], this.setup, this.#host)
    this.#polyglots.set(tag, polyglot)
    return polyglot
  }
}

/**
 * Creates a locale's `Language`, with the plural rule that the option `pluralRules` gives for the tag or its base
 * language. If the option lists neither, the standard CLDR plural rules apply.
 */
function createLanguage (tag: string, rules: PluralRules | undefined): Language {
  const languagesByType = Object.entries(rules?.pluralTypeToLanguages ?? {})
  const findPluralType = (requestedTag: string | undefined): string | undefined => languagesByType
    .findLast(([, languages]) => languages.some(language => foldTag(language) === requestedTag))?.[0]
  const type = findPluralType(foldTag(tag)) ?? findPluralType(foldTag(tag).split('-')[0])
  return new Language(tag, type === undefined ? undefined : rules?.pluralTypes[type])
}

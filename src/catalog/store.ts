import { InvalidOption, UnknownLocale } from '../common/error-codes.js'
import { loadDialect } from './options/dialects.js'
import { freeUnusedFormattersInTime } from './formatter-memory.js'
import { LazyRetries } from './lazy-retries.js'
import { findLocaleInputs, type LocaleInputs } from './loading/locale-input.js'
import { LOAD_LIMIT_MS } from './loading/locale-reader.js'
import { withinStartLimit } from './loading/start-limit.js'
import type { StoreServices } from './phrases/locale-phrases.js'
import type { SharedPolyglot, ValidationFormatter } from './polyglot/shared-polyglot.js'
import { missingKeyReporter, onceForEach, warnOfUnsupported } from './reports.js'
import type { CatalogFolders, CatalogInput, CatalogSettings, Log } from './options/settings.js'
import { CatalogSnapshot, type Reload } from './snapshot.js'

export interface StoreOptions {
  readonly input: CatalogInput
  readonly settings: CatalogSettings
  readonly log: Log
  /** The store whose phrases this one builds on. */
  readonly parent?: CatalogStore
  /** How long the first reading may wait for loaders, if that is less than usual. */
  readonly startLimitMs: number
  /** How long finding and reading all the files may take at the first reading. Without it, there is no limit. */
  readonly filesLimitMs?: number
}

/** A first registration's store and all that build on it. They reload together. */
interface StoreTree {
  /** Parents before their children. */
  readonly stores: CatalogStore[]
  readonly reports: Pick<StoreServices, 'reportMissing' | 'onUnsupported'>
  /** Registrations and reloads take turns, so that none builds on a snapshot that is being replaced. */
  queue: Promise<unknown>
}

/** One registration's catalogs over time: their current snapshot, lazy loading and reloading. */
export class CatalogStore {
  snapshot!: CatalogSnapshot
  /** Replaced by whoever serves some of the keys to browsers, and keeps the rest from them. */
  isPublicKey: (key: string) => boolean = () => true
  /** Set by `validation: 'friendly'`. */
  validationFormatter: ValidationFormatter | undefined
  readonly settings: CatalogSettings
  readonly #input: CatalogInput
  readonly #log: Log
  readonly #parent: CatalogStore | undefined
  readonly #tree: StoreTree
  readonly #retries: LazyRetries

  private constructor ({ input, settings, log, parent }: StoreOptions) {
    this.settings = settings
    this.#input = input
    this.#log = log
    this.#parent = parent
    this.#retries = new LazyRetries(this, log)
    const reports = { reportMissing: missingKeyReporter(log), onUnsupported: onceForEach(warnOfUnsupported) }
    this.#tree = parent ? parent.#tree : { stores: [], reports, queue: Promise.resolve() }
  }

  static async open (options: StoreOptions): Promise<CatalogStore> {
    const deadline = performance.now() + options.startLimitMs
    freeUnusedFormattersInTime()
    const store = new CatalogStore(options)
    await withinStartLimit(options, signal => store.#inTurn(async () => {
      const inputs = await store.#findInputs()
      const limitMs = Math.min(LOAD_LIMIT_MS, deadline - performance.now())
      store.snapshot = await store.#read(inputs, options.parent?.snapshot, limitMs, { signal })
      store.#tree.stores.push(store)
    })).catch(async (error: unknown) => {
      if (error instanceof UnknownLocale && options.input.folders.directories.length > 0) {
        const { layoutHint } = await import('./files/layout-hint.js')
        error.message = `${error.message} ${await layoutHint(options.input.folders)}`.trimEnd()
      }
      throw error
    })
    return store
  }

  /** Of this registration and those it inherits from, the ones that win first. */
  get folders (): CatalogFolders[] {
    const { folders } = this.#input
    const inherited = this.#parent?.folders ?? []
    return folders.directories.length === 0 ? inherited : [folders, ...inherited]
  }

  /** As `folders`, for an option that cannot do without. */
  foldersFor (option: string): CatalogFolders[] {
    if (this.folders.length > 0) return this.folders
    throw new InvalidOption(option, 'works on catalog files, so it needs the option "directory"')
  }

  /** Resolves once the current snapshot has the locale, even if a reload came between. */
  async load (tag: string): Promise<SharedPolyglot> {
    while (!this.snapshot.loaded(tag)) await this.snapshot.load(tag, 'on demand')
    return this.snapshot.polyglot(tag)
  }

  /** As `load`, but a failure is logged and gives nothing. */
  loadForRequest (tag: string): Promise<SharedPolyglot | undefined> {
    return this.#retries.load(tag)
  }

  /** Reads the whole tree again, and swaps it in only when all of it has loaded. */
  reload (files: Reload['files'] = 'all files'): Promise<void> {
    return this.#inTurn(async () => {
      const next = await CatalogStore.#readAgain(this.#tree.stores, files)
      // A lazy locale that was loaded stays loaded, also one that arrives while this waits.
      const catchUp = (): Array<Promise<void>> => [...next].flatMap(([store, snapshot]) =>
        snapshot.lacking(store.snapshot).map(tag => snapshot.load(tag, 'reload')))
      for (let loading = catchUp(); loading.length > 0; loading = catchUp()) await Promise.all(loading)

      for (const [store, snapshot] of next) {
        store.snapshot = snapshot
        store.#retries.forgetQuickFailures()
      }
    })
  }

  static async #readAgain (
    stores: readonly CatalogStore[],
    files: Reload['files']
  ): Promise<Map<CatalogStore, CatalogSnapshot>> {
    // All files are found before any is read, so that a deployment in between does not mix two releases.
    const found = await Promise.all(stores.map(async store =>
      ({ store, inputs: await store.#findInputs(store.snapshot.inputs) })))
    const snapshots = new Map<CatalogStore, CatalogSnapshot>()
    for (const { store, inputs } of found) {
      const parent = store.#parent && snapshots.get(store.#parent)
      const reload = { earlier: store.snapshot, files }
      snapshots.set(store, await store.#read(inputs, parent, LOAD_LIMIT_MS, { reload }))
    }
    return snapshots
  }

  #findInputs (beforeReload?: LocaleInputs): Promise<LocaleInputs> {
    return findLocaleInputs(this.#input, this.settings, this.#log, beforeReload)
  }

  async #read (
    inputs: LocaleInputs,
    parent: CatalogSnapshot | undefined,
    limitMs: number,
    { reload, signal }: { reload?: Reload, signal?: AbortSignal }
  ): Promise<CatalogSnapshot> {
    const isPublicKey = (key: string): boolean => this.isPublicKey(key)
    const { settings } = this
    const onFormatError = (err: unknown, format: string): void => {
      this.#log.error({ err, format }, `The format "${format}" failed, so the raw value is printed.`)
    }
    const dialect = await loadDialect({ ...settings, onFormatError })
    const loadLater = onceForEach(tag => {
      this.#log.warn({ locale: tag }, `The "lng" of a call is ignored until the lazy locale "${tag}" has loaded.`)
      void this.loadForRequest(tag)
    })
    const getValidationFormatter = (): ValidationFormatter | undefined => this.validationFormatter
    const services = { ...this.#tree.reports, settings, dialect, log: this.#log, isPublicKey, loadLater }
    const snapshot = new CatalogSnapshot(inputs, { ...services, getValidationFormatter }, parent, reload)
    await snapshot.start(limitMs, signal)
    return snapshot
  }

  #inTurn (work: () => Promise<void>): Promise<void> {
    const done = this.#tree.queue.then(work)
    this.#tree.queue = done.catch(() => undefined)
    return done
  }
}

import { InvalidOption, UnknownLocale } from '../common/error-codes.js'
import { loadDialect } from './options/dialects.js'
import { enableFormatterCollection } from './formatter-memory.js'
import { LazyRetries } from './lazy-retries.js'
import { findLocaleInputs, type LocaleInputs } from './loading/locale-input.js'
import { LOAD_LIMIT_MS } from './loading/locale-reader.js'
import { runWithStartupTimeout } from './loading/start-limit.js'
import type { StoreServices } from './phrases/locale-phrases.js'
import type { SharedPolyglot, ValidationFormatter } from './polyglot/shared-polyglot.js'
import { createMissingKeyReporter, reportOncePerName, warnOfUnsupported } from './reports.js'
import type { CatalogFolders, CatalogInput, CatalogSettings, Log } from './options/settings.js'
import { CatalogSnapshot, type Reload } from './snapshot.js'

export interface StoreOptions {
  readonly input: CatalogInput
  readonly settings: CatalogSettings
  readonly log: Log
  /** The store of the parent registration, whose phrases this store inherits. */
  readonly parent?: CatalogStore
  /** How long loader functions may take at startup, in milliseconds. The limit is capped at ten seconds. */
  readonly startLimitMs: number
  /** The time in milliseconds that finding and reading all files may take at startup. If unset, there is no limit. */
  readonly filesLimitMs?: number
}

/**
 * The state that related stores share. When the plugin is registered again in a child scope, the child's store inherits
 * from the parent's store. All stores that are linked in this way form one tree, and reload together.
 */
interface StoreTree {
  /** All stores in the tree, each parent before its children. */
  readonly stores: CatalogStore[]
  readonly reports: Pick<StoreServices, 'reportMissing' | 'onUnsupported'>
  /**
   * The promise of the last queued task. Registrations and reloads are chained onto it, so that they run one at a time.
   * Otherwise a new registration could inherit catalogs that a running reload is about to replace.
   */
  queue: Promise<unknown>
}

/** Manages the catalogs of one plugin registration: holds their current version, loads lazy locales and reloads. */
export class CatalogStore {
  snapshot!: CatalogSnapshot
  /**
   * Whether a key's phrase is allowed to be sent to browsers. By default, every key is allowed. The option `expose`,
   * which serves catalogs to browsers, replaces this function with its own check.
   */
  isPublicKey: (key: string) => boolean = () => true
  /** Translates validation errors. It is set only if the option `validation` is `'friendly'`. */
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
    const reports = {
      reportMissing: createMissingKeyReporter(log),
      onUnsupported: reportOncePerName(warnOfUnsupported)
    }
    this.#tree = parent ? parent.#tree : { stores: [], reports, queue: Promise.resolve() }
  }

  static async open (options: StoreOptions): Promise<CatalogStore> {
    const deadline = performance.now() + options.startLimitMs
    enableFormatterCollection()
    const store = new CatalogStore(options)
    await runWithStartupTimeout(options, signal => store.#enqueue(async () => {
      const inputs = await store.#findInputs()
      const limitMs = Math.min(LOAD_LIMIT_MS, deadline - performance.now())
      store.snapshot = await store.#read(inputs, options.parent?.snapshot, limitMs, { signal })
      store.#tree.stores.push(store)
    })).catch(async (error: unknown) => {
      if (error instanceof UnknownLocale && options.input.folders.directories.length > 0) {
        const { buildLayoutHint: layoutHint } = await import('./files/layout-hint.js')
        error.message = `${error.message} ${await layoutHint(options.input.folders)}`.trimEnd()
      }
      throw error
    })
    return store
  }

  /**
   * The catalog folders of this plugin registration, followed by those of its parent registrations. For a key that
   * several registrations define, the first registration in this list wins.
   */
  get folders (): CatalogFolders[] {
    const { folders } = this.#input
    const inherited = this.#parent?.folders ?? []
    return folders.directories.length === 0 ? inherited : [folders, ...inherited]
  }

  /** Returns the catalog folders for an option that needs files, such as `watch`. Throws if there are no folders. */
  requireFolders (option: string): CatalogFolders[] {
    if (this.folders.length > 0) return this.folders
    throw new InvalidOption(option, 'works on catalog files, so it needs the option "directory"')
  }

  /**
   * Loads a lazy locale and returns its Polyglot. If a reload replaces the catalogs during the load, the locale is
   * loaded again for the new catalogs.
   */
  async load (tag: string): Promise<SharedPolyglot> {
    while (!this.snapshot.getLoadedPolyglot(tag)) await this.snapshot.load(tag, 'on demand')
    return this.snapshot.polyglot(tag)
  }

  /** Loads a lazy locale for a request. A failure is logged, and the promise then resolves to `undefined`. */
  loadForRequest (tag: string): Promise<SharedPolyglot | undefined> {
    return this.#retries.load(tag)
  }

  /**
   * Reloads the catalogs of this store and of all related stores. The new catalogs replace the old ones at one moment,
   * and only if all of them have loaded.
   */
  reload (files: Reload['files'] = 'all files'): Promise<void> {
    return this.#enqueue(async () => {
      const next = await CatalogStore.#readAgain(this.#tree.stores, files)
      // Every lazy locale that is loaded in the old catalogs must also be loaded in the new catalogs. Repeat until none
      // is missing, because a request may load another locale while this code waits.
      const catchUp = (): Array<Promise<void>> => [...next].flatMap(([store, snapshot]) =>
        snapshot.listLocalesToLoad(store.snapshot).map(tag => snapshot.load(tag, 'reload')))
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
    // List the files of all stores before reading any file. A deployment may switch a symbolic link to a new release
    // during the slow reading step. Listing is quick and resolves such links to real paths, so all stores still read
    // the same release.
    const found = await Promise.all(stores.map(async store =>
      ({ store, inputs: await store.#findInputs(store.snapshot.inputs) })))
    const snapshots = new Map<CatalogStore, CatalogSnapshot>()
    for (const { store, inputs } of found) {
      const parent = store.#parent && snapshots.get(store.#parent)
      const reload = { previous: store.snapshot, files }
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
    const loadLater = reportOncePerName(tag => {
      this.#log.warn({ locale: tag }, `The "lng" of a call is ignored until the lazy locale "${tag}" has loaded.`)
      void this.loadForRequest(tag)
    })
    const getValidationFormatter = (): ValidationFormatter | undefined => this.validationFormatter
    const services = { ...this.#tree.reports, settings, dialect, log: this.#log, isPublicKey, loadLater }
    const snapshot = new CatalogSnapshot(inputs, { ...services, getValidationFormatter }, parent, reload)
    await snapshot.start(limitMs, signal)
    return snapshot
  }

  /** Runs `work` after all earlier registrations and reloads of the related stores have finished. */
  #enqueue (work: () => Promise<void>): Promise<void> {
    const done = this.#tree.queue.then(work)
    this.#tree.queue = done.catch(() => undefined)
    return done
  }
}

import { InvalidOption } from '../errors.js'
import { loadDialect } from './dialect.js'
import { LazyRetries } from './loading/lazy-retries.js'
import { findLocaleInputs, type LocaleInputs } from './loading/locale-input.js'
import { LOAD_LIMIT_MS } from './loading/locale-reader.js'
import type { SharedPolyglot } from './polyglot/shared-polyglot.js'
import type { CatalogInput, CatalogSettings, Log } from './settings.js'
import { CatalogSnapshot, type Reload } from './snapshot.js'

export interface StoreOptions {
  readonly input: CatalogInput
  readonly settings: CatalogSettings
  readonly log: Log
  /** The store whose phrases this one builds on. */
  readonly parent?: CatalogStore
  /** How long the first reading may wait for loaders, if that is less than usual. */
  readonly startLimitMs: number
}

/** A first registration's store and all that build on it. They reload together. */
interface StoreTree {
  /** Parents before their children. */
  readonly stores: CatalogStore[]
  readonly reportMissing: ReportMissing
  /** Registrations and reloads take turns, so that none builds on a snapshot that is being replaced. */
  queue: Promise<unknown>
}

/** One registration's catalogs over time: their current snapshot, lazy loading and reloading. */
export class CatalogStore {
  snapshot!: CatalogSnapshot
  /** Replaced by whoever serves some of the keys to browsers, and keeps the rest from them. */
  isPublicKey: (key: string) => boolean = () => true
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
    this.#tree = parent
      ? parent.#tree
      : { stores: [], reportMissing: missingKeyReporter(log), queue: Promise.resolve() }
  }

  static async open (options: StoreOptions): Promise<CatalogStore> {
    const deadline = performance.now() + options.startLimitMs
    const store = new CatalogStore(options)
    await store.#inTurn(async () => {
      const inputs = await store.#findInputs()
      const limitMs = Math.min(LOAD_LIMIT_MS, deadline - performance.now())
      store.snapshot = await store.#read(inputs, options.parent?.snapshot, limitMs)
      store.#tree.stores.push(store)
    })
    return store
  }

  /** Its own and those it inherits, the one that wins first. */
  get directories (): string[] {
    const inherited = this.#parent?.directories ?? []
    return this.#input.directory === undefined ? inherited : [this.#input.directory, ...inherited]
  }

  /** As `directories`, for an option that cannot do without. */
  directoriesFor (option: string): string[] {
    if (this.directories.length > 0) return this.directories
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
    const found = await Promise.all(stores.map(async store => ({ store, inputs: await store.#findInputs() })))
    const snapshots = new Map<CatalogStore, CatalogSnapshot>()
    for (const { store, inputs } of found) {
      const parent = store.#parent && snapshots.get(store.#parent)
      snapshots.set(store, await store.#read(inputs, parent, LOAD_LIMIT_MS, { earlier: store.snapshot, files }))
    }
    return snapshots
  }

  #findInputs (): Promise<LocaleInputs> {
    return findLocaleInputs(this.#input, this.settings.locales, this.#log)
  }

  async #read (
    inputs: LocaleInputs,
    parent: CatalogSnapshot | undefined,
    limitMs: number,
    reload?: Reload
  ): Promise<CatalogSnapshot> {
    const isPublicKey = (key: string): boolean => this.isPublicKey(key)
    const { settings } = this
    const onFormatError = (err: unknown, format: string): void => {
      this.#log.error({ err, format }, `The format "${format}" failed, so its value is printed plain.`)
    }
    const dialect = await loadDialect({ ...settings, onFormatError })
    const services = { settings, dialect, log: this.#log, reportMissing: this.#tree.reportMissing, isPublicKey }
    const snapshot = new CatalogSnapshot(inputs, services, parent, reload)
    await snapshot.start(limitMs)
    return snapshot
  }

  #inTurn (work: () => Promise<void>): Promise<void> {
    const done = this.#tree.queue.then(work)
    this.#tree.queue = done.catch(() => undefined)
    return done
  }
}

const MAX_KEYS = 1000
const MAX_KEY_LENGTH = 200

type ReportMissing = (key: string, locale: string) => void

/** Logs each unknown key once. Keys may come from clients, so both memory and the log are bounded. */
function missingKeyReporter (log: Log): ReportMissing {
  const reported = new Set<string>()
  return (wholeKey, locale) => {
    const key = wholeKey.slice(0, MAX_KEY_LENGTH)
    if (reported.size === MAX_KEYS || reported.has(key)) return
    // A copy, since V8 keeps the whole of a string alive for a slice of it.
    reported.add(Buffer.from(key, 'utf16le').toString('utf16le'))
    log.warn({ key, locale }, `Missing translation for key: "${key}"`)
    if (reported.size === MAX_KEYS) log.warn({}, `${MAX_KEYS} keys have no translation. Further ones are not logged.`)
  }
}

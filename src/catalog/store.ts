import { CatalogSnapshot } from './snapshot.js'
import { missingKeyReporter, type ReportMissing } from './polyglot/missing-keys.js'
import { findLocaleInputs, type LocaleInput } from './loading/locale-input.js'
import type { SharedPolyglot } from './polyglot/shared-polyglot.js'
import type { CatalogSettings, Log, CatalogInput } from './settings.js'
import { LOAD_LIMIT_MS } from './loading/time-limit.js'

const RETRY_PAUSE_MS = 2000

/** What a first registration shares with all that build on it. */
interface Family {
  /** Parents before their children. */
  readonly members: CatalogStore[]
  readonly reportMissing: ReportMissing
  /** Registrations and reloads take turns, so that none builds on an snapshot that is being replaced. */
  queue: Promise<unknown>
}

/** One registration's catalogs over time: their current snapshot, lazy loading and reloading. */
export class CatalogStore {
  snapshot!: CatalogSnapshot
  readonly #input: CatalogInput
  readonly #settings: CatalogSettings
  readonly #log: Log
  readonly #parent: CatalogStore | undefined
  readonly #family: Family
  readonly #attempts = new Map<string, Promise<SharedPolyglot | undefined>>()
  readonly #failures = new Map<string, { retryAt: number, wasSlow: boolean }>()

  private constructor (input: CatalogInput, settings: CatalogSettings, log: Log, parent?: CatalogStore) {
    this.#input = input
    this.#settings = settings
    this.#log = log
    this.#parent = parent
    this.#family = parent ? parent.#family : { members: [], reportMissing: missingKeyReporter(log), queue: Promise.resolve() }
  }

  static async open (input: CatalogInput, settings: CatalogSettings, log: Log, startLimitMs: number, parent?: CatalogStore): Promise<CatalogStore> {
    const deadline = performance.now() + startLimitMs
    const catalogs = new CatalogStore(input, settings, log, parent)
    await catalogs.#inTurn(async () => {
      const origins = await findLocaleInputs(input, log)
      catalogs.snapshot = await catalogs.#read(origins, parent?.snapshot, Math.min(LOAD_LIMIT_MS, deadline - performance.now()))
      catalogs.#family.members.push(catalogs)
    })
    return catalogs
  }

  /** Its own and those it inherits, the one that wins first. */
  get directories (): string[] {
    return [this.#input.directory, ...this.#parent?.directories ?? []].filter(directory => directory !== undefined)
  }

  /** Resolves once the current snapshot has the locale, even if a reload came between. */
  async load (tag: string): Promise<SharedPolyglot> {
    let polyglot
    while (!(polyglot = this.snapshot.loaded(tag))) await this.snapshot.load(tag, true)
    return polyglot
  }

  /** As `load`, for a request. Once a locale has failed, no request waits for it: it is retried in the background. */
  async tryLoad (tag: string): Promise<SharedPolyglot | undefined> {
    const unloaded = this.snapshot.plan.chainOf(tag).filter(link => !this.snapshot.loaded(link))
    const failures = unloaded.flatMap(link => this.#failures.get(link) ?? [])
    if (failures.length === 0) return await this.#attempt(tag)
    if (failures.every(({ retryAt }) => performance.now() >= retryAt)) void this.#attempt(tag)
    return undefined
  }

  /** One attempt at a time, so that its failure is logged once. */
  #attempt (tag: string): Promise<SharedPolyglot | undefined> {
    const running = this.#attempts.get(tag)
    if (running) return running
    const startedAt = performance.now()
    const attempt = this.load(tag)
      .catch((error: unknown) => {
        this.#log.error({ err: error, locale: tag }, `The locale "${tag}" did not load, so its requests get the default.`)
        const now = performance.now()
        const failure = { retryAt: now + RETRY_PAUSE_MS, wasSlow: now - startedAt > RETRY_PAUSE_MS }
        const failedLinks = this.snapshot.plan.chainOf(tag).filter(link => this.snapshot.failedTags.has(link))
        for (const link of [tag, ...failedLinks]) this.#failures.set(link, failure)
        return undefined
      })
      .finally(() => this.#attempts.delete(tag))
    this.#attempts.set(tag, attempt)
    return attempt
  }

  /** Reads the whole family again, and swaps it in only when all of it has loaded. */
  async reload (): Promise<void> {
    await this.#inTurn(async () => {
      const { members } = this.#family
      const snapshots = new Map<CatalogStore | undefined, CatalogSnapshot>()
      // All files are found before any is read, so that a deployment in between does not mix two releases.
      const found = await Promise.all(members.map(async member => [member, await findLocaleInputs(member.#input, member.#log)] as const))
      for (const [member, origins] of found) {
        snapshots.set(member, await member.#read(origins, snapshots.get(member.#parent), LOAD_LIMIT_MS))
      }
      const next = (member: CatalogStore): CatalogSnapshot => snapshots.get(member) as CatalogSnapshot

      // A lazy locale that was loaded stays loaded, also one that arrives while this waits.
      for (;;) {
        const lagging = members.flatMap(member => next(member).tags
          .filter(tag => member.snapshot.tags.includes(tag) && member.snapshot.loaded(tag) && !next(member).loaded(tag))
          .map(tag => next(member).load(tag, false)))
        if (lagging.length === 0) break
        await Promise.all(lagging)
      }
      for (const member of members) {
        member.snapshot = next(member)
        // A file may have been mended. A loader that hangs would only hold requests again.
        for (const [tag, { wasSlow }] of member.#failures) {
          if (!wasSlow) member.#failures.delete(tag)
        }
      }
    })
  }

  async #read (origins: Map<string, LocaleInput>, parent: CatalogSnapshot | undefined, limitMs: number): Promise<CatalogSnapshot> {
    const snapshot = new CatalogSnapshot(origins, this.#settings, this.#family.reportMissing, parent)
    await snapshot.start(limitMs)
    return snapshot
  }

  #inTurn (work: () => Promise<void>): Promise<void> {
    const done = this.#family.queue.then(work)
    this.#family.queue = done.catch(() => undefined)
    return done
  }
}

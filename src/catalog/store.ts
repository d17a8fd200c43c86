import { Edition } from './snapshot.js'
import { missingKeyReporter, type ReportMissing } from './polyglot/missing-keys.js'
import { findOrigins, type Origin } from './loading/locale-input.js'
import type { SharedPolyglot } from './polyglot/shared-polyglot.js'
import type { CatalogSettings, Log, Supply } from './settings.js'
import { LOAD_LIMIT_MS } from './loading/time-limit.js'

const RETRY_PAUSE_MS = 2000

/** What a first registration shares with all that build on it. */
interface Family {
  /** Parents before their children. */
  readonly members: Catalogs[]
  readonly reportMissing: ReportMissing
  /** Registrations and reloads take turns, so that none builds on an edition that is being replaced. */
  queue: Promise<unknown>
}

/** One registration's catalogs over time: their current edition, lazy loading and reloading. */
export class Catalogs {
  edition!: Edition
  readonly #supply: Supply
  readonly #settings: CatalogSettings
  readonly #log: Log
  readonly #parent: Catalogs | undefined
  readonly #family: Family
  readonly #attempts = new Map<string, Promise<SharedPolyglot | undefined>>()
  readonly #failures = new Map<string, { retryAt: number, wasSlow: boolean }>()

  private constructor (supply: Supply, settings: CatalogSettings, log: Log, parent?: Catalogs) {
    this.#supply = supply
    this.#settings = settings
    this.#log = log
    this.#parent = parent
    this.#family = parent ? parent.#family : { members: [], reportMissing: missingKeyReporter(log), queue: Promise.resolve() }
  }

  static async open (supply: Supply, settings: CatalogSettings, log: Log, startLimitMs: number, parent?: Catalogs): Promise<Catalogs> {
    const deadline = performance.now() + startLimitMs
    const catalogs = new Catalogs(supply, settings, log, parent)
    await catalogs.#inTurn(async () => {
      const origins = await findOrigins(supply, log)
      catalogs.edition = await catalogs.#read(origins, parent?.edition, Math.min(LOAD_LIMIT_MS, deadline - performance.now()))
      catalogs.#family.members.push(catalogs)
    })
    return catalogs
  }

  /** Its own and those it inherits, the one that wins first. */
  get directories (): string[] {
    return [this.#supply.directory, ...this.#parent?.directories ?? []].filter(directory => directory !== undefined)
  }

  /** Resolves once the current edition has the locale, even if a reload came between. */
  async load (tag: string): Promise<SharedPolyglot> {
    let polyglot
    while (!(polyglot = this.edition.loaded(tag))) await this.edition.load(tag, true)
    return polyglot
  }

  /** As `load`, for a request. Once a locale has failed, no request waits for it: it is retried in the background. */
  async tryLoad (tag: string): Promise<SharedPolyglot | undefined> {
    const failure = this.#failures.get(tag)
    if (!failure) return await this.#attempt(tag)
    if (performance.now() >= failure.retryAt) void this.#attempt(tag)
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
        this.#failures.set(tag, { retryAt: now + RETRY_PAUSE_MS, wasSlow: now - startedAt > RETRY_PAUSE_MS })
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
      const editions = new Map<Catalogs | undefined, Edition>()
      // All files are found before any is read, so that a deployment in between does not mix two releases.
      const found = await Promise.all(members.map(async member => [member, await findOrigins(member.#supply, member.#log)] as const))
      for (const [member, origins] of found) {
        editions.set(member, await member.#read(origins, editions.get(member.#parent), LOAD_LIMIT_MS))
      }
      const next = (member: Catalogs): Edition => editions.get(member) as Edition

      // A lazy locale that was loaded stays loaded, also one that arrives while this waits.
      for (;;) {
        const lagging = members.flatMap(member => next(member).tags
          .filter(tag => member.edition.tags.includes(tag) && member.edition.loaded(tag) && !next(member).loaded(tag))
          .map(tag => next(member).load(tag, false)))
        if (lagging.length === 0) break
        await Promise.all(lagging)
      }
      for (const member of members) {
        member.edition = next(member)
        // A file may have been mended. A loader that hangs would only hold requests again.
        for (const [tag, { wasSlow }] of member.#failures) {
          if (!wasSlow) member.#failures.delete(tag)
        }
      }
    })
  }

  async #read (origins: Map<string, Origin>, parent: Edition | undefined, limitMs: number): Promise<Edition> {
    const edition = new Edition(origins, this.#settings, this.#family.reportMissing, parent)
    await edition.start(limitMs)
    return edition
  }

  #inTurn (work: () => Promise<void>): Promise<void> {
    const done = this.#family.queue.then(work)
    this.#family.queue = done.catch(() => undefined)
    return done
  }
}

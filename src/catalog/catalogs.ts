import { Edition } from './edition.js'
import { missingKeyReporter, type ReportMissing } from './missing-keys.js'
import { findOrigins } from './origins.js'
import type { SharedPolyglot } from './polyglot.js'
import type { CatalogSettings, Log, Supply } from './settings.js'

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
  readonly #retryTimes = new Map<string, number>()

  private constructor (supply: Supply, settings: CatalogSettings, log: Log, parent?: Catalogs) {
    this.#supply = supply
    this.#settings = settings
    this.#log = log
    this.#parent = parent
    this.#family = parent ? parent.#family : { members: [], reportMissing: missingKeyReporter(log), queue: Promise.resolve() }
  }

  static async open (supply: Supply, settings: CatalogSettings, log: Log, parent?: Catalogs): Promise<Catalogs> {
    const catalogs = new Catalogs(supply, settings, log, parent)
    await catalogs.#inTurn(async () => {
      catalogs.edition = await catalogs.#read(parent?.edition)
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
    while (!(polyglot = this.edition.loaded(tag))) await this.edition.load(tag)
    return polyglot
  }

  /** As `load`, for a request: a failure is logged, and not tried again at once. */
  async tryLoad (tag: string): Promise<SharedPolyglot | undefined> {
    const isPaused = (): boolean => performance.now() < (this.#retryTimes.get(tag) ?? 0)
    if (isPaused()) return undefined
    try {
      return await this.load(tag)
    } catch (error) {
      if (!isPaused()) this.#log.error({ err: error, locale: tag }, `The locale "${tag}" did not load, so its requests get the default.`)
      this.#retryTimes.set(tag, performance.now() + RETRY_PAUSE_MS)
      return undefined
    }
  }

  /** Reads the whole family again, and swaps it in only when all of it has loaded. */
  async reload (): Promise<void> {
    await this.#inTurn(async () => {
      const { members } = this.#family
      const editions = new Map<Catalogs | undefined, Edition>()
      for (const member of members) editions.set(member, await member.#read(editions.get(member.#parent)))
      const next = (member: Catalogs): Edition => editions.get(member) as Edition

      // A lazy locale that was loaded stays loaded, also one that arrives while this waits.
      for (;;) {
        const lagging = members.flatMap(member => next(member).tags
          .filter(tag => member.edition.tags.includes(tag) && member.edition.loaded(tag) && !next(member).loaded(tag))
          .map(tag => next(member).load(tag)))
        if (lagging.length === 0) break
        await Promise.all(lagging)
      }
      for (const member of members) {
        member.edition = next(member)
        member.#retryTimes.clear()
      }
    })
  }

  async #read (parent: Edition | undefined): Promise<Edition> {
    const edition = new Edition(await findOrigins(this.#supply, this.#log), this.#settings, this.#family.reportMissing, parent)
    await edition.start()
    return edition
  }

  #inTurn (work: () => Promise<void>): Promise<void> {
    const done = this.#family.queue.then(work)
    this.#family.queue = done.catch(() => undefined)
    return done
  }
}

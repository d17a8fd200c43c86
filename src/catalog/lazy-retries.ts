import type { SharedPolyglot } from './polyglot/shared-polyglot.js'
import type { Log } from './options/settings.js'
import type { CatalogSnapshot } from './snapshot.js'

const RETRY_PAUSE_MS = 2000

interface Store {
  readonly snapshot: CatalogSnapshot
  load: (tag: string) => Promise<SharedPolyglot>
}

interface Failure {
  readonly retryAt: number
  readonly wasSlow: boolean
}

/**
 * Loads a lazy locale when a request needs it, and retries after a failure.
 * Normally the request waits for the load. Once a locale has failed to load, later requests do not wait: they get the
 * default locale at once, and the load is retried in the background.
 */
export class LazyRetries {
  readonly #store: Store
  readonly #log: Log
  readonly #attempts = new Map<string, Promise<SharedPolyglot | undefined>>()
  readonly #failures = new Map<string, Failure>()

  constructor (store: Store, log: Log) {
    this.#store = store
    this.#log = log
  }

  async load (tag: string): Promise<SharedPolyglot | undefined> {
    const { snapshot } = this.#store
    const unloaded = snapshot.plan.getFallbackChain(tag).filter(link => !snapshot.getLoadedPolyglot(link))
    const failures = unloaded.flatMap(link => this.#failures.get(link) ?? [])
    if (failures.length === 0) return await this.#attempt(tag)
    if (failures.every(({ retryAt }) => performance.now() >= retryAt)) void this.#attempt(tag)
    return undefined
  }

  /**
   * Forgets load failures, so that the next request for such a locale waits for a new attempt. This is called
   * after a reload, since a broken file may have been fixed.
   * Exception: a failure that took over two seconds is remembered. That locale's loader might still hang, and requests
   * should not have to wait for it.
   */
  forgetQuickFailures (): void {
    for (const [tag, { wasSlow }] of this.#failures) {
      if (!wasSlow) this.#failures.delete(tag)
    }
  }

  /** Loads a locale. Concurrent requests share one attempt, so that a failure is logged only once. */
  #attempt (tag: string): Promise<SharedPolyglot | undefined> {
    const attempt = this.#attempts.get(tag) ?? this.#loadOrLog(tag).finally(() => this.#attempts.delete(tag))
    this.#attempts.set(tag, attempt)
    return attempt
  }

  async #loadOrLog (tag: string): Promise<SharedPolyglot | undefined> {
    const startedAt = performance.now()
    try {
      return await this.#store.load(tag)
    } catch (error) {
      this.#log.error({ err: error, locale: tag }, `The locale "${tag}" did not load, so its requests get the default.`)
      const now = performance.now()
      const failure = { retryAt: now + RETRY_PAUSE_MS, wasSlow: now - startedAt > RETRY_PAUSE_MS }
      // Also record the failure for each fallback locale whose loader failed. If `de-AT` failed because of `de`, a
      // request for `de-CH` then does not wait for `de` again.
      for (const link of [tag, ...this.#store.snapshot.listFailedLoaders(tag)]) this.#failures.set(link, failure)
      return undefined
    }
  }
}

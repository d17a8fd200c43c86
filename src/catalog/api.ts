import type { ChosenLocale, LocaleInfo } from '../message/types/register.js'
import type { MultilingualPolyglot } from './polyglot/public-type.js'
import type { CatalogStore } from './store.js'

/** The catalogs outside a request. Tags are matched as a request's are. One that matches nothing gives the default. */
export interface CatalogApi {
  readonly locales: readonly LocaleInfo[]
  /** The locale for an `Accept-Language` value, or `''`. */
  match: (header: string | undefined) => ChosenLocale
  /** A Polyglot outside a request. */
  polyglot: (tag?: string | null) => MultilingualPolyglot
  /** Loads a lazy locale. */
  load: (tag?: string | null) => Promise<MultilingualPolyglot>
  /** Reads every catalog again. On failure it rejects, and the last good ones stay. */
  reload: () => Promise<void>
}

export function createCatalogApi (currentStore: () => CatalogStore): CatalogApi {
  return {
    get locales () {
      return currentStore().snapshot.locales
    },
    match (header) {
      const { plan } = currentStore().snapshot
      return plan.orDefault(plan.matchHeader(typeof header === 'string' ? header : ''))
    },
    polyglot: tag => currentStore().snapshot.polyglotFor(tag),
    load (tag) {
      const store = currentStore()
      const { plan } = store.snapshot
      return store.load(plan.orDefault(plan.matchTag(tag)))
    },
    reload: () => currentStore().reload()
  }
}

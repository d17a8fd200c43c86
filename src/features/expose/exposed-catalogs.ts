import type { LocalePhrases } from '../../catalog/phrases/locale-phrases.js'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogStore } from '../../catalog/store.js'
import { NotExposed } from '../../common/error-codes.js'
import { detachString } from '../../common/cache.js'
import { ALL_NAMESPACES, type Bundle, type Initial } from '../../message/bundle.js'
import { scriptSafeJson } from '../../message/escape.js'
import { UTC } from '../../message/preferences.js'
import { createResource, type Resource } from '../../server/own-routes.js'
import { buildBundle, isInNamespace, namespaceOf } from './bundles.js'

interface ServedBundle {
  readonly bundle: Bundle
  readonly resource: Resource
}

/** What one locale gives to browsers, kept until its phrases change. */
interface ExposedLocale {
  readonly revision: number
  readonly namespaces: ReadonlySet<string>
  readonly bundles: Map<string, ServedBundle>
}

/** The format locale, unless it is the catalog's, which a client assumes. */
export function otherFormatLocale ({ preferences }: SharedPolyglot): string | undefined {
  return preferences.formatLocale === preferences.locale ? undefined : preferences.formatLocale
}

/** The part of a scope's catalogs that may leave the server. */
export class ExposedCatalogs {
  readonly #catalogs: CatalogStore
  readonly #listed: readonly string[]
  readonly #locales = new WeakMap<LocalePhrases, ExposedLocale>()

  constructor (catalogs: CatalogStore, listed: readonly string[]) {
    this.#catalogs = catalogs
    this.#listed = listed
  }

  readonly isPublicKey = (key: string): boolean => {
    const isListed = (namespace: string): boolean => this.#listed.includes(namespace)
    return isListed(ALL_NAMESPACES) || isInNamespace(key, this.#catalogs.snapshot.setup.dialect, isListed)
  }

  /** What a client starts from, without any phrases. */
  index (polyglot: SharedPolyglot): Initial {
    const { namespaces } = this.#localeOf(polyglot.localePhrases)
    return {
      locale: polyglot.tag,
      locales: this.#catalogs.snapshot.locales,
      namespaces: [...namespaces],
      timeZone: polyglot.timeZone === UTC ? undefined : polyglot.timeZone,
      formatLocale: otherFormatLocale(polyglot)
    }
  }

  initial (polyglot: SharedPolyglot, namespaces: readonly string[] = [ALL_NAMESPACES]): string {
    const bundles = namespaces.map(namespace => {
      const served = this.bundle(polyglot, namespace)
      if (!served) throw new NotExposed(namespace)
      return [namespace, served.bundle] as const
    })
    return scriptSafeJson({ ...this.index(polyglot), bundles: Object.fromEntries(bundles) })
  }

  /** Gives nothing for a namespace that is not exposed. */
  bundle (polyglot: SharedPolyglot, namespace: string): ServedBundle | undefined {
    const { namespaces, bundles } = this.#localeOf(polyglot.localePhrases)
    if (namespace !== ALL_NAMESPACES && !namespaces.has(namespace)) return undefined
    if (!bundles.has(namespace)) {
      const { dialect } = polyglot.localePhrases.setup
      const bundle = buildBundle(polyglot.localePhrases, {
        isWanted: key => isInNamespace(key, dialect, name => [name, ALL_NAMESPACES].includes(namespace)),
        isAllowed: this.isPublicKey
      })
      const resource = createResource('application/json', JSON.stringify(bundle))
      bundles.set(detachString(namespace), { bundle, resource })
    }
    return bundles.get(namespace)
  }

  #localeOf (localePhrases: LocalePhrases): ExposedLocale {
    const { chain, revision } = localePhrases
    const known = this.#locales.get(localePhrases)
    if (known?.revision === revision) return known
    const namespaces = this.#listed.includes(ALL_NAMESPACES)
      ? chain.flatMap(({ phrases }) => phrases.keys().map(namespaceOf))
      : this.#listed
    const locale: ExposedLocale = { revision, namespaces: new Set(namespaces), bundles: new Map() }
    this.#locales.set(localePhrases, locale)
    return locale
  }
}

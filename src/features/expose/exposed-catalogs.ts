import type { LocalePhrases } from '../../catalog/phrases/locale-phrases.js'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogStore } from '../../catalog/store.js'
import { NotExposed } from '../../common/error-codes.js'
import { detachString } from '../../common/cache.js'
import { ALL_NAMESPACES, type Bundle, type Initial } from '../../message/bundle.js'
import { toScriptSafeJson } from '../../message/escape.js'
import { UTC } from '../../message/preferences.js'
import { createResource, type Resource } from '../../server/own-routes.js'
import { buildBundle, getKeyNamespace, isInNamespace } from './bundles.js'

interface ServedBundle {
  readonly bundle: Bundle
  readonly resource: Resource
}

/** Caches one locale's exposed namespaces and its bundles. It is rebuilt when the locale's phrases change. */
interface ExposedLocale {
  readonly revision: number
  readonly namespaces: ReadonlySet<string>
  readonly bundles: Map<string, ServedBundle>
}

/**
 * Returns the locale used to format numbers and dates, if it differs from the translation locale. Otherwise returns
 * `undefined`, because the browser client formats in the translation locale by default.
 */
export function getDistinctFormatLocale ({ preferences }: SharedPolyglot): string | undefined {
  return preferences.formatLocale === preferences.locale ? undefined : preferences.formatLocale
}

/** Serves the phrases that the `expose` option allows browsers to load, for one registration of the plugin. */
export class ExposedCatalogs {
  readonly #catalogs: CatalogStore
  readonly #namespaces: readonly string[]
  readonly #locales = new WeakMap<LocalePhrases, ExposedLocale>()

  constructor (catalogs: CatalogStore, listed: readonly string[]) {
    this.#catalogs = catalogs
    this.#namespaces = listed
  }

  readonly isPublicKey = (key: string): boolean => {
    const isListed = (namespace: string): boolean => this.#namespaces.includes(namespace)
    return isListed(ALL_NAMESPACES) || isInNamespace(key, this.#catalogs.snapshot.setup.dialect, isListed)
  }

  /** Returns the browser client's startup data, without phrases: locales, namespaces and formatting preferences. */
  buildIndex (polyglot: SharedPolyglot): Initial {
    const { namespaces } = this.#getLocale(polyglot.localePhrases)
    return {
      locale: polyglot.tag,
      locales: this.#catalogs.snapshot.locales,
      namespaces: [...namespaces],
      timeZone: polyglot.timeZone === UTC ? undefined : polyglot.timeZone,
      formatLocale: getDistinctFormatLocale(polyglot)
    }
  }

  /** Returns the client's startup data with the bundles of `namespaces`, as JSON that is safe in a `<script>`. */
  serializeInitial (polyglot: SharedPolyglot, namespaces: readonly string[] = [ALL_NAMESPACES]): string {
    const bundles = namespaces.map(namespace => {
      const served = this.getBundle(polyglot, namespace)
      if (!served) throw new NotExposed(namespace)
      return [namespace, served.bundle] as const
    })
    return toScriptSafeJson({ ...this.buildIndex(polyglot), bundles: Object.fromEntries(bundles) })
  }

  /** Returns the cached bundle for a locale and a namespace, or `undefined` if the namespace is not exposed. */
  getBundle (polyglot: SharedPolyglot, namespace: string): ServedBundle | undefined {
    const { namespaces, bundles } = this.#getLocale(polyglot.localePhrases)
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

  #getLocale (localePhrases: LocalePhrases): ExposedLocale {
    const { chain, revision } = localePhrases
    const known = this.#locales.get(localePhrases)
    if (known?.revision === revision) return known
    const namespaces = this.#namespaces.includes(ALL_NAMESPACES)
      ? chain.flatMap(({ phrases }) => phrases.keys().map(getKeyNamespace))
      : this.#namespaces
    const locale: ExposedLocale = { revision, namespaces: new Set(namespaces), bundles: new Map() }
    this.#locales.set(localePhrases, locale)
    return locale
  }
}

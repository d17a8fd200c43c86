// Implements `url()`, `alternates()`, `setAlternates()` and `pages()` of `app.multilingual`, across all the `routes()`
// calls of an app.
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { InvalidOption, UnknownPage } from '../../common/error-codes.js'
import { NO_LOCALE } from '../../locale/tag.js'
import type { Links, UrlOptions } from '../../server/links.js'
import { getRequestLocale } from '../../server/locale/choose.js'
import { getScope } from '../../server/scope.js'
import { listAlternates, setAlternates } from './alternates.js'
import { type Params, Pattern, stripParamNames } from './pattern.js'
import { getSegmentsFromLocale } from './prefix.js'
import { chooseTag, getMount, listTagsWithMethod, type Page, type Site } from './site.js'
import { buildPagePath, getBasePath, getPathBeforeLocale } from './paths.js'
import { buildQueryString, joinPath } from './url.js'

interface LinkTarget {
  readonly site: Site
  readonly page: Page
  /** The path that was passed to `url()`, minus any route prefix of the `routes()` call: `/about` for `/shop/about`. */
  readonly path: string
}

export class SiteLinks implements Links {
  readonly sites: Site[] = []
  readonly alternates = listAlternates
  readonly setAlternates = setAlternates

  url (instance: FastifyInstance, path: string, options: UrlOptions): string {
    const { request, query = {}, absolute = false } = options
    const params = { ...options.params }
    const target = this.#find(instance, path)
    if (!target) throw new UnknownPage(path)
    const { site, page } = target
    if (absolute && site.origin === '') throw new InvalidOption('origin', 'of routes() must be set for an absolute URL')

    const { plan } = getScope(instance).catalogs.snapshot
    let wanted = plan.matchTag(options.locale)
    if (wanted === NO_LOCALE && request) wanted = getRequestLocale(request).readTag()
    const tag = chooseTag([...page.versions.keys()], wanted, site)
    const below = buildPagePath(tag, page, params, new Pattern(target.path), site)
    const origin = absolute ? site.origin : ''
    return origin + joinPath(buildLinkBase(site, params, request), below) + buildQueryString(query)
  }

  pages (instance: FastifyInstance): ReturnType<Links['pages']> {
    const start = getInstancePrefix(instance)
    const below = this.sites.filter(site => `${site.prefix.text}/`.startsWith(`${start}/`))
    return (below.length > 0 ? below : this.sites).flatMap(site => [...site.pages.values()].flatMap(page => {
      const locales = listTagsWithMethod('GET', page)
      const { text } = page.pattern
      // Each listed path must work as an argument to `url()`. Normally the plain path, such as `/about`, does. If two
      // `routes()` calls both have an `/about` page, `url('/about')` might not find this page. In that case, list the
      // path with its route prefix: `/shop/about`.
      const path = this.#find(instance, text)?.page === page ? text : site.prefix.text + text
      return locales.length === 0 ? [] : { path, locales }
    }))
  }

  /**
   * Finds the page for a path that was passed to `url()`. Tries, in order:
   * 1. A page from a `routes()` call with the same route prefix as `instance`.
   * 2. The only page with that path in the whole app.
   * 3. A page whose route prefix and path together equal the path, as in `/shop/about`.
   */
  #find (instance: FastifyInstance, path: string): LinkTarget | undefined {
    const lookUp = (site: Site, below: string): LinkTarget[] => {
      const page = site.pages.get(stripParamNames(below)) ?? site.pages.get(stripParamNames(below.replace(/\/$/, '')))
      return page ? [{ site, page, path: below }] : []
    }
    const found = this.sites.flatMap(site => lookUp(site, path))
    const own = found.find(({ site }) => site.prefix.text === getInstancePrefix(instance))
    if (own ?? found.length === 1) return own ?? found[0]
    const starting = this.sites.filter(({ prefix }) => `${path}/`.startsWith(`${prefix.text}/`))
    return starting.flatMap(site => lookUp(site, path.slice(site.prefix.text.length)))[0]
  }
}

/**
 * Returns a Fastify instance's route prefix, without the locale prefix and without a trailing slash. For example,
 * `routes()` under `/shop` creates a German instance with the prefix `/shop/de`. The result for it is `/shop`.
 */
function getInstancePrefix (instance: FastifyInstance): string {
  return getMount(instance)?.site.prefix.text ?? instance.prefix.replace(/\/$/, '')
}

/**
 * Returns the part of a link before the locale prefix: `/acme` in `/acme/de/about`.
 *
 * That part can contain parameters, for example if `routes()` was called under the route prefix `/:tenant`. The tenant
 * then comes from:
 * 1. `params.tenant`, if the caller passed it.
 * 2. Otherwise the current request's URL, provided that there is a request and its URL matches the route prefix.
 */
function buildLinkBase (site: Site, params: Params, request?: FastifyRequest): string {
  const overridesPrefix = site.prefix.names.some(name => name in params)
  if (request && !overridesPrefix && getSegmentsFromLocale(request, site)) return getPathBeforeLocale(request, site)
  return getBasePath(request, site) + site.prefix.fill(params)
}

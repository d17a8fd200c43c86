// Manages the Fastify route `config` of localized pages: adds `config.multilingual.path`, and copies the config for the
// redirects to each page.
import type { FastifyContextConfig, FastifyRequest, RouteOptions } from 'fastify'
import { checkOptions, objectWithOnly, isRecord, isString, listOf, optional } from '../../common/option-checks.js'
import type { Pattern } from './pattern.js'
import type { Page, Site } from './site.js'

const kPage = Symbol('polylingual.page')

/** Links a Fastify route to the localized page that it serves. It is stored in the route's `config`. */
export interface PageRoute {
  readonly page: Page
  /** The route's translated path, such as `/articoli/:id`. `request.params` uses this path's parameter names. */
  readonly pattern: Pattern
}

type PageConfig = FastifyContextConfig & { [kPage]?: PageRoute }

const CONFIG_RULE = {
  accepts: objectWithOnly({ query: optional(listOf(isString)) }),
  expected: "{ query } with the names of the page's query parameters, as in { query: ['page'] }"
}

/**
 * Sets `config.multilingual.path` on a route to the page's untranslated path, such as `/admin`.
 *
 * An app's auth hook may read that path to decide which pages to protect, so the path must never get lost. An app's
 * `onRoute` hook could lose it by assigning a new `route.config`. To prevent that, `route.config` gets a setter that
 * adds the path to every assigned object.
 */
export function addPagePath (route: RouteOptions, path: string, site: Site): void {
  checkMultilingualConfig(route, site)
  let config: PageConfig = {}
  function set (given: PageConfig | undefined): void {
    const own: unknown = given?.multilingual ?? {}
    const multilingual = isRecord(own) ? { ...own, path } : given?.multilingual
    config = { ...given, multilingual, [kPage]: config[kPage] }
  }
  set(route.config)
  Object.defineProperty(route, 'config', { get: () => config, set, enumerable: true, configurable: true })
}

/**
 * Validates the `config.multilingual` that the app set on a route. An invalid `{ query }` object throws. A value
 * without `query` only causes a warning, because the app may already use `config.multilingual` for its own purposes.
 */
function checkMultilingualConfig ({ config, url }: RouteOptions, site: Site): void {
  const given: unknown = config?.multilingual ?? {}
  const warn = (reason: string): void => {
    site.warnOnce('FST_ML_WARN_UNKNOWN_OPTION', `"config.multilingual" of ${url} is ignored, because it is ${reason}.`)
  }
  if (!isRecord(given)) warn('not an object. It stays as it is, so a guard cannot read its "path" there')
  else if ('query' in given) checkOptions({ 'config.multilingual': given }, { 'config.multilingual': CONFIG_RULE })
  else if (Object.keys(given).length > 0) warn(`not ${CONFIG_RULE.expected}`)
}

export function markAsPage (route: RouteOptions, pageRoute: PageRoute): void {
  (route.config as PageConfig)[kPage] = pageRoute
}

export function isMarkedAsPage (route: RouteOptions): boolean {
  const config: PageConfig | undefined = route.config
  return config?.[kPage] !== undefined
}

export function getPageRoute (request: FastifyRequest): PageRoute | undefined {
  return (request.routeOptions.config as PageConfig)[kPage]
}

/**
 * Copies a page's route `config` for the redirects to that page. The copy omits the marker that identifies a route as a
 * page, and @fastify/swagger's `swaggerTransform`, which could add the redirect to the OpenAPI document.
 */
export function copyConfigForRedirects ({ config }: RouteOptions): FastifyContextConfig {
  const { [kPage]: _page, swaggerTransform, ...others } = config as PageConfig & { swaggerTransform?: unknown }
  return others
}

/**
 * Warns about pages that set `config.rateLimit` in several locales. @fastify/rate-limit counts each route separately,
 * so a limit of 3 on a page with 5 locales allows 15 requests.
 *
 * The warning tells the app to share one `app.rateLimit()` hook between the locales. We do not create such hooks
 * automatically: with a Redis store they all count under the same key, so unrelated pages would share one counter.
 */
export function warnOfRateLimits (site: Site): void {
  const isLimited = (config: object | undefined): boolean => isRecord((config as { rateLimit?: unknown }).rateLimit)
  const countLimited = ({ versions }: Page): number =>
    [...versions.values()].filter(({ configs }) => Object.values(configs).some(isLimited)).length
  const paths = [...site.pages.values()].filter(page => countLimited(page) > 1).map(({ fullPath }) => fullPath)
  if (paths.length === 0) return
  site.warnOnce('FST_ML_WARN_RATE_LIMIT', `"config.rateLimit" of ${paths.join(', ')} is counted for each locale, ` +
    'so a client gets the limit once for each. To share it, make one hook outside routes(), as in ' +
    '"const limit = app.rateLimit({ max: 3 })", and give the page { onRequest: limit, config: { rateLimit: false } }.')
}

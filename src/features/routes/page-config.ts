// A page's route `config`: its `multilingual.path`, and what its redirects get of it.
import type { FastifyContextConfig, FastifyRequest, RouteOptions } from 'fastify'
import { checkOptions, exactly, isRecord, isString, listOf, optional } from '../../common/option-checks.js'
import type { Pattern } from './pattern.js'
import type { Page, Site } from './site.js'

const kPage = Symbol('polylingual.page')

/** What a route of the app's plugin knows of itself. */
export interface PageRoute {
  readonly page: Page
  /** With the names that this route gives its parameters. */
  readonly pattern: Pattern
}

type PageConfig = FastifyContextConfig & { [kPage]?: PageRoute }

const CONFIG_RULE = {
  accepts: exactly({ query: optional(listOf(isString)) }),
  expected: "{ query } with the names of the page's query parameters, as in { query: ['page'] }"
}

/**
 * Gives a route `config.multilingual.path`. A guard would let the page through without it, so the path stays even if
 * an `onRoute` hook of the app's assigns a whole new `config`.
 */
export function addPagePath (route: RouteOptions, path: string, site: Site): void {
  checkOwnValue(route, site)
  let config: PageConfig = {}
  function set (given: PageConfig | undefined): void {
    const own: unknown = given?.multilingual ?? {}
    const multilingual = isRecord(own) ? { ...own, path } : given?.multilingual
    config = { ...given, multilingual, [kPage]: config[kPage] }
  }
  set(route.config)
  Object.defineProperty(route, 'config', { get: () => config, set, enumerable: true, configurable: true })
}

/** An app may use the name `config.multilingual` for a value of its own, which stays. */
function checkOwnValue ({ config, url }: RouteOptions, site: Site): void {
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

export function pageRouteOf (request: FastifyRequest): PageRoute | undefined {
  return (request.routeOptions.config as PageConfig)[kPage]
}

/** A redirect is no page. It also leaves out @fastify/swagger's transform, which could list it in the document. */
export function copyConfigForRedirects ({ config }: RouteOptions): FastifyContextConfig {
  const { [kPage]: _page, swaggerTransform, ...others } = config as PageConfig & { swaggerTransform?: unknown }
  return others
}

/**
 * @fastify/rate-limit counts `config.rateLimit` for each route, and so for each locale. Its `rateLimit()` hook could
 * share a count, but with Redis all such hooks use one key. So the app must choose to make one.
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

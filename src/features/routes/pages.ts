// Notes the routes of the app's plugin as it registers them, and gives them their translated paths.
import type { FastifyContextConfig, FastifyRequest, RouteOptions } from 'fastify'
import { checkOptions, exactly, isRecord, isString, listOf, optional } from '../../catalog/option-checks.js'
import { InvalidOption } from '../../errors.js'
import { Pattern, shapeOf } from './pattern.js'
import { firstSegmentKey, type GetRoutes, type Mount, type Page, type Site } from './site.js'
import { segmentsOf } from './url.js'

const kPage = Symbol('polylingual.page')
const HOME = new Pattern('/')

/** What a route of the app's plugin knows of itself. */
export interface PageRoute {
  readonly page: Page
  /** With the names that this route gives its parameters. */
  readonly pattern: Pattern
}

const CONFIG_RULE = {
  accepts: exactly({ query: optional(listOf(isString)) }),
  expected: "{ query } with the names of the page's query parameters, as in { query: ['page'] }"
}

/** The `onRoute` hook. `start` is the part of the route's URL up to and with the locale's prefix. */
export function notePage (route: RouteOptions & { routePath: string }, start: string, { site, tag }: Mount): void {
  const written = route.url.slice(start.length)
  // Fastify serves a plugin's `/` also with a slash after the plugin's prefix, and shows that route only for HEAD.
  const isTwin = route.method === 'HEAD' && route.routePath === '/' && site.pages.has(shapeOf(written.slice(0, -1)))
  const path = isTwin ? written.slice(0, -1) : written
  const page = site.pages.get(shapeOf(path)) ?? addPage(path, site)
  const localPath = translatePath(path, tag, site)
  const known = page.versions.get(tag)
  const pattern = known?.pattern.text === localPath ? known.pattern : new Pattern(localPath)
  notePath(localPath === '' ? HOME : pattern, page, site)

  const isIndex = localPath === '' || (route.routePath === '' && route.prefixTrailingSlash !== 'no-slash')
  const version = known ?? { pattern, isIndex, configs: {} }
  page.versions.set(tag, version)
  if (shapeOf(localPath) === '/') site.homes.set(tag, version)

  const config = withPagePath(route, page, site)
  for (const method of [route.method].flat()) {
    version.configs[method] = config
    page.methods.add(method)
    if (method === 'GET') findGetRoutes(route, page).configs.set(tag, config)
  }

  if (!isTwin) route.url = start + localPath || '/'
  route.config = { ...config, [kPage]: { page, pattern } satisfies PageRoute } as RouteOptions['config']
}

/** A translation to `/` means the locale's home page, whose own path is empty unless the app asked for the slash. */
function translatePath (path: string, tag: string, { pathnames }: Site): string {
  const translated = pathnames.get(path || '/')?.get(tag) ?? path
  return translated === '/' && path !== '/' ? '' : translated
}

function addPage (path: string, site: Site): Page {
  const page: Page = {
    pattern: new Pattern(path || '/'),
    fullPath: site.prefix.text + path || '/',
    patterns: new Map(),
    methods: new Set(),
    versions: new Map(),
    byConstraints: new Map()
  }
  site.pages.set(shapeOf(path), page)
  notePath(page.pattern, page, site)
  return page
}

/** The route's `config` with `multilingual.path`. An app may use the name `multilingual` for a value of its own. */
function withPagePath ({ config, url }: RouteOptions, page: Page, site: Site): FastifyContextConfig {
  const given: unknown = config?.multilingual ?? {}
  if (!isRecord(given)) {
    site.warnOnce('FST_ML_WARN_UNKNOWN_OPTION', `"config.multilingual" of ${url} is ignored, because it is not an ` +
      'object. It stays as it is, so a guard cannot read "config.multilingual.path" there.')
    return { ...config }
  }
  if ('query' in given) checkOptions({ 'config.multilingual': given }, { 'config.multilingual': CONFIG_RULE })
  else if (Object.keys(given).length > 0) {
    site.warnOnce('FST_ML_WARN_UNKNOWN_OPTION',
      `"config.multilingual" of ${url} is ignored, because it is not ${CONFIG_RULE.expected}.`)
  }
  return { ...config, multilingual: { ...given, path: page.fullPath } }
}

function findGetRoutes ({ constraints }: RouteOptions, { byConstraints }: Page): GetRoutes {
  // JSON would write every regular expression as `{}`.
  const spellRegExp = (_name: string, value: unknown): unknown => value instanceof RegExp ? String(value) : value
  const key = JSON.stringify(constraints ?? {}, spellRegExp)
  const routes = byConstraints.get(key) ?? { constraints, configs: new Map() }
  byConstraints.set(key, routes)
  return routes
}

function notePath (pattern: Pattern, page: Page, { pathsByStart }: Site): void {
  const shape = shapeOf(pattern.text)
  if (page.patterns.has(shape)) return
  page.patterns.set(shape, pattern)
  const key = firstSegmentKey(segmentsOf(pattern.text, 1).join())
  const paths = pathsByStart.get(key) ?? []
  paths.push({ page, pattern })
  pathsByStart.set(key, paths)
}

export function pageRouteOf (request: FastifyRequest): PageRoute | undefined {
  return (request.routeOptions.config as { [kPage]?: PageRoute })[kPage]
}

export function isNotedAlready ({ config }: RouteOptions): boolean {
  return config !== undefined && kPage in config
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

/** A misspelt key would leave its page untranslated in silence. */
export function checkPathnames ({ pathnames, pages }: Site): void {
  const known = [...pages.values()].map(({ pattern }) => pattern.text)
  const unknown = [...pathnames.keys()].find(path => !known.includes(path))
  if (unknown === undefined) return
  throw new InvalidOption('pathnames', `names ${unknown}, which is not one of the plugin's paths: ${known.join(', ')}`)
}

/** An OpenAPI document may have each `operationId` only once. The schema may be shared, so it is copied. */
export function makeOperationIdUnique (route: RouteOptions, tag: string): void {
  const { operationId } = (route.schema ?? {}) as { operationId?: string }
  if (operationId === undefined) return
  const suffix = tag.replaceAll('-', '_')
  route.schema = { ...route.schema, operationId: `${operationId}_${suffix}` } as RouteOptions['schema']
}

// Records each route that the app registers inside `routes()` as a page, and rewrites its URL to the translated path.
import type { RouteOptions } from 'fastify'
import { InvalidOption } from '../../common/error-codes.js'
import { copyConfigForRedirects, markAsPage } from './page-config.js'
import { Pattern, stripParamNames } from './pattern.js'
import { type GetRoutes, type Mount, type Page, type Site, toFirstSegmentKey } from './site.js'
import { splitSegments } from './url.js'

const HOME = new Pattern('/')

type Route = RouteOptions & { routePath: string }

/**
 * Returns the `path` that follows the locale prefix in a route's URL. `start` is the URL up to and including that
 * prefix. For example, the URL `/shop/de/about` with the `start` `/shop/de` gives `/about`.
 *
 * `isSlashVariant` is true if the route is the trailing-slash duplicate (`/blog/`) that Fastify adds for `/blog`.
 */
function readPath (route: Route, start: string, site: Site): { path: string, isSlashVariant: boolean } {
  const written = route.url.slice(start.length)
  // Fastify serves the `/` route of a plugin with the prefix `/blog` at both `/blog` and `/blog/`. `onRoute` sees
  // `/blog/` only as a HEAD route. Count that HEAD route as part of the page `/blog`, not as a new page.
  const isSlashVariant = route.method === 'HEAD' && route.routePath === '/' &&
    site.pages.has(stripParamNames(written.slice(0, -1)))
  return { path: isSlashVariant ? written.slice(0, -1) : written, isSlashVariant }
}

/**
 * Returns the value for a route's `config.multilingual.path`: the untranslated path without the locale prefix, such as
 * `/shop/contact` for `/shop/de/kontakt`.
 *
 * All locales of a page get the same value. If `en` registers `/posts/:id` first and `de` then registers
 * `/posts/:nummer`, both get `/posts/:id`.
 */
export function findFullPath (route: Route, start: string, site: Site): string {
  const { path } = readPath(route, start, site)
  return site.pages.get(stripParamNames(path))?.fullPath ?? (site.prefix.text + path || '/')
}

/**
 * Records a route as part of a page and rewrites `route.url` to the translated path. Returns a function that records
 * the route's `config`. Call that function after all `onRoute` hooks have run, since they may change the `config`.
 */
export function recordPage (route: Route, start: string, { site, tag }: Mount): () => void {
  const { path, isSlashVariant } = readPath(route, start, site)
  const page = site.pages.get(stripParamNames(path)) ?? addPage(path, site)
  const localPath = translatePath(path, tag, site)
  const known = page.versions.get(tag)
  const pattern = known?.pattern.text === localPath ? known.pattern : new Pattern(localPath)
  recordPath(localPath === '' ? HOME : pattern, page, site)

  const isIndex = localPath === '' || (route.routePath === '' && route.prefixTrailingSlash !== 'no-slash')
  const version = known ?? { pattern, isIndex, configs: {} }
  page.versions.set(tag, version)
  if (stripParamNames(localPath) === '/') site.homes.set(tag, version)

  if (!isSlashVariant) route.url = start + localPath || '/'
  markAsPage(route, { page, pattern })

  return () => {
    const config = copyConfigForRedirects(route)
    for (const method of [route.method].flat()) {
      version.configs[method] = config
      page.methods.add(method)
      if (method === 'GET') findGetRoutes(route, page).configs.set(tag, config)
    }
  }
}

/**
 * Returns a page's path in one locale, according to the `pathnames` option: `/contact` becomes `/kontakt` for `de`.
 *
 * If `pathnames` translates a path such as `/home` to `/`, the result is `''`, so that the URL is `/de` and not `/de/`.
 * A `path` that was `/` to begin with is returned as `/`.
 */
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
  site.pages.set(stripParamNames(path), page)
  recordPath(page.pattern, page, site)
  return page
}

function findGetRoutes ({ constraints }: RouteOptions, { byConstraints }: Page): GetRoutes {
  // Convert regular expressions in the constraints to strings, because `JSON.stringify` writes them all as `{}`.
  const stringifyRegExp = (_name: string, value: unknown): unknown => value instanceof RegExp ? String(value) : value
  const key = JSON.stringify(constraints ?? {}, stringifyRegExp)
  const routes = byConstraints.get(key) ?? { constraints, configs: new Map() }
  byConstraints.set(key, routes)
  return routes
}

function recordPath (pattern: Pattern, page: Page, { pathsByFirstSegment }: Site): void {
  const shape = stripParamNames(pattern.text)
  if (page.patterns.has(shape)) return
  page.patterns.set(shape, pattern)
  const key = toFirstSegmentKey(splitSegments(pattern.text, 1).join())
  const paths = pathsByFirstSegment.get(key) ?? []
  paths.push({ page, pattern })
  pathsByFirstSegment.set(key, paths)
}

/**
 * Throws if a key of the `pathnames` option is not a registered path. Otherwise a typo in a key would silently leave
 * its page untranslated.
 */
export function checkPathnames ({ pathnames, pages }: Site): void {
  const known = [...pages.values()].map(({ pattern }) => pattern.text)
  const unknown = [...pathnames.keys()].find(path => !known.includes(path))
  if (unknown === undefined) return
  throw new InvalidOption('pathnames', `names ${unknown}, which is not one of the plugin's paths: ${known.join(', ')}`)
}

/**
 * Appends the locale to a route's `operationId`, as in `getPost_pt_BR`, because OpenAPI requires unique IDs. The schema
 * is copied, since the routes of several locales may share one schema object.
 */
export function makeOperationIdUnique (route: RouteOptions, tag: string): void {
  const { operationId } = (route.schema ?? {}) as { operationId?: string }
  if (operationId === undefined) return
  const suffix = tag.replaceAll('-', '_')
  route.schema = { ...route.schema, operationId: `${operationId}_${suffix}` } as RouteOptions['schema']
}

// Notes the routes of the app's plugin as it registers them, and gives them their translated paths.
import type { RouteOptions } from 'fastify'
import { InvalidOption } from '../../common/error-codes.js'
import { copyConfigForRedirects, markAsPage } from './page-config.js'
import { Pattern, shapeOf } from './pattern.js'
import { firstSegmentKey, type GetRoutes, type Mount, type Page, type Site } from './site.js'
import { segmentsOf } from './url.js'

const HOME = new Pattern('/')

type Route = RouteOptions & { routePath: string }

/** A route's path below `start`, which is the part of its URL up to and with the locale's prefix. */
function readPath (route: Route, start: string, site: Site): { path: string, isTwin: boolean } {
  const written = route.url.slice(start.length)
  // Fastify serves a plugin's `/` also with a slash after the plugin's prefix, and shows that route only for HEAD.
  const isTwin = route.method === 'HEAD' && route.routePath === '/' && site.pages.has(shapeOf(written.slice(0, -1)))
  return { path: isTwin ? written.slice(0, -1) : written, isTwin }
}

/** The value of `config.multilingual.path`. Where locales name a parameter differently, the first one's name counts. */
export function findFullPath (route: Route, start: string, site: Site): string {
  const { path } = readPath(route, start, site)
  return site.pages.get(shapeOf(path))?.fullPath ?? (site.prefix.text + path || '/')
}

/** Notes a route and translates its URL. Call the result when all `onRoute` hooks have run, to note its `config`. */
export function notePage (route: Route, start: string, { site, tag }: Mount): () => void {
  const { path, isTwin } = readPath(route, start, site)
  const page = site.pages.get(shapeOf(path)) ?? addPage(path, site)
  const localPath = translatePath(path, tag, site)
  const known = page.versions.get(tag)
  const pattern = known?.pattern.text === localPath ? known.pattern : new Pattern(localPath)
  notePath(localPath === '' ? HOME : pattern, page, site)

  const isIndex = localPath === '' || (route.routePath === '' && route.prefixTrailingSlash !== 'no-slash')
  const version = known ?? { pattern, isIndex, configs: {} }
  page.versions.set(tag, version)
  if (shapeOf(localPath) === '/') site.homes.set(tag, version)

  if (!isTwin) route.url = start + localPath || '/'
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

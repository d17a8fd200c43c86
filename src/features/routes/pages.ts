// Notes the routes of the app's plugin as it registers them, and gives them their translated paths.
import type { FastifyRequest, RouteOptions } from 'fastify'
import { checkOptions, exactly, isRecord, isString, listOf, optional } from '../../catalog/option-checks.js'
import { emitWarning, InvalidOption } from '../../errors.js'
import { Pattern, shapeOf } from './pattern.js'
import { firstSegmentKey, type Mount, type Page, type Site } from './site.js'
import { segmentsOf } from './url.js'

const kPage = Symbol('polylingual.page')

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

const warnedOfConfig = new WeakSet<Site>()

/** The `onRoute` hook. `start` is the part of the route's URL up to and with the locale's prefix. */
export function notePage (route: RouteOptions & { routePath: string }, start: string, { site, tag }: Mount): void {
  checkPageConfig(route, site)
  const written = route.url.slice(start.length)
  // Fastify serves a plugin's `/` also with a slash after the plugin's prefix, and shows that route only for HEAD.
  const isTwin = route.method === 'HEAD' && route.routePath === '/' && site.pages.has(shapeOf(written.slice(0, -1)))
  const path = isTwin ? written.slice(0, -1) : written
  const shape = shapeOf(path)
  const pattern = new Pattern(site.pathnames.get(path || '/')?.get(tag) ?? path)
  const page = site.pages.get(shape) ?? createPage(path)
  site.pages.set(shape, page)
  for (const one of [page.pattern, pattern]) notePath(one, page, site)

  const methods = [route.method].flat()
  const version = page.versions.get(tag) ?? { pattern, methods: new Set() }
  for (const method of methods) {
    version.methods.add(method)
    page.methods.add(method)
  }
  page.versions.set(tag, version)
  if (methods.includes('GET')) {
    const { constraints } = route
    const key = JSON.stringify(constraints ?? {})
    page.byConstraints.set(key, { constraints, tags: [...page.byConstraints.get(key)?.tags ?? [], tag] })
  }

  if (!isTwin) route.url = start + pattern.text
  route.config = { ...route.config, [kPage]: { page, pattern } satisfies PageRoute } as RouteOptions['config']
}

/** An app may use the name `config.multilingual` for a flag or the like of its own. That is ignored, and stays. */
function checkPageConfig (route: RouteOptions, site: Site): void {
  const given: unknown = route.config?.multilingual
  if (given === undefined) return
  if (isRecord(given) && ('query' in given || Object.keys(given).length === 0)) {
    checkOptions({ 'config.multilingual': given }, { 'config.multilingual': CONFIG_RULE })
  } else if (!warnedOfConfig.has(site)) {
    warnedOfConfig.add(site)
    emitWarning('FST_ML_WARN_UNKNOWN_OPTION',
      `"config.multilingual" of ${route.url} is ignored, because it is not ${CONFIG_RULE.expected}.`)
  }
}

function createPage (path: string): Page {
  const pattern = new Pattern(path || '/')
  return { pattern, patterns: new Map(), methods: new Set(), versions: new Map(), byConstraints: new Map() }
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

// GET routes at the paths that are not a page's own: each of its paths with no locale, and the untranslated one below
// each locale. A route for every translation below every locale would take gigabytes, so `redirects.ts` finds those.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { fullUrl, undocumented } from '../../server/fastify-internals.js'
import type { Pattern } from './pattern.js'
import { exactLocale } from './prefix.js'
import { redirectToPage } from './redirects.js'
import { bestAmong, type GetRoutes, isOwnPath, type Page, prefixOf, type Site, type Version } from './site.js'
import { readParams } from './start.js'

const OPTIONAL_PARAMETER = /\/:[^/()]*\?\/?$/

interface RedirectRoute {
  readonly pattern: Pattern
  /** The locale whose prefix it has, or `NO_LOCALE` for a bare path that leads to the user's. */
  readonly tag: string
  readonly urls: readonly string[]
}

export function addRedirectRoutes (app: FastifyInstance, site: Site): void {
  for (const page of site.pages.values()) {
    for (const routes of page.byConstraints.values()) addRoutesOfPage(app, page, routes, site)
  }
}

function addRoutesOfPage (app: FastifyInstance, page: Page, { constraints, configs }: GetRoutes, site: Site): void {
  const tags = [...configs.keys()]
  for (const { pattern, tag, urls } of listRedirectRoutes(page, tags, site)) {
    const handler = (request: FastifyRequest, reply: FastifyReply): void => {
      // A bare route with parameters also catches `/it/missing`.
      if (tag === NO_LOCALE && exactLocale(request, site)) {
        reply.callNotFound()
        return
      }
      const prefixLength = tag === NO_LOCALE ? 0 : prefixOf(tag, site).split('/').length - 1
      const target = { site, page, tag: tag || bestAmong(tags, request.currentTranslation, site) }
      redirectToPage(request, reply, { pattern, params: readParams(request, site), prefixLength }, target)
    }
    // A guard that reads the page's `config`, such as `public: true`, must find it on the redirect too.
    const config = configs.get(bestAmong(tags, tag, site))
    for (const url of urls) {
      // One route for both methods takes half the time and memory of the HEAD route that Fastify would add.
      const hasHead = app.hasRoute({ method: 'HEAD', url: fullUrl(app, url), constraints })
      const method = hasHead || !site.exposesHead ? 'GET' : ['GET', 'HEAD']
      const options = { method, url, handler, config, constraints, prefixTrailingSlash: 'slash' as const }
      unlessTaken(() => app.route({ ...undocumented(), ...options }))
    }
  }
}

function listRedirectRoutes (page: Page, tags: readonly string[], site: Site): RedirectRoute[] {
  const routes: RedirectRoute[] = []
  for (const pattern of page.patterns.values()) {
    if (site.bareTag === NO_LOCALE) routes.push({ pattern, tag: NO_LOCALE, urls: singleUrlsOf(pattern.text, '', site) })
    for (const tag of tags.filter(tag => pattern === page.pattern || tag === site.bareTag)) {
      if (isOwnPath(pattern, page, tag)) continue
      routes.push({ pattern, tag, urls: singleUrlsOf(pattern.text, prefixOf(tag, site), site) })
    }
  }
  // Fastify adds an index's second route, the one with a slash, at the untranslated path.
  for (const tag of tags) {
    const { pattern, isIndex } = page.versions.get(tag) as Version
    const isTranslatedIndex = isIndex && !isOwnPath(page.pattern, page, tag) && !pattern.text.endsWith('/')
    if (isTranslatedIndex) routes.push({ pattern, tag, urls: [`${prefixOf(tag, site)}${pattern.text}/`] })
  }
  return routes
}

/** The app's own route wins. Only the router knows what clashes, as that depends on its options. */
export function unlessTaken (addRoute: () => unknown): void {
  try {
    addRoute()
  } catch (error) {
    if ((error as { code?: string }).code !== 'FST_ERR_DUPLICATED_ROUTE') throw error
  }
}

/** Fastify makes two routes of some paths, and the app may have only one of them. */
function singleUrlsOf (path: string, prefix: string, site: Site): string[] {
  if (path === '/' && (site.depth > 0 || prefix !== '')) return [prefix, `${prefix}/`]
  if (!OPTIONAL_PARAMETER.test(path)) return [prefix + path]
  const without = path.replace(OPTIONAL_PARAMETER, '') || '/'
  return [...singleUrlsOf(without, prefix, site), prefix + path.replace(/\?(?=\/?$)/, '')]
}

// Registers GET routes that redirect to a page's canonical URL, such as `/de/kontakt`, from:
// - URLs without a locale prefix: `/contact` and `/kontakt`.
// - URLs with a locale prefix and the untranslated path: `/de/contact`.
//
// A URL that mixes two languages (`/de/contatti`) gets no route, because routes for all such combinations would take
// gigabytes of memory. A hook in `redirects.ts` redirects those URLs.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { prependInstancePrefix, hideFromSwagger } from '../../server/fastify-internals.js'
import type { Pattern } from './pattern.js'
import { findExactPrefixLocale } from './prefix.js'
import { redirectToPage } from './redirects.js'
import {
  chooseTag, getLocalePrefix, type GetRoutes, isPathOfLocale, type Page, type PageVersion, type Site
} from './site.js'
import { readParams } from './paths.js'

const OPTIONAL_PARAMETER = /\/:[^/()]*\?\/?$/

interface RedirectRoute {
  readonly pattern: Pattern
  /**
   * The locale to redirect to, such as `de` for the route `/de/contact`. It is `NO_LOCALE` for a route such as
   * `/contact` that redirects each user to their own locale.
   */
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
      // An unprefixed route with parameters, such as `/:a/:b`, also matches `/it/missing`. That URL already has a
      // locale prefix, so respond with 404 instead of redirecting.
      if (tag === NO_LOCALE && findExactPrefixLocale(request, site)) {
        reply.callNotFound()
        return
      }
      const prefixLength = tag === NO_LOCALE ? 0 : getLocalePrefix(tag, site).split('/').length - 1
      const target = { site, page, tag: tag || chooseTag(tags, request.currentTranslation, site) }
      redirectToPage(request, reply, { pattern, params: readParams(request, site), prefixLength }, target)
    }
    // Give the redirect route the page's `config`, so that an auth hook that checks a flag such as `public: true`
    // treats the redirect like the page.
    const config = configs.get(chooseTag(tags, tag, site))
    for (const url of urls) {
      // Register GET and HEAD as one route. That takes half the startup time and memory of letting Fastify add a
      // separate HEAD route.
      const hasHead = app.hasRoute({ method: 'HEAD', url: prependInstancePrefix(app, url), constraints })
      const method = hasHead || !site.exposesHead ? 'GET' : ['GET', 'HEAD']
      const options = { method, url, handler, config, constraints, prefixTrailingSlash: 'slash' as const }
      ignoreDuplicateRoute(() => app.route({ ...hideFromSwagger(), ...options }))
    }
  }
}

function listRedirectRoutes (page: Page, tags: readonly string[], site: Site): RedirectRoute[] {
  const routes: RedirectRoute[] = []
  for (const pattern of page.patterns.values()) {
    if (site.unprefixedTag === NO_LOCALE) {
      routes.push({ pattern, tag: NO_LOCALE, urls: expandPath(pattern.text, '', site) })
    }
    for (const tag of tags.filter(tag => pattern === page.pattern || tag === site.unprefixedTag)) {
      if (isPathOfLocale(pattern, page, tag)) continue
      routes.push({ pattern, tag, urls: expandPath(pattern.text, getLocalePrefix(tag, site), site) })
    }
  }
  // Redirect a translated path with a trailing slash (`/de/kontakt/`) to the path without it (`/de/kontakt`). This is
  // for a page that is registered as `/` in a plugin with a prefix, such as `/contact`. Fastify accepts a trailing
  // slash for such a page, but only on the untranslated path (`/de/contact/`).
  for (const tag of tags) {
    const { pattern, isIndex } = page.versions.get(tag) as PageVersion
    const isTranslatedIndex = isIndex && !isPathOfLocale(page.pattern, page, tag) && !pattern.text.endsWith('/')
    if (isTranslatedIndex) routes.push({ pattern, tag, urls: [`${getLocalePrefix(tag, site)}${pattern.text}/`] })
  }
  return routes
}

/**
 * Calls `addRoute` and ignores Fastify's duplicate route error, so that a route that the app has registered wins.
 * Conflicts are not checked in advance, because they depend on the router's options.
 */
export function ignoreDuplicateRoute (addRoute: () => unknown): void {
  try {
    addRoute()
  } catch (error) {
    if ((error as { code?: string }).code !== 'FST_ERR_DUPLICATED_ROUTE') throw error
  }
}

/**
 * Returns each URL that a route path stands for: `/list/:page?` gives `/list` and `/list/:page`. The caller registers a
 * redirect for each URL separately. If the app already has a route for `/list`, only that redirect is then rejected as
 * a duplicate.
 */
function expandPath (path: string, prefix: string, site: Site): string[] {
  if (path === '/' && (site.depth > 0 || prefix !== '')) return [prefix, `${prefix}/`]
  if (!OPTIONAL_PARAMETER.test(path)) return [prefix + path]
  const without = path.replace(OPTIONAL_PARAMETER, '') || '/'
  return [...expandPath(without, prefix, site), prefix + path.replace(/\?(?=\/?$)/, '')]
}

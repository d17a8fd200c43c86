// GET routes at the paths that are not a page's own: each of its paths with no locale, and the untranslated one below
// each locale. A route for every translation below every locale would take gigabytes, so those are `redirectStray`'s.
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { undocumented } from '../../server/fastify-internals.js'
import type { Params, Pattern } from './pattern.js'
import { exactLocale } from './prefix.js'
import { redirectToPage } from './redirects.js'
import { bestAmong, isOwnPath, type Page, prefixOf, type Site } from './site.js'

const OPTIONAL_PARAMETER = /\/:[^/()]*\?\/?$/

export function addRedirectRoutes (app: FastifyInstance, site: Site): void {
  for (const page of site.pages.values()) {
    for (const { constraints, tags } of page.byConstraints.values()) {
      for (const pattern of page.patterns.values()) addRoutesAt(app, pattern, { page, constraints, tags }, site)
    }
  }
}

interface Destination extends Pick<RouteOptions, 'constraints'> {
  readonly page: Page
  readonly tags: readonly string[]
}

function addRoutesAt (app: FastifyInstance, pattern: Pattern, destination: Destination, site: Site): void {
  const { page, constraints, tags } = destination
  function add (prefix: string, chooseTag: (request: FastifyRequest) => string | undefined): void {
    const handler = (request: FastifyRequest, reply: FastifyReply): void => {
      const tag = chooseTag(request)
      const from = { pattern, params: request.params as Params, prefixLength: prefix.split('/').length - 1 }
      if (tag === undefined) reply.callNotFound()
      else redirectToPage(request, reply, from, { site, page, tag })
    }
    const options = { ...undocumented(), constraints, prefixTrailingSlash: 'slash' as const }
    for (const url of singleUrlsOf(pattern.text, prefix, site)) unlessTaken(() => app.get(url, options, handler))
  }

  if (site.bareTag === NO_LOCALE) {
    // A bare route with parameters also catches `/it/missing`.
    add('', request => exactLocale(request, site) ? undefined : bestAmong(tags, request.currentTranslation, site))
  }
  for (const tag of tags.filter(tag => pattern === page.pattern || tag === site.bareTag)) {
    if (!isOwnPath(pattern, page, tag)) add(prefixOf(tag, site), () => tag)
  }
}

/** The app's own route wins. Only the router knows what clashes, as that depends on its options. */
function unlessTaken (addRoute: () => unknown): void {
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

import type { FastifyReply, FastifyRequest } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { scopeOf } from '../../server/scope.js'
import { type Mount, mountOf, type Site } from './site.js'
import { pathOf, segmentsOf } from './url.js'

/** The locale that the URL fixes for a site's routes, or `NO_LOCALE`. */
export function prefixedLocale (request: FastifyRequest, site: Site): string {
  const { tags } = scopeOf(request).catalogs.snapshot
  const tag = tagInUrl(request, site)
  return tag !== undefined && tags.includes(tag) ? tag : NO_LOCALE
}

function tagInUrl (request: FastifyRequest, site: Site): string | undefined {
  const mount = mountOf(request)
  if (mount && mount.tag !== NO_LOCALE) return caughtPrefix(request, mount.site) ?? mount.tag
  // No route has `/it/missing`, but its 404 should be Italian. A bare route with parameters may catch it first.
  const mayBeMissingPage = mount !== undefined || request.is404
  return mayBeMissingPage ? segmentAtLocale(request, site) : undefined
}

/** What stands where the locale would, if the URL is below the site's prefix. */
export function segmentAtLocale (request: FastifyRequest, site: Site): string | undefined {
  const actual = segmentsOf(pathOf(request.url, site), site.depth + 1)
  const isBelow = segmentsOf(site.prefix).every((segment, at) => segment.startsWith(':') || segment === actual[at])
  return isBelow ? actual[site.depth] : undefined
}

/** Whether a bare path's parameter or wildcard took the locale's place. A page that is itself called `/IT` did not. */
export function isCaughtByParameter (request: FastifyRequest, site: Site): boolean {
  const mount = mountOf(request)
  const isBarePath = mount?.site === site && (mount.tag === NO_LOCALE || mount.tag === site.bareTag)
  return isBarePath && /^[:*]/.test(String(segmentsOf(String(request.routeOptions.url))[site.depth]))
}

function caughtPrefix (request: FastifyRequest, site: Site): string | undefined {
  if (!isCaughtByParameter(request, site)) return undefined
  const segment = segmentAtLocale(request, site)
  return site.tags.find(tag => tag === segment)
}

/** For the locale at the bare paths, whose `/:slug/*` would otherwise answer `/it/missing`. */
export function refuseOtherLocales (request: FastifyRequest, reply: FastifyReply, done: () => void): void {
  if (caughtPrefix(request, (mountOf(request) as Mount).site) === undefined) done()
  else reply.callNotFound()
}

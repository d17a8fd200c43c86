// Which locale a URL names.
import type { FastifyRequest } from 'fastify'
import { foldTag, NO_LOCALE } from '../../locale/tag.js'
import { scopeOf } from '../../server/scope.js'
import { mountOf, type Site } from './site.js'
import { decode, pathOf, segmentsOf } from './url.js'

/** A locale's prefix as a URL has it. */
export interface WrittenPrefix {
  readonly tag: string
  /** The number of its segments. */
  readonly length: number
  /** Whether the router takes it for the locale's own. `/pt-br` is not, nor is the tag where `prefixes` has another. */
  readonly isExact: boolean
}

/** No prefix has more. */
const MAX_PREFIX_SEGMENTS = 8

/** The locale that the URL fixes for a site's routes, or `NO_LOCALE`. A redirect has the locale that it leads to. */
export function prefixedLocale (request: FastifyRequest, site: Site, redirectTag: string | undefined): string {
  const { tags } = scopeOf(request).catalogs.snapshot
  const tag = redirectTag ?? tagInUrl(request, site)
  return tag !== undefined && tags.includes(tag) ? tag : NO_LOCALE
}

function tagInUrl (request: FastifyRequest, site: Site): string | undefined {
  const mount = mountOf(request.server)
  if (mount && mount.tag !== NO_LOCALE) return caughtLocale(request, mount.site) ?? mount.tag
  // No route has `/it/missing`, but its 404 should be Italian. A bare route with parameters may catch it first, or the
  // wildcard of @fastify/static, which passes it on to the 404 handler.
  const mayBeMissingPage = mount !== undefined || request.is404 || isCaughtByWildcard(request, site)
  return mayBeMissingPage ? exactLocale(request, site) : undefined
}

/** The decoded segments from where the locale would stand, if the URL is below the instance's prefix. */
export function segmentsAtLocale (request: FastifyRequest, site: Site): string[] | undefined {
  const actual = segmentsOf(pathOf(request.url, site), site.depth + MAX_PREFIX_SEGMENTS).map(decode)
  const isBelow = segmentsOf(site.prefix.text).every((segment, position) =>
    segment.includes(':') || isSameForRouter(segment, actual[position], site))
  return isBelow ? actual.slice(site.depth) : undefined
}

export function writtenPrefixOf (request: FastifyRequest, site: Site): WrittenPrefix | undefined {
  const actual = segmentsAtLocale(request, site) ?? []
  const folded = foldTag(`/${actual.map(segment => segment.replaceAll('/', '%2F')).join('/')}/`)
  const fitting = [...site.prefixes].filter(([, prefix]) => folded.startsWith(`${prefix.folded}/`))
  // `/eu/de` beats `/eu`.
  const [longest] = fitting.sort(([, first], [, second]) => second.segments.length - first.segments.length)
  if (longest) {
    const [tag, { segments }] = longest
    const isExact = segments.every((segment, position) => isSameForRouter(segment, actual[position], site))
    return { tag, length: segments.length, isExact }
  }
  const tag = site.tags.find(tag => folded.startsWith(`/${foldTag(tag)}/`))
  return tag === undefined ? undefined : { tag, length: 1, isExact: false }
}

export function exactLocale (request: FastifyRequest, site: Site): string | undefined {
  const written = writtenPrefixOf(request, site)
  return written?.isExact === true ? written.tag : undefined
}

function isSameForRouter (segment: string, actual: string | undefined, { isCaseSensitive }: Site): boolean {
  return isCaseSensitive ? segment === actual : segment.toLowerCase() === actual?.toLowerCase()
}

/** Whether a bare path's parameter or wildcard took the locale's place. A page that is itself called `/IT` did not. */
export function isCaughtByParameter (request: FastifyRequest, site: Site): boolean {
  const mount = mountOf(request.server)
  const isBarePath = mount?.site === site && (mount.tag === NO_LOCALE || mount.tag === site.bareTag)
  return isBarePath && /^[:*]/.test(String(segmentsOf(String(request.routeOptions.url))[site.depth]))
}

/** Whether a route that is not the site's takes all paths where the locale stands, as @fastify/static's does. */
export function isCaughtByWildcard (request: FastifyRequest, site: Site): boolean {
  if (request.is404 || !('*' in (request.params as object)) || mountOf(request.server)) return false
  return segmentsOf(String(request.routeOptions.url)).length <= site.depth + 1
}

function caughtLocale (request: FastifyRequest, site: Site): string | undefined {
  return isCaughtByParameter(request, site) ? exactLocale(request, site) : undefined
}

/** Whether a page of the locale at the bare paths has caught a URL below another locale's prefix. */
export function isForOtherLocale (request: FastifyRequest, site: Site): boolean {
  return caughtLocale(request, site) !== undefined
}

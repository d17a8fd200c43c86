// Detects the locale prefix in a request's URL, such as `/de` in `/de/about`.
import type { FastifyRequest } from 'fastify'
import { foldTag, NO_LOCALE } from '../../locale/tag.js'
import { getScope } from '../../server/scope.js'
import { getMount, type Site } from './site.js'
import { getUrlPath, splitSegments, tryDecodeUrl } from './url.js'

/** Describes the locale prefix that was found in a request's URL. */
export interface RequestedPrefix {
  readonly tag: string
  /** The number of path segments in the prefix: 1 for `/de`, and 2 for `/eu/de`. */
  readonly length: number
  /**
   * Whether the URL spells the prefix so that it matches the locale's routes. It is false for `/pt-br` on a
   * case-sensitive router, and for `/pt-BR` when the `prefixes` option maps that locale to `/br`.
   */
  readonly isExact: boolean
}

/** The most path segments that a locale prefix can have. The `prefixes` option rejects longer prefixes. */
const MAX_PREFIX_SEGMENTS = 8

/**
 * Returns the locale that the request's URL selects, or `NO_LOCALE` if the URL selects none. For a request that is
 * going to be redirected, the caller passes the target's locale as `redirectTag`, which takes precedence.
 */
export function getUrlLocale (request: FastifyRequest, site: Site, redirectTag: string | undefined): string {
  const { tags } = getScope(request).catalogs.snapshot
  const tag = redirectTag ?? findTagInUrl(request, site)
  return tag !== undefined && tags.includes(tag) ? tag : NO_LOCALE
}

function findTagInUrl (request: FastifyRequest, site: Site): string | undefined {
  const mount = getMount(request.server)
  if (mount && mount.tag !== NO_LOCALE) return findCaughtLocale(request, mount.site) ?? mount.tag
  // Read the locale prefix even when no page matches, so that the 404 for `/it/missing` is in Italian. A request for a
  // missing page can arrive in three ways: it matched one of our redirect routes such as `/:a/:b`, it matched no route,
  // or it matched a catch-all route such as the `/*` of @fastify/static.
  const mayBeMissingPage = mount !== undefined || request.is404 || isCaughtByWildcard(request, site)
  return mayBeMissingPage ? findExactPrefixLocale(request, site) : undefined
}

/**
 * Returns the URL's decoded path segments, starting where the locale prefix belongs. If the Fastify instance has the
 * prefix `/shop`, `/shop/de/about` returns `['de', 'about']`. Returns `undefined` for a URL outside `/shop`.
 */
export function getSegmentsFromLocale (request: FastifyRequest, site: Site): string[] | undefined {
  const actual = splitSegments(getUrlPath(request.url, site), site.depth + MAX_PREFIX_SEGMENTS).map(tryDecodeUrl)
  const isBelow = splitSegments(site.prefix.text).every((segment, position) =>
    segment.includes(':') || isSameForRouter(segment, actual[position], site))
  return isBelow ? actual.slice(site.depth) : undefined
}

/**
 * Returns the locale prefix in the request's URL. Other spellings are recognized too, such as `/pt-br` for `/pt-BR`.
 */
export function findRequestedPrefix (request: FastifyRequest, site: Site): RequestedPrefix | undefined {
  const actual = getSegmentsFromLocale(request, site) ?? []
  const folded = foldTag(`/${actual.map(segment => segment.replaceAll('/', '%2F')).join('/')}/`)
  const matching = [...site.prefixes].filter(([, prefix]) => folded.startsWith(`${prefix.folded}/`))
  // Choose the longest matching prefix, so that `/eu/de` wins over `/eu`.
  const [longest] = matching.sort(([, first], [, second]) => second.segments.length - first.segments.length)
  if (longest) {
    const [tag, { segments }] = longest
    const isExact = segments.every((segment, position) => isSameForRouter(segment, actual[position], site))
    return { tag, length: segments.length, isExact }
  }
  const tag = site.tags.find(tag => folded.startsWith(`/${foldTag(tag)}/`))
  return tag === undefined ? undefined : { tag, length: 1, isExact: false }
}

export function findExactPrefixLocale (request: FastifyRequest, site: Site): string | undefined {
  const written = findRequestedPrefix(request, site)
  return written?.isExact === true ? written.tag : undefined
}

function isSameForRouter (segment: string, actual: string | undefined, { isCaseSensitive }: Site): boolean {
  return isCaseSensitive ? segment === actual : segment.toLowerCase() === actual?.toLowerCase()
}

/**
 * Whether the request matched a route that could mistake a locale prefix for a parameter value. For example, the route
 * `/:slug` matches the Italian home page `/it` with `slug: 'it'`.
 *
 * That is true for a route of this `routes()` call that has no locale prefix and starts with a parameter or wildcard.
 */
export function isCaughtByParameter (request: FastifyRequest, site: Site): boolean {
  const mount = getMount(request.server)
  const isUnprefixed = mount?.site === site && (mount.tag === NO_LOCALE || mount.tag === site.unprefixedTag)
  return isUnprefixed && /^[:*]/.test(String(splitSegments(String(request.routeOptions.url))[site.depth]))
}

/**
 * Whether the request matched a catch-all route from outside `routes()`, such as the `/*` of @fastify/static. The route
 * must be broad enough to match localized URLs such as `/de/about`, so `/assets/*` does not count.
 */
export function isCaughtByWildcard (request: FastifyRequest, site: Site): boolean {
  if (request.is404 || !('*' in (request.params as object)) || getMount(request.server)) return false
  return splitSegments(String(request.routeOptions.url)).length <= site.depth + 1
}

function findCaughtLocale (request: FastifyRequest, site: Site): string | undefined {
  return isCaughtByParameter(request, site) ? findExactPrefixLocale(request, site) : undefined
}

/**
 * Whether the URL starts with a locale prefix, but was matched by a route that has no locale prefix. For example, with
 * `prefixDefault: false`, English pages have no prefix. The English route `/:slug/*` then matches the Italian URL
 * `/it/missing`, with `slug: 'it'`.
 */
export function isForOtherLocale (request: FastifyRequest, site: Site): boolean {
  return findCaughtLocale(request, site) !== undefined
}

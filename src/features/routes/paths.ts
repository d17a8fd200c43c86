// Computes the parts of a localized URL: the path before the locale prefix, the page's path, and its parameters.
import type { FastifyRequest } from 'fastify'
import { tryRewriteUrl } from '../../server/fastify-internals.js'
import { callSync } from '../../server/locale/sources.js'
import { type Params, type Pattern, WildcardSegments } from './pattern.js'
import { getEncodedPrefix, type LocalePrefix, type Page, type PageVersion, type Site } from './site.js'
import { encodeValue, getUrlPath, type SplitUrl, splitUrl, toBasePath } from './url.js'

/** Returns the sanitized `basePath` option for a request, or `''` if the option is unset or its function throws. */
export function getBasePath (request: FastifyRequest | undefined, { basePath }: Site): string {
  if (typeof basePath !== 'function') return toBasePath(basePath)
  if (!request) return ''
  try {
    return toBasePath(callSync('basePath', basePath, request))
  } catch (error) {
    request.log.error({ err: error }, 'The function in "basePath" failed, so links have no base path.')
    return ''
  }
}

/**
 * Returns the path before the locale prefix as the client sees it: `/shop` for `/shop/de/about`. That path consists of
 * any prefix stripped by a proxy or by `rewriteUrl`, and the route prefix of the Fastify instance.
 */
export function getPathBeforeLocale (request: FastifyRequest, site: Site): string {
  const isRewritten = request.url !== request.originalUrl
  // Spell the route prefix as the app registered it (`/shop`), even if the request spelled it differently (`/Shop`).
  // The router may accept both spellings, but a page should have one canonical URL.
  if (!isRewritten && site.prefix.names.length === 0) return getBasePath(request, site) + site.prefix.fill({})
  const url = splitUrl(request, site)
  if (site.basePath !== undefined || !isRewritten) return getBasePath(request, site) + url.before
  return isStrippedPrefix(url, request, site) ? url.sentBefore as string : url.before
}

/**
 * Whether Fastify's `rewriteUrl` removed a leading path from this request, as in `/shop/de/about` to `/de/about`. Links
 * must then add `/shop` back.
 *
 * A rewrite to `/` is ambiguous. `/shop` to `/` removes a leading path, but `/index.html` to `/` is only another name
 * for the home page. So this function appends a locale prefix and calls `rewriteUrl` again: `/shop/en` becomes `/en`,
 * while `/index.html/en` does not.
 */
function isStrippedPrefix ({ before, sentBefore, after }: SplitUrl, request: FastifyRequest, site: Site): boolean {
  if (sentBefore === undefined) return false
  if (after !== '' && after !== '/') return true
  const { encoded } = site.prefixes.get(site.tags[0] as string) as LocalePrefix
  return tryRewriteUrl(request, sentBefore + encoded) === before + encoded
}

/**
 * Builds a page's path in the locale `tag`, including the locale prefix. For example, the page `/posts/:id` with the
 * `params` `{ id: 7 }` gives `/it/articoli/7` for Italian.
 *
 * Each locale may name the parameters differently. `source` tells which names `params` uses: here it is `/posts/:id`.
 */
export function buildPagePath (tag: string, page: Page, params: Params, source: Pattern, site: Site): string {
  const { pattern } = page.versions.get(tag) as PageVersion
  return getEncodedPrefix(tag, site) + pattern.fill(params, source)
}

/**
 * Returns a copy of `request.params` for building URLs, with the encoded slashes of a wildcard restored. For example,
 * Fastify's router decodes `/files/a%2Fb` to `{ '*': 'a/b' }`. A link built from that value would wrongly point to
 * `/files/a/b`. A link built from the copy points to `/files/a%2Fb`.
 */
export function readParams (request: FastifyRequest, site: Site): Params {
  const params = { ...request.params as Params }
  const wildcard = params['*']
  if (typeof wildcard !== 'string' || !/%2f/i.test(request.url)) return params
  // Find out which slashes in the wildcard's decoded value were sent as `%2F`. The wildcard is the end of the path, so
  // its slashes correspond to the last separators of the raw URL. For `/files/a%2Fb/c`, the value is `a/b/c`, and its
  // two slashes were sent as `%2F` and `/`.
  const pieces = getUrlPath(request.url, site).split(/(\/|%2f)/i)
  const separators = pieces.filter((_, position) => position % 2 === 1)
  // Skip the URL's trailing slash if the router removed it from the wildcard's value (`ignoreTrailingSlash`).
  if (pieces.at(-1) === '' && !wildcard.endsWith('/')) separators.pop()
  const names = wildcard.split('/').map(encodeValue)
  const own = separators.slice(separators.length - names.length + 1)
  return { ...params, '*': new WildcardSegments(names.map((name, position) => name + (own[position] ?? '')).join('')) }
}

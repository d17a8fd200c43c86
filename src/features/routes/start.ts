// The parts of a page's URL: what stands before the locale, the rest of the path, and the parameters in it.
import type { FastifyRequest } from 'fastify'
import { tryRewriteUrl } from '../../server/fastify-internals.js'
import { callSync } from '../../server/locale/sources.js'
import { type Params, type Pattern, WildcardSegments } from './pattern.js'
import { encodedPrefixOf, type Page, type Prefix, type Site, type Version } from './site.js'
import { encodeValue, pathOf, type SplitUrl, splitUrl, toBasePath } from './url.js'

export function basePathOf (request: FastifyRequest | undefined, { basePath }: Site): string {
  if (typeof basePath !== 'function') return toBasePath(basePath)
  if (!request) return ''
  try {
    return toBasePath(callSync('basePath', basePath, request))
  } catch (error) {
    request.log.error({ err: error }, 'The function in "basePath" failed, so links have no base path.')
    return ''
  }
}

/** What stands before the locale in the client's URL, for a request below the instance's prefix. */
export function startOf (request: FastifyRequest, site: Site): string {
  const isRewritten = request.url !== request.originalUrl
  // The router may take several spellings of a fixed prefix, and a page should have one.
  if (!isRewritten && site.prefix.names.length === 0) return basePathOf(request, site) + site.prefix.fill({})
  const url = splitUrl(request, site)
  if (site.basePath !== undefined || !isRewritten) return basePathOf(request, site) + url.before
  return isStrippedPrefix(url, request, site) ? url.sentBefore as string : url.before
}

/**
 * `rewriteUrl` may turn `/shop` into `/` by stripping a prefix, and `/index.html` into `/` as an alias. To tell them
 * apart, it is asked about a URL below: only a prefix is also stripped from `/shop/en`.
 */
function isStrippedPrefix ({ before, sentBefore, after }: SplitUrl, request: FastifyRequest, site: Site): boolean {
  if (sentBefore === undefined) return false
  if (after !== '' && after !== '/') return true
  const { encoded } = site.prefixes.get(site.tags[0] as string) as Prefix
  return tryRewriteUrl(request, sentBefore + encoded) === before + encoded
}

/** A page's path in one locale, with that locale's prefix. `params` have the names of `source`. */
export function pathIn (tag: string, page: Page, params: Params, source: Pattern, site: Site): string {
  const { pattern } = page.versions.get(tag) as Version
  return encodedPrefixOf(tag, site) + pattern.fill(params, source)
}

/** A copy of the request's parameters, in which a wildcard keeps the escapes that the client sent. */
export function readParams (request: FastifyRequest, site: Site): Params {
  const params = { ...request.params as Params }
  const wildcard = params['*']
  if (typeof wildcard !== 'string' || !/%2f/i.test(request.url)) return params
  // The wildcard is the end of the path. Each `/` in its value was sent as either `/` or `%2F`.
  const pieces = pathOf(request.url, site).split(/(\/|%2f)/i)
  const separators = pieces.filter((_, position) => position % 2 === 1)
  // With `ignoreTrailingSlash`, the router has dropped the last one.
  if (pieces.at(-1) === '' && !wildcard.endsWith('/')) separators.pop()
  const names = wildcard.split('/').map(encodeValue)
  const own = separators.slice(separators.length - names.length + 1)
  return { ...params, '*': new WildcardSegments(names.map((name, position) => name + (own[position] ?? '')).join('')) }
}

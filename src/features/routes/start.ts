// The two halves of a page's URL: what stands before the locale, and the rest.
import type { FastifyRequest } from 'fastify'
import { callSync } from '../../server/locale/sources.js'
import type { Params, Pattern } from './pattern.js'
import { encodedPrefixOf, type Page, type Site, type Version } from './site.js'
import { splitUrl, toBasePath } from './url.js'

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

/** As the client sees it, for a request below the instance's prefix. */
export function startOf (request: FastifyRequest, site: Site): string {
  // The router may take several spellings of a fixed prefix, and a page should have one.
  const isFixed = site.prefix.names.length === 0 && request.url === request.originalUrl
  return basePathOf(request, site) + (isFixed ? site.prefix.fill({}) : splitUrl(request, site).before)
}

/** A page's path in one locale, with that locale's prefix. `params` have the names of `source`. */
export function pathIn (tag: string, page: Page, params: Params, source: Pattern, site: Site): string {
  const { pattern } = page.versions.get(tag) as Version
  return encodedPrefixOf(tag, site) + pattern.fill(params, source)
}

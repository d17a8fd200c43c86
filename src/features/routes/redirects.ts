import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { foldTag } from '../../locale/tag.js'
import { undocumented } from '../../server/fastify-internals.js'
import { isCaughtByParameter, segmentAtLocale } from './prefix.js'
import { type Page, prefixOf, type Site } from './site.js'
import { joinPath, splitUrl, withoutFirstSegment } from './url.js'

const OPTIONAL_PARAMETER = /\/:[^/()]*\?\/?$/

/** Gives each page's bare path a route to the user's locale, unless the app has a route there. */
export function addBareRoutes (app: FastifyInstance, site: Site): void {
  for (const page of site.pages.values()) {
    const options = { ...undocumented(), constraints: page.constraints, prefixTrailingSlash: 'slash' as const }
    for (const url of singleUrlsOf(page.url, site)) {
      try {
        app.get(url, options, (request, reply) => { redirectToLocale(request, reply, page, site) })
      } catch (error) {
        // Only the router knows what clashes, as that depends on its options.
        if ((error as { code?: string }).code !== 'FST_ERR_DUPLICATED_ROUTE') throw error
      }
    }
  }
}

/** Fastify makes two routes of some URLs, and the app may have only one of them. */
function singleUrlsOf (url: string, site: Site): string[] {
  if (url === '/' && site.depth > 0) return ['', '/']
  if (!OPTIONAL_PARAMETER.test(url)) return [url]
  return [...singleUrlsOf(url.replace(OPTIONAL_PARAMETER, '') || '/', site), url.replace(/\?(?=\/?$)/, '')]
}

function redirectToLocale (request: FastifyRequest, reply: FastifyReply, { tags }: Page, site: Site): void {
  // A bare route with parameters also catches `/it/missing`.
  if (site.tags.includes(segmentAtLocale(request, site) as string)) {
    reply.callNotFound()
    return
  }
  const { before, after, query } = splitUrl(request, site)
  const tag = [request.currentTranslation, site.defaultTag].find(tag => tags.includes(tag)) ?? tags[0]
  reply.redirect(joinPath(before, `/${tag}`, after) + query)
}

/** Sends `/pt-br/about` to `/pt-BR/about`, and the prefix of a default that has none to the bare path. */
export function correctPrefix (request: FastifyRequest, reply: FastifyReply, site: Site): boolean {
  const isRead = request.method === 'GET' || request.method === 'HEAD'
  if (!isRead || !(request.is404 || isCaughtByParameter(request, site))) return false
  const written = segmentAtLocale(request, site) ?? ''
  const tag = site.tags.find(tag => foldTag(tag) === foldTag(written))
  if (tag === undefined) return false
  const { before, after, query } = splitUrl(request, site)
  const page = withoutFirstSegment(after)
  // The router gives `/it/*` the path `/it/`, but not `/it`.
  const lacksSlash = page === '' && [...site.pages.values()].some(({ url }) => url === '/*')
  if (prefixOf(tag, site) === `/${written}` && !lacksSlash) return false
  reply.redirect(joinPath(before, prefixOf(tag, site), lacksSlash ? '/' : page) + query)
  return true
}

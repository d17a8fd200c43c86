import type { FastifyReply, FastifyRequest } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import type { Alternate } from '../../server/links.js'
import { type PageRoute, pageRouteOf } from './pages.js'
import type { Params } from './pattern.js'
import { type Mount, mountOf, type Site, tagsWith } from './site.js'
import { pathIn, startOf } from './start.js'
import { isRead, joinPath, queryString } from './url.js'

/** A client chooses the length, and the header repeats it for each locale. */
const MAX_LINK_LENGTH = 2000

const kParams = Symbol('polylingual.params')

type PageRequest = FastifyRequest & { [kParams]?: Params }

/** An `onRequest` hook. A schema may later turn a parameter into something else. */
export function keepParams (request: PageRequest, _reply: unknown, done: () => void): void {
  request[kParams] = { ...request.params as Params }
  done()
}

/** The request's page in any locale. Without one, it is at the bare path that leads each user to their own. */
function urlsOf (request: PageRequest, { page, pattern }: PageRoute, site: Site): (tag?: string) => string {
  const params = request[kParams] ?? request.params as Params
  const [start, query] = [startOf(request, site), queryOfPage(request)]
  return tag => {
    const bare = (): string => page.pattern.text === '/' ? '' : page.pattern.fill(params, pattern)
    const path = tag === undefined ? bare() : pathIn(tag, page, params, pattern, site)
    return site.origin + joinPath(start, path) + query
  }
}

/** Only the parameters that the route names, in its order, so that a page has one URL. */
function queryOfPage ({ routeOptions, url }: FastifyRequest): string {
  const names = routeOptions.config.multilingual?.query
  if (!names || !url.includes('?')) return ''
  const sent = new URLSearchParams(url.slice(url.indexOf('?')))
  return queryString(Object.fromEntries(names.map(name => [name, sent.getAll(name).filter(value => value !== '')])))
}

/** Empty for a request that is not for a page. */
export function alternatesOf (request: FastifyRequest): Alternate[] {
  const route = pageRouteOf(request)
  if (!route) return []
  const { site } = mountOf(request.server) as Mount
  const tags = tagsWith('GET', route.page)
  const urlIn = urlsOf(request, route, site)
  return site.locales.filter(({ tag }) => tags.includes(tag)).map(info => ({ ...info, url: urlIn(info.tag) }))
}

/** Lists a page's `hreflang` alternates in the `Link` header. */
export function addLinkHeader (request: FastifyRequest, reply: FastifyReply, site: Site): void {
  const route = pageRouteOf(request)
  if (!route || !isRead(request) || reply.statusCode >= 300) return
  const tags = tagsWith('GET', route.page)
  const isAlone = tags.length < Math.min(2, site.tags.length)
  const ownLinks = [reply.getHeader('link') ?? []].flat()
  if (isAlone || /hreflang/i.test(ownLinks.join())) return

  const urlIn = urlsOf(request, route, site)
  const bareUrl = urlIn()
  if (bareUrl.length > MAX_LINK_LENGTH) return
  const link = (url: string, language: string): string => `<${url}>; rel="alternate"; hreflang="${language}"`
  const alternates = tags.map(tag => link(urlIn(tag), tag))
  if (site.bareTag === NO_LOCALE) alternates.push(link(bareUrl, 'x-default'))
  else if (tags.includes(site.bareTag)) alternates.push(link(urlIn(site.bareTag), 'x-default'))
  reply.header('link', [...ownLinks, ...alternates].join(', '))
}

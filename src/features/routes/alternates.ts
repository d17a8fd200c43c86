// A request's page in the other locales: for a switcher, and for the `Link` header.
import type { FastifyReply, FastifyRequest } from 'fastify'
import { foldTag, NO_LOCALE } from '../../locale/tag.js'
import type { Alternate, ParamsByLocale } from '../../server/links.js'
import { type PageRoute, pageRouteOf } from './page-config.js'
import type { Params } from './pattern.js'
import { type Mount, mountOf, type Site, tagsWith } from './site.js'
import { basePathOf, pathIn, readParams, startOf } from './start.js'
import { isRead, joinPath, queryString } from './url.js'

/**
 * By default, nginx answers 502 if a response's headers take over 4 KB. This leaves 1 KB of that for the status line
 * and for headers that are added later, such as a session's cookie.
 */
const MAX_HEADER_BYTES = 3072
/** After the last hook, only the status line and Node's own headers, such as `Date`, are still to come. */
const MAX_FINAL_HEADER_BYTES = 3840

const kParams = Symbol('polylingual.params')
const kLinks = Symbol('polylingual.links')
const kParamsByLocale = Symbol('polylingual.paramsByLocale')

type PageRequest = FastifyRequest & {
  [kParams]?: Params
  [kParamsByLocale]?: ReadonlyMap<string, Params>
  /** What we have added to the `Link` header. */
  [kLinks]?: string
}

/** An `onRequest` hook. A schema may later turn a parameter into something else. */
export function keepParams (request: PageRequest, _reply: unknown, done: () => void): void {
  request[kParams] = readParams(request, (mountOf(request.server) as Mount).site)
  done()
}

/** A locale that the app does not serve is ignored, because the values often come from a database. */
export function setAlternates (request: PageRequest, paramsByLocale: ParamsByLocale): void {
  const entries = Object.entries(paramsByLocale).flatMap(([name, params]) => {
    const named = Object.entries(params ?? {}).filter(([, value]) => value != null)
    return params ? [[foldTag(name), Object.fromEntries(named)] as const] : []
  })
  request[kParamsByLocale] = new Map(entries)
}

interface PageUrls {
  /** The locales that have the page. */
  readonly tags: readonly string[]
  readonly urlIn: (tag: string) => string
  /** The URL for users whose language has no version, or nothing if there is none. */
  readonly defaultUrl: () => string | undefined
}

function findUrls (request: PageRequest, { page, pattern }: PageRoute, site: Site): PageUrls {
  const params = request[kParams] ?? readParams(request, site)
  const paramsByLocale = request[kParamsByLocale]
  const tags = tagsWith('GET', page).filter(tag => paramsByLocale?.has(foldTag(tag)) ?? true)
  const [start, query] = [startOf(request, site), queryOfPage(request)]

  function urlIn (tag: string): string {
    const own = paramsByLocale?.get(foldTag(tag)) ?? {}
    const all = { ...params, ...own }
    const namesOwnStart = site.prefix.names.some(name => name in own)
    const ownStart = namesOwnStart ? basePathOf(request, site) + site.prefix.fill(all) : start
    return site.origin + joinPath(ownStart, pathIn(tag, page, all, pattern, site)) + query
  }

  function defaultUrl (): string | undefined {
    // The path without a locale redirects each user to their own, but it would keep one language's slug.
    if (site.bareTag !== NO_LOCALE || paramsByLocale) {
      return tags.includes(site.defaultTag) ? urlIn(site.defaultTag) : undefined
    }
    const path = page.pattern.text === '/' ? '' : page.pattern.fill(params, pattern)
    return site.origin + joinPath(start, path) + query
  }

  return { tags, urlIn, defaultUrl }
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
  const { tags, urlIn } = findUrls(request, route, site)
  return site.locales.filter(({ tag }) => tags.includes(tag)).map(info => ({ ...info, url: urlIn(info.tag) }))
}

/** An `onSend` hook that lists a page's `hreflang` alternates in the `Link` header, after the app's own links. */
export function addLinkHeader (request: PageRequest, reply: FastifyReply, _payload: unknown, done: () => void): void {
  const route = pageRouteOf(request)
  if (route && isRead(request) && reply.statusCode < 300 && !/hreflang/i.test(readLinkHeader(reply))) {
    const links = buildLinks(request, route, MAX_HEADER_BYTES - measureHeaders(reply)).join(', ')
    request[kLinks] = links
    if (links !== '') writeLinkHeader(reply, [readLinkHeader(reply), links])
  }
  done()
}

/**
 * A page's last `onSend` hook. If a hook of the app's has replaced the header, this adds our links again. If hooks have
 * added too much, such as a large cookie, it takes them out.
 */
export function settleLinkHeader (request: PageRequest, reply: FastifyReply, payload: unknown, done: () => void): void {
  const [header, ours] = [readLinkHeader(reply), request[kLinks]]
  if (!ours || header === '') {
    done()
  } else if (!header.includes(ours)) {
    addLinkHeader(request, reply, payload, done)
  } else {
    if (measureHeaders(reply) > MAX_FINAL_HEADER_BYTES) {
      writeLinkHeader(reply, header.split(ours).map(part => part.replace(/^, |, $/g, '')))
      warnOfSize(request)
    }
    done()
  }
}

function readLinkHeader (reply: FastifyReply): string {
  return [reply.getHeader('link') ?? []].flat().join(', ')
}

function writeLinkHeader (reply: FastifyReply, parts: readonly string[]): void {
  const header = parts.filter(part => part !== '').join(', ')
  if (header === '') reply.removeHeader('link')
  else reply.header('link', header)
}

/** Gives all links or none, because search engines ignore alternates that do not name each other. */
function buildLinks (request: FastifyRequest, route: PageRoute, freeBytes: number): string[] {
  const { site } = mountOf(request.server) as Mount
  const { tags, urlIn, defaultUrl } = findUrls(request, route, site)
  if (tags.length < Math.min(2, site.tags.length)) return []

  const links: string[] = []
  let bytes = 0
  for (const language of [...tags, 'x-default']) {
    const url = language === 'x-default' ? defaultUrl() : urlIn(language)
    if (url === undefined) continue
    const link = `<${url}>; rel="alternate"; hreflang="${language}"`
    links.push(link)
    bytes += link.length + ', '.length
    if (bytes <= freeBytes) continue
    warnOfSize(request)
    return []
  }
  return links
}

function warnOfSize (request: FastifyRequest): void {
  const { site } = mountOf(request.server) as Mount
  const { page } = pageRouteOf(request) as PageRoute
  site.warnOnce('FST_ML_WARN_LINK_HEADER', `A response of ${page.fullPath} has no hreflang links, because its ` +
    'headers would come close to 4 KB, above which nginx answers 502. Print <link rel="alternate"> tags from ' +
    'app.multilingual.alternates(request), and give routes() the option "alternates: false".')
}

function measureHeaders (reply: FastifyReply): number {
  let bytes = 0
  for (const [name, values] of Object.entries(reply.getHeaders())) {
    for (const value of [values].flat()) bytes += `${name}: ${String(value)}\r\n`.length
  }
  return bytes
}

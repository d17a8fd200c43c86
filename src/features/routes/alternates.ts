// Builds the URLs of the current page in every locale, for a language switcher and for the `hreflang` `Link` header.
import type { FastifyReply, FastifyRequest } from 'fastify'
import { foldTag, NO_LOCALE } from '../../locale/tag.js'
import type { Alternate, ParamsByLocale } from '../../server/links.js'
import { getPageRoute, type PageRoute } from './page-config.js'
import type { Params } from './pattern.js'
import { getMount, listTagsWithMethod, type Mount, type Site } from './site.js'
import { buildPagePath, getBasePath, getPathBeforeLocale, readParams } from './paths.js'
import { buildQueryString, isGetOrHead, joinPath } from './url.js'

/**
 * The maximum size of all response headers after the `hreflang` links are added. By default, nginx responds with 502 if
 * the headers exceed 4 KB. This limit leaves 1 KB for the status line and for later headers such as a session cookie.
 */
const MAX_HEADER_BYTES = 3072
/**
 * The maximum size of all response headers, measured after the last `onSend` hook. nginx rejects a response whose
 * headers exceed 4096 bytes. The 256 spare bytes are for the status line and for the headers that Node adds later, such
 * as `Date`.
 */
const MAX_FINAL_HEADER_BYTES = 3840

const kParams = Symbol('polylingual.params')
const kLinks = Symbol('polylingual.links')
const kParamsByLocale = Symbol('polylingual.paramsByLocale')

type PageRequest = FastifyRequest & {
  [kParams]?: Params
  [kParamsByLocale]?: ReadonlyMap<string, Params>
  /** The `hreflang` links that this plugin has added to the response's `Link` header. */
  [kLinks]?: string
}

/**
 * An `onRequest` hook that saves the route parameters for building alternate URLs. It copies them this early because
 * schema validation may later coerce or transform their values.
 */
export function saveRouteParams (request: PageRequest, _reply: unknown, done: () => void): void {
  request[kParams] = readParams(request, (getMount(request.server) as Mount).site)
  done()
}

/**
 * Implements `app.multilingual.setAlternates()`: stores the page's route parameters for each locale, such as translated
 * slugs. An unknown locale is ignored instead of throwing, because the values often come from a database.
 */
export function setAlternates (request: PageRequest, paramsByLocale: ParamsByLocale): void {
  const entries = Object.entries(paramsByLocale).flatMap(([name, params]) => {
    const named = Object.entries(params ?? {}).filter(([, value]) => value != null)
    return params ? [[foldTag(name), Object.fromEntries(named)] as const] : []
  })
  request[kParamsByLocale] = new Map(entries)
}

interface PageUrls {
  /** The tags of the locales in which the current page exists. */
  readonly tags: readonly string[]
  readonly buildUrl: (tag: string) => string
  /** Returns the `x-default` URL, for users whose language the page lacks, or `undefined` if there is no such URL. */
  readonly buildDefaultUrl: () => string | undefined
}

function findUrls (request: PageRequest, { page, pattern }: PageRoute, site: Site): PageUrls {
  const params = request[kParams] ?? readParams(request, site)
  const paramsByLocale = request[kParamsByLocale]
  const tags = listTagsWithMethod('GET', page).filter(tag => paramsByLocale?.has(foldTag(tag)) ?? true)
  const [start, query] = [getPathBeforeLocale(request, site), buildPageQuery(request)]

  function buildUrl (tag: string): string {
    const own = paramsByLocale?.get(foldTag(tag)) ?? {}
    const all = { ...params, ...own }
    const overridesPrefix = site.prefix.names.some(name => name in own)
    const ownStart = overridesPrefix ? getBasePath(request, site) + site.prefix.fill(all) : start
    return site.origin + joinPath(ownStart, buildPagePath(tag, page, all, pattern, site)) + query
  }

  function buildDefaultUrl (): string | undefined {
    // `x-default` is normally the path without a locale prefix (`/about`), which redirects users to their own locale.
    // Use the default locale's URL instead in two cases:
    // - The default locale has no prefix, so `/about` is that locale's page and not a redirect.
    // - `setAlternates()` gave each locale its own slug. The redirect cannot translate a slug, so it would send a
    //   German user from `/posts/hello` to `/de/posts/hello` instead of `/de/posts/hallo`.
    if (site.unprefixedTag !== NO_LOCALE || paramsByLocale) {
      return tags.includes(site.defaultTag) ? buildUrl(site.defaultTag) : undefined
    }
    const path = page.pattern.text === '/' ? '' : page.pattern.fill(params, pattern)
    return site.origin + joinPath(start, path) + query
  }

  return { tags, buildUrl, buildDefaultUrl }
}

/**
 * Returns the query string for a page's alternate URLs. It keeps only the parameters listed in the route's
 * `config.multilingual.query`, in that order, so that each page has one canonical URL.
 */
function buildPageQuery ({ routeOptions, url }: FastifyRequest): string {
  const names = routeOptions.config.multilingual?.query
  if (!names || !url.includes('?')) return ''
  const sent = new URLSearchParams(url.slice(url.indexOf('?')))
  const kept = names.map(name => [name, sent.getAll(name).filter(value => value !== '')] as const)
  return buildQueryString(Object.fromEntries(kept))
}

/**
 * Implements `app.multilingual.alternates()`: returns the current page's URL in each locale that has the page. Returns
 * an empty array if the request's route was not registered through `routes()`.
 */
export function listAlternates (request: FastifyRequest): Alternate[] {
  const route = getPageRoute(request)
  if (!route) return []
  const { site } = getMount(request.server) as Mount
  const { tags, buildUrl } = findUrls(request, route, site)
  return site.locales.filter(({ tag }) => tags.includes(tag)).map(info => ({ ...info, url: buildUrl(info.tag) }))
}

/** An `onSend` hook that appends the page's `hreflang` links to the `Link` header, after any links of the app. */
export function addLinkHeader (request: PageRequest, reply: FastifyReply, _payload: unknown, done: () => void): void {
  const route = getPageRoute(request)
  if (route && isGetOrHead(request) && reply.statusCode < 300 && !/hreflang/i.test(readLinkHeader(reply))) {
    const links = buildLinks(request, route, MAX_HEADER_BYTES - measureHeaders(reply)).join(', ')
    request[kLinks] = links
    if (links !== '') writeLinkHeader(reply, [readLinkHeader(reply), links])
  }
  done()
}

/**
 * Rechecks the `hreflang` links in the `Link` header after the app's `onSend` hooks have run:
 * - If one of those hooks replaced the `Link` header, this hook adds the links again.
 * - If the headers have grown too large for nginx, for example through a big cookie, this hook removes the links.
 */
export function finalizeLinkHeader (
  request: PageRequest,
  reply: FastifyReply,
  payload: unknown,
  done: () => void
): void {
  const [header, ours] = [readLinkHeader(reply), request[kLinks]]
  if (!ours || header === '') {
    done()
  } else if (!header.includes(ours)) {
    addLinkHeader(request, reply, payload, done)
  } else {
    if (measureHeaders(reply) > MAX_FINAL_HEADER_BYTES) {
      writeLinkHeader(reply, header.split(ours).map(part => part.replace(/^, |, $/g, '')))
      warnOfHeaderSize(request)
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

/**
 * Builds the `hreflang` links for the `Link` header. Returns none if they do not all fit in `freeBytes`. A partial list
 * would not help, because search engines ignore alternate pages that do not link back to each other.
 */
function buildLinks (request: FastifyRequest, route: PageRoute, freeBytes: number): string[] {
  const { site } = getMount(request.server) as Mount
  const { tags, buildUrl, buildDefaultUrl } = findUrls(request, route, site)
  if (tags.length < Math.min(2, site.tags.length)) return []

  const links: string[] = []
  let bytes = 0
  for (const language of [...tags, 'x-default']) {
    const url = language === 'x-default' ? buildDefaultUrl() : buildUrl(language)
    if (url === undefined) continue
    const link = `<${url}>; rel="alternate"; hreflang="${language}"`
    links.push(link)
    bytes += link.length + ', '.length
    if (bytes <= freeBytes) continue
    warnOfHeaderSize(request)
    return []
  }
  return links
}

function warnOfHeaderSize (request: FastifyRequest): void {
  const { site } = getMount(request.server) as Mount
  const { page } = getPageRoute(request) as PageRoute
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

// Redirects to a page's own URL. `redirect-routes.ts` gives the common ones a route. All others are found here, by a
// hook: a misspelt prefix, a third language's path, and every method but GET and HEAD.
import type { FastifyContextConfig, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { overrideRouteConfig } from '../../server/fastify-internals.js'
import { localeOf } from '../../server/locale/choose.js'
import type { Params, Pattern } from './pattern.js'
import { isCaughtByParameter, isCaughtByWildcard, segmentsAtLocale, writtenPrefixOf } from './prefix.js'
import {
  ANY_SEGMENT, bestAmong, encodedPrefixOf, firstSegmentKey, isOwnPath, type Page, type Site, tagsWith, type Version
} from './site.js'
import { pathIn, startOf } from './start.js'
import { decode, isRead, joinPath, segmentsOf, splitUrl, withoutSegments } from './url.js'

/** How a request's URL names a page. */
interface Source {
  readonly pattern: Pattern
  readonly params: Params
  /** The number of segments of its locale's prefix. */
  readonly prefixLength: number
}

interface Found {
  readonly page: Page
  readonly from: Source
}

interface Target {
  readonly site: Site
  readonly page: Page
  readonly tag: string
}

interface Redirect {
  /** The locale that it leads to, or `NO_LOCALE` if that is the user's. */
  readonly tag: string
  /** That of the page, if the redirect leads to one. */
  readonly config: FastifyContextConfig | undefined
  readonly send: (reply: FastifyReply) => void
}

const kRedirect = Symbol('polylingual.redirect')

/**
 * Redirects are sent after all `onRequest` hooks, so that they get the headers of CORS and helmet in any order of
 * registration. Guards run before them too, and see the `config` of the page that they lead to.
 */
export function addRedirectHook (app: FastifyInstance, sites: readonly Site[]): void {
  overrideRouteConfig(app, request => findRedirect(request, sites)?.config)
  app.addHook('preParsing', (request, reply, _payload, done) => {
    const redirect = findRedirect(request, sites)
    if (redirect) redirect.send(reply)
    else done()
  })
}

/** Decides once for each request, so that a request that was let in with a page's `config` is surely redirected. */
export function findRedirect (
  request: FastifyRequest & { [kRedirect]?: Redirect | null },
  sites: readonly Site[]
): Redirect | undefined {
  if (request[kRedirect] === undefined) {
    // It is set first, because the search reads `request.routeOptions`, which calls this function.
    request[kRedirect] = null
    for (const site of sites) request[kRedirect] ??= findRedirectInSite(request, site) ?? null
  }
  return request[kRedirect] ?? undefined
}

function findRedirectInSite (request: FastifyRequest, site: Site): Redirect | undefined {
  if (!request.is404 && !isCaughtByParameter(request, site)) {
    return isRead(request) && isCaughtByWildcard(request, site) ? findPageRedirect(request, site) : undefined
  }
  if (!isRead(request)) return findPageRedirect(request, site)
  return findPrefixRedirect(request, site) ?? (request.is404 ? findPageRedirect(request, site) : undefined)
}

export function redirectToPage (request: FastifyRequest, reply: FastifyReply, from: Source, to: Target): void {
  const { site, page, tag } = to
  const written = pathBelowPrefix(request, from.prefixLength, site)
  const keepsPath = isOwnUrl(written, from, to) && !isHome(written)
  const path = keepsPath ? encodedPrefixOf(tag, site) + written : pathIn(tag, page, from.params, from.pattern, site)
  redirect(request, reply, path, site)
}

function redirect (request: FastifyRequest, reply: FastifyReply, path: string, site: Site): void {
  // With 307 a browser repeats the method and the body.
  const status = isRead(request) ? 302 : 307
  reply.redirect(joinPath(startOf(request, site), path) + splitUrl(request, site).query, status)
}

/** Sends `/pt-br/about` to `/pt-BR/about`, and the prefix of a default that has none to the bare path. */
function findPrefixRedirect (request: FastifyRequest, site: Site): Redirect | undefined {
  const prefix = writtenPrefixOf(request, site)
  if (!prefix) return undefined
  const { tag, length, isExact } = prefix
  const written = pathBelowPrefix(request, length, site)
  const path = isHome(written) ? homePathOf(tag, site) ?? written : written
  if (isExact && tag !== site.bareTag && path === written) return undefined
  return {
    tag,
    config: findPage(request, length, site)?.page.versions.get(tag)?.configs[request.method],
    send: reply => { redirect(request, reply, encodedPrefixOf(tag, site) + path, site) }
  }
}

/** The router gives `/it/*` the path `/it/`, but not `/it`. */
function homePathOf (tag: string, { homes, pages }: Site): string | undefined {
  const version = homes.get(tag) ?? pages.get('/')?.versions.get(tag) ?? pages.get('/*')?.versions.get(tag)
  return version?.pattern.fill({})
}

/**
 * For a page that is asked for under another language's path, and for a POST or the like under any but its own. A POST
 * route at a bare path would clash with any that the app registers later.
 */
function findPageRedirect (request: FastifyRequest, site: Site): Redirect | undefined {
  const prefix = writtenPrefixOf(request, site)
  if (!prefix && !(request.is404 && segmentsAtLocale(request, site))) return undefined
  // A bare GET that no route has taken was refused by a constraint.
  if (!prefix && isRead(request)) return undefined
  const found = findPage(request, prefix?.length ?? 0, site)
  if (!found) return undefined

  const { page, from } = found
  const tags = tagsWith(request.method, page)
  const fixedTag = prefix?.tag ?? site.bareTag
  if (fixedTag !== NO_LOCALE) {
    if (!tags.includes(fixedTag)) return undefined
    const hasOwnPrefix = fixedTag === site.bareTag ? !prefix : prefix?.isExact === true
    const written = pathBelowPrefix(request, from.prefixLength, site)
    // Then the router has refused it for another reason, such as a constraint.
    if (hasOwnPrefix && isOwnUrl(written, from, { site, page, tag: fixedTag })) return undefined
  }
  return {
    tag: fixedTag,
    config: (page.versions.get(bestAmong(tags, fixedTag, site)) as Version).configs[request.method],
    send (reply) {
      // The user's locale is read only now, because a hook may still have switched it.
      const tag = bestAmong(tags, fixedTag || localeOf(request).readWantedTag(), site)
      redirectToPage(request, reply, from, { site, page, tag })
    }
  }
}

/** Whether a path below the prefix is the target's own. That of an index does not end in a slash. */
function isOwnUrl (written: string, from: Source, { page, tag }: Target): boolean {
  const { isIndex, pattern } = page.versions.get(tag) as Version
  const hasExtraSlash = isIndex && written.endsWith('/') && !pattern.text.endsWith('/')
  return isOwnPath(from.pattern, page, tag) && !hasExtraSlash
}

function pathBelowPrefix (request: FastifyRequest, prefixLength: number, site: Site): string {
  return withoutSegments(splitUrl(request, site).after, prefixLength)
}

/** As the router does, it prefers a fixed path to one with parameters. */
function findPage (request: FastifyRequest, prefixLength: number, site: Site): Found | undefined {
  const path = pathBelowPrefix(request, prefixLength, site) || '/'
  const keys = [firstSegmentKey(decode(segmentsOf(path, 1).join()))]
  // A page such as `/:slug` would take the files that a wildcard serves.
  if (!isCaughtByWildcard(request, site)) keys.push(ANY_SEGMENT)
  const candidates = keys.flatMap(key => site.pathsByStart.get(key) ?? [])
  const fitting = candidates.flatMap(({ page, pattern }) => {
    const params = page.methods.has(request.method) ? pattern.match(path, site.isCaseSensitive) : undefined
    return params ? { page, from: { pattern, params, prefixLength } } : []
  })
  return fitting.sort((first, second) => first.from.pattern.names.length - second.from.pattern.names.length)[0]
}

function isHome (path: string): boolean {
  return path === '' || path === '/'
}

// Redirects non-canonical URLs to a page's canonical URL. The common cases have real routes (`redirect-routes.ts`). The
// hook in this file handles the rest: a misspelled prefix (`/pt-br`), another language's path (`/de/contatti`), and all
// methods other than GET and HEAD.
import type { FastifyContextConfig, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { overrideRouteConfig } from '../../server/fastify-internals.js'
import { getRequestLocale } from '../../server/locale/choose.js'
import type { Params, Pattern } from './pattern.js'
import { findRequestedPrefix, getSegmentsFromLocale, isCaughtByParameter, isCaughtByWildcard } from './prefix.js'
import {
  ANY_SEGMENT, chooseTag, getEncodedPrefix, isPathOfLocale, listTagsWithMethod, type Page, type PageVersion, type Site,
  toFirstSegmentKey
} from './site.js'
import { buildPagePath, getPathBeforeLocale } from './paths.js'
import { dropSegments, isGetOrHead, joinPath, splitSegments, splitUrl, tryDecodeUrl } from './url.js'

/**
 * Describes the URL that a redirect starts from. For `/de/articoli/7`, `pattern` is the matched route path
 * `/articoli/:id`, and `params` is `{ id: '7' }`.
 */
interface RedirectSource {
  readonly pattern: Pattern
  readonly params: Params
  /** The number of path segments in the URL's locale prefix, or 0 if the URL has no locale prefix. */
  readonly prefixLength: number
}

interface PageMatch {
  readonly page: Page
  readonly from: RedirectSource
}

interface RedirectTarget {
  readonly site: Site
  readonly page: Page
  readonly tag: string
}

interface Redirect {
  /** The locale of the redirect's target, or `NO_LOCALE` if the target is in the user's preferred locale. */
  readonly tag: string
  /** The route `config` of the target page, or `undefined` if the target URL is not a known page. */
  readonly config: FastifyContextConfig | undefined
  readonly send: (reply: FastifyReply) => void
}

const kRedirect = Symbol('polylingual.redirect')

/**
 * Adds the hook that sends redirects. It is a `preParsing` hook, so all `onRequest` hooks run first. Redirects
 * therefore get the headers of CORS and helmet plugins, regardless of plugin order. An `onRequest` auth hook that reads
 * the route `config` gets the `config` of the page that the redirect leads to.
 */
export function addRedirectHook (app: FastifyInstance, sites: readonly Site[]): void {
  overrideRouteConfig(app, request => findRedirect(request, sites)?.config)
  app.addHook('preParsing', (request, reply, _payload, done) => {
    const redirect = findRedirect(request, sites)
    if (redirect) redirect.send(reply)
    else done()
  })
}

/**
 * Returns the redirect that a request needs, if any.
 *
 * The result is cached on the request so that it cannot change between hooks. An auth hook may let the request through
 * because the redirect's target page is public. If the redirect were then dropped, the request could reach the handler
 * of a different, protected route.
 */
export function findRedirect (
  request: FastifyRequest & { [kRedirect]?: Redirect | null },
  sites: readonly Site[]
): Redirect | undefined {
  if (request[kRedirect] === undefined) {
    // Store `null` before searching to prevent infinite recursion. The search reads `request.routeOptions`, whose
    // overridden getter calls this function again.
    request[kRedirect] = null
    for (const site of sites) request[kRedirect] ??= findRedirectInSite(request, site) ?? null
  }
  return request[kRedirect] ?? undefined
}

function findRedirectInSite (request: FastifyRequest, site: Site): Redirect | undefined {
  if (!request.is404 && !isCaughtByParameter(request, site)) {
    return isGetOrHead(request) && isCaughtByWildcard(request, site) ? findPageRedirect(request, site) : undefined
  }
  if (!isGetOrHead(request)) return findPageRedirect(request, site)
  return findPrefixRedirect(request, site) ?? (request.is404 ? findPageRedirect(request, site) : undefined)
}

export function redirectToPage (
  request: FastifyRequest,
  reply: FastifyReply,
  from: RedirectSource,
  to: RedirectTarget
): void {
  const { site, page, tag } = to
  const written = getPathAfterPrefix(request, from.prefixLength, site)
  const keepsPath = isCanonicalPath(written, from, to) && !isHome(written)
  const path = keepsPath
    ? getEncodedPrefix(tag, site) + written
    : buildPagePath(tag, page, from.params, from.pattern, site)
  redirect(request, reply, path, site)
}

function redirect (request: FastifyRequest, reply: FastifyReply, path: string, site: Site): void {
  // Use 307 for methods other than GET and HEAD, so that the browser repeats the request's method and body.
  const status = isGetOrHead(request) ? 302 : 307
  reply.redirect(joinPath(getPathBeforeLocale(request, site), path) + splitUrl(request, site).query, status)
}

/**
 * Returns a redirect that corrects the locale prefix, such as from `/pt-br/about` to `/pt-BR/about`. With
 * `prefixDefault: false`, it also redirects the default locale's `/en/about` to `/about`.
 */
function findPrefixRedirect (request: FastifyRequest, site: Site): Redirect | undefined {
  const prefix = findRequestedPrefix(request, site)
  if (!prefix) return undefined
  const { tag, length, isExact } = prefix
  const written = getPathAfterPrefix(request, length, site)
  const path = isHome(written) ? getHomePath(tag, site) ?? written : written
  if (isExact && tag !== site.unprefixedTag && path === written) return undefined
  return {
    tag,
    config: findPage(request, length, site)?.page.versions.get(tag)?.configs[request.method],
    send: reply => { redirect(request, reply, getEncodedPrefix(tag, site) + path, site) }
  }
}

/**
 * Returns what follows the locale prefix in the URL of a locale's home page. That is usually `''`, for the URL `/it`.
 * It is `/` if the home page is served by the wildcard route `/it/*`, which matches `/it/` but not `/it`.
 */
function getHomePath (tag: string, { homes, pages }: Site): string | undefined {
  const version = homes.get(tag) ?? pages.get('/')?.versions.get(tag) ?? pages.get('/*')?.versions.get(tag)
  return version?.pattern.fill({})
}

/**
 * Returns a redirect to a page's canonical URL. It covers the two cases that `redirect-routes.ts` has no routes for:
 * - The URL uses another language's path: `/de/contatti` redirects to `/de/kontakt`.
 * - The method is not GET or HEAD: `POST /contact` redirects to `/de/kontakt`. We register no `POST /contact` route for
 *   this, because the app may want to register that route itself later.
 */
function findPageRedirect (request: FastifyRequest, site: Site): Redirect | undefined {
  const prefix = findRequestedPrefix(request, site)
  if (!prefix && !(request.is404 && getSegmentsFromLocale(request, site))) return undefined
  // Do not redirect a GET that has no locale prefix, such as `/contact`. `redirect-routes.ts` registers routes for
  // those URLs. If the request missed such a route, it failed a route constraint (such as `host`) and deserves the 404.
  if (!prefix && isGetOrHead(request)) return undefined
  const found = findPage(request, prefix?.length ?? 0, site)
  if (!found) return undefined

  const { page, from } = found
  const tags = listTagsWithMethod(request.method, page)
  const fixedTag = prefix?.tag ?? site.unprefixedTag
  if (fixedTag !== NO_LOCALE) {
    if (!tags.includes(fixedTag)) return undefined
    const hasOwnPrefix = fixedTag === site.unprefixedTag ? !prefix : prefix?.isExact === true
    const written = getPathAfterPrefix(request, from.prefixLength, site)
    // Do not redirect a URL that is already canonical, because it would redirect to itself. Such a request missed the
    // page's route for another reason, such as a failed `host` constraint.
    if (hasOwnPrefix && isCanonicalPath(written, from, { site, page, tag: fixedTag })) return undefined
  }
  return {
    tag: fixedTag,
    config: (page.versions.get(chooseTag(tags, fixedTag, site)) as PageVersion).configs[request.method],
    send (reply) {
      // Read the user's locale only when sending the redirect, because an `onRequest` hook may have switched it.
      const tag = chooseTag(tags, fixedTag || getRequestLocale(request).readWantedTag(), site)
      redirectToPage(request, reply, from, { site, page, tag })
    }
  }
}

/**
 * Whether the request already uses the page's canonical path for the target locale. `written` is the requested path
 * after the locale prefix. For German, `/kontakt` is canonical and `/contact` is not.
 *
 * Fastify serves the `/` route of a plugin at both `/blog` and `/blog/`. Only `/blog` counts as canonical.
 */
function isCanonicalPath (written: string, from: RedirectSource, { page, tag }: RedirectTarget): boolean {
  const { isIndex, pattern } = page.versions.get(tag) as PageVersion
  const hasExtraSlash = isIndex && written.endsWith('/') && !pattern.text.endsWith('/')
  return isPathOfLocale(from.pattern, page, tag) && !hasExtraSlash
}

function getPathAfterPrefix (request: FastifyRequest, prefixLength: number, site: Site): string {
  return dropSegments(splitUrl(request, site).after, prefixLength)
}

/**
 * Finds the page whose path in any language matches the request's URL. The path with the fewest parameters wins, so a
 * static path beats a parametric path, as in Fastify's router.
 */
function findPage (request: FastifyRequest, prefixLength: number, site: Site): PageMatch | undefined {
  const path = getPathAfterPrefix(request, prefixLength, site) || '/'
  const keys = [toFirstSegmentKey(tryDecodeUrl(splitSegments(path, 1).join()))]
  // Normally, also try the pages whose path starts with a parameter, such as `/:slug`.
  // Exception: skip them if the request matched a catch-all route, such as that of @fastify/static. `/:slug` matches
  // any file name, so requests for static files would be redirected.
  if (!isCaughtByWildcard(request, site)) keys.push(ANY_SEGMENT)
  const candidates = keys.flatMap(key => site.pathsByFirstSegment.get(key) ?? [])
  const matches = candidates.flatMap(({ page, pattern }) => {
    const params = page.methods.has(request.method) ? pattern.match(path, site.isCaseSensitive) : undefined
    return params ? { page, from: { pattern, params, prefixLength } } : []
  })
  return matches.sort((first, second) => first.from.pattern.names.length - second.from.pattern.names.length)[0]
}

function isHome (path: string): boolean {
  return path === '' || path === '/'
}

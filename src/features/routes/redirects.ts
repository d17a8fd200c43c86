import type { FastifyReply, FastifyRequest } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { localeOf } from '../../server/locale/choose.js'
import type { Params, Pattern } from './pattern.js'
import { isCaughtByParameter, isCaughtByWildcard, segmentsAtLocale, writtenPrefixOf } from './prefix.js'
import {
  ANY_SEGMENT, bestAmong, encodedPrefixOf, firstSegmentKey, isOwnPath, type Page, type Site, tagsWith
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

export function redirectToPage (request: FastifyRequest, reply: FastifyReply, from: Source, to: Target): void {
  const { site, page, tag } = to
  const written = withoutSegments(splitUrl(request, site).after, from.prefixLength)
  const keepsPath = isOwnPath(from.pattern, page, tag) && !isHome(written)
  const path = keepsPath ? encodedPrefixOf(tag, site) + written : pathIn(tag, page, from.params, from.pattern, site)
  redirect(request, reply, path, site)
}

function redirect (request: FastifyRequest, reply: FastifyReply, path: string, site: Site): void {
  // With 307 a browser repeats the method and the body.
  const status = isRead(request) ? 302 : 307
  reply.redirect(joinPath(startOf(request, site), path) + splitUrl(request, site).query, status)
}

/** For a request that no page has answered. Says whether it has redirected. */
export function redirectStray (request: FastifyRequest, reply: FastifyReply, site: Site): boolean {
  if (!request.is404 && !isCaughtByParameter(request, site)) {
    return isRead(request) && isCaughtByWildcard(request, site) && redirectToFound(request, reply, site)
  }
  if (!isRead(request)) return redirectToFound(request, reply, site)
  return correctPrefix(request, reply, site) || (request.is404 && redirectToFound(request, reply, site))
}

/** Sends `/pt-br/about` to `/pt-BR/about`, and the prefix of a default that has none to the bare path. */
function correctPrefix (request: FastifyRequest, reply: FastifyReply, site: Site): boolean {
  const prefix = writtenPrefixOf(request, site)
  if (!prefix) return false
  const { tag, length, isExact } = prefix
  const written = withoutSegments(splitUrl(request, site).after, length)
  const path = isHome(written) ? homePathOf(tag, site) ?? written : written
  if (isExact && tag !== site.bareTag && path === written) return false
  redirect(request, reply, encodedPrefixOf(tag, site) + path, site)
  return true
}

/** The router gives `/it/*` the path `/it/`, but not `/it`. */
function homePathOf (tag: string, { pages }: Site): string | undefined {
  const version = pages.get('/')?.versions.get(tag) ?? pages.get('/*')?.versions.get(tag)
  return version?.pattern.fill({})
}

/**
 * For a page that is asked for under another language's path, and for a POST or the like under any but its own. A POST
 * route at a bare path would clash with any that the app registers later.
 */
function redirectToFound (request: FastifyRequest, reply: FastifyReply, site: Site): boolean {
  const prefix = writtenPrefixOf(request, site)
  if (!prefix && !(request.is404 && segmentsAtLocale(request, site))) return false
  // A bare GET that no route has taken was refused by a constraint.
  if (!prefix && isRead(request)) return false
  const found = findPage(request, prefix?.length ?? 0, site)
  if (!found) return false

  const { page, from } = found
  const tags = tagsWith(request.method, page)
  const fixedTag = prefix?.tag ?? site.bareTag
  const tag = fixedTag === NO_LOCALE ? bestAmong(tags, localeOf(request).readWantedTag(), site) : fixedTag
  if (!tags.includes(tag)) return false
  const hasOwnPrefix = tag === site.bareTag ? !prefix : prefix?.isExact === true
  // Then the router has refused it for another reason, such as a constraint.
  if (hasOwnPrefix && isOwnPath(from.pattern, page, tag)) return false
  redirectToPage(request, reply, from, { site, page, tag })
  return true
}

/** As the router does, it prefers a fixed path to one with parameters. */
function findPage (request: FastifyRequest, prefixLength: number, site: Site): Found | undefined {
  const path = withoutSegments(splitUrl(request, site).after, prefixLength) || '/'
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

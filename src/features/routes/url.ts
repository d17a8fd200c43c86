import type { FastifyRequest } from 'fastify'

export interface UrlLayout {
  /** The number of segments before the locale. */
  readonly depth: number
  readonly endOfPath: RegExp
}

/** A request's URL, split where the locale goes. The parts are safe in a header. */
export interface SplitUrl {
  /** As the client sees it, with whatever `rewriteUrl` took away. */
  readonly before: string
  readonly after: string
  /** With its `?`, or empty. */
  readonly query: string
}

const SCHEME_AND_HOST = /^https?:\/\/[^/?]*/i
const FRAGMENT = /#.*/s
const UNSAFE_CHARACTERS = /[^\w\-.~!$&'()*+,;=:@/?%[\]]+/gu

/** The first `limit` segments, since a client may send thousands. */
export function segmentsOf (path: string, limit = Infinity): string[] {
  const segments = []
  for (const [segment] of path.matchAll(/[^/]+/g)) {
    if (segments.push(segment) === limit) break
  }
  return segments
}

export function pathOf (url: string, { endOfPath }: UrlLayout): string {
  return url.replace(SCHEME_AND_HOST, '').split(endOfPath, 1)[0] as string
}

/** Empty segments further on stay, since they may be part of a wildcard's value. */
export function withoutFirstSegment (path: string): string {
  return path.replace(/^\/+[^/]*/, '')
}

export function splitUrl (request: FastifyRequest, layout: UrlLayout): SplitUrl {
  const sent = safe(request.originalUrl)
  const sentPath = pathOf(sent, layout)
  const routedPath = pathOf(safe(request.url), layout)
  let after = routedPath
  for (let passed = 0; passed < layout.depth; passed++) after = withoutFirstSegment(after)

  const [whole, ending] = [sentPath, after].map(path => path.replace(/\/$/, '')) as [string, string]
  const before = whole.endsWith(ending) ? withoutEnding(whole, ending) : withoutEnding(routedPath, after)
  return { before, after, query: sent.slice(sentPath.length) }
}

/** With one slash in front and no backslash, it cannot point to another site. */
export function joinPath (...parts: string[]): string {
  return parts.join('').replace(/^\/*/, '/')
}

function safe (url: string): string {
  return url.replace(SCHEME_AND_HOST, '').replace(FRAGMENT, '').replace(UNSAFE_CHARACTERS, encodeURIComponent)
}

function withoutEnding (text: string, ending: string): string {
  return text.slice(0, text.length - ending.length)
}

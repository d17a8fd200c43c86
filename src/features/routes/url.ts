import type { FastifyRequest } from 'fastify'
import { stringify } from '../../message/values.js'

export interface UrlLayout {
  /** The number of segments before the locale. */
  readonly depth: number
  readonly endOfPath: RegExp
}

/** A request's URL, split where the locale goes. The parts are safe in a header. */
export interface SplitUrl {
  /** The instance's prefix, as the router got it. */
  readonly before: string
  /** The same as the client sent it, if `rewriteUrl` has changed only that part of the path. */
  readonly sentBefore: string | undefined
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

export function isRead ({ method }: FastifyRequest): boolean {
  return method === 'GET' || method === 'HEAD'
}

/** Empty segments further on stay, since they may be part of a wildcard's value. */
export function withoutSegments (path: string, count: number): string {
  let rest = path
  for (let passed = 0; passed < count; passed++) rest = rest.replace(/^\/+[^/]*/, '')
  return rest
}

export function splitUrl (request: FastifyRequest, layout: UrlLayout): SplitUrl {
  const sent = safe(request.originalUrl)
  const sentPath = pathOf(sent, layout)
  const routedPath = pathOf(safe(request.url), layout)
  const after = withoutSegments(routedPath, layout.depth)

  const [whole, ending] = [sentPath, after].map(path => path.replace(/\/$/, '')) as [string, string]
  const sentBefore = whole.endsWith(ending) ? withoutEnding(whole, ending) : undefined
  return { before: withoutEnding(routedPath, after), sentBefore, after, query: sent.slice(sentPath.length) }
}

/** With one slash in front and no backslash, it cannot point to another site. */
export function joinPath (...parts: string[]): string {
  return parts.join('').replace(/^\/*/, '/')
}

/**
 * A browser resolves the segment `..`, and also `%2E%2E`, so such a value would lead out of its page. No URL can carry
 * it, so its dots are escaped twice. The link then stays on the page, with a value that names nothing.
 */
export function escapeDotSegments (path: string): string {
  return path.replace(/(?<=\/)\.\.?(?=\/|$)/g, dots => '%252E'.repeat(dots.length))
}

export function encodeValue (value: unknown): string {
  // `encodeURIComponent` throws for half a surrogate pair, which a buffer replaces.
  return encodeURIComponent(Buffer.from(stringify(value)).toString())
}

/** A path as the app writes it, such as `/über-uns`, for a link or a header. */
export function encodePath (path: string): string {
  return path.replaceAll('%', '%25').replace(UNSAFE_CHARACTERS, encodeValue)
}

export function queryString (query: object): string {
  const entries = query instanceof URLSearchParams ? [...query] : Object.entries(query)
  const pairs = entries.flatMap(([name, given]: [string, unknown]) =>
    [given].flat().filter(value => value != null).map(value => `${encodeValue(name)}=${encodeValue(value)}`))
  return pairs.length === 0 ? '' : `?${pairs.join('&')}`
}

export function decode (text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

const MAX_BASE_LENGTH = 500

/** The answer of `basePath` may come from a client. A whole URL is none, and nothing else can be more than a path. */
export function toBasePath (answer: unknown): string {
  if (typeof answer !== 'string' || answer.length > MAX_BASE_LENGTH || /[:?#\\]/.test(answer)) return ''
  const segments = segmentsOf(answer).map(decode).filter(segment => segment !== '.' && segment !== '..')
  return segments.map(segment => `/${encodePath(segment).replace(/[/?]/g, encodeValue)}`).join('')
}

function safe (url: string): string {
  return url.replace(SCHEME_AND_HOST, '').replace(FRAGMENT, '').replace(UNSAFE_CHARACTERS, encodeURIComponent)
}

function withoutEnding (text: string, ending: string): string {
  return text.slice(0, text.length - ending.length)
}

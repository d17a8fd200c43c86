// Splits, joins, encodes and sanitizes URL paths for localized links and redirects.
import type { FastifyRequest } from 'fastify'
import { stringify } from '../../message/values.js'

export interface UrlLayout {
  /** The number of path segments before the locale prefix: 1 for `/shop/de/about`. */
  readonly depth: number
  /** Matches the character that ends a URL's path: `?`, and also `;` with Fastify's `useSemicolonDelimiter`. */
  readonly endOfPath: RegExp
}

/** Holds a request's URL, split at the position of the locale prefix. All parts are escaped for use in a header. */
export interface SplitUrl {
  /** The path before the locale prefix, as the router received it: `/shop` for `/shop/de/about`. */
  readonly before: string
  /**
   * The path before the locale prefix, as the client sent it. It is `/shop` if Fastify's `rewriteUrl` turned
   * `/shop/de/about` into `/de/about`. It is `undefined` if `rewriteUrl` also changed the rest of the path.
   */
  readonly sentBefore: string | undefined
  /** The rest of the path, including any locale prefix: `/de/about` for `/shop/de/about`. */
  readonly after: string
  /** The query string including its `?`, or `''` if the URL has no query string. */
  readonly query: string
}

const SCHEME_AND_HOST = /^https?:\/\/[^/?]*/i
const FRAGMENT = /#.*/s
const UNSAFE_CHARACTERS = /[^\w\-.~!$&'()*+,;=:@/?%[\]]+/gu

/** Returns a path's non-empty segments. Pass `limit` for a client's URL, which may have thousands of segments. */
export function splitSegments (path: string, limit = Infinity): string[] {
  const segments = []
  for (const [segment] of path.matchAll(/[^/]+/g)) {
    if (segments.push(segment) === limit) break
  }
  return segments
}

export function getUrlPath (url: string, { endOfPath }: UrlLayout): string {
  return url.replace(SCHEME_AND_HOST, '').split(endOfPath, 1)[0] as string
}

export function isGetOrHead ({ method }: FastifyRequest): boolean {
  return method === 'GET' || method === 'HEAD'
}

/**
 * Removes the first `count` segments of a path. Repeated slashes in the remainder are kept, because they may be part of
 * a wildcard parameter's value.
 */
export function dropSegments (path: string, count: number): string {
  let rest = path
  for (let passed = 0; passed < count; passed++) rest = rest.replace(/^\/+[^/]*/, '')
  return rest
}

export function splitUrl (request: FastifyRequest, layout: UrlLayout): SplitUrl {
  const sent = sanitizeUrl(request.originalUrl)
  const sentPath = getUrlPath(sent, layout)
  const routedPath = getUrlPath(sanitizeUrl(request.url), layout)
  const after = dropSegments(routedPath, layout.depth)

  const [whole, ending] = [sentPath, after].map(path => path.replace(/\/$/, '')) as [string, string]
  const sentBefore = whole.endsWith(ending) ? dropSuffix(whole, ending) : undefined
  return { before: dropSuffix(routedPath, after), sentBefore, after, query: sent.slice(sentPath.length) }
}

/**
 * Joins URL parts into a path with exactly one leading slash. This prevents an open redirect, since a browser reads
 * `//example.com` as another host. The parts must be escaped already, so that they contain no backslash.
 */
export function joinPath (...parts: string[]): string {
  return parts.join('').replace(/^\/*/, '/')
}

/**
 * Escapes the path segments `.` and `..`, so that a parameter value cannot make a link point to another page.
 *
 * For example, `/posts/:id` with the value `..` gives `/posts/..`, which browsers resolve to `/`. Encoding the dots
 * once does not help, because browsers resolve `/posts/%2E%2E` to `/` too. So the dots are encoded twice:
 * `/posts/%252E%252E`. The page then receives the harmless value `%2E%2E`.
 */
export function escapeDotSegments (path: string): string {
  return path.replace(/(?<=\/)\.\.?(?=\/|$)/g, dots => '%252E'.repeat(dots.length))
}

export function encodeValue (value: unknown): string {
  // `encodeURIComponent` throws on a lone surrogate. The round trip through a Buffer replaces it with U+FFFD.
  return encodeURIComponent(Buffer.from(stringify(value)).toString())
}

/** URL-encodes a path that the app wrote, for a link or a header: `/über-uns` becomes `/%C3%BCber-uns`. */
export function encodePath (path: string): string {
  return path.replaceAll('%', '%25').replace(UNSAFE_CHARACTERS, encodeValue)
}

export function buildQueryString (query: object): string {
  const entries = query instanceof URLSearchParams ? [...query] : Object.entries(query)
  const pairs = entries.flatMap(([name, given]: [string, unknown]) =>
    [given].flat().filter(value => value != null).map(value => `${encodeValue(name)}=${encodeValue(value)}`))
  return pairs.length === 0 ? '' : `?${pairs.join('&')}`
}

/** URL-decodes a text. Returns the text unchanged if it has a malformed escape such as `%zz`. */
export function tryDecodeUrl (text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

const MAX_BASE_LENGTH = 500

/**
 * Sanitizes the value of the `basePath` option, which a function may have read from a client's header. Returns `''` for
 * a full URL or any other value that is not a plain path. Otherwise returns the encoded path without dot segments.
 */
export function toBasePath (value: unknown): string {
  if (typeof value !== 'string' || value.length > MAX_BASE_LENGTH || /[:?#\\]/.test(value)) return ''
  const segments = splitSegments(value).map(tryDecodeUrl).filter(segment => segment !== '.' && segment !== '..')
  return segments.map(segment => `/${encodePath(segment).replace(/[/?]/g, encodeValue)}`).join('')
}

function sanitizeUrl (url: string): string {
  return url.replace(SCHEME_AND_HOST, '').replace(FRAGMENT, '').replace(UNSAFE_CHARACTERS, encodeURIComponent)
}

function dropSuffix (text: string, ending: string): string {
  return text.slice(0, text.length - ending.length)
}

/** A request's URL, split where the locale goes. */
export interface SplitUrl {
  readonly before: string[]
  /** A trailing slash shows as an empty last segment. */
  readonly after: string[]
  /** With its `?`, or empty. */
  readonly query: string
}

const SCHEME_AND_HOST = /^https?:\/\/[^/?]*/i
const UNSAFE_CHARACTERS = /[^\w\-.~!$&'()*+,;=:@/?%[\]]+/gu

export function withoutQuery (url: string): string {
  return url.split('?', 1)[0] as string
}

/** The first `limit` segments, since a client may send thousands. */
export function segmentsOf (path: string, limit = Infinity): string[] {
  const segments = []
  for (const [segment] of path.matchAll(/[^/]+/g)) {
    if (segments.push(segment) === limit) break
  }
  return segments
}

/**
 * The parts are safe in a header. With no host, no empty segment but a last one and no backslash, what is joined
 * from them cannot point to another site.
 */
export function splitUrl (url: string, depth: number): SplitUrl {
  const safe = url.replace(SCHEME_AND_HOST, '').replace(UNSAFE_CHARACTERS, text => encodeURIComponent(text))
  const path = withoutQuery(safe)
  const segments = segmentsOf(path)
  const after = segments.slice(depth)
  if (path.endsWith('/')) after.push('')
  return { before: segments.slice(0, depth), after, query: safe.slice(path.length) }
}

import type { FastifyRequest } from 'fastify'
import type { Scope } from '../../server/scope.js'

/** The locale of the instance that holds its copy of the routes, or `''` on the one that holds the bare paths. */
export const kPrefix = Symbol('polylingual.prefix')

/** The first `limit` segments, since a client may send thousands. */
export function segmentsOf (path: string, limit = Infinity): string[] {
  const segments = []
  for (const [segment] of path.matchAll(/[^/]+/g)) {
    if (segments.push(segment) === limit) break
  }
  return segments
}

export function withoutQuery (url: string): string {
  return url.split('?', 1)[0] as string
}

/** The locale that the URL's prefix fixes, or `''`. */
export function prefixedLocale (request: FastifyRequest, { mounts, catalogs }: Scope): string {
  const mounted = (request.server as { [kPrefix]?: string })[kPrefix]
  const wanted = mounted === '' || (mounted === undefined && request.is404) ? mounts.map(mount => segmentAfter(mount, request.url)) : [mounted]
  return catalogs.snapshot.tags.find(tag => wanted.includes(tag)) ?? ''
}

/** No route has `/it/missing`, but its 404 should be Italian. */
function segmentAfter (mount: string, url: string): string | undefined {
  const expected = segmentsOf(mount)
  const actual = segmentsOf(withoutQuery(url), expected.length + 1)
  return expected.every((segment, position) => segment.startsWith(':') || segment === actual[position]) ? actual[expected.length] : undefined
}

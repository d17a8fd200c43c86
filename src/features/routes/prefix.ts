import type { FastifyRequest } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { scopeOf } from '../../server/scope.js'
import { segmentsOf, withoutQuery } from './url.js'

/** Marks the instances that `routes()` creates. */
export const kMount = Symbol('polylingual.mount')

export type Mount = { readonly holds: 'locale', readonly tag: string } | { readonly holds: 'bare paths' }

/** The locale that the URL fixes for routes that are mounted at `prefix`, or `NO_LOCALE`. */
export function prefixedLocale (request: FastifyRequest, prefix: string): string {
  const { tags } = scopeOf(request).catalogs.snapshot
  const tag = tagInUrl(request, prefix)
  return tag !== undefined && tags.includes(tag) ? tag : NO_LOCALE
}

function tagInUrl (request: FastifyRequest, prefix: string): string | undefined {
  const mount = (request.server as { [kMount]?: Mount })[kMount]
  if (mount?.holds === 'locale') return mount.tag
  // No route has `/it/missing`, but its 404 should be Italian. A bare route with parameters may catch it first.
  const mayBeMissingPage = mount !== undefined || request.is404
  return mayBeMissingPage ? segmentAfter(prefix, request.url) : undefined
}

function segmentAfter (prefix: string, url: string): string | undefined {
  const expected = segmentsOf(prefix)
  const actual = segmentsOf(withoutQuery(url), expected.length + 1)
  const hasPrefix = expected.every((segment, position) => segment.startsWith(':') || segment === actual[position])
  return hasPrefix ? actual[expected.length] : undefined
}

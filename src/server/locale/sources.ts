import type { FastifyRequest } from 'fastify'
import type { Matcher } from '../../locale/matcher.js'
import type { LocaleCookie } from './cookie.js'
import type { DetectionSource } from '../types.js'
import { mergeVary } from './response-headers.js'

export interface Detector {
  /** A registered tag, or `''` to pass to the next source. */
  readonly detect: (request: FastifyRequest, matcher: Matcher) => string
  /** The request headers that were looked at when this source decides: its own and those before it. */
  readonly vary: string
  /** Whether its choice goes into the cookie. */
  readonly persists: boolean
}

export function createDetectors (sources: readonly DetectionSource[], cookie: LocaleCookie, persist: boolean): Detector[] {
  let vary = ''
  return sources.map(source => {
    const { detect, header } = readerOf(source, cookie)
    if (header !== undefined) vary = mergeVary(vary, header)
    return { detect, vary, persists: persist && typeof source === 'object' && 'query' in source }
  })
}

function readerOf (source: DetectionSource, cookie: LocaleCookie): Pick<Detector, 'detect'> & { header?: string } {
  if (source === 'cookie') return { header: 'Cookie', detect: (request, matcher) => matcher.matchTag(cookie.read(request)) }
  if (source === 'accept-language') {
    return {
      header: 'Accept-Language',
      detect: (request, matcher) => {
        const header = request.headers['accept-language']
        return typeof header === 'string' ? matcher.matchHeader(header) : ''
      }
    }
  }
  if (typeof source === 'function') return { detect: (request, matcher) => matcher.matchTag(source(request)) }
  if ('query' in source) return { detect: (request, matcher) => matcher.matchTag(firstValue(request.query, source.query)) }
  if ('param' in source) return { detect: (request, matcher) => matcher.matchTag(firstValue(request.params, source.param)) }
  const name = source.header.toLowerCase()
  return { header: source.header, detect: (request, matcher) => matcher.matchTag(request.headers[name]) }
}

function firstValue (values: unknown, name: string): unknown {
  const value = (values as Record<string, unknown> | null | undefined)?.[name]
  return Array.isArray(value) ? value.find(item => item !== '') : value
}

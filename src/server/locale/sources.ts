// Turns each entry of the `detect` option into a locale source: an object that reads a locale from a request.
import type { FastifyRequest } from 'fastify'
import { either, objectWithOnly, isSyncFunction, matching, oneOf } from '../../common/option-checks.js'
import { type Match, type Matcher, NO_MATCH } from '../../locale/matcher.js'
import { catchIfPromise } from '../../message/values.js'
import type { LocaleCookie } from './cookie.js'

/**
 * An entry of the `detect` option, which names a place to look for the request's locale.
 * - `'cookie'`: the locale cookie.
 * - `'accept-language'`: the `Accept-Language` header.
 * - `{ query: 'lang' }`: a query parameter, as in `?lang=de`.
 * - `{ param: 'lang' }`: a route parameter, as in `/:lang/shop`.
 * - `{ header: 'X-Locale' }`: a header that holds one language tag.
 * - A synchronous function that returns a language tag, or `null` or `undefined` to try the next entry.
 */
export type DetectOption =
  | 'cookie'
  | 'accept-language'
  | { query: string }
  | { param: string }
  | { header: string }
  | ((request: FastifyRequest) => string | null | undefined)

const HEADER_NAME = /^[\w!#$%&'+.^`|~-]+$/

export const isDetectOption = either(
  oneOf('cookie', 'accept-language'),
  objectWithOnly({ query: matching(/./) }),
  objectWithOnly({ param: matching(/./) }),
  objectWithOnly({ header: matching(HEADER_NAME) }),
  isSyncFunction
)

/** One entry of the `detect` option, converted to functions that read a request's locale and match it to a catalog. */
export interface LocaleSource {
  /** Returns the unparsed value from the request, such as the cookie's value or the whole `Accept-Language` header. */
  readonly read: (request: FastifyRequest) => unknown
  /** Matches the value that `read` returned against the available locales. */
  readonly match: (rawLocale: unknown, matcher: Matcher) => Match
  /**
   * The `Vary` value to send if this source chooses the locale. It lists the request headers that this source and all
   * earlier sources read.
   */
  readonly vary: string
  /** Whether a locale that this source chooses is saved in the locale cookie. */
  readonly persists: boolean
}

interface Lookup extends Pick<LocaleSource, 'read' | 'match'> {
  /** The name of the request header that this source reads, if any. It is added to the `Vary` response header. */
  readonly header?: string
}

export function createSources (
  detect: readonly DetectOption[],
  cookie: LocaleCookie,
  persist: boolean
): LocaleSource[] {
  let vary = ''
  return detect.map(option => {
    const { read, match, header } = createLookup(option, cookie)
    if (header !== undefined) vary = mergeVary(vary, header)
    const isQuery = typeof option === 'object' && 'query' in option
    return { read, match, vary, persists: persist && isQuery }
  })
}

function createLookup (option: DetectOption, cookie: LocaleCookie): Lookup {
  if (option === 'accept-language') return ACCEPT_LANGUAGE
  if (option === 'cookie') return createTagLookup(cookie.read, 'Cookie')
  if (typeof option === 'function') return createTagLookup(request => callSync('detect', option, request))
  if ('query' in option) return createTagLookup(request => readFirstValue(request.query, option.query))
  if ('param' in option) return createTagLookup(request => readFirstValue(request.params, option.param))
  const name = option.header.toLowerCase()
  return createTagLookup(request => request.headers[name], option.header)
}

function createTagLookup (read: (request: FastifyRequest) => unknown, header?: string): Lookup {
  return { header, read, match: (rawLocale, matcher) => matcher.negotiateTag(rawLocale) }
}

const ACCEPT_LANGUAGE: Lookup = {
  header: 'Accept-Language',
  read: request => request.headers['accept-language'],
  match: (header, matcher) => typeof header === 'string' ? matcher.negotiateHeader(header) : NO_MATCH
}

function readFirstValue (values: unknown, name: string): unknown {
  const value = (values as Record<string, unknown> | null | undefined)?.[name]
  return Array.isArray(value) ? value.find(item => item !== '') : value
}

/**
 * Adds header names to a `Vary` value, skipping names that it already has (case-insensitively). A `Vary` of `*` stays
 * `*`, because that already covers every header (RFC 9110 §12.5.5).
 */
export function mergeVary (current: string | number | string[], added: string): string {
  const names = splitHeaderNames(String(current))
  const present = new Set(names.map(name => name.toLowerCase()))
  if (present.has('*')) return '*'
  const absent = splitHeaderNames(added).filter(name => !present.has(name.toLowerCase()))
  return [...names, ...absent].join(', ')
}

function splitHeaderNames (value: string): string[] {
  return value.split(',').map(name => name.trim()).filter(name => name !== '')
}

/**
 * Calls the function that the app gave for an option that must be synchronous, such as `detect`. If the function
 * returns a promise, the result is `undefined`, and a rejection of that promise is logged.
 */
export function callSync (
  option: string,
  optionFunction: (request: FastifyRequest) => unknown,
  request: FastifyRequest
): unknown {
  const result = optionFunction(request)
  const isPromise = catchIfPromise(result, error => {
    request.log.error({ err: error }, `The function in "${option}" must be synchronous. Its promise has failed.`)
  })
  return isPromise ? undefined : result
}

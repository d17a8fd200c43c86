import type { FastifyRequest } from 'fastify'
import { either, exactly, isSyncFunction, matching, oneOf } from '../../common/option-checks.js'
import { type Match, type Matcher, NO_MATCH } from '../../locale/matcher.js'
import { catchIfPromise } from '../../message/values.js'
import type { LocaleCookie } from './cookie.js'

/** An entry of the option `detect`: a place to look for the request's locale. */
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
  exactly({ query: matching(/./) }),
  exactly({ param: matching(/./) }),
  exactly({ header: matching(HEADER_NAME) }),
  isSyncFunction
)

/** A `DetectOption`, ready for use. */
export interface LocaleSource {
  /** What the request says in this place. */
  readonly read: (request: FastifyRequest) => unknown
  /** Matches what `read` gave against the catalogs. */
  readonly match: (named: unknown, matcher: Matcher) => Match
  /** The request headers that were looked at when this source decides: its own and those before it. */
  readonly vary: string
  /** Whether its choice goes into the cookie. */
  readonly persists: boolean
}

interface Lookup extends Pick<LocaleSource, 'read' | 'match'> {
  /** The request header that it reads, if any. */
  readonly header?: string
}

export function createSources (
  detect: readonly DetectOption[],
  cookie: LocaleCookie,
  persist: boolean
): LocaleSource[] {
  let vary = ''
  return detect.map(option => {
    const { read, match, header } = lookupOf(option, cookie)
    if (header !== undefined) vary = mergeVary(vary, header)
    const isQuery = typeof option === 'object' && 'query' in option
    return { read, match, vary, persists: persist && isQuery }
  })
}

function lookupOf (option: DetectOption, cookie: LocaleCookie): Lookup {
  if (option === 'accept-language') return ACCEPT_LANGUAGE
  if (option === 'cookie') return oneTag(cookie.read, 'Cookie')
  if (typeof option === 'function') return oneTag(request => callSync('detect', option, request))
  if ('query' in option) return oneTag(request => firstValue(request.query, option.query))
  if ('param' in option) return oneTag(request => firstValue(request.params, option.param))
  const name = option.header.toLowerCase()
  return oneTag(request => request.headers[name], option.header)
}

function oneTag (read: (request: FastifyRequest) => unknown, header?: string): Lookup {
  return { header, read, match: (named, matcher) => matcher.negotiateTag(named) }
}

const ACCEPT_LANGUAGE: Lookup = {
  header: 'Accept-Language',
  read: request => request.headers['accept-language'],
  match: (header, matcher) => typeof header === 'string' ? matcher.negotiateHeader(header) : NO_MATCH
}

function firstValue (values: unknown, name: string): unknown {
  const value = (values as Record<string, unknown> | null | undefined)?.[name]
  return Array.isArray(value) ? value.find(item => item !== '') : value
}

/** Adds field names to a `Vary` value, each once whatever its case. `*` already covers all (RFC 9110 §12.5.5). */
export function mergeVary (current: string | number | string[], added: string): string {
  const names = namesIn(String(current))
  const present = new Set(names.map(name => name.toLowerCase()))
  if (present.has('*')) return '*'
  const absent = namesIn(added).filter(name => !present.has(name.toLowerCase()))
  return [...names, ...absent].join(', ')
}

function namesIn (value: string): string[] {
  return value.split(',').map(name => name.trim()).filter(name => name !== '')
}

/** Calls the app's function in an option that cannot wait. A promise counts as no answer. */
export function callSync (option: string, ask: (request: FastifyRequest) => unknown, request: FastifyRequest): unknown {
  const answer = ask(request)
  const isPromise = catchIfPromise(answer, error => {
    request.log.error({ err: error }, `The function in "${option}" must be synchronous. Its promise has failed.`)
  })
  return isPromise ? undefined : answer
}

// Resolves the options `timeZone`, `formatLocale` and `defaultValues` (the "preferences") for one request. This is
// needed when one of them is a function of the request, or `formatLocale` is `'request'`.
import type { FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogSettings } from '../../catalog/options/settings.js'
import { callSync } from './sources.js'

/** Whether the time zone, the format locale or the default values can differ from one request to another. */
export function hasPerRequestOptions ({ timeZone, formatLocale, defaultValues }: CatalogSettings): boolean {
  return formatLocale === 'request' ||
    [timeZone, formatLocale, ...defaultValues].some(option => typeof option === 'function')
}

/**
 * The request for which the app's option functions, such as `timeZone(request)`, are currently running. It prevents
 * infinite recursion when one of those functions reads `request.polyglot`.
 */
let activeRequest: FastifyRequest | undefined

/**
 * Returns a Polyglot with this request's time zone, format locale and default values. The app's option functions are
 * called every time, without caching, because the user may be authenticated after the request's first translation.
 */
export function withRequestPreferences (
  shared: SharedPolyglot,
  request: FastifyRequest,
  regionalTag: string | undefined
): SharedPolyglot {
  if (activeRequest === request) return shared
  const { settings } = shared.localePhrases.setup
  const previousRequest = activeRequest
  activeRequest = request
  const timeZone = callOptionFunction('timeZone', settings.timeZone, request)
  const formatLocale = regionalTag ?? callOptionFunction('formatLocale', settings.formatLocale, request)
  const defaultValues = mergeDefaultValues(request, settings.defaultValues)
  activeRequest = previousRequest
  return shared.with({ timeZone, formatLocale, defaultValues })
}

/**
 * Merges the `defaultValues` options of nested plugin registrations for one request, from parent to child. Plain
 * objects before the first function's result are skipped, because the shared Polyglot already has them. Later objects
 * are merged again, so that a child's object overrides the result of its parent's function.
 */
function mergeDefaultValues (request: FastifyRequest, layers: CatalogSettings['defaultValues']): object | undefined {
  let values: object | undefined
  for (const layer of layers) {
    const added = typeof layer === 'function' ? callOptionFunction('defaultValues', layer, request) : values && layer
    if (typeof added === 'object' && added !== null) values = values ? { ...values, ...added } : added
  }
  return values
}

/**
 * Holds the option functions that have thrown before. Only a function's first failure is logged as a warning, because
 * it may throw for every user who is not signed in.
 */
const failedFunctions = new WeakSet<object>()

/** Calls an option's function with the request. Returns `undefined` if the option is not a function, or throws. */
function callOptionFunction (option: string, setting: unknown, request: FastifyRequest): unknown {
  if (typeof setting !== 'function') return undefined
  try {
    return callSync(option, setting as (request: FastifyRequest) => unknown, request)
  } catch (error) {
    // Log the error and continue. The function may depend on a hook that failed, such as authentication, and the error
    // handler still needs a working Polyglot.
    const level = failedFunctions.has(setting) ? 'debug' : 'warn'
    failedFunctions.add(setting)
    request.log[level]({ err: error }, `The function in "${option}" failed, and is ignored.`)
    return undefined
  }
}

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
 * Returns a Polyglot with this request's time zone, format locale and default values. Option functions such as
 * `timeZone(request)` are called again every time, because their results can change during a request. For example,
 * `request.user` may be set only after an early hook has already translated something.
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
 * Computes the `defaultValues` option for one request. The plugin can be registered several times, and each
 * registration can set the option to an object or to a function of the request. `layers` lists those settings, parent
 * first. Later layers override earlier ones.
 */
function mergeDefaultValues (request: FastifyRequest, layers: CatalogSettings['defaultValues']): object | undefined {
  let values: object | undefined
  for (const layer of layers) {
    // Skip plain objects until a function has returned values, because the locale's Polyglot already has the values of
    // every plain object. An object that comes after a function must be merged again, to override that function's
    // values. So `[a, fn, b]` gives `{ ...fn(request), ...b }`.
    const added = typeof layer === 'function' ? callOptionFunction('defaultValues', layer, request) : values && layer
    if (typeof added === 'object' && added !== null) values = values ? { ...values, ...added } : added
  }
  return values
}

/**
 * Holds the app's option functions, such as `timeZone(request)`, that have already thrown once. The first failure is
 * logged as a warning, and later ones at debug level. Otherwise a function that throws for every signed-out user would
 * flood the log.
 */
const failedFunctions = new WeakSet<object>()

/**
 * Calls an option that the app gave as a function, such as `timeZone(request)`, and returns the result. Returns
 * `undefined` if the option is not a function. If the function throws, the error is logged and the result is
 * `undefined`.
 */
function callOptionFunction (option: string, setting: unknown, request: FastifyRequest): unknown {
  if (typeof setting !== 'function') return undefined
  try {
    return callSync(option, setting as (request: FastifyRequest) => unknown, request)
  } catch (error) {
    // Log the error instead of throwing it. For example, a function that reads `request.user.timeZone` throws after
    // authentication has failed. The error handler needs a working Polyglot even then.
    const level = failedFunctions.has(setting) ? 'debug' : 'warn'
    failedFunctions.add(setting)
    request.log[level]({ err: error }, `The function in "${option}" failed, and is ignored.`)
    return undefined
  }
}

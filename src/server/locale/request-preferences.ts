// The options `timeZone`, `formatLocale` and `defaultValues`, where they depend on the request.
import type { FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { CatalogSettings } from '../../catalog/options/settings.js'
import { callSync } from './sources.js'

export function dependOnRequest ({ timeZone, formatLocale, defaultValues }: CatalogSettings): boolean {
  return formatLocale === 'request' || [timeZone, formatLocale, ...defaultValues].some(one => typeof one === 'function')
}

/** The request whose preferences are being asked for. The app's functions may themselves read `request.polyglot`. */
let asking: FastifyRequest | undefined

/** Asks the app's functions each time, since a user may sign in after the first translation. */
export function withRequestPreferences (
  shared: SharedPolyglot,
  request: FastifyRequest,
  regionalTag: string | undefined
): SharedPolyglot {
  if (asking === request) return shared
  const { settings } = shared.localePhrases.setup
  const outer = asking
  asking = request
  const timeZone = ask('timeZone', settings.timeZone, request)
  const formatLocale = regionalTag ?? ask('formatLocale', settings.formatLocale, request)
  const defaultValues = defaultValuesFor(request, settings.defaultValues)
  asking = outer
  return shared.with({ timeZone, formatLocale, defaultValues })
}

/** The shared Polyglot has the objects already, but one of a child scope must also win over its parent's function. */
function defaultValuesFor (request: FastifyRequest, layers: CatalogSettings['defaultValues']): object | undefined {
  let values: object | undefined
  for (const layer of layers) {
    const added = typeof layer === 'function' ? ask('defaultValues', layer, request) : values && layer
    if (typeof added === 'object' && added !== null) values = values ? { ...values, ...added } : added
  }
  return values
}

/** Only a function's first failure is a warning, since it may fail for every user who has not signed in. */
const hasFailed = new WeakSet<object>()

function ask (option: string, setting: unknown, request: FastifyRequest): unknown {
  if (typeof setting !== 'function') return undefined
  try {
    return callSync(option, setting as (request: FastifyRequest) => unknown, request)
  } catch (error) {
    // It may rely on the very hook that failed, and the error handler still needs a translator.
    const level = hasFailed.has(setting) ? 'debug' : 'warn'
    hasFailed.add(setting)
    request.log[level]({ err: error }, `The function in "${option}" failed, and is ignored.`)
    return undefined
  }
}

import type { FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import type { Scope } from '../scope.js'
import { callSync } from '../sync-call.js'

/** The request whose zone is being asked for. The function may itself read `request.polyglot`. */
let asking: FastifyRequest | undefined

/** Asks the function in the option `timeZone` each time, since a user may sign in after the first translation. */
export function inRequestZone (polyglot: SharedPolyglot, request: FastifyRequest, { catalogs }: Scope): SharedPolyglot {
  const { timeZone } = catalogs.settings
  if (typeof timeZone !== 'function' || asking === request) return polyglot
  const outer = asking
  asking = request
  let name: unknown
  try {
    name = callSync('timeZone', timeZone as (request: FastifyRequest) => unknown, request)
  } catch (error) {
    // It may rely on the very hook that failed, and the error handler still needs a translator.
    request.log.debug({ err: error }, 'The function in "timeZone" failed, so dates print in UTC.')
  }
  asking = outer
  return polyglot.inZone(name)
}

import type { FastifyRequest } from 'fastify'
import { catchIfPromise } from '../message/values.js'

/** Calls the app's function in an option that cannot wait. A promise counts as no answer. */
export function callSync (option: string, ask: (request: FastifyRequest) => unknown, request: FastifyRequest): unknown {
  const answer = ask(request)
  const isPromise = catchIfPromise(answer, error => {
    request.log.error({ err: error }, `The function in "${option}" must be synchronous. Its promise has failed.`)
  })
  return isPromise ? undefined : answer
}

import type { FastifyReply, FastifyRequest } from 'fastify'
import { updateWaitingHeaders } from '../fastify-internals.js'
import { localeOf } from './choose.js'
import { OUR_HEADERS } from './request-locale.js'
import { mergeVary } from './sources.js'

/** The `onSend` hook. */
export function writeResponseHeaders (
  request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  done: (error: null, payload: unknown) => void
): void {
  let outgoing = payload
  try {
    localeOf(request).writeHeaders(reply)
    if (isWebResponse(payload)) outgoing = withOurVary(payload, reply)
  } catch (failure) {
    logUntranslated(request, failure)
  }
  done(null, outgoing)
}

/** The app writes the head itself, from `reply.getHeaders()` or from what the raw response has. */
export function writeHijackedHeaders (reply: FastifyReply): void {
  if (reply.raw.headersSent) return
  try {
    localeOf(reply.request).writeHeaders(reply)
    updateWaitingHeaders(reply, OUR_HEADERS)
  } catch (failure) {
    logUntranslated(reply.request, failure)
  }
}

function isWebResponse (payload: unknown): payload is Response {
  return typeof payload === 'object' && Object.prototype.toString.call(payload) === '[object Response]'
}

/** Fastify lets the headers of a web `Response` replace the reply's, so its `Vary` has to hold both. */
function withOurVary (response: Response, reply: FastifyReply): Response {
  const its = response.headers.get('vary')
  const ours = reply.getHeader('vary')
  if (its === null || ours === undefined) return response
  // The headers of a fetched response cannot be changed.
  const copy = new Response(response.body, response)
  copy.headers.set('vary', mergeVary(its, String(ours)))
  return copy
}

/**
 * Notes a failure on a reply's way out, where nothing may throw: after a failed async hook Fastify
 * calls `reply.send` unguarded, so an exception there would end the process.
 */
export function logUntranslated (request: FastifyRequest, failure: unknown): void {
  const message = 'fastify-polylingual could not finish this reply, so it is sent as it was.'
  try {
    request.log.error({ err: failure }, message)
  } catch {
    // The logger reads the failure's properties, which may throw too.
    request.log.error(message)
  }
}

import type { FastifyReply, FastifyRequest } from 'fastify'
import { copyHeadersToRawResponse } from '../fastify-internals.js'
import { getRequestLocale } from './choose.js'
import { LOCALE_HEADERS } from './request-locale.js'
import { mergeVary } from './sources.js'

/** The `onSend` hook that adds `Content-Language`, `Vary` and the locale cookie to the response. It never throws. */
export function writeResponseHeaders (
  request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  done: (error: null, payload: unknown) => void
): void {
  let outgoing = payload
  try {
    getRequestLocale(request).writeHeaders(reply)
    if (isWebResponse(payload)) outgoing = mergeReplyVary(payload, reply)
  } catch (failure) {
    logReplyFailure(request, failure)
  }
  done(null, outgoing)
}

/**
 * Adds the locale headers when the app calls `reply.hijack()`. They are set on both the reply and the raw response,
 * because the app may send either `reply.getHeaders()` or the raw response's headers.
 */
export function writeHijackedHeaders (reply: FastifyReply): void {
  if (reply.raw.headersSent) return
  try {
    getRequestLocale(reply.request).writeHeaders(reply)
    copyHeadersToRawResponse(reply, LOCALE_HEADERS)
  } catch (failure) {
    logReplyFailure(reply.request, failure)
  }
}

function isWebResponse (payload: unknown): payload is Response {
  return typeof payload === 'object' && Object.prototype.toString.call(payload) === '[object Response]'
}

/**
 * Keeps our `Vary` header when a route returns a Fetch API `Response` that has a `Vary` header of its own. Fastify
 * would overwrite the reply's header with the one from the `Response`, so this returns a `Response` that has both
 * values.
 */
function mergeReplyVary (response: Response, reply: FastifyReply): Response {
  const responseVary = response.headers.get('vary')
  const replyVary = reply.getHeader('vary')
  if (responseVary === null || replyVary === undefined) return response
  // Copy the response, because the headers of a `Response` returned by `fetch` are immutable.
  const copy = new Response(response.body, response)
  copy.headers.set('vary', mergeVary(responseVary, String(replyVary)))
  return copy
}

/**
 * Logs an error that occurred while translating a reply or adding its headers. Such errors must be logged and not
 * rethrown: after a failed async hook, Fastify calls `reply.send` without a try/catch, so an exception would crash the
 * process.
 */
export function logReplyFailure (request: FastifyRequest, failure: unknown): void {
  const message = 'fastify-polylingual could not finish this reply, so it is sent as it was.'
  try {
    request.log.error({ err: failure }, message)
  } catch {
    // The logger itself threw, probably because a getter on `failure` throws when read. Log only the message.
    request.log.error(message)
  }
}

import type { FastifyInstance, FastifyReply } from 'fastify'
import { continueWithError, interceptSend, isDefaultNotFoundBody } from '../fastify-internals.js'
import { FeatureState } from '../feature.js'
import { logUntranslated } from '../locale/response-headers.js'
import { type Scope, scopeOf } from '../scope.js'
import { rememberFailure, textFor, translateError } from './translate.js'

const enabled = new FeatureState<true>()

/**
 * Translates errors on their way into `reply.send`, which is before any error handler. An `onError` hook
 * would not do: it cannot replace an error that two requests share, and it misses one that a handler throws.
 */
export function addErrorTranslation (app: FastifyInstance, scope: Scope): void {
  enabled.set(scope, true)
  if (enabled.inheritedBy(scope)) return
  interceptSend(app, translatePayload)

  // What `preSerialization` and `onSend` hooks throw reaches the error handler without passing `send`.
  app.addHook('onError', (_request, reply, error, done) => {
    const translated = translatePayload(reply, error) as Error
    if (translated === error) done()
    else continueWithError(reply, error, translated, done)
  })
}

function translatePayload (reply: FastifyReply, payload: unknown): unknown {
  const { request } = reply
  try {
    const mayBeError = payload instanceof Error || reply.raw.statusCode === 404
    if (!mayBeError || !enabled.has(scopeOf(request))) return payload
    if (payload instanceof Error) return translateError(reply, payload)
    if (!isDefaultNotFoundBody(request, payload)) return payload
    const message = textFor(request, { code: 'FST_ERR_NOT_FOUND', statusCode: 404, message: payload.message })
    return { ...payload, message: message ?? payload.message }
  } catch (failure) {
    if (payload instanceof Error) rememberFailure(payload, request)
    logUntranslated(request, failure)
    return payload
  }
}

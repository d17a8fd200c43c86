// Installs the hooks that translate error messages and Fastify's default 404 response (the `translateErrors` option).
import type { FastifyInstance, FastifyReply } from 'fastify'
import { continueWithError, interceptSend, isDefaultNotFoundBody } from '../fastify-internals.js'
import { FeatureState } from '../feature.js'
import { logReplyFailure } from '../locale/response-headers.js'
import { type Scope, getScope } from '../scope.js'
import { rememberFailure, translateErrorMessage, translateError } from './translate.js'

const enabledScopes = new FeatureState<true>()

/**
 * Sets up error translation by wrapping `reply.send`. Fastify passes each error to `reply.send` before any error
 * handler runs, so the wrapper can swap the error for a translated copy.
 *
 * An `onError` hook alone would not be enough:
 * - Fastify's API lets the hook modify the error, but not replace it. Two requests that throw the same error object
 *   would then overwrite each other's translated message.
 * - The hook does not run when an error handler itself throws.
 */
export function addErrorTranslation (app: FastifyInstance, scope: Scope): void {
  enabledScopes.set(scope, true)
  if (enabledScopes.findInherited(scope)) return
  interceptSend(app, translatePayload)

  // Errors thrown by `preSerialization` and `onSend` hooks reach the error handler without passing through
  // `reply.send`, so translate those errors in an `onError` hook.
  app.addHook('onError', (_request, reply, error, done) => {
    const translated = translatePayload(reply, error) as Error
    if (translated === error) done()
    else continueWithError(reply, error, translated, done)
  })
}

/**
 * Translates a payload of `reply.send` if it is an error or Fastify's default 404 body. Any other payload is returned
 * unchanged. This never throws: if translating fails, it logs the failure and returns the original payload.
 */
function translatePayload (reply: FastifyReply, payload: unknown): unknown {
  const { request } = reply
  try {
    const mayBeError = payload instanceof Error || reply.raw.statusCode === 404
    if (!mayBeError || !enabledScopes.has(getScope(request))) return payload
    if (payload instanceof Error) return translateError(reply, payload)
    if (!isDefaultNotFoundBody(request, payload)) return payload
    const notFound = { code: 'FST_ERR_NOT_FOUND', statusCode: 404, message: payload.message }
    const message = translateErrorMessage(request, notFound)
    return { ...payload, message: message ?? payload.message }
  } catch (failure) {
    if (payload instanceof Error) rememberFailure(payload, request)
    logReplyFailure(request, failure)
    return payload
  }
}

import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { copyOf, type CopyNote, noteOn } from '../catalog/polyglot/error-copy.js'
import {
  type ErrorLike, keysForError, statusOf, textForError, withReplyStatus
} from '../catalog/polyglot/error-text.js'
import { hasDefaultStatus, TranslatedError } from '../catalog/polyglot/translated-error.js'
import { continueWithError, interceptSend, isDefaultNotFoundBody } from './fastify-internals.js'
import { FeatureState } from './feature.js'
import { localeOf } from './locale/choose.js'
import { logUntranslated } from './locale/response-headers.js'
import { type Scope, scopeOf } from './scope.js'

type RequestSummary = CopyNote['request']

const enabled = new FeatureState<true>()
const kSummary = Symbol('polylingual.requestSummary')
/** An error passes `send` once on its way to each error handler. A failure to translate it is logged once. */
const failedFor = new WeakMap<Error, RequestSummary>()

/** Stands for a request on an error. An app may keep its errors, and they must not keep request bodies in memory. */
function summarize (request: FastifyRequest & { [kSummary]?: RequestSummary }): RequestSummary {
  return (request[kSummary] ??= { method: request.method, url: request.url })
}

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
    if (payload instanceof Error) failedFor.set(payload, summarize(request))
    logUntranslated(request, failure)
    return payload
  }
}

function translateError (reply: FastifyReply, error: Error): Error {
  const { request, statusCode } = reply
  const summary = summarize(request)
  if (failedFor.get(error) === summary) return error
  const note = { original: error, request: summary, statusCode }
  const isTranslated = noteOn(error)?.request === summary

  if (error instanceof TranslatedError) {
    // `reply.code(403).send(error)`, in a route or in an error handler that passes it on.
    const takesReplysStatus = hasDefaultStatus(error) && statusCode > error.statusCode
    if (isTranslated && !takesReplysStatus) return error
    const message = isTranslated ? error.message : textFor(request, error) as string
    return copyOf(note, takesReplysStatus ? { message, statusCode } : { message })
  }

  if (isTranslated || scopeOf(request).extensions.errorRewriters.some(rewrite => rewrite(request, error))) return error
  const withStatus = withReplyStatus(error, statusCode)
  const message = textFor(request, withStatus)
  if (message === undefined) return error
  // Error handlers log the copy, whose message is for the user. What went wrong on the server must not be lost.
  if ((statusOf(withStatus) ?? 500) >= 500) reply.log.error({ err: error }, error.message)
  return copyOf(note, { message })
}

function textFor (request: FastifyRequest, error: ErrorLike): string | undefined {
  // Where another locale has a text, this response depends on the locale too.
  const { snapshot } = scopeOf(request).catalogs
  const dependsOnLocale = error instanceof TranslatedError || keysForError(error).some(snapshot.mayTranslate)
  return dependsOnLocale ? textForError(localeOf(request).read(request), error, request) : undefined
}

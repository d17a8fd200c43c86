import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import {
  type ErrorLike, keysForError, statusOf, textForError, translatedCopies
} from '../../catalog/polyglot/error-text.js'
import { TranslatedError } from '../../catalog/polyglot/translated-error.js'
import { interceptSend, isDefaultNotFoundBody } from '../fastify-internals.js'
import { localeOf } from '../locale/choose.js'
import { scopeOf } from '../scope.js'
import { withMessage } from './copy.js'
import { logUntranslated } from './log-failure.js'

/**
 * An error passes `send` once on its way to each error handler. This holds the request for which it has been
 * translated, or has failed to be, so that neither happens twice.
 */
const settledFor = new WeakMap<Error, FastifyRequest>()

/**
 * Translates errors on their way into `reply.send`, which is before any error handler. An `onError` hook
 * would not do: it cannot replace an error that two requests share, and it misses one that a handler throws.
 */
export function addErrorTranslation (app: FastifyInstance): void {
  interceptSend(app, translatePayload)

  // What `preSerialization` and `onSend` hooks throw reaches the error handler without passing `send`.
  app.addHook('onError', (_request, reply, error, done) => {
    if (error instanceof TranslatedError && !translatedCopies.has(error)) {
      Reflect.set(error, 'message', (translatePayload(reply, error) as Error).message)
    }
    done()
  })
}

function translatePayload (reply: FastifyReply, payload: unknown): unknown {
  const { request } = reply
  try {
    if (payload instanceof Error) return translateError(reply, payload)
    if (reply.raw.statusCode !== 404 || !isDefaultNotFoundBody(request, payload)) return payload
    const message = textFor(request, { code: 'FST_ERR_NOT_FOUND', statusCode: 404, message: payload.message })
    return { ...payload, message: message ?? payload.message }
  } catch (failure) {
    if (payload instanceof Error) settledFor.set(payload, request)
    logUntranslated(request, failure)
    return payload
  }
}

function translateError (reply: FastifyReply, error: Error): Error {
  const { request } = reply
  if (settledFor.get(error) === request) return error
  if (scopeOf(request).extensions.errorRewriters.some(rewrite => rewrite(request, error))) return error
  const described = withStatusOf(reply, error)
  const message = textFor(request, described)
  if (message === undefined) return error

  if (statusOf(described) >= 500) keepInLog(reply, error)
  const copy = withMessage(error, message)
  settledFor.set(copy, request)
  translatedCopies.set(copy, { original: described, values: valuesOf(request) })
  return copy
}

/** After `reply.code(403).send(error)`, the status is on the reply. */
function withStatusOf ({ statusCode }: FastifyReply, error: Error): ErrorLike {
  const { message, code, statusCode: own, status } = error as ErrorLike
  const needsStatus = statusCode >= 400 && own === undefined && status === undefined
  return needsStatus ? { message, code, statusCode } : error
}

function textFor (request: FastifyRequest, error: ErrorLike): string | undefined {
  if (!(error instanceof TranslatedError) && !mayAnyLocaleTranslate(request, error)) return undefined
  const onRejection = (failure: unknown): void => { logUntranslated(request, failure) }
  return textForError(localeOf(request).read(request), error, valuesOf(request), onRejection)
}

/** Where another locale has a text, or may once it has loaded, this response depends on the locale too. */
function mayAnyLocaleTranslate (request: FastifyRequest, error: ErrorLike): boolean {
  const { snapshot } = scopeOf(request).catalogs
  const keys = keysForError(error)
  return snapshot.tags.some(tag => {
    const polyglot = snapshot.loaded(tag)
    return keys.some(key => !polyglot || polyglot.isTranslatedIn(polyglot.chain[0], key))
  })
}

function valuesOf ({ method, url }: FastifyRequest): object {
  return { method, url }
}

/** Error handlers log the copy, whose message is for the user. What went wrong on the server must not be lost. */
function keepInLog (reply: FastifyReply, error: Error): void {
  if (!(error instanceof TranslatedError)) reply.log.error({ err: error }, error.message)
}

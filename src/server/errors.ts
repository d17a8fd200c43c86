import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { copyOf, noteOn } from '../catalog/polyglot/error-copy.js'
import {
  type ErrorLike, keysForError, statusOf, textForError, withReplyStatus
} from '../catalog/polyglot/error-text.js'
import { hasDefaultStatus, TranslatedError } from '../catalog/polyglot/translated-error.js'
import { interceptSend, isDefaultNotFoundBody, replaceHandledError } from './fastify-internals.js'
import { localeOf } from './locale/choose.js'
import { logUntranslated } from './locale/response-headers.js'
import { scopeOf } from './scope.js'

/** An error passes `send` once on its way to each error handler. A failure to translate it is logged once. */
const failedFor = new WeakMap<Error, FastifyRequest>()

/**
 * Translates errors on their way into `reply.send`, which is before any error handler. An `onError` hook
 * would not do: it cannot replace an error that two requests share, and it misses one that a handler throws.
 */
export function addErrorTranslation (app: FastifyInstance): void {
  interceptSend(app, translatePayload)

  // What `preSerialization` and `onSend` hooks throw reaches the error handler without passing `send`.
  app.addHook('onError', (_request, reply, error, done) => {
    const translated = translatePayload(reply, error) as Error
    if (translated === error) {
      done()
      return
    }
    replaceHandledError(reply, translated)
    withLentMessage(error, translated.message, done)
  })
}

/**
 * When an `onSend` hook also fails the error's own reply, Fastify skips the handlers and prints the original.
 * It has the message only while `work` runs, so no other request sees it.
 */
function withLentMessage (error: Error, message: string, work: () => void): void {
  const own = error.message
  Reflect.set(error, 'message', message)
  try {
    work()
  } finally {
    Reflect.set(error, 'message', own)
  }
}

function translatePayload (reply: FastifyReply, payload: unknown): unknown {
  const { request } = reply
  try {
    if (payload instanceof Error) return translateError(reply, payload)
    if (reply.raw.statusCode !== 404 || !isDefaultNotFoundBody(request, payload)) return payload
    const message = textFor(request, { code: 'FST_ERR_NOT_FOUND', statusCode: 404, message: payload.message })
    return { ...payload, message: message ?? payload.message }
  } catch (failure) {
    if (payload instanceof Error) failedFor.set(payload, request)
    logUntranslated(request, failure)
    return payload
  }
}

function translateError (reply: FastifyReply, error: Error): Error {
  const { request, statusCode } = reply
  const isOurs = error instanceof TranslatedError
  // Also when an error handler passes the error on with a status.
  const takesReplysStatus = isOurs && statusCode > 400 && hasDefaultStatus(error)
  const isTranslated = noteOn(error)?.request === request && !takesReplysStatus
  if (isTranslated || failedFor.get(error) === request) return error
  if (!isOurs && scopeOf(request).extensions.errorRewriters.some(rewrite => rewrite(request, error))) return error
  const described = withReplyStatus(error, statusCode)
  const message = textFor(request, described)
  if (message === undefined) return error

  // Error handlers log the copy, whose message is for the user. What went wrong on the server must not be lost.
  if (!isOurs && (statusOf(described) ?? 500) >= 500) reply.log.error({ err: error }, error.message)
  return copyOf({ original: error, request, statusCode }, takesReplysStatus ? { message, statusCode } : { message })
}

function textFor (request: FastifyRequest, error: ErrorLike): string | undefined {
  // Where another locale has a text, this response depends on the locale too.
  const { snapshot } = scopeOf(request).catalogs
  const dependsOnLocale = error instanceof TranslatedError || keysForError(error).some(snapshot.mayTranslate)
  return dependsOnLocale ? textForError(localeOf(request).read(request), error, request) : undefined
}

import type { FastifyReply, FastifyRequest } from 'fastify'
import { copyOf, type CopyNote, noteOn } from '../../catalog/error-translation/copy.js'
import {
  type ErrorLike, keysForError, statusOf, textForError, withReplyStatus
} from '../../catalog/error-translation/text.js'
import { hasDefaultStatus, TranslatedError } from '../../catalog/error-translation/translated-error.js'
import { localeOf } from '../locale/choose.js'
import { scopeOf } from '../scope.js'

type RequestSummary = CopyNote['request']

const kSummary = Symbol('polylingual.requestSummary')
/** An error passes `send` once on its way to each error handler. A failure to translate it is logged once. */
const failedFor = new WeakMap<Error, RequestSummary>()

/** Stands for a request on an error. An app may keep its errors, and they must not keep request bodies in memory. */
function summarize (request: FastifyRequest & { [kSummary]?: RequestSummary }): RequestSummary {
  return (request[kSummary] ??= { method: request.method, url: request.url })
}

/** Records that translating an error threw, so that it is not tried again for the same request. */
export function rememberFailure (error: Error, request: FastifyRequest): void {
  failedFor.set(error, summarize(request))
}

export function translateError (reply: FastifyReply, error: Error): Error {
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

export function textFor (request: FastifyRequest, error: ErrorLike): string | undefined {
  // Where another locale has a text, this response depends on the locale too.
  const { snapshot } = scopeOf(request).catalogs
  const dependsOnLocale = error instanceof TranslatedError || keysForError(error).some(snapshot.mayTranslate)
  return dependsOnLocale ? textForError(localeOf(request).read(request), error, request) : undefined
}

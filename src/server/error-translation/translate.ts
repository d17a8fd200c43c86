import type { FastifyReply, FastifyRequest } from 'fastify'
import { copyError, type CopyOrigin, getCopyOrigin } from '../../catalog/error-translation/copy.js'
import {
  type ErrorLike, listErrorKeys, getErrorStatus, findErrorTranslation, withReplyStatus
} from '../../catalog/error-translation/text.js'
import { hasDefaultStatus, TranslatedError } from '../../catalog/error-translation/translated-error.js'
import { getRequestLocale } from '../locale/choose.js'
import { getScope } from '../scope.js'

type RequestSummary = CopyOrigin['request']

const kSummary = Symbol('polylingual.requestSummary')
/**
 * Remembers the errors whose translation threw an exception, and in which request that happened. The same error passes
 * through `reply.send` again for each error handler. Without this record, the failure would repeat and be logged each
 * time.
 */
const failedTranslations = new WeakMap<Error, RequestSummary>()

/**
 * Returns a small `{ method, url }` object that stands in for the request. It is the same object on every call, so
 * `===` tells whether two summaries are of the same request. Translated errors hold this summary instead of the
 * request, so an app that stores its errors does not keep request bodies in memory.
 */
function summarizeRequest (request: FastifyRequest & { [kSummary]?: RequestSummary }): RequestSummary {
  return (request[kSummary] ??= { method: request.method, url: request.url })
}

/** Records that translating `error` threw, so that the translation is not attempted again for the same request. */
export function rememberFailure (error: Error, request: FastifyRequest): void {
  failedTranslations.set(error, summarizeRequest(request))
}

/**
 * Returns a copy of `error` with its message in the request's locale. Returns `error` itself if it has no translation,
 * is already translated, or was translated in place by a feature such as `validation`.
 */
export function translateError (reply: FastifyReply, error: Error): Error {
  const { request, statusCode } = reply
  const summary = summarizeRequest(request)
  if (failedTranslations.get(error) === summary) return error
  const note = { original: error, request: summary, statusCode }
  const isTranslated = getCopyOrigin(error)?.request === summary

  if (error instanceof TranslatedError) {
    // If the app gave this error no status, it has the default of 400. A higher status on the reply then replaces that
    // default. So `reply.code(403).send(error)` responds with 403, whether a route or an error handler calls it.
    const usesReplyStatus = hasDefaultStatus(error) && statusCode > error.statusCode
    if (isTranslated && !usesReplyStatus) return error
    const message = isTranslated ? error.message : translateErrorMessage(request, error) as string
    return copyError(note, usesReplyStatus ? { message, statusCode } : { message })
  }

  if (isTranslated || getScope(request).extensions.errorRewriters.some(rewrite => rewrite(request, error))) return error
  const withStatus = withReplyStatus(error, statusCode)
  const message = translateErrorMessage(request, withStatus)
  if (message === undefined) return error
  // Log the original of a 5xx error here. Error handlers see only the translated copy, whose message is written for the
  // user and no longer says what went wrong on the server.
  if ((getErrorStatus(withStatus) ?? 500) >= 500) reply.log.error({ err: error }, error.message)
  return copyError(note, { message })
}

/** Returns the error's message in the request's locale, or `undefined` if there is no translation for it. */
export function translateErrorMessage (request: FastifyRequest, error: ErrorLike): string | undefined {
  // Calling `readPolyglot` makes the response get `Content-Language` and `Vary` headers, so skip it if no locale can
  // translate this error. If any locale can, the headers are needed even when this request's locale cannot, because
  // another user would get a different response.
  const { snapshot } = getScope(request).catalogs
  const dependsOnLocale = error instanceof TranslatedError || listErrorKeys(error).some(snapshot.mayTranslate)
  if (!dependsOnLocale) return undefined
  return findErrorTranslation(getRequestLocale(request).readPolyglot(request), error, request)
}

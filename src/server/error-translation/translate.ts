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
 * Maps each error that we failed to translate to the request in which the translation threw. An error passes through
 * `reply.send` once for each error handler. Without this record, we would retry the translation and log the same
 * failure on every pass.
 */
const failedTranslations = new WeakMap<Error, RequestSummary>()

/**
 * Returns a small `{ method, url }` object that identifies the request. A translated error refers to this object and
 * not to the request itself. That way, an app that stores its errors does not keep request bodies in memory.
 *
 * One request always gets the same object, so summaries can be compared with `===`.
 */
function summarizeRequest (request: FastifyRequest & { [kSummary]?: RequestSummary }): RequestSummary {
  return (request[kSummary] ??= { method: request.method, url: request.url })
}

/** Records that translating `error` threw, so that the translation is not attempted again for the same request. */
export function rememberFailure (error: Error, request: FastifyRequest): void {
  failedTranslations.set(error, summarizeRequest(request))
}

/**
 * Returns a copy of `error` with its message in the request's locale. No copy is made, and `error` itself is returned,
 * in these cases:
 * - The error has no translation.
 * - The error has already been translated for this request.
 * - A feature such as `validation` translates the error by modifying the error object.
 */
export function translateError (reply: FastifyReply, error: Error): Error {
  const { request, statusCode } = reply
  const summary = summarizeRequest(request)
  if (failedTranslations.get(error) === summary) return error
  const note = { original: error, request: summary, statusCode }
  const isTranslated = getCopyOrigin(error)?.request === summary

  if (error instanceof TranslatedError) {
    // A `TranslatedError` that was created without a status defaults to 400. If the reply already has a higher status,
    // use the reply's status. For example, `reply.code(403).send(error)` responds with 403, in a route and in an error
    // handler alike.
    const usesReplyStatus = hasDefaultStatus(error) && statusCode > error.statusCode
    if (isTranslated && !usesReplyStatus) return error
    const message = isTranslated ? error.message : translateErrorMessage(request, error) as string
    return copyError(note, usesReplyStatus ? { message, statusCode } : { message })
  }

  if (isTranslated || getScope(request).extensions.errorRewriters.some(rewrite => rewrite(request, error))) return error
  const withStatus = withReplyStatus(error, statusCode)
  const message = translateErrorMessage(request, withStatus)
  if (message === undefined) return error
  // For a 5xx status, log the untranslated error here. Error handlers receive only the translated copy. The copy's
  // message is written for the user, and does not say what went wrong on the server.
  if ((getErrorStatus(withStatus) ?? 500) >= 500) reply.log.error({ err: error }, error.message)
  return copyError(note, { message })
}

/** Returns the error's message in the request's locale, or `undefined` if there is no translation for it. */
export function translateErrorMessage (request: FastifyRequest, error: ErrorLike): string | undefined {
  // Return early if no locale has a translation for this error. The response is then the same for all users, and does
  // not need the `Content-Language` and `Vary` headers that calling `readPolyglot` adds.
  //
  // Check all locales, not only this request's. If just German has a translation, the English response needs `Vary` as
  // well, or a cache could serve it to German users.
  const { snapshot } = getScope(request).catalogs
  const dependsOnLocale = error instanceof TranslatedError || listErrorKeys(error).some(snapshot.mayTranslate)
  if (!dependsOnLocale) return undefined
  return findErrorTranslation(getRequestLocale(request).readPolyglot(request), error, request)
}

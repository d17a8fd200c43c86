import type { FastifyError, FastifyRequest } from 'fastify'
import type { WordedErrors } from '../../../catalog/error-translation/text.js'
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { dataOfPart, isDefaultValidationMessage, type RequestPart } from '../../../server/fastify-internals.js'
import { schemaWordTestFor } from '../schema-words.js'
import type { Issue } from './issue.js'
import { entriesIn, issuesOf } from './read/index.js'
import { wordIssues } from './wording.js'

/** Rewriting a route's error replaces the validator's entries, and `fieldErrors` may be asked about it later. */
const kIssues = Symbol('polylingual.issues')

/** For the error of a route's schema. */
export function readError (
  request: FastifyRequest,
  error: FastifyError
): ((polyglot: SharedPolyglot) => void) | undefined {
  const entries = entriesIn(error)
  if (entries.length === 0) return undefined
  const part = error.validationContext as RequestPart
  const isInSchema = schemaWordTestFor(request, part)
  const issues = issuesOf(entries, { route: { request, part, isInSchema }, data: dataOfPart(request, part) })
  Object.defineProperty(error, kIssues, { value: issues, configurable: true })
  const { validation } = error
  const isFastifysError = Array.isArray(validation)
  const hasAppsMessage = isFastifysError && !isDefaultValidationMessage(error.message, validation, part)

  return polyglot => {
    const { errors, text } = wordIssues(issues, polyglot, isInSchema)
    error.validation = errors.map((worded, position) => Object.assign({}, issues[position]?.origin, worded))
    if (hasAppsMessage) return
    // A `ZodError` has a getter in this place.
    if (isFastifysError) error.message = text
    else Object.defineProperty(error, 'message', { value: text, writable: true, configurable: true })
  }
}

/** For `fieldErrors` and `errorMessage`. Gives nothing for an error that no validator has raised. */
export function formatValidationError (error: unknown, polyglot: SharedPolyglot): WordedErrors | undefined {
  const known = Object(error) as Error & { [kIssues]?: Issue[] }
  const { [kIssues]: ofRoute } = known
  if (ofRoute) return { ...wordIssues(ofRoute, polyglot), text: known.message }
  let entries = entriesIn(error)
  if (entries.length === 0 && onlyWrapsCause(known)) entries = entriesIn(known.cause)
  return entries.length === 0 ? undefined : wordIssues(issuesOf(entries, {}), polyglot)
}

/** As tRPC does for a failed input or an uncaught error. Another code or message says that it is not the user's. */
function onlyWrapsCause (error: Error & { code?: unknown }): boolean {
  const { code, cause } = error
  const isOfTrpc = code === 'BAD_REQUEST' || code === 'INTERNAL_SERVER_ERROR'
  return isOfTrpc && cause instanceof Error && cause.message === error.message
}

// The entry point of `validation: 'friendly'`, which replaces validation errors with sentences for a form's user.
import type { FastifyError, FastifyRequest } from 'fastify'
import type { FormattedErrors } from '../../../catalog/error-translation/text.js'
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { getRequestPartData, isDefaultValidationMessage, type RequestPart } from '../../../server/fastify-internals.js'
import { getSchemaValueTest } from '../schema-values.js'
import type { Issue } from './issue.js'
import { extractEntries, readIssues } from './read/index.js'
import { formatIssues } from './format-issues.js'

/**
 * The key under which we store the parsed issues on a route's validation error, for `fieldErrors(error)` to reuse.
 * Parsing a second time would not work, because translation overwrites the original errors in `error.validation`.
 */
const kIssues = Symbol('polylingual.issues')

/**
 * Parses the error of a route's schema, and returns a function that rewrites the error in place with friendly messages
 * in a given locale. Returns `undefined` if the error contains no validation errors.
 */
export function readError (
  request: FastifyRequest,
  error: FastifyError
): ((polyglot: SharedPolyglot) => void) | undefined {
  const entries = extractEntries(error)
  if (entries.length === 0) return undefined
  const part = error.validationContext as RequestPart
  const isInSchema = getSchemaValueTest(request, part)
  const issues = readIssues(entries, { route: { request, part, isInSchema }, data: getRequestPartData(request, part) })
  Object.defineProperty(error, kIssues, { value: issues, configurable: true })
  const { validation } = error
  const isFastifysError = Array.isArray(validation)
  const hasAppsMessage = isFastifysError && !isDefaultValidationMessage(error.message, validation, part)

  return polyglot => {
    const { errors, text } = formatIssues(issues, polyglot, isInSchema)
    error.validation = errors.map((worded, position) => Object.assign({}, issues[position]?.origin, worded))
    if (hasAppsMessage) return
    // Redefine `message` instead of assigning it, because on a `ZodError` it is a getter.
    if (isFastifysError) error.message = text
    else Object.defineProperty(error, 'message', { value: text, writable: true, configurable: true })
  }
}

/**
 * Formats a validation error for `polyglot.fieldErrors()` and `polyglot.errorMessage()`. Returns `undefined` if the
 * error does not come from a validator.
 */
export function formatValidationError (error: unknown, polyglot: SharedPolyglot): FormattedErrors | undefined {
  const known = Object(error) as Error & { [kIssues]?: Issue[] }
  const { [kIssues]: ofRoute } = known
  if (ofRoute) return { ...formatIssues(ofRoute, polyglot), text: known.message }
  let entries = extractEntries(error)
  if (entries.length === 0 && isTrpcWrapper(known)) entries = extractEntries(known.cause)
  return entries.length === 0 ? undefined : formatIssues(readIssues(entries, {}), polyglot)
}

/**
 * Whether `error` is only tRPC's wrapper around another error, such as a `ZodError`, in `error.cause`. Such a wrapper
 * has the same message as its cause. Its code is `BAD_REQUEST` for invalid input, or `INTERNAL_SERVER_ERROR` for an
 * uncaught error.
 *
 * Only these wrappers are unwrapped. In any other error, a `ZodError` cause might have nothing to do with user input.
 */
function isTrpcWrapper (error: Error & { code?: unknown }): boolean {
  const { code, cause } = error
  const isOfTrpc = code === 'BAD_REQUEST' || code === 'INTERNAL_SERVER_ERROR'
  return isOfTrpc && cause instanceof Error && cause.message === error.message
}

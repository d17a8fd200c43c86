// Finds the translation of an error in the catalogs, under keys such as `fastify.404` or `fastify.<error code>`.
import { STATUS_CODES } from 'node:http'
import { parseValidTag } from '../../locale/tag.js'
import { type CopyOrigin, getCopyOrigin } from './copy.js'
import type { LocalePhrases } from '../phrases/locale-phrases.js'
import { TranslatedError } from './translated-error.js'

/** The properties that are read from an error. Any library may have created the error, so their types are unknown. */
export interface ErrorLike {
  readonly message?: unknown
  readonly code?: unknown
  readonly statusCode?: unknown
  readonly status?: unknown
}

/** A translated validation message for one field, as `polyglot.fieldErrors()` returns it. */
export interface FieldError {
  /** The dotted path of the invalid field, such as `items.1.qty`. It is `''` if the whole value is invalid. */
  readonly field: string
  /** The message to show beside the field, in the user's language. */
  readonly message: string
}

/** A translated validation error, both as a message for each field and as a single combined text. */
export interface FormattedErrors {
  readonly errors: FieldError[]
  readonly text: string
}

/** The members of a Polyglot that error translation uses. */
interface ErrorTranslator {
  readonly message: (key: string, values: unknown) => string
  readonly localePhrases: LocalePhrases
}

/**
 * Matches the default error messages of @fastify/rate-limit and @fastify/jwt, and NestJS's message for an unknown
 * route. The app did not write these messages, so it is safe to replace them with the general translation for the
 * status code, such as `fastify.429`.
 */
const DEFAULT_MESSAGES = new RegExp('^(?:' + [
  'Rate limit exceeded, retry in \\d+ \\w+',
  'No Authorization was found in request\\.\\w+',
  'Authorization token (?:expired|is invalid: .*)',
  '(?:Untrusted|Unsigned) authorization token',
  'Format is Authorization: Bearer \\[token\\]',
  'Cookie could not be parsed in request',
  'Cannot [A-Z]+ /\\S*'
].join('|') + ')$')

/**
 * Matches the error codes whose message was written by Fastify or a Fastify plugin, such as `FST_ERR_NOT_FOUND`.
 * It excludes `FST_JWT_` and `FST_UNDER_PRESSURE`, because the app can supply its own message for those errors. It also
 * excludes this plugin's own codes, which start with `FST_ML_`.
 */
const FASTIFY_CODE = /^FST_(?!ML_|JWT_|UNDER_PRESSURE)/
const STATUS_AS_CODE = /^[1-5]\d\d$/

/**
 * Lists the catalog keys to try for an error: first `fastify.<code>`, then `fastify.<status>`.
 * The status key is included only if the error has a framework's default message, such as "Not Found". A message that
 * the app wrote, such as "No such order", must not be replaced by the general text for 404.
 */
export function listErrorKeys (error: ErrorLike): string[] {
  const status = String(getErrorStatus(error) ?? 500)
  const code = typeof error.code === 'string' || typeof error.code === 'number' ? String(error.code) : undefined
  // Ignore a `code` that looks like an HTTP status but is not this error's status. An HTTP client may set `code: 404`
  // for an upstream server's answer. If our own response is a 500, it must not get the text of `fastify.404`.
  const hasUsableCode = code !== undefined && (code === status || !STATUS_AS_CODE.test(code))
  const keys = hasUsableCode ? [`fastify.${code}`] : []
  return hasDefaultMessage(error, status) ? [...keys, `fastify.${status}`] : keys
}

/** Returns an error's `statusCode` or `status` if it is between 400 and 599, and otherwise `undefined`. */
export function getErrorStatus ({ statusCode, status }: ErrorLike): number | undefined {
  return [statusCode, status].map(Number).find(given => given >= 400 && given <= 599)
}

/** Whether an error has a framework's default message, such as "Not Found", and not a message from the app. */
function hasDefaultMessage (error: ErrorLike, status: string): boolean {
  const { message, code } = error
  if (typeof message !== 'string') return false
  // An error with a Fastify error code has a default message, because Fastify wrote it.
  // Exception: a schema validation error, recognised by its `validationContext`. Its message names the invalid fields,
  // so it must not be replaced by a general "Bad Request".
  if (typeof code === 'string' && FASTIFY_CODE.test(code) && !('validationContext' in error)) return true
  return message.toLowerCase() === STATUS_CODES[status]?.toLowerCase() || DEFAULT_MESSAGES.test(message)
}

/** Returns the translation of an error, or `undefined` if the error should keep its own message. */
export function findErrorTranslation (
  polyglot: ErrorTranslator,
  error: ErrorLike,
  request: CopyOrigin['request'] | undefined
): string | undefined {
  if (error instanceof TranslatedError) {
    const key = error.key as string
    // The result is not always a string. For a missing key, it is whatever the app's `onMissingKey` returns.
    const text: unknown = polyglot.message(key, error.values)
    return typeof text === 'string' ? text : key
  }
  const { localePhrases: phrases } = polyglot
  const key = listErrorKeys(error).find(key => phrases.remember(key, () => phrases.overridesBuiltIn(key, isEnglish)))
  return key === undefined ? undefined : polyglot.message(key, request && { method: request.method, url: request.url })
}

function isEnglish (tag: string): boolean {
  return parseValidTag(tag).language === 'en'
}

/**
 * Fills in the status of an error that has none, using the reply's status. After `reply.code(403).send(error)`, this
 * returns `{ message, code, statusCode: 403 }`.
 * Exception: the error is returned unchanged if it is a `TranslatedError`, or if the reply's status is below 400.
 */
export function withReplyStatus (error: Error, statusCode: number): ErrorLike {
  if (statusCode < 400 || error instanceof TranslatedError || getErrorStatus(error) !== undefined) return error
  return { message: error.message, code: (error as ErrorLike).code, statusCode }
}

/**
 * Implements `polyglot.errorMessage()`. Returns the error's own message if there is no translation, or if translating
 * throws, for example in the app's `onMissingKey`.
 */
export function getErrorMessage (polyglot: ErrorTranslator, error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error)
  const note = getCopyOrigin(error)
  const original: ErrorLike = note ? withReplyStatus(note.original, note.statusCode) : error
  const ownMessage = typeof original.message === 'string' ? original.message : ''
  try {
    return findErrorTranslation(polyglot, original, note?.request) ?? ownMessage
  } catch (failure) {
    polyglot.localePhrases.setup.log.error({ err: failure }, 'An error could not be translated.')
    return ownMessage
  }
}

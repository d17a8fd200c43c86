import { STATUS_CODES } from 'node:http'
import { tagOf } from '../../locale/tag.js'
import { type CopyNote, noteOn } from './copy.js'
import type { LocalePhrases } from '../phrases/locale-phrases.js'
import { TranslatedError } from './translated-error.js'

/** What an error may have, whoever made it. */
export interface ErrorLike {
  readonly message?: unknown
  readonly code?: unknown
  readonly statusCode?: unknown
  readonly status?: unknown
}

export interface FieldError {
  /** The dotted path, such as `items.1.qty`, or `''` for the whole value. */
  readonly field: string
  readonly message: string
}

/** A validator's error, for a form and as one text. */
export interface WordedErrors {
  readonly errors: FieldError[]
  readonly text: string
}

/** What is needed of a Polyglot. */
interface ErrorTranslator {
  readonly message: (key: string, values: unknown) => string
  readonly localePhrases: LocalePhrases
}

/** What @fastify/rate-limit and @fastify/jwt write, and NestJS for a route that does not exist. */
const STOCK_WORDING = new RegExp('^(?:' + [
  'Rate limit exceeded, retry in \\d+ \\w+',
  'No Authorization was found in request\\.\\w+',
  'Authorization token (?:expired|is invalid: .*)',
  '(?:Untrusted|Unsigned) authorization token',
  'Format is Authorization: Bearer \\[token\\]',
  'Cookie could not be parsed in request',
  'Cannot [A-Z]+ /\\S*'
].join('|') + ')$')

/** The codes of Fastify and its plugins, but not ours, nor those of plugins that let the app word the message. */
const FASTIFY_CODE = /^FST_(?!ML_|JWT_|UNDER_PRESSURE)/
const STATUS_AS_CODE = /^[1-5]\d\d$/

/** The keys that may hold an error's text, the most specific first. */
export function keysForError (error: ErrorLike): string[] {
  const status = String(statusOf(error) ?? 500)
  const code = typeof error.code === 'string' || typeof error.code === 'number' ? String(error.code) : undefined
  // An HTTP client's error may have another server's status as its code.
  const hasUsableCode = code !== undefined && (code === status || !STATUS_AS_CODE.test(code))
  const keys = hasUsableCode ? [`fastify.${code}`] : []
  return hasStockWording(error, status) ? [...keys, `fastify.${status}`] : keys
}

/** The status that an error asks for, if Fastify would send it. */
export function statusOf ({ statusCode, status }: ErrorLike): number | undefined {
  return [statusCode, status].map(Number).find(given => given >= 400 && given <= 599)
}

function hasStockWording (error: ErrorLike, status: string): boolean {
  const { message, code } = error
  if (typeof message !== 'string') return false
  // A schema error names its fields, which a status's text would lose.
  if (typeof code === 'string' && FASTIFY_CODE.test(code) && !('validationContext' in error)) return true
  return message.toLowerCase() === STATUS_CODES[status]?.toLowerCase() || STOCK_WORDING.test(message)
}

/** The catalogs' text for an error, or nothing if its own message should stay. */
export function textForError (
  polyglot: ErrorTranslator,
  error: ErrorLike,
  request: CopyNote['request'] | undefined
): string | undefined {
  if (error instanceof TranslatedError) {
    const key = error.key as string
    // `onMissingKey` may give anything, even a promise.
    const text: unknown = polyglot.message(key, error.values)
    return typeof text === 'string' ? text : key
  }
  const { localePhrases: phrases } = polyglot
  const key = keysForError(error).find(key => phrases.remember(key, () => phrases.beatsBuiltIn(key, isEnglish)))
  return key === undefined ? undefined : polyglot.message(key, request && { method: request.method, url: request.url })
}

function isEnglish (tag: string): boolean {
  return tagOf(tag).language === 'en'
}

/** After `reply.code(403).send(error)`, the status is on the reply. */
export function withReplyStatus (error: Error, statusCode: number): ErrorLike {
  if (statusCode < 400 || error instanceof TranslatedError || statusOf(error) !== undefined) return error
  return { message: error.message, code: (error as ErrorLike).code, statusCode }
}

/** `polyglot.errorMessage`. As a reply does, it gives the error's own message if the app's code throws. */
export function errorMessage (polyglot: ErrorTranslator, error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error)
  const note = noteOn(error)
  const original: ErrorLike = note ? withReplyStatus(note.original, note.statusCode) : error
  const ownMessage = typeof original.message === 'string' ? original.message : ''
  try {
    return textForError(polyglot, original, note?.request) ?? ownMessage
  } catch (failure) {
    polyglot.localePhrases.setup.log.error({ err: failure }, 'An error could not be translated.')
    return ownMessage
  }
}

import { STATUS_CODES } from 'node:http'
import { factsOf } from '../../locale/tag.js'
import type { Log } from '../settings.js'
import { prefersCatalogText } from './built-in-text.js'
import type { SharedPolyglot } from './shared-polyglot.js'
import { TranslatedError } from './translated-error.js'

/** What an error may have, whoever made it. */
export interface ErrorLike {
  readonly message?: unknown
  readonly code?: unknown
  readonly statusCode?: unknown
  readonly status?: unknown
}

/** What @fastify/rate-limit writes, and NestJS for a route that does not exist. */
const STOCK_WORDING = /^Rate limit exceeded, retry in \d+ \w+$|^Cannot [A-Z]+ \/\S*$/

/** The keys that may hold an error's text, the most specific first. */
export function keysForError (error: ErrorLike): string[] {
  const { code } = error
  const keys = typeof code === 'string' || typeof code === 'number' ? [`fastify.${code}`] : []
  return hasStockWording(error) ? [...keys, `fastify.${statusOf(error)}`] : keys
}

export function statusOf ({ statusCode, status }: ErrorLike): number {
  const given = statusCode ?? status
  return typeof given === 'number' && given >= 400 ? given : 500
}

function hasStockWording (error: ErrorLike): boolean {
  const { message, code } = error
  if (typeof message !== 'string') return false
  // A schema error names its fields, which a status's text would lose.
  const isFastifys = typeof code === 'string' && code.startsWith('FST_ERR_') && !('validationContext' in error)
  const namesStatus = message.toLowerCase() === STATUS_CODES[statusOf(error)]?.toLowerCase()
  return isFastifys || namesStatus || STOCK_WORDING.test(message)
}

/** The catalogs' text for an error, or nothing if its own message should stay. */
export function textForError (
  polyglot: SharedPolyglot,
  error: ErrorLike,
  values: object | undefined,
  onRejection: (failure: unknown) => void
): string | undefined {
  if (error instanceof TranslatedError) {
    const key = error.key as string
    // `onMissingKey` may give anything, even a promise.
    const text: unknown = polyglot.t(key, error.values)
    if (text instanceof Promise) text.catch(onRejection)
    return typeof text === 'string' ? text : key
  }
  const key = keysForError(error).find(key => prefersCatalogText(polyglot, key, isEnglish))
  return key === undefined ? undefined : polyglot.t(key, values)
}

function isEnglish (tag: string): boolean {
  return factsOf(tag).language === 'en'
}

/** For each copy that a reply has made of an error, what it was made from. */
export const translatedCopies = new WeakMap<object, { original: ErrorLike, values: object }>()

/** `polyglot.errorMessage`. As a reply does, it gives the error's own message if the app's code throws. */
export function errorMessage (polyglot: SharedPolyglot, error: unknown, log: Log): string {
  if (typeof error !== 'object' || error === null) return String(error)
  const copied = translatedCopies.get(error)
  const original: ErrorLike = copied?.original ?? error
  const ownMessage = typeof original.message === 'string' ? original.message : ''
  const logFailure = (failure: unknown): void => { log.error({ err: failure }, 'An error could not be translated.') }
  try {
    return textForError(polyglot, original, copied?.values, logFailure) ?? ownMessage
  } catch (failure) {
    logFailure(failure)
    return ownMessage
  }
}

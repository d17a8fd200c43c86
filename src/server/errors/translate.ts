import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { prefersCatalogText } from '../../catalog/polyglot/built-in-text.js'
import { factsOf } from '../../locale/tag.js'
import { translates } from '../../message/plurals/named-forms.js'
import { interceptSend, isDefaultNotFoundBody } from '../fastify-internals.js'
import { localeOf } from '../locale/choose.js'
import { scopeOf } from '../scope.js'
import { withMessage } from './copy.js'
import { logUntranslated } from './log-failure.js'
import { TranslatedError } from './translated-error.js'

// An error passes `send` once on its way to each error handler, and is translated only the first time.
/** The request that each of our copies was made for. */
const copies = new WeakMap<Error, FastifyRequest>()
/** The request for which an error could not be translated. */
const failures = new WeakMap<Error, FastifyRequest>()

/**
 * Translates errors on their way into `reply.send`, which is before any error handler. An `onError` hook
 * would not do: it cannot replace an error that two requests share, and it misses one that a handler throws.
 */
export function addErrorTranslation (app: FastifyInstance): void {
  interceptSend(app, translatePayload)

  // What `preSerialization` and `onSend` hooks throw reaches the error handler without passing `send`.
  app.addHook('onError', (_request, reply, error, done) => {
    if (error instanceof TranslatedError && !copies.has(error)) {
      Reflect.set(error, 'message', (translatePayload(reply, error) as Error).message)
    }
    done()
  })
}

function translatePayload (reply: FastifyReply, payload: unknown): unknown {
  const { request } = reply
  try {
    if (payload instanceof Error) return translateError(request, payload)
    const isNotFound = reply.raw.statusCode === 404 && isDefaultNotFoundBody(request, payload)
    return isNotFound ? { ...payload, message: textForCode(request, 'FST_ERR_NOT_FOUND') ?? payload.message } : payload
  } catch (failure) {
    if (payload instanceof Error) failures.set(payload, request)
    logUntranslated(request, failure)
    return payload
  }
}

function translateError (request: FastifyRequest, error: Error): Error {
  if (copies.get(error) === request || failures.get(error) === request) return error
  const message = messageFor(request, error)
  if (message === undefined) return error
  const copy = withMessage(error, message)
  copies.set(copy, request)
  return copy
}

function messageFor (request: FastifyRequest, error: Error): string | undefined {
  if (error instanceof TranslatedError) return textForKey(request, error as TranslatedError)
  if (scopeOf(request).extensions.errorRewriters.some(rewrite => rewrite(request, error))) return undefined
  const { code } = error as { code?: unknown }
  const isFastifys = typeof code === 'string' && code.startsWith('FST_') && code !== 'FST_ERR_VALIDATION'
  return isFastifys ? textForCode(request, code) : undefined
}

function textForKey (request: FastifyRequest, { key, values }: TranslatedError): string {
  // `onMissingKey` may give anything.
  const text: unknown = localeOf(request).read().t(key, values)
  if (text instanceof Promise) text.catch((failure: unknown) => { logUntranslated(request, failure) })
  return typeof text === 'string' ? text : key
}

function textForCode (request: FastifyRequest, code: string): string | undefined {
  const key = `fastify.${code}`
  const { snapshot } = scopeOf(request).catalogs
  // Where another locale has the key, or may once it has loaded, this response depends on the locale too.
  const mayHaveKey = (tag: string): boolean => {
    const polyglot = snapshot.loaded(tag)
    return !polyglot || translates(polyglot.chain[0], key)
  }
  if (!snapshot.tags.some(mayHaveKey)) return undefined

  const polyglot = localeOf(request).read()
  if (!prefersCatalogText(polyglot, key, tag => factsOf(tag).language === 'en')) return undefined
  return polyglot.t(key, { method: request.method, url: request.url })
}

import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { isRecord } from '../../catalog/is-record.js'
import { prefersCatalogText } from '../../catalog/polyglot/built-in-text.js'
import { factsOf } from '../../locale/tag.js'
import { translates } from '../../message/plurals/named-forms.js'
import { localeOf } from '../locale/choose.js'
import { logUntranslated } from './log-failure.js'
import { TranslatedError } from './translated-error.js'

type Send = (this: FastifyReply, payload?: unknown) => FastifyReply

/** The request that each of our copies was made for. */
const copies = new WeakMap<Error, unknown>()
/** The request for which an error could not be translated. It passes `send` again on its way out. */
const failures = new WeakMap<Error, unknown>()

/**
 * Translates errors on their way into `reply.send`, which is before any error handler. An `onError` hook
 * would not do: it cannot replace an error that two requests share, and it misses one that a handler throws.
 */
export function addErrorTranslation (app: FastifyInstance): void {
  let inherited: Send | undefined
  const send: Send = function (payload) {
    inherited ??= sendBehind(this, send)
    const mayBeError = payload instanceof Error || this.raw.statusCode === 404
    return inherited.call(this, mayBeError ? translateSafely(this.request, payload) : payload)
  }
  app.decorateReply('send', send)

  // What `preSerialization` and `onSend` hooks throw reaches the error handler without passing `send`.
  app.addHook('onError', (request, _reply, error, done) => {
    if (error instanceof TranslatedError && !copies.has(error)) {
      Reflect.set(error, 'message', (translateSafely(request, error) as Error).message)
    }
    done()
  })
}

/** The method that our decorator hides. Fastify does not export its `Reply`. */
function sendBehind (reply: FastifyReply, ours: Send): Send {
  let holder: object = reply
  while (Object.getOwnPropertyDescriptor(holder, 'send')?.value !== ours) holder = Object.getPrototypeOf(holder) as object
  return (Object.getPrototypeOf(holder) as { send: Send }).send
}

function translateSafely (request: FastifyRequest, payload: unknown): unknown {
  try {
    return payload instanceof Error ? translateError(request, payload) : translateNotFound(request, payload)
  } catch (failure) {
    if (payload instanceof Error) failures.set(payload, request)
    logUntranslated(request, failure)
    return payload
  }
}

function translateError (request: FastifyRequest, error: Error): Error {
  if (copies.get(error) === request || failures.get(error) === request) return error
  if (error instanceof TranslatedError) {
    // `onMissingKey` may give anything.
    const message: unknown = localeOf(request).read().t(error.key as string, error.values)
    if (message instanceof Promise) message.catch((failure: unknown) => { logUntranslated(request, failure) })
    return copyOf(error, request, typeof message === 'string' ? message : error.key as string)
  }
  const { code } = error as { code?: unknown }
  if (code === 'FST_ERR_VALIDATION') {
    localeOf(request).scope.translateValidation?.(request, error)
    return error
  }
  const message = typeof code === 'string' && code.startsWith('FST_') ? fastifyMessage(request, code) : undefined
  return message === undefined ? error : copyOf(error, request, message)
}

function copyOf (error: Error, request: FastifyRequest, message: string): Error {
  const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true })
  const copy = Object.create(Object.getPrototypeOf(error) as object, {
    ...forwardedGetters(error), ...Object.getOwnPropertyDescriptors(error), message: hidden(message), stack: hidden(error.stack)
  }) as Error
  copies.set(copy, request)
  return copy
}

/** A subclass's getter may read a `#private` field, which only the original has. */
function forwardedGetters (error: Error): PropertyDescriptorMap {
  const getters: PropertyDescriptorMap = {}
  let prototype = Object.getPrototypeOf(error) as object
  for (; prototype instanceof Error; prototype = Object.getPrototypeOf(prototype) as object) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (descriptor.get) getters[name] = { configurable: true, get: () => Reflect.get(error, name) as unknown }
    }
  }
  return getters
}

/** Fastify's default 404 is a plain body, not an error. */
function translateNotFound (request: FastifyRequest, payload: unknown): unknown {
  if (!isRecord(payload) || payload.message !== `Route ${request.method}:${request.url} not found`) return payload
  return { ...payload, message: fastifyMessage(request, 'FST_ERR_NOT_FOUND') ?? payload.message }
}

function fastifyMessage (request: FastifyRequest, code: string): string | undefined {
  const key = `fastify.${code}`
  const choice = localeOf(request)
  const { snapshot } = choice.scope.catalogs
  // Where another locale has the key, or may once it has loaded, this response depends on the locale too.
  if (snapshot.tags.map(tag => snapshot.loaded(tag)).every(polyglot => polyglot && !translates(polyglot.chain[0], key))) return undefined
  const polyglot = choice.read()
  if (!prefersCatalogText(polyglot, key, tag => factsOf(tag).language === 'en')) return undefined
  return polyglot.t(key, { method: request.method, url: request.url })
}

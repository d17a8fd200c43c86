// Implements the `context` option, which makes the current Polyglot available through AsyncLocalStorage.
import { AsyncLocalStorage } from 'node:async_hooks'
import type { FastifyRequest } from 'fastify'
import type { MultilingualPolyglot } from '../catalog/api.js'
import { InvalidOption, NoContext } from '../common/error-codes.js'
import { type Feature, FeatureState } from '../server/feature.js'
import { type Scope, getScope } from '../server/scope.js'

/**
 * The value kept in AsyncLocalStorage. For an HTTP request, we store the request itself rather than its Polyglot.
 * `currentPolyglot()` then reads `request.polyglot` on every call, so it follows a locale switch during the request.
 */
interface PolyglotHolder {
  readonly polyglot: MultilingualPolyglot
}

// Node only starts tracking async context at the first `storage.run()`, so creating the storage costs nothing for apps
// that leave the `context` option off.
const storage = new AsyncLocalStorage<PolyglotHolder>()
const enabledScopes = new FeatureState<true>()
/**
 * Whether any app in this process has `context: true`. When `currentPolyglot()` finds no context, it throws an error,
 * and this flag decides whether that error advises turning the option on. The flag is process-wide, because without a
 * context we cannot tell which app made the call.
 */
let isEnabledAnywhere = false

const ADVICE_IF_OFF = 'Register the plugin with "context: true", and call currentPolyglot() while serving a request ' +
  'or inside app.multilingual.run(tag, job).'
const ADVICE_IF_ON = 'A registration has "context: true", but this call is outside its requests or before its hook. ' +
  'Register the plugin before the middleware or hook that calls currentPolyglot(), and in a scope that includes the ' +
  'route. In NestJS, register it on the adapter before NestFactory.create(). In an event listener or outside a ' +
  'request, use app.multilingual.run(tag, job).'

export const context: Feature = (app, scope) => {
  isEnabledAnywhere = true
  enabledScopes.set(scope, true)
  if (enabledScopes.findInherited(scope)) return
  app.addHook('onRequest', enterRequestContext)
  // Store the request in AsyncLocalStorage again before the handler runs. An earlier hook may have called `done` from a
  // callback of a database pool. Such a callback runs with no async context, or with that of another request.
  app.addHook('preHandler', enterRequestContext)
  // Enter the context for error handlers too, since another plugin's hook may fail before our `onRequest` hook runs.
  app.addHook('onError', (request, reply, _error, done) => { enterRequestContext(request, reply, done) })
}

function enterRequestContext (request: FastifyRequest, _reply: unknown, done: () => void): void {
  if (enabledScopes.has(getScope(request))) storage.run(request, done)
  else done()
}

/**
 * Returns the Polyglot of the current request, or of the current `app.multilingual.run()` job. Use it to translate in
 * code that has no access to `request`. Register the plugin with `context: true` first.
 *
 * @throws `FST_ML_NO_CONTEXT` if it is called outside a request and outside `run()`.
 * @example
 * const subject = currentPolyglot().t('mail.welcome')
 */
export function currentPolyglot (): MultilingualPolyglot {
  const holder = storage.getStore()
  if (holder) return holder.polyglot
  throw new NoContext(isEnabledAnywhere ? ADVICE_IF_ON : ADVICE_IF_OFF)
}

/** Implements `app.multilingual.run()`: calls `job` so that `currentPolyglot()` inside it uses the given locale. */
export function runInLocale<Result> (scope: Scope, locale: unknown, job: () => Result): Result {
  if (!enabledScopes.has(scope)) {
    throw new InvalidOption('context', 'must be true for app.multilingual.run() and currentPolyglot()')
  }
  return runWithPolyglot(scope.catalogs.snapshot.matchPolyglot(locale), job)
}

export function runWithPolyglot<Result> (polyglot: MultilingualPolyglot, job: () => Result): Result {
  return storage.run({ polyglot }, job)
}

import { AsyncLocalStorage } from 'node:async_hooks'
import type { FastifyRequest } from 'fastify'
import type { MultilingualPolyglot } from '../catalog/api.js'
import { InvalidOption, NoContext } from '../common/error-codes.js'
import { type Feature, FeatureState } from '../server/feature.js'
import { type Scope, scopeOf } from '../server/scope.js'

/** A request is such a holder, so a later switch of its locale is seen. */
interface PolyglotHolder {
  readonly polyglot: MultilingualPolyglot
}

// Node starts to track context at the first `run`, so this costs nothing while the option is off.
const storage = new AsyncLocalStorage<PolyglotHolder>()
const enabled = new FeatureState<true>()
/** A call that has no context cannot tell which app it belongs to, so the advice depends on the whole process. */
let isEnabledAnywhere = false

const ADVICE_IF_OFF = 'Register the plugin with "context: true", and call currentPolyglot() while serving a request ' +
  'or inside app.multilingual.run(tag, job).'
const ADVICE_IF_ON = 'A registration has "context: true", but this call is outside its requests or before its hook. ' +
  'Register the plugin before the middleware or hook that calls currentPolyglot(), and in a scope that includes the ' +
  'route. In NestJS, register it on the adapter before NestFactory.create(). In an event listener or outside a ' +
  'request, use app.multilingual.run(tag, job).'

export const context: Feature = (app, scope) => {
  isEnabledAnywhere = true
  enabled.set(scope, true)
  if (enabled.inheritedBy(scope)) return
  app.addHook('onRequest', enter)
  // A hook that continues from a pooled connection's callback loses the context, or brings another request's.
  app.addHook('preHandler', enter)
  // An earlier plugin's hook may have failed before ours ran.
  app.addHook('onError', (request, reply, _error, done) => { enter(request, reply, done) })
}

function enter (request: FastifyRequest, _reply: unknown, done: () => void): void {
  if (enabled.has(scopeOf(request))) storage.run(request, done)
  else done()
}

/** The Polyglot of the request or job that led to this call. */
export function currentPolyglot (): MultilingualPolyglot {
  const holder = storage.getStore()
  if (holder) return holder.polyglot
  throw new NoContext(isEnabledAnywhere ? ADVICE_IF_ON : ADVICE_IF_OFF)
}

/** `app.multilingual.run`. */
export function runInLocale<Result> (scope: Scope, wanted: unknown, job: () => Result): Result {
  if (!enabled.has(scope)) {
    throw new InvalidOption('context', 'must be true for app.multilingual.run() and currentPolyglot()')
  }
  return runWith(scope.catalogs.snapshot.polyglotFor(wanted), job)
}

export function runWith<Result> (polyglot: MultilingualPolyglot, job: () => Result): Result {
  return storage.run({ polyglot }, job)
}

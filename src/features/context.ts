import { AsyncLocalStorage } from 'node:async_hooks'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { NoContext } from '../errors.js'
import { scopeOf } from '../server/scope.js'
import type { MultilingualPolyglot } from '../server/types.js'

/** A request is such a holder, so a later switch of its locale is seen. */
interface Holder {
  readonly polyglot: MultilingualPolyglot
}

// Node starts to track context at the first `run`, so this costs nothing while the option is off.
const storage = new AsyncLocalStorage<Holder>()

/** The Polyglot of the request or job that led to this call. */
export function currentPolyglot (): MultilingualPolyglot {
  const holder = storage.getStore()
  if (!holder) throw new NoContext('Register the plugin with "context: true", and call currentPolyglot() while serving a request or inside app.multilingual.run(tag, job).')
  return holder.polyglot
}

export function runWith<Result> (holder: Holder, job: () => Result): Result {
  return storage.run(holder, job)
}

export function addContext (app: FastifyInstance): void {
  function enter (request: FastifyRequest, _reply: unknown, done: () => void): void {
    if (scopeOf(request).settings.context) storage.run(request, done)
    else done()
  }
  app.addHook('onRequest', enter)
  // A hook that continues from a pooled connection's callback loses the context, or brings another request's.
  app.addHook('preHandler', enter)
  // An earlier plugin's hook may have failed before ours ran.
  app.addHook('onError', (request, reply, _error, done) => { enter(request, reply, done) })
}

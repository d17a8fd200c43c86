import type { FastifyInstance } from 'fastify'
import { InvalidOption } from '../errors.js'
import { runWith } from '../features/context.js'
import { localizedRoutes } from '../features/routes/index.js'
import { type Scope, scopeOf } from './scope.js'
import type { Multilingual, MultilingualPolyglot } from './types.js'

function tagFor ({ catalogs: { snapshot: { plan } } }: Scope, wanted: unknown): string {
  return plan.matchTag(wanted) || plan.defaultTag
}

/** `app.multilingual`. It looks its scope up on each call, since a later registration may extend it. */
export function createApi (app: FastifyInstance): Multilingual {
  const polyglot = (tag: unknown): MultilingualPolyglot => scopeOf(app).catalogs.snapshot.polyglot(tagFor(scopeOf(app), tag))
  return {
    get locales () {
      return scopeOf(app).catalogs.snapshot.locales
    },
    match (header) {
      const { plan } = scopeOf(app).catalogs.snapshot
      return plan.matchHeader(typeof header === 'string' ? header : '') || plan.defaultTag
    },
    polyglot,
    load: tag => scopeOf(app).catalogs.load(tagFor(scopeOf(app), tag)),
    reload: () => scopeOf(app).catalogs.reload(),
    run (tag, job) {
      if (!scopeOf(app).settings.context) throw new InvalidOption('context', 'must be true for app.multilingual.run() and currentPolyglot()')
      return runWith({ polyglot: polyglot(tag) }, job)
    },
    routes: plugin => app.register(localizedRoutes(plugin)),
    initial (tag, namespaces) {
      const scope = scopeOf(app)
      if (!scope.initial) throw new InvalidOption('expose', 'must be set for app.multilingual.initial()')
      return scope.initial(scope, tagFor(scope, tag), namespaces)
    }
  }
}

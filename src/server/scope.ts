import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../catalog/polyglot/shared-polyglot.js'
import type { CatalogStore } from '../catalog/store.js'
import type { Links } from './links.js'
import type { LocaleCookie } from './locale/cookie.js'
import type { LocaleSource } from './locale/sources.js'
import type { Registration } from './options.js'

/** The outcome of one registration. An instance and its requests see the latest on it or on its ancestors. */
export interface Scope extends Registration {
  /** The registration that this one builds on. */
  readonly parent: Scope | undefined
  readonly catalogs: CatalogStore
  readonly sources: readonly LocaleSource[]
  /** Whether requests may differ in time zone, format locale or default values. */
  readonly hasRequestPreferences: boolean
  readonly cookie: LocaleCookie
  readonly extensions: Extensions
}

/** Where a feature takes part in a request. Each scope starts with empty lists, unless said otherwise. */
export interface Extensions {
  /**
   * Asked before the sources in `detect`, and give a registered tag or `NO_LOCALE`. All scopes that build on one
   * first registration share this list.
   */
  readonly overridingSources: Array<(request: FastifyRequest) => string>
  /** Called after the app has switched a request's locale. */
  readonly switchListeners: Array<(request: FastifyRequest) => void>
  /** May change an error in place before it is sent, and say whether it was theirs. */
  readonly errorRewriters: Array<(request: FastifyRequest, error: Error) => boolean>
  /** May put something else in the place of `request.polyglot`. */
  readonly polyglotWrappers: Array<(request: FastifyRequest, polyglot: SharedPolyglot) => SharedPolyglot>
  /**
   * One for all scopes that build on one first registration. `app` is the instance of that registration, and `links`
   * is set once `routes()` has been called.
   */
  readonly shared: { readonly app: FastifyInstance, links?: Links }
  /** Where features add routes of their own. */
  routePrefix: string
}

export function createExtensions (app: FastifyInstance, parent: Scope | undefined): Extensions {
  return {
    overridingSources: parent?.extensions.overridingSources ?? [],
    shared: parent?.extensions.shared ?? { app },
    switchListeners: [],
    errorRewriters: [],
    polyglotWrappers: [],
    routePrefix: '/i18n'
  }
}

const kScope = Symbol('polylingual.scope')

type Scoped = Record<typeof kScope, Scope>

export function scopeOf (holder: FastifyInstance | FastifyRequest): Scope {
  return (holder as unknown as Scoped)[kScope]
}

export function inheritedScope (app: FastifyInstance): Scope | undefined {
  return (app as unknown as Partial<Scoped>)[kScope]
}

export function setScope (app: FastifyInstance, scope: Scope): void {
  // Requests ask the instance each time, since a later registration on it replaces the scope.
  if (!Object.hasOwn(app, kScope)) app.decorateRequest(kScope, { getter: () => scopeOf(app) })
  Object.assign(app, { [kScope]: scope })
}

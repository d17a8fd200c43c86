import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../catalog/polyglot/shared-polyglot.js'
import type { CatalogStore } from '../catalog/store.js'
import type { Links } from './links.js'
import type { LocaleCookie } from './locale/cookie.js'
import type { LocaleSource } from './locale/sources.js'
import type { Registration } from './options.js'

/**
 * Holds the state that one `app.register(multilingual)` call creates: its options, catalogs and locale sources. A
 * Fastify instance and its requests use the scope of the latest such call on that instance. An instance without such a
 * call uses its parent's scope.
 */
export interface Scope extends Registration {
  /** The scope of the earlier registration from which this one inherits options and catalogs, if there is one. */
  readonly parent: Scope | undefined
  readonly catalogs: CatalogStore
  readonly sources: readonly LocaleSource[]
  /** Whether the time zone, the format locale or the default values can differ from one request to another. */
  readonly hasRequestPreferences: boolean
  readonly cookie: LocaleCookie
  readonly extensions: Extensions
}

/**
 * Holds the callbacks that optional features, such as `editor`, add to affect requests. The core only calls these
 * lists, and so does not have to import the features. Each registration of the plugin starts with empty lists, except
 * that `overridingSources` is shared with the parent registration.
 */
export interface Extensions {
  /**
   * Functions that can force a request's locale, overriding the `detect` option: for example, `de` for the URL
   * `/de/shop`. Each returns a catalog's tag, or `NO_LOCALE` to leave the choice open. The first registration of the
   * plugin and all registrations nested in it share this list.
   */
  readonly overridingSources: Array<(request: FastifyRequest) => string>
  /** Functions that are called after the app switches a request's locale, for example with `reply.setTranslation`. */
  readonly switchListeners: Array<(request: FastifyRequest) => void>
  /**
   * Functions that may translate an error in place before it is sent. A function returns `true` if it has handled the
   * error, which skips the standard error translation.
   */
  readonly errorRewriters: Array<(request: FastifyRequest, error: Error) => boolean>
  /** Functions that may wrap or replace the value of `request.polyglot`. The editor uses one to record translations. */
  readonly polyglotWrappers: Array<(request: FastifyRequest, polyglot: SharedPolyglot) => SharedPolyglot>
  /**
   * State that a root scope (the first registration of the plugin) shares with all its descendants. `app` is the root
   * scope's Fastify instance. `links` builds page URLs, and is set once `routes()` has been called.
   */
  readonly shared: { readonly app: FastifyInstance, links?: Links }
  /** The URL prefix for the routes that `expose` and `editor` add. It is `/i18n` unless `expose.prefix` changes it. */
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

export function getScope (holder: FastifyInstance | FastifyRequest): Scope {
  return (holder as unknown as Scoped)[kScope]
}

export function findInheritedScope (app: FastifyInstance): Scope | undefined {
  return (app as unknown as Partial<Scoped>)[kScope]
}

export function setScope (app: FastifyInstance, scope: Scope): void {
  // Let each request look up its instance's scope through a getter. A fixed value could go stale, because registering
  // the plugin again on the same instance replaces the scope.
  if (!Object.hasOwn(app, kScope)) app.decorateRequest(kScope, { getter: () => getScope(app) })
  Object.assign(app, { [kScope]: scope })
}

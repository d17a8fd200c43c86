import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../catalog/polyglot/shared-polyglot.js'
import type { CatalogStore } from '../catalog/store.js'
import type { Links } from './links.js'
import type { LocaleCookie } from './locale/cookie.js'
import type { LocaleSource } from './locale/sources.js'
import type { Registration } from './options.js'

/**
 * A "scope" is the state that one `app.register(multilingual)` call creates: its options, catalogs and locale sources.
 * If the plugin is registered twice on one Fastify instance, that instance and its requests use the later scope. If the
 * plugin is not registered on an instance, that instance uses its parent's scope.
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
 * Holds lists of callbacks through which optional features, such as `editor`, affect requests. A feature adds a
 * callback and the plugin's core calls it, so the core does not have to import the feature.
 *
 * Each registration of the plugin starts with its own empty lists. Exception: a nested registration shares its parent's
 * `overridingSources` list.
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
   * Functions that can translate an error by modifying the error object before it is sent. If one of them returns
   * `true`, the error counts as translated, and the plugin's normal error translation is skipped.
   */
  readonly errorRewriters: Array<(request: FastifyRequest, error: Error) => boolean>
  /**
   * Functions that can wrap or replace the value of `request.polyglot`. The in-page editor adds such a function to
   * record which phrases a request translates.
   */
  readonly polyglotWrappers: Array<(request: FastifyRequest, polyglot: SharedPolyglot) => SharedPolyglot>
  /**
   * State that the first registration of the plugin shares with all registrations nested in it.
   * - `app` is the Fastify instance of that first registration.
   * - `links` builds the URLs of localized pages. It is `undefined` until the app calls `routes()`.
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

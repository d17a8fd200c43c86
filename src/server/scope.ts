import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { CatalogStore } from '../catalog/store.js'
import type { SharedPolyglot } from '../catalog/polyglot/shared-polyglot.js'
import type { LocaleCookie } from './locale/cookie.js'
import type { Detector } from './locale/sources.js'
import type { Settings } from './types.js'

/** The outcome of the latest registration on an instance or its ancestors. */
export interface Scope {
  readonly settings: Settings
  readonly catalogs: CatalogStore
  readonly detectors: readonly Detector[]
  readonly cookie: LocaleCookie
  /** What this instance or an ancestor has set up already. Hooks are inherited, so each is added once. */
  readonly installed: Set<string>
  /** The prefixes at which `routes()` has put locales. */
  readonly mounts: string[]
  /** Set by the features that load only when they are on. */
  translateValidation?: (request: FastifyRequest, error: Error | undefined) => void
  initial?: (scope: Scope, tag: string, namespaces?: readonly string[]) => string
  editorUrl?: string
  observe?: (request: FastifyRequest, polyglot: SharedPolyglot) => SharedPolyglot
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

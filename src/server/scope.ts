import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { CatalogStore } from '../catalog/store.js'
import type { Extensions } from './feature.js'
import type { LocaleCookie } from './locale/cookie.js'
import type { LocaleSource } from './locale/sources.js'
import type { ServerSettings } from './options.js'

/** The outcome of one registration. An instance and its requests see the latest on it or on its ancestors. */
export interface Scope {
  /** The registration that this one builds on. */
  readonly parent: Scope | undefined
  readonly catalogs: CatalogStore
  readonly settings: ServerSettings
  readonly sources: readonly LocaleSource[]
  readonly cookie: LocaleCookie
  /** By name, as given here or inherited. */
  readonly featureOptions: Readonly<Record<string, unknown>>
  readonly extensions: Extensions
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

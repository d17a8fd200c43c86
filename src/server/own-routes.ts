// Provides helpers for the features that register HTTP routes of their own, `expose` and `editor`.
import { createHash } from 'node:crypto'
import type { FastifyInstance, FastifyReply } from 'fastify'
import { hasRoute } from './fastify-internals.js'
import type { FeatureState } from './feature.js'
import type { Scope } from './scope.js'

/**
 * Whether a feature such as `editor` should add its routes at `path` in this registration of the plugin.
 * - No, if the feature's option has the same value as in the parent registration, which already serves the routes.
 * - No, if a route already exists at `path`.
 * - Otherwise yes. Fastify does not inherit routes as it does hooks, so a child instance that changes the option needs
 *   its own routes, under its own prefix.
 */
export function shouldAddRoutes (
  app: FastifyInstance,
  scope: Scope,
  { option, path, state }: { option: string, path: string, state: FeatureState<unknown> }
): boolean {
  const isInherited = scope.featureOptions[option] === scope.parent?.featureOptions[option]
  if (isInherited) return false
  if (!hasRoute(app, path)) return true
  if (state.findInherited(scope) === undefined) {
    app.log.warn(`Another scope serves ${path}, so "${option}" adds no routes here. Give this scope a prefix.`)
  }
  return false
}

/** A response body with an ETag. Browsers may cache it, but must revalidate it before each use. */
export interface Resource {
  readonly type: string
  readonly body: string
  readonly etag: string
}

export function createResource (type: string, body: string): Resource {
  const digest = createHash('sha256').update(body).digest('base64url').slice(0, 27)
  return { type: `${type}; charset=utf-8`, body, etag: `"${digest}"` }
}

export function sendResource (reply: FastifyReply, { type, body, etag }: Resource): FastifyReply {
  reply.header('etag', etag).header('cache-control', 'no-cache')
  // Use `includes` and not `===`, because `If-None-Match` can hold more than our ETag. A proxy that compresses the
  // response prepends `W/` to the ETag, and a client may list several ETags.
  const ifNoneMatch = reply.request.headers['if-none-match'] ?? ''
  return ifNoneMatch.includes(etag) || ifNoneMatch === '*' ? reply.code(304).send() : reply.type(type).send(body)
}

/** Returns one of the scripts that the build has bundled for browsers, such as the client, ready for `sendResource`. */
export function loadBrowserScript (name: string): Resource {
  const scripts = require('../../dist/browser-scripts.cjs') as Record<string, string>
  return createResource('text/javascript', scripts[name] as string)
}

// For the features that add routes of their own.
import { createHash } from 'node:crypto'
import type { FastifyInstance, FastifyReply } from 'fastify'
import { hasRoute } from './fastify-internals.js'
import type { FeatureState } from './feature.js'
import type { Scope } from './scope.js'

/**
 * Whether a feature should add its routes at `path`. Routes are not inherited as hooks are, so a scope that gives
 * the option again gets them under its own prefix.
 */
export function shouldAddRoutes (
  app: FastifyInstance,
  scope: Scope,
  { option, path, state }: { option: string, path: string, state: FeatureState<unknown> }
): boolean {
  const isInherited = scope.featureOptions[option] === scope.parent?.featureOptions[option]
  if (isInherited) return false
  if (!hasRoute(app, path)) return true
  if (state.inheritedBy(scope) === undefined) {
    app.log.warn(`Another scope serves ${path}, so "${option}" adds no routes here. Give this scope a prefix.`)
  }
  return false
}

/** A body that browsers keep, and ask about before each use. */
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
  // Proxies that compress put `W/` in front, and a client may list several.
  const known = reply.request.headers['if-none-match'] ?? ''
  return known.includes(etag) || known === '*' ? reply.code(304).send() : reply.type(type).send(body)
}

/** A script that the build has bundled for browsers. */
export function browserScript (name: string): Resource {
  const scripts = require('../../dist/browser-scripts.cjs') as Record<string, string>
  return createResource('text/javascript', scripts[name] as string)
}

import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import type { FastifyReply } from 'fastify'

/** A body that browsers keep, and ask about before each use. */
export interface Resource {
  readonly type: string
  readonly body: string
  readonly etag: string
}

export function createResource (type: string, body: string): Resource {
  return { type: `${type}; charset=utf-8`, body, etag: `"${createHash('sha256').update(body).digest('base64url').slice(0, 27)}"` }
}

export function sendResource (reply: FastifyReply, { type, body, etag }: Resource): FastifyReply {
  reply.header('etag', etag).header('cache-control', 'no-cache')
  // Proxies that compress put `W/` in front, and a client may list several.
  const known = reply.request.headers['if-none-match'] ?? ''
  return known.includes(etag) || known === '*' ? reply.code(304).send() : reply.type(type).send(body)
}

/** Reads a script that the build has bundled for browsers. */
export async function readScript (name: string): Promise<Resource> {
  return createResource('text/javascript', await readFile(new URL(`../../dist/assets/${name}`, import.meta.url), 'utf8'))
}

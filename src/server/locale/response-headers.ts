import type { FastifyReply } from 'fastify'

/** Adds field names to a `Vary` value, each once whatever its case. `*` already covers all (RFC 9110 §12.5.5). */
export function mergeVary (current: string | number | string[], added: string): string {
  const namesIn = (value: string): string[] => value.split(',').map(name => name.trim()).filter(name => name !== '')
  const names = namesIn(String(current))
  const present = new Set(names.map(name => name.toLowerCase()))
  if (present.has('*')) return '*'
  return [...names, ...namesIn(added).filter(name => !present.has(name.toLowerCase()))].join(', ')
}

/** Fastify lets the headers of a web `Response` replace the reply's, so its `Vary` has to hold both. */
export function keepingVary (reply: FastifyReply, payload: unknown): unknown {
  if (typeof payload !== 'object' || Object.prototype.toString.call(payload) !== '[object Response]') return payload
  const response = payload as Response
  const [own, ours] = [response.headers.get('vary'), reply.getHeader('vary')]
  if (own === null || ours === undefined) return payload
  // The headers of a fetched response cannot be changed.
  const copy = new Response(response.body, response)
  copy.headers.set('vary', mergeVary(own, String(ours)))
  return copy
}

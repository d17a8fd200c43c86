import type { FastifyInstance, RouteOptions } from 'fastify'

/** Whether a GET route of this instance would clash. Fastify's own `hasRoute` leaves out the prefix. */
export function hasRoute (app: FastifyInstance, url: string, constraints: RouteOptions['constraints'] = {}): boolean {
  return app.hasRoute({ method: 'GET', url: app.prefix.replace(/\/$/, '') + url, constraints })
}

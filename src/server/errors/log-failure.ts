import type { FastifyRequest } from 'fastify'

/**
 * Notes a failure on a reply's way out, where nothing may throw: after a failed async hook Fastify
 * calls `reply.send` unguarded, so an exception there would end the process.
 */
export function logUntranslated (request: FastifyRequest, failure: unknown): void {
  const message = 'fastify-polylingual could not finish this reply, so it is sent as it was.'
  try {
    request.log.error({ err: failure }, message)
  } catch {
    // The logger reads the failure's properties, which may throw too.
    request.log.error(message)
  }
}

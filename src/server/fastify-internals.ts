// All that we assume of Fastify beyond its documented API. CI tests it on the oldest and the newest Fastify 5.
import type {
  FastifyInstance, FastifyReply, FastifyRequest, FastifySchema, FastifySchemaValidationError, RouteOptions
} from 'fastify'
import { isRecord } from '../catalog/is-record.js'

export type RequestPart = 'body' | 'querystring' | 'params' | 'headers'

interface PartSchema {
  readonly content?: Record<string, { schema: unknown }>
}

type Send = (this: FastifyReply, payload?: unknown) => FastifyReply

/**
 * Lets `rewrite` replace each payload on its way into `reply.send`. Fastify allows a decorator of that name, and
 * passes errors through that method before any error handler sees them.
 */
export function interceptSend (
  app: FastifyInstance,
  rewrite: (reply: FastifyReply, payload: unknown) => unknown
): void {
  let original: Send | undefined
  const send: Send = function (payload) {
    original ??= sendBehind(this, send)
    return original.call(this, rewrite(this, payload))
  }
  app.decorateReply('send', send)
}

/** The method that our decorator hides. Fastify does not export its `Reply`. */
function sendBehind (reply: FastifyReply, ours: Send): Send {
  const ownSendOf = (holder: object): unknown => Object.getOwnPropertyDescriptor(holder, 'send')?.value
  let holder: object = reply
  while (ownSendOf(holder) !== ours) holder = Object.getPrototypeOf(holder) as object
  return (Object.getPrototypeOf(holder) as { send: Send }).send
}

/** Fastify's default 404 is a plain body, not an error, so it is known only by its English message. */
export function isDefaultNotFoundBody (request: FastifyRequest, payload: unknown): payload is { message: string } {
  return isRecord(payload) && payload.message === `Route ${request.method}:${request.url} not found`
}

/** What Fastify writes for schema errors. Any other message is the app's own, from a `schemaErrorFormatter`. */
export function defaultValidationMessage (issues: FastifySchemaValidationError[], part: RequestPart): string {
  return issues.map(issue => `${part}${issue.instancePath} ${String(issue.message)}`).join(', ')
}

/** The data of a request's part, and the route's schema for it. A body may have one schema for each content type. */
export function validatedPart (request: FastifyRequest, part: RequestPart): { data: unknown, schema: unknown } {
  const schemas = { ...request.routeOptions.schema } as Record<string, PartSchema | undefined>
  const mediaType = String(request.headers['content-type']).split(';')[0] as string
  const schema = schemas[part]?.content?.[mediaType]?.schema ?? schemas[part]
  return { data: request[part === 'querystring' ? 'query' : part], schema }
}

/** Ajv marks the functions that it compiles with `schemaEnv`. */
export function isValidatedByAjv (request: FastifyRequest, part: RequestPart): boolean {
  // A body may have one validator for each content type.
  const validator: unknown = request.getValidationFunction(part)
  const validators: unknown[] = typeof validator === 'function' ? [validator] : Object.values(validator ?? {})
  return validators.some(candidate => 'schemaEnv' in (candidate as object))
}

/** For a stream, Fastify copies the reply's headers to the raw response, where they wait for the first chunk. */
export function updateWaitingHeaders (reply: FastifyReply, names: readonly string[]): void {
  for (const name of names) {
    const value = reply.getHeader(name)
    if (value !== undefined) reply.raw.setHeader(name, value)
  }
}

/** The option moved into `routerOptions` in the course of Fastify 5. */
export function endsPathAtSemicolon ({ initialConfig }: FastifyInstance): boolean {
  const places = [initialConfig, initialConfig.routerOptions] as Array<{ useSemicolonDelimiter?: boolean } | undefined>
  return places.filter(place => place !== undefined).some(place => place.useSemicolonDelimiter)
}

/** A path with the instance's prefix in front. */
export function fullUrl (app: FastifyInstance, path: string): string {
  return app.prefix.replace(/\/$/, '') + path
}

/** Whether a GET route of this instance would clash. Fastify's own `hasRoute` leaves out the prefix. */
export function hasRoute (app: FastifyInstance, path: string, constraints: RouteOptions['constraints'] = {}): boolean {
  return app.hasRoute({ method: 'GET', url: fullUrl(app, path), constraints })
}

/** Route options that keep a route out of @fastify/swagger's document. */
export function undocumented (): { schema: FastifySchema } {
  return { schema: { hide: true } as FastifySchema }
}

// All that we assume of Fastify beyond its documented API. CI tests it on the oldest and the newest Fastify 5.
import type {
  FastifyInstance, FastifyReply, FastifyRequest, FastifySchema, FastifySchemaValidationError, FastifyServerOptions,
  onRouteHookHandler, RouteOptions
} from 'fastify'
import { isRecord } from '../common/option-checks.js'

export type RequestPart = 'body' | 'querystring' | 'params' | 'headers'

interface PartSchema {
  readonly content?: Record<string, { schema: unknown }>
}

type ReplyMethod = (this: FastifyReply, argument?: unknown) => FastifyReply

/**
 * Lets `rewrite` replace each payload on its way into `reply.send`. Fastify passes errors through that method before
 * any error handler sees them.
 */
export function interceptSend (
  app: FastifyInstance,
  rewrite: (reply: FastifyReply, payload: unknown) => unknown
): void {
  intercept(app, 'send', rewrite)
}

/** A hijacked reply runs no `onSend` hook, so this is the last moment to give it headers. */
export function beforeHijack (app: FastifyInstance, prepare: (reply: FastifyReply) => void): void {
  intercept(app, 'hijack', prepare)
}

/**
 * Wraps a method of the instance's replies. `decorateReply` would clash with another plugin that decorates the same
 * name. So an earlier decorator is wrapped, and otherwise the wrapper goes into a new prototype behind Fastify's, which
 * leaves the name free for a later decorator.
 */
function intercept (
  app: FastifyInstance,
  name: 'send' | 'hijack',
  rewrite: (reply: FastifyReply, argument: unknown) => unknown
): void {
  // Fastify skips the prototype of an instance that has no reply decorator, so this instance gets an unused one.
  app.decorateReply(Symbol(`polylingual.${name}`), () => {})
  const prototype = findPrototype(app, 'fastify.Reply')
  const holder = Object.hasOwn(prototype, name) ? prototype : insertPrototypeBehind(prototype)
  const wrapped = Reflect.get(holder, name) as ReplyMethod
  const wrapper: ReplyMethod = function (argument) { return wrapped.call(this, rewrite(this, argument)) }
  Object.assign(holder, { [name]: wrapper })
}

/**
 * Lets `findConfig` replace `request.routeOptions.config` for a request that has no route of its own. No hook could do
 * that, because the hooks of earlier plugins would run first. `app` must already have a request decorator.
 */
export function overrideRouteConfig (
  app: FastifyInstance,
  findConfig: (request: FastifyRequest) => object | undefined
): void {
  const holder = insertPrototypeBehind(findPrototype(app, 'fastify.Request'))
  const inherited = Object.getPrototypeOf(holder) as object
  Object.defineProperty(holder, 'routeOptions', {
    get (this: FastifyRequest): object {
      const options = Reflect.get(inherited, 'routeOptions', this) as FastifyRequest['routeOptions']
      const config = findConfig(this)
      if (!config) return options
      const { url, method, schema } = options
      return { ...options, schema, config: { ...config, url, method } }
    }
  })
}

/** Adds an `onRoute` hook that runs before those that the instance has inherited. */
export function prependRouteHook (app: FastifyInstance, hook: onRouteHookHandler): void {
  (Reflect.get(app, findSymbol(app, 'fastify.hooks')) as { onRoute: onRouteHookHandler[] }).onRoute.unshift(hook)
}

/** What the server's `rewriteUrl` would make of another URL in this request, or nothing if it throws. */
export function tryRewriteUrl ({ server, raw }: FastifyRequest, url: string): string | undefined {
  // A child instance has its parent as its prototype.
  let root = server
  while ('prefix' in Object.getPrototypeOf(root)) root = Object.getPrototypeOf(root) as FastifyInstance
  const options = Reflect.get(root, findSymbol(root, 'fastify.options')) as Required<FastifyServerOptions>
  try {
    return options.rewriteUrl.call(root, Object.assign(Object.create(raw) as typeof raw, { url, originalUrl: url }))
  } catch {
    return undefined
  }
}

function findPrototype (app: FastifyInstance, className: 'fastify.Request' | 'fastify.Reply'): object {
  return (Reflect.get(app, findSymbol(app, className)) as { prototype: object }).prototype
}

function insertPrototypeBehind (prototype: object): object {
  const inserted = Object.create(Object.getPrototypeOf(prototype) as object) as object
  Object.setPrototypeOf(prototype, inserted)
  return inserted
}

/** Fastify does not export the symbols under which it keeps its state. */
function findSymbol (holder: object, description: string): symbol {
  return Object.getOwnPropertySymbols(holder).find(key => key.description === description) as symbol
}

/**
 * For an `onError` hook, which cannot replace its error: the error handlers get `replacement` instead. They are a
 * prototype chain on the route's context, and this request alone gets one more in front, which sends it to the next.
 */
export function replaceHandledError (reply: FastifyReply, replacement: Error): void {
  const request = reply.request as unknown as Record<symbol, { errorHandler: object }>
  const kContext = findSymbol(request, 'fastify.context')
  const context = request[kContext] as { errorHandler: object }
  function passOn (): void {
    request[kContext] = context
    reply.send(replacement)
  }
  const errorHandler = Object.create(context.errorHandler, { func: { value: passOn } }) as object
  request[kContext] = Object.create(context, { errorHandler: { value: errorHandler } }) as typeof context
}

/**
 * Ends an `onError` hook so that `replacement` is sent. When an `onSend` hook also fails the error's own reply,
 * Fastify skips the handlers and prints the original before `done` returns. So `original.message` is set temporarily,
 * which is safe because `done()` runs synchronously.
 */
export function continueWithError (reply: FastifyReply, original: Error, replacement: Error, done: () => void): void {
  replaceHandledError(reply, replacement)
  const own = original.message
  Reflect.set(original, 'message', replacement.message)
  try {
    done()
  } finally {
    Reflect.set(original, 'message', own)
  }
}

/** Fastify's default 404 is a plain body, not an error, so it is known only by its English message. */
export function isDefaultNotFoundBody (request: FastifyRequest, payload: unknown): payload is { message: string } {
  return isRecord(payload) && payload.message === `Route ${request.method}:${request.url} not found`
}

/** What Fastify writes for schema errors. */
export function defaultValidationMessage (issues: FastifySchemaValidationError[], part: RequestPart): string {
  return issues.map(issue => `${part}${issue.instancePath || ''} ${String(issue.message)}`).join(', ')
}

/** Any other message is the app's own, from a `schemaErrorFormatter`. A long one is known by its two ends. */
export function isDefaultValidationMessage (
  message: string,
  issues: FastifySchemaValidationError[],
  part: RequestPart
): boolean {
  if (issues.length <= 20) return message === defaultValidationMessage(issues, part)
  const [start, end] = [issues.slice(0, 10), issues.slice(-10)].map(some => defaultValidationMessage(some, part))
  return message.startsWith(`${start}, `) && message.endsWith(`, ${end}`)
}

export function dataOfPart (request: FastifyRequest, part: RequestPart): unknown {
  return request[part === 'querystring' ? 'query' : part]
}

/**
 * The schema that validated a part of the request. Ajv's own record comes first, because Fastify gives Ajv a copy of a
 * header schema with the names in lower case. A body may have a schema for each media type.
 */
export function schemaOfPart (request: FastifyRequest, part: RequestPart): unknown {
  const validator = request.getValidationFunction(part) as { schemaEnv?: AjvEnvironment } | undefined
  if (validator?.schemaEnv) return validator.schemaEnv.schema
  const schemas = { ...request.routeOptions.schema } as Record<string, PartSchema | undefined>
  const [mediaType] = String(request.headers['content-type']).split(';', 1) as [string]
  return schemas[part]?.content?.[mediaType.trim().toLowerCase()]?.schema ?? schemas[part]
}

/** Ajv marks the functions that it compiles with `schemaEnv`. */
export function isValidatedByAjv (request: FastifyRequest, part: RequestPart): boolean {
  return ajvEnvironmentsOf(request, part).length > 0
}

/** What Ajv keeps of a compiled schema. `refs` has the schemas that it refers to, some in such a wrapper. */
export interface AjvEnvironment {
  readonly schema: unknown
  readonly refs: Readonly<Record<string, unknown>>
}

export function ajvEnvironmentsOf (request: FastifyRequest, part: RequestPart): AjvEnvironment[] {
  // A body may have one validator for each content type.
  const validator: unknown = request.getValidationFunction(part)
  const validators: unknown[] = typeof validator === 'function' ? [validator] : Object.values(validator ?? {})
  return validators.map(one => (one as { schemaEnv?: AjvEnvironment }).schemaEnv).filter(found => found !== undefined)
}

/** For a stream, Fastify copies the reply's headers to the raw response, where they wait for the first chunk. */
export function updateWaitingHeaders (reply: FastifyReply, names: readonly string[]): void {
  for (const name of names) {
    const value = reply.getHeader(name)
    if (value !== undefined) reply.raw.setHeader(name, value)
  }
}

/** These options moved into `routerOptions` in the course of Fastify 5. */
export function hasRouterOption (
  { initialConfig }: FastifyInstance,
  name: 'useSemicolonDelimiter' | 'caseSensitive' | 'ignoreTrailingSlash',
  value: boolean
): boolean {
  const places = [initialConfig, initialConfig.routerOptions] as Array<Record<string, unknown> | undefined>
  return places.some(place => place?.[name] === value)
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

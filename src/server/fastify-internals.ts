// Contains all code that relies on undocumented Fastify behaviour, so that a Fastify upgrade affects only this file. CI
// tests it against the oldest and the newest Fastify 5.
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
 * Calls `rewrite` for each payload passed to `reply.send`, and sends the returned value instead. This includes errors,
 * because Fastify passes them to `reply.send` before any error handler sees them.
 */
export function interceptSend (
  app: FastifyInstance,
  rewrite: (reply: FastifyReply, payload: unknown) => unknown
): void {
  intercept(app, 'send', rewrite)
}

/**
 * Calls `prepare` just before `reply.hijack()`. This is the last chance to set headers on a hijacked reply, because
 * Fastify runs no `onSend` hook for it.
 */
export function beforeHijack (app: FastifyInstance, prepare: (reply: FastifyReply) => void): void {
  intercept(app, 'hijack', prepare)
}

/**
 * Wraps `reply.send` or `reply.hijack` for all replies of a Fastify instance.
 *
 * `decorateReply('send', …)` would be simpler, but Fastify allows only one decorator per name. We would then clash with
 * any other plugin that decorates `send`.
 */
function intercept (
  app: FastifyInstance,
  name: 'send' | 'hijack',
  rewrite: (reply: FastifyReply, argument: unknown) => unknown
): void {
  // We are about to change this instance's reply prototype. Fastify ignores that prototype unless the instance has at
  // least one reply decorator, so add a dummy one.
  app.decorateReply(Symbol(`polylingual.${name}`), () => {})
  const prototype = findPrototype(app, 'fastify.Reply')
  // If another plugin has already decorated the method, wrap that plugin's version. Otherwise put our wrapper on a new
  // object higher up the prototype chain. Fastify does not count a method there as a decorator, so a later plugin can
  // still decorate the same name.
  const holder = Object.hasOwn(prototype, name) ? prototype : insertParentPrototype(prototype)
  const wrapped = Reflect.get(holder, name) as ReplyMethod
  const wrapper: ReplyMethod = function (argument) { return wrapped.call(this, rewrite(this, argument)) }
  Object.assign(holder, { [name]: wrapper })
}

/**
 * Overrides the `request.routeOptions` getter, so that `findConfig` can replace a request's route `config`. If
 * `findConfig` returns `undefined`, the normal config is used.
 *
 * This is for redirects. When `/admin` redirects to `/de/admin`, auth hooks should see the config of `/de/admin`, so
 * that they protect both URLs alike. Setting the config in a hook of ours would be too late, because the hooks of
 * earlier plugins run first.
 *
 * `app` must already have a request decorator. Otherwise Fastify ignores the request prototype that is changed here.
 */
export function overrideRouteConfig (
  app: FastifyInstance,
  findConfig: (request: FastifyRequest) => object | undefined
): void {
  const holder = insertParentPrototype(findPrototype(app, 'fastify.Request'))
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

/** Adds an `onRoute` hook that runs before all existing ones, including those inherited from parent instances. */
export function prependRouteHook (app: FastifyInstance, hook: onRouteHookHandler): void {
  (Reflect.get(app, findSymbol(app, 'fastify.hooks')) as { onRoute: onRouteHookHandler[] }).onRoute.unshift(hook)
}

/**
 * Applies the server's `rewriteUrl` option to `url`, as if this request had asked for that URL. Returns `undefined` if
 * `rewriteUrl` throws.
 */
export function tryRewriteUrl ({ server, raw }: FastifyRequest, url: string): string | undefined {
  // Walk up to the root instance, which holds the server options. A child instance's prototype is its parent.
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

function insertParentPrototype (prototype: object): object {
  const inserted = Object.create(Object.getPrototypeOf(prototype) as object) as object
  Object.setPrototypeOf(prototype, inserted)
  return inserted
}

/** Finds one of Fastify's private symbols by its description, because Fastify does not export them. */
function findSymbol (holder: object, description: string): symbol {
  return Object.getOwnPropertySymbols(holder).find(key => key.description === description) as symbol
}

/**
 * Makes the error handlers receive `replacement` instead of the current error. Fastify's public API gives an `onError`
 * hook no way to do that.
 *
 * Fastify keeps a route's error handlers in a linked list, in which each handler's prototype is the next handler. For
 * this request only, we add a handler at the front. It calls `reply.send(replacement)`, which passes `replacement` to
 * the real handlers.
 */
export function replaceHandledError (reply: FastifyReply, replacement: Error): void {
  const request = reply.request as unknown as Record<symbol, { errorHandler: object }>
  const kContext = findSymbol(request, 'fastify.context')
  const context = request[kContext] as { errorHandler: object }
  function sendReplacement (): void {
    request[kContext] = context
    reply.send(replacement)
  }
  const errorHandler = Object.create(context.errorHandler, { func: { value: sendReplacement } }) as object
  request[kContext] = Object.create(context, { errorHandler: { value: errorHandler } }) as typeof context
}

/** Calls an `onError` hook's `done`, and makes Fastify send the error `replacement` instead of `original`. */
export function continueWithError (reply: FastifyReply, original: Error, replacement: Error, done: () => void): void {
  replaceHandledError(reply, replacement)
  // The line above affects only error handlers, and Fastify skips those if an `onSend` hook throws while an error
  // response is being sent. Fastify then serializes `original` inside `done()`. To cover that case, give `original` the
  // new message until `done()` returns. The call is synchronous, so another request that shares the error object never
  // sees the change.
  const originalMessage = original.message
  Reflect.set(original, 'message', replacement.message)
  try {
    done()
  } finally {
    Reflect.set(original, 'message', originalMessage)
  }
}

/**
 * Whether a payload is Fastify's default 404 response. That response is a plain object, not an `Error`, so the only way
 * to recognise it is by its English message.
 */
export function isDefaultNotFoundBody (request: FastifyRequest, payload: unknown): payload is { message: string } {
  return isRecord(payload) && payload.message === `Route ${request.method}:${request.url} not found`
}

/** Rebuilds the message that Fastify gives schema validation errors by default, such as "body/age must be integer". */
export function buildDefaultValidationMessage (issues: FastifySchemaValidationError[], part: RequestPart): string {
  return issues.map(issue => `${part}${issue.instancePath || ''} ${String(issue.message)}`).join(', ')
}

/**
 * Whether `message` is Fastify's default message for the validation errors in `issues`. It is not if the app's
 * `schemaErrorFormatter` wrote a custom message. If there are more than 20 issues, only the text for the first ten and
 * the last ten is compared.
 */
export function isDefaultValidationMessage (
  message: string,
  issues: FastifySchemaValidationError[],
  part: RequestPart
): boolean {
  if (issues.length <= 20) return message === buildDefaultValidationMessage(issues, part)
  const [start, end] = [issues.slice(0, 10), issues.slice(-10)].map(some => buildDefaultValidationMessage(some, part))
  return message.startsWith(`${start}, `) && message.endsWith(`, ${end}`)
}

export function getRequestPartData (request: FastifyRequest, part: RequestPart): unknown {
  return request[part === 'querystring' ? 'query' : part]
}

/** Returns the schema that validated the request's body, query string, params or headers. */
export function getRequestPartSchema (request: FastifyRequest, part: RequestPart): unknown {
  const validator = request.getValidationFunction(part) as { schemaEnv?: AjvEnvironment } | undefined
  // Prefer the schema that Ajv compiled. It can differ from the schema in the route's options, because Fastify
  // lower-cases the header names before it passes a schema to Ajv.
  if (validator?.schemaEnv) return validator.schemaEnv.schema
  // Otherwise use the schema in the route's options. A body can have one schema per media type, in which case the
  // request's `Content-Type` selects the schema.
  const schemas = { ...request.routeOptions.schema } as Record<string, PartSchema | undefined>
  const [mediaType] = String(request.headers['content-type']).split(';', 1) as [string]
  return schemas[part]?.content?.[mediaType.trim().toLowerCase()]?.schema ?? schemas[part]
}

/**
 * Whether Ajv, and not another validator, checks the request's body, query string, params or headers (`part`). A
 * validator that Ajv compiled is recognised by its `schemaEnv` property.
 */
export function isValidatedByAjv (request: FastifyRequest, part: RequestPart): boolean {
  return listAjvEnvironments(request, part).length > 0
}

/**
 * Describes the `schemaEnv` property of a validator that Ajv compiled. `refs` holds the targets of the schema's
 * `$ref`s, each either as a plain schema or as another `AjvEnvironment`.
 */
export interface AjvEnvironment {
  readonly schema: unknown
  readonly refs: Readonly<Record<string, unknown>>
}

export function listAjvEnvironments (request: FastifyRequest, part: RequestPart): AjvEnvironment[] {
  // Fastify returns one validator function, or an object of them if the body has a schema per content type.
  const validator: unknown = request.getValidationFunction(part)
  const validators: unknown[] = typeof validator === 'function' ? [validator] : Object.values(validator ?? {})
  return validators.map(one => (one as { schemaEnv?: AjvEnvironment }).schemaEnv).filter(found => found !== undefined)
}

/**
 * Copies the named headers from Fastify's reply to Node's raw response, so that a header that was set late is not lost.
 *
 * Fastify makes this copy only once. For a streamed response, it does so before the stream starts. Node does not send
 * the headers until the first chunk arrives, so until then there is time to copy them again.
 */
export function copyHeadersToRawResponse (reply: FastifyReply, names: readonly string[]): void {
  for (const name of names) {
    const value = reply.getHeader(name)
    if (value !== undefined) reply.raw.setHeader(name, value)
  }
}

/**
 * Whether a router option is set to `value`. It checks both the top-level server options and `routerOptions`, because
 * these options moved to `routerOptions` in a Fastify 5 minor release.
 */
export function hasRouterOption (
  { initialConfig }: FastifyInstance,
  name: 'useSemicolonDelimiter' | 'caseSensitive' | 'ignoreTrailingSlash',
  value: boolean
): boolean {
  const places = [initialConfig, initialConfig.routerOptions] as Array<Record<string, unknown> | undefined>
  return places.some(place => place?.[name] === value)
}

/** Prepends the instance's route prefix to `path`: with the prefix `/api`, `/i18n` becomes `/api/i18n`. */
export function prependInstancePrefix (app: FastifyInstance, path: string): string {
  return app.prefix.replace(/\/$/, '') + path
}

/**
 * Whether a GET route already exists at `path` under this instance's prefix. Fastify's own `app.hasRoute` needs the
 * full URL, so the prefix is added here.
 */
export function hasRoute (app: FastifyInstance, path: string, constraints: RouteOptions['constraints'] = {}): boolean {
  return app.hasRoute({ method: 'GET', url: prependInstancePrefix(app, path), constraints })
}

/** Returns route options that hide a route from the OpenAPI document that `@fastify/swagger` generates. */
export function hideFromSwagger (): { schema: FastifySchema } {
  return { schema: { hide: true } as FastifySchema }
}

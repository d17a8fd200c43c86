import type { FastifyReply, FastifyRequest } from 'fastify'
import { unwrapHandlebarsHash } from '../../message/values.js'
import { type Feature, FeatureState } from '../../server/feature.js'
import { getScope } from '../../server/scope.js'
import { getDefaultContextNames } from './default-context.js'

type ViewReply = FastifyReply & { locals?: object | null }

const FORMATS = ['number', 'dateTime', 'dateTimeRange', 'relativeTime', 'list', 'displayName'] as const

/**
 * The key of a property of `reply.locals` that records the last values read from `locale`, `dir` and our other getters.
 * When an app writes `reply.locals = { ...reply.locals, user }`, the spread turns those getters into fixed values,
 * which would miss a later locale switch. The record lets us recognize such copies and ignore them.
 */
const kCopiedValues = Symbol('polylingual.copiedValues')

type Locals = Record<string | symbol, unknown> & { [kCopiedValues]?: ReadonlyMap<string | symbol, unknown> }

const enabledScopes = new FeatureState<true>()

/** Implements the `views` option: adds `t`, `locale` and other helpers to `reply.locals` for @fastify/view. */
export const views: Feature = (app, scope) => {
  enabledScopes.set(scope, true)
  if (enabledScopes.findInherited(scope)) return
  // Declaring `reply.locals` first is safe, because @fastify/view keeps `locals` if they already exist.
  if (!app.hasReplyDecorator('locals')) app.decorateReply('locals', null)
  app.addHook('onRequest', provideLocals)
  // Provide the helpers for error pages too, since another plugin's hook may fail before our `onRequest` hook runs.
  app.addHook('onError', (request, reply, _error, done) => { provideLocals(request, reply, done) })
}

/** A hook that makes `reply.locals` an accessor, which combines our template helpers with the app's own locals. */
function provideLocals (request: FastifyRequest, reply: ViewReply, done: () => void): void {
  let locals: object
  let assigned: Locals
  let forwarded: Set<string | symbol>

  // Handles `reply.locals = object`. The app's object may be frozen or shared between requests, so our helpers go into
  // a new object that forwards to the app's properties.
  function set (given: object | null | undefined): void {
    locals = enabledScopes.has(getScope(request)) ? createLocals(request, reply) : {}
    assigned = (given ?? {}) as Locals
    forwarded = new Set([kCopiedValues])
    get()
  }

  // Returns the combined locals. Each read looks for new properties, because the app may add some to its object after
  // assigning that object to `reply.locals`.
  function get (): object {
    const [source, receiver] = [assigned, locals]
    for (const name of Reflect.ownKeys(source).filter(name => !forwarded.has(name))) {
      if (isCopiedHelperValue(source, name)) continue
      forwarded.add(name)
      Object.defineProperty(locals, name, createLiveDescriptor(name, () => Reflect.get(source, name, receiver)))
    }
    return locals
  }

  set(reply.locals)
  Object.defineProperty(reply, 'locals', { configurable: true, enumerable: true, get, set })
  done()
}

function isCopiedHelperValue (assigned: Locals, name: string | symbol): boolean {
  const copied = assigned[kCopiedValues]
  return copied?.has(name) === true && copied.get(name) === assigned[name]
}

function createValueDescriptor (value: unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true, enumerable: true }
}

/**
 * Returns the descriptor of a property that is computed on every read, so that a template sees a locale switch made
 * after the locals were created. Assigning to the property replaces it with a plain value.
 */
function createLiveDescriptor (name: string | symbol, get: () => unknown): PropertyDescriptor {
  function set (this: object, value: unknown): void {
    Object.defineProperty(this, name, createValueDescriptor(value))
  }
  return { configurable: true, enumerable: true, get, set }
}

function createLocals (request: FastifyRequest, reply: FastifyReply): object {
  const helpers = {
    t: (key: string, ...rest: unknown[]) => request.polyglot.t(key, ...unwrapArguments(rest)),
    html: (key: string, ...rest: unknown[]) => request.polyglot.html(key, ...unwrapArguments(rest)),
    format: Object.fromEntries(FORMATS.map(name => [name, (...given: unknown[]) =>
      (request.polyglot.format[name] as (...given: unknown[]) => string)(...unwrapArguments(given))]))
  }
  const lastRead = new Map<string, unknown>()
  function addRequestValue (name: string, read: () => unknown): void {
    Object.defineProperty(helpers, name, createLiveDescriptor(name, () => {
      lastRead.set(name, read())
      return lastRead.get(name)
    }))
  }
  addRequestValue('locale', () => request.currentTranslation)
  addRequestValue('dir', () => request.polyglot.dir)
  addRequestValue('locales', () => getScope(request).catalogs.snapshot.locales)
  // Record the getter values that `{ ...reply.locals }` has copied. A spread reads symbol keys after all string keys,
  // so `lastRead` is complete by the time this property is read.
  Object.defineProperty(helpers, kCopiedValues, createLiveDescriptor(kCopiedValues, () => new Map(lastRead)))
  const { links } = getScope(request).extensions.shared
  if (links) {
    const url = (path: string, ...rest: unknown[]): string =>
      links.url(request.server, path, { ...unwrapArguments(rest)[0], request })
    Object.defineProperty(helpers, 'url', createValueDescriptor(url))
    addRequestValue('alternates', () => links.alternates(request))
  }
  // Remove each helper whose name the app also uses in `defaultContext`, so that the app's value wins. Otherwise
  // @fastify/view would override that value with ours from `reply.locals`.
  for (const name of getDefaultContextNames(reply)) Reflect.deleteProperty(helpers, name)
  return helpers
}

/**
 * Unwraps the options object that Handlebars passes to a helper, as in `{{t "hello" name="Ann"}}`. `onMissingKey` and
 * the editor then receive the template's values, `{ name: 'Ann' }`, and not the Handlebars object.
 */
function unwrapArguments (rest: unknown[]): [object?] {
  const unwrapped = rest.map(given => typeof given === 'object' && given !== null ? unwrapHandlebarsHash(given) : given)
  return unwrapped as [object?]
}

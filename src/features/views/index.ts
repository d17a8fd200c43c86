import type { FastifyReply, FastifyRequest } from 'fastify'
import { unwrapHandlebarsHash } from '../../message/values.js'
import { type Feature, FeatureState } from '../../server/feature.js'
import { getScope } from '../../server/scope.js'
import { getDefaultContextNames } from './default-context.js'

type ViewReply = FastifyReply & { locals?: object | null }

const FORMATS = ['number', 'dateTime', 'dateTimeRange', 'relativeTime', 'list', 'displayName'] as const

/**
 * Keeps `locale`, `dir` and our other getters up to date after an app writes
 * `reply.locals = { ...reply.locals, user }`.
 *
 * The spread turns each getter into a fixed value, such as `locale: 'de'`, which would miss a later locale switch. The
 * property under this symbol is spread too, and lists the values that the getters last returned. If an assigned value
 * equals the listed value, it came from the spread, so we ignore it and keep the getter.
 */
const kCopiedValues = Symbol('polylingual.copiedValues')

type Locals = Record<string | symbol, unknown> & { [kCopiedValues]?: ReadonlyMap<string | symbol, unknown> }

const enabledScopes = new FeatureState<true>()

/** Implements the `views` option: adds `t`, `locale` and other helpers to `reply.locals` for @fastify/view. */
export const views: Feature = (app, scope) => {
  enabledScopes.set(scope, true)
  if (enabledScopes.findInherited(scope)) return
  // Declare `reply.locals` if @fastify/view has not done so yet. If that plugin loads later, it keeps our `locals`.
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

  // Runs when the app assigns `reply.locals = object`. We must not add our helpers to that object, because it may be
  // frozen or shared between requests. So the helpers go into a new object, which gets a getter for each of the app's
  // properties.
  function set (given: object | null | undefined): void {
    locals = enabledScopes.has(getScope(request)) ? createLocals(request, reply) : {}
    assigned = (given ?? {}) as Locals
    forwarded = new Set([kCopiedValues])
    get()
  }

  // Handles a read of `reply.locals`, and returns our helpers together with the app's properties. Each read looks for
  // new properties, because the app may write `reply.locals = data` and only later set `data.user`.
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
  // When the app writes `{ ...reply.locals }`, getters such as `locale` turn into fixed values in the copy. This symbol
  // property adds a record of those values to the copy, so that `isCopiedHelperValue` can recognize them later. The
  // record is complete, because a spread reads symbol keys after all string keys.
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
 * Extracts the placeholder values from the arguments of a Handlebars helper. For `{{t "hello" name="Ann"}}`, Handlebars
 * passes `{ hash: { name: 'Ann' }, … }`. This function replaces that object with `{ name: 'Ann' }`, so that
 * `onMissingKey` and the translation editor receive only the values.
 */
function unwrapArguments (rest: unknown[]): [object?] {
  const unwrapped = rest.map(given => typeof given === 'object' && given !== null ? unwrapHandlebarsHash(given) : given)
  return unwrapped as [object?]
}

import type { FastifyReply, FastifyRequest } from 'fastify'
import { namedArguments } from '../../message/values.js'
import { type Feature, FeatureState } from '../../server/feature.js'
import { scopeOf } from '../../server/scope.js'
import { defaultContextNames } from './default-context.js'

type ViewReply = FastifyReply & { locals?: object | null }

const FORMATS = ['number', 'dateTime', 'dateTimeRange', 'relativeTime', 'list', 'displayName'] as const

/**
 * `{ ...reply.locals }` copies the current `locale`, `dir` and so on, which would then miss a later switch of locale.
 * The copy also gets this property, with the values that were copied, so that we can tell them from the app's own.
 */
const kCopiedValues = Symbol('polylingual.copiedValues')

type Locals = Record<string | symbol, unknown> & { [kCopiedValues]?: ReadonlyMap<string | symbol, unknown> }

const enabled = new FeatureState<true>()

/** Gives `@fastify/view` templates the request's locale, through `reply.locals`. */
export const views: Feature = (app, scope) => {
  enabled.set(scope, true)
  if (enabled.inheritedBy(scope)) return
  // `@fastify/view` leaves `locals` alone when it finds them.
  if (!app.hasReplyDecorator('locals')) app.decorateReply('locals', null)
  app.addHook('onRequest', provideLocals)
  // An earlier plugin's hook may have failed before ours ran.
  app.addHook('onError', (request, reply, _error, done) => { provideLocals(request, reply, done) })
}

function provideLocals (request: FastifyRequest, reply: ViewReply, done: () => void): void {
  let locals: object
  let assigned: Locals
  let forwarded: Set<string | symbol>

  // Apps often assign `reply.locals` whole. What they assign may be frozen or shared, so ours never go into it.
  function set (given: object | null | undefined): void {
    locals = enabled.has(scopeOf(request)) ? localsOf(request, reply) : {}
    assigned = (given ?? {}) as Locals
    forwarded = new Set([kCopiedValues])
    get()
  }

  // The app may go on filling the object that it has assigned.
  function get (): object {
    const [source, receiver] = [assigned, locals]
    for (const name of Reflect.ownKeys(source).filter(name => !forwarded.has(name))) {
      if (isCopyOfOurs(source, name)) continue
      forwarded.add(name)
      Object.defineProperty(locals, name, liveValue(name, () => Reflect.get(source, name, receiver)))
    }
    return locals
  }

  set(reply.locals)
  Object.defineProperty(reply, 'locals', { configurable: true, enumerable: true, get, set })
  done()
}

function isCopyOfOurs (assigned: Locals, name: string | symbol): boolean {
  const copied = assigned[kCopiedValues]
  return copied?.has(name) === true && copied.get(name) === assigned[name]
}

function plainValue (value: unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true, enumerable: true }
}

/** Read when the template renders, so that it follows a switch. The app may still set its own. */
function liveValue (name: string | symbol, get: () => unknown): PropertyDescriptor {
  function set (this: object, value: unknown): void {
    Object.defineProperty(this, name, plainValue(value))
  }
  return { configurable: true, enumerable: true, get, set }
}

function localsOf (request: FastifyRequest, reply: FastifyReply): object {
  const helpers = {
    t: (key: string, ...rest: unknown[]) => request.polyglot.t(key, ...argumentsOf(rest)),
    html: (key: string, ...rest: unknown[]) => request.polyglot.html(key, ...argumentsOf(rest)),
    format: Object.fromEntries(FORMATS.map(name => [name, (...given: unknown[]) =>
      (request.polyglot.format[name] as (...given: unknown[]) => string)(...argumentsOf(given))]))
  }
  const lastRead = new Map<string, unknown>()
  function addRequestValue (name: string, read: () => unknown): void {
    Object.defineProperty(helpers, name, liveValue(name, () => {
      lastRead.set(name, read())
      return lastRead.get(name)
    }))
  }
  addRequestValue('locale', () => request.currentTranslation)
  addRequestValue('dir', () => request.polyglot.dir)
  addRequestValue('locales', () => scopeOf(request).catalogs.snapshot.locales)
  // A spread reads symbols after all other properties.
  Object.defineProperty(helpers, kCopiedValues, liveValue(kCopiedValues, () => new Map(lastRead)))
  const { links } = scopeOf(request).extensions.shared
  if (links) {
    const url = (path: string, ...rest: unknown[]): string =>
      links.url(request.server, path, { ...argumentsOf(rest)[0], request })
    Object.defineProperty(helpers, 'url', plainValue(url))
    addRequestValue('alternates', () => links.alternates(request))
  }
  // `@fastify/view` lays `reply.locals` over the app's `defaultContext`, which should win over ours.
  for (const name of defaultContextNames(reply)) Reflect.deleteProperty(helpers, name)
  return helpers
}

/** So that `onMissingKey` and the editor see a template's values, not Handlebars' own object. */
function argumentsOf (rest: unknown[]): [object?] {
  return rest.map(given => typeof given === 'object' && given !== null ? namedArguments(given) : given) as [object?]
}

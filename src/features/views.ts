import type { FastifyReply, FastifyRequest } from 'fastify'
import { namedArguments } from '../message/values.js'
import { type Feature, FeatureState } from '../server/feature.js'
import { scopeOf } from '../server/scope.js'

type ViewReply = FastifyReply & { locals?: object | null }

const FORMATS = ['number', 'dateTime', 'relativeTime', 'list'] as const

const enabled = new FeatureState<true>()

/** Gives `@fastify/view` templates the request's locale, through `reply.locals`. */
export const views: Feature = (app, scope) => {
  enabled.set(scope, true)
  if (enabled.before(scope)) return
  // `@fastify/view` leaves `locals` alone when it finds them.
  if (!app.hasReplyDecorator('locals')) app.decorateReply('locals', null)
  app.addHook('onRequest', provideLocals)
  // An earlier plugin's hook may have failed before ours ran.
  app.addHook('onError', (request, reply, _error, done) => { provideLocals(request, reply, done) })
}

function provideLocals (request: FastifyRequest, reply: ViewReply, done: () => void): void {
  let locals: object
  // Apps often assign `reply.locals` whole, and what they assign may be shared between requests.
  function assign (assigned: object | null | undefined): void {
    const ours = enabled.has(scopeOf(request)) ? localsOf(request) : {}
    locals = Object.defineProperties(ours, writableDescriptors(assigned ?? {}))
  }
  assign(reply.locals)
  Object.defineProperty(reply, 'locals', { configurable: true, enumerable: true, get: () => locals, set: assign })
  done()
}

/** Getters stay getters, and the values of a frozen object become writable. */
function writableDescriptors (locals: object): PropertyDescriptorMap {
  const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(locals)
  return Object.fromEntries(Object.entries(descriptors).map(([name, descriptor]) =>
    [name, 'value' in descriptor ? plainValue(descriptor.value) : descriptor]))
}

function plainValue (value: unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true, enumerable: true }
}

/** Read when the template renders, so that it follows a switch. The app may still set its own. */
function liveValue (name: string, get: () => unknown): PropertyDescriptor {
  function set (this: object, value: unknown): void {
    Object.defineProperty(this, name, plainValue(value))
  }
  return { configurable: true, enumerable: true, get, set }
}

function localsOf (request: FastifyRequest): object {
  const helpers = {
    t: (key: string, ...rest: unknown[]) => request.polyglot.t(key, ...argumentsOf(rest)),
    html: (key: string, ...rest: unknown[]) => request.polyglot.html(key, ...argumentsOf(rest)),
    format: Object.fromEntries(FORMATS.map(name => [name, (...given: unknown[]) =>
      (request.polyglot.format[name] as (...given: unknown[]) => string)(...argumentsOf(given))]))
  }
  return Object.defineProperties(helpers, {
    locale: liveValue('locale', () => request.currentTranslation),
    dir: liveValue('dir', () => request.polyglot.dir),
    locales: liveValue('locales', () => scopeOf(request).catalogs.snapshot.locales)
  })
}

/** So that `onMissingKey` and the editor see a template's values, not Handlebars' own object. */
function argumentsOf (rest: unknown[]): [object?] {
  return rest.map(given => typeof given === 'object' && given !== null ? namedArguments(given) : given) as [object?]
}

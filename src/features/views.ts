import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { isRecord } from '../catalog/is-record.js'
import { scopeOf } from '../server/scope.js'

/** Gives `@fastify/view` templates the request's locale, through `reply.locals`. */
export function addViews (app: FastifyInstance): void {
  // `@fastify/view` leaves `locals` alone when it finds them.
  if (!app.hasReplyDecorator('locals')) app.decorateReply('locals', null)
  app.addHook('onRequest', provideLocals)
  // An earlier plugin's hook may have failed before ours ran.
  app.addHook('onError', (request, reply, _error, done) => { provideLocals(request, reply, done) })
}

function provideLocals (request: FastifyRequest, reply: FastifyReply & { locals?: object | null }, done: () => void): void {
  let locals: object
  // Apps often assign `reply.locals` whole, and what they assign may be shared between requests.
  const assign = (own: object | null | undefined): void => {
    locals = Object.defineProperties(scopeOf(request).settings.views ? localsOf(request) : {}, openDescriptors(own ?? {}))
  }
  assign(reply.locals)
  Object.defineProperty(reply, 'locals', { configurable: true, enumerable: true, get: () => locals, set: assign })
  done()
}

function openDescriptors (source: object): PropertyDescriptorMap {
  return Object.fromEntries(Object.entries(Object.getOwnPropertyDescriptors(source))
    .map(([name, descriptor]) => [name, 'value' in descriptor ? plain(descriptor.value) : descriptor]))
}

function plain (value: unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true, enumerable: true }
}

/** Read when the template renders, so that they follow a switch. The app may still set its own. */
function localsOf (request: FastifyRequest): object {
  const live = (name: string, get: () => unknown): PropertyDescriptor => ({
    configurable: true, enumerable: true, get, set (this: object, value: unknown) { Object.defineProperty(this, name, plain(value)) }
  })
  return Object.defineProperties({
    t: (key: string, values?: unknown) => request.polyglot.t(key, valuesOf(values)),
    html: (key: string, values?: unknown) => request.polyglot.html(key, valuesOf(values))
  }, {
    locale: live('locale', () => request.currentTranslation),
    dir: live('dir', () => request.polyglot.dir),
    locales: live('locales', () => scopeOf(request).catalogs.snapshot.locales)
  })
}

/** Handlebars passes `{{t "hi" name=user}}` as the `hash` of its options. */
function valuesOf (values: unknown): object | undefined {
  return (isRecord(values) && isRecord(values.hash) && 'loc' in values ? values.hash : values) as object | undefined
}

// Adds the plugin's public properties to Fastify, such as `request.polyglot`, `reply.setTranslation` and
// `app.multilingual`.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../catalog/polyglot/shared-polyglot.js'
import { NO_LOCALE } from '../locale/tag.js'
import { kLocale, getRequestLocale } from './locale/choose.js'
import { getScope } from './scope.js'

interface Accessor {
  getter: (this: FastifyRequest) => unknown
  setter?: (this: FastifyRequest, value: unknown) => void
}

/**
 * Calls `app.decorateRequest` without TypeScript's check of the getter's return type.
 *
 * A direct call such as `decorateRequest('polyglot', …)` does not compile: the getter returns our internal Polyglot
 * class, which differs from the public type of `request.polyglot`. TypeScript makes that check only for a literal name,
 * and here `name` is a plain `string`.
 */
function addAccessor (app: FastifyInstance, name: string, accessor: Accessor): void {
  app.decorateRequest(name, accessor)
}

export function addDecorators (app: FastifyInstance, createApi: (app: FastifyInstance) => object): void {
  app.decorateRequest(kLocale, null)

  addAccessor(app, 'polyglot', {
    getter (): SharedPolyglot {
      const locale = getRequestLocale(this)
      let polyglot = locale.readPolyglot(this)
      for (const wrap of locale.scope.extensions.polyglotWrappers) polyglot = wrap(this, polyglot)
      return polyglot
    }
  })

  addAccessor(app, 'availableTranslations', {
    getter () { return getScope(this).catalogs.snapshot.tags.join(',') }
  })

  addAccessor(app, 'currentTranslation', {
    getter () { return getRequestLocale(this).readTag() },
    setter (tag) { getRequestLocale(this).switchTo(this, tag) }
  })

  app.decorateReply('setTranslation', function (this: FastifyReply, wanted: string | null): FastifyReply {
    const locale = getRequestLocale(this.request)
    if (wanted === null) {
      locale.changeCookie({ action: 'clear' })
      return this
    }
    const tag = locale.switchTo(this.request, wanted)
    if (tag !== NO_LOCALE) locale.changeCookie({ action: 'set', tag })
    return this
  })

  // Build a separate `app.multilingual` object for each Fastify instance, so that methods such as `routes()` act on the
  // instance that they were called on.
  const apis = new WeakMap<FastifyInstance, object>()
  const name: string = 'multilingual'
  app.decorate(name, {
    getter (this: FastifyInstance): unknown {
      if (!apis.has(this)) apis.set(this, createApi(this))
      return apis.get(this)
    }
  })
}

/** Adds a request property for each locale, such as `request['polyglot-it']`, which returns that locale's Polyglot. */
export function addLocaleAccessors (app: FastifyInstance, tags: readonly string[]): void {
  for (const tag of tags) {
    const name = `polyglot-${tag}`
    if (app.hasRequestDecorator(name)) continue
    addAccessor(app, name, {
      getter (): SharedPolyglot {
        const locale = getRequestLocale(this)
        // Fall back to the default locale if a catalog reload has removed this locale since the getter was added.
        return locale.withPreferences(locale.findPolyglot(tag) ?? locale.snapshot.defaultPolyglot, this)
      }
    })
  }
}

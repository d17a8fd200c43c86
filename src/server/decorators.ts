import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../catalog/polyglot/shared-polyglot.js'
import { NO_LOCALE } from '../locale/tag.js'
import { kLocale, localeOf } from './locale/choose.js'
import { scopeOf } from './scope.js'

interface Accessor {
  getter: (this: FastifyRequest) => unknown
  setter?: (this: FastifyRequest, value: unknown) => void
}

// Fastify would check a decorator against its public type, which has no room for our internal class.
function addAccessor (app: FastifyInstance, name: string, accessor: Accessor): void {
  app.decorateRequest(name, accessor)
}

export function addDecorators (app: FastifyInstance, createApi: (app: FastifyInstance) => object): void {
  app.decorateRequest(kLocale, null)

  addAccessor(app, 'polyglot', {
    getter (): SharedPolyglot {
      const locale = localeOf(this)
      let polyglot = locale.read(this)
      for (const wrap of locale.scope.extensions.polyglotWrappers) polyglot = wrap(this, polyglot)
      return polyglot
    }
  })

  addAccessor(app, 'availableTranslations', {
    getter () { return scopeOf(this).catalogs.snapshot.tags.join(',') }
  })

  addAccessor(app, 'currentTranslation', {
    getter () { return localeOf(this).readTag() },
    setter (tag) { localeOf(this).switchTo(this, tag) }
  })

  app.decorateReply('setTranslation', function (this: FastifyReply, wanted: string | null): FastifyReply {
    const locale = localeOf(this.request)
    if (wanted === null) {
      locale.changeCookie({ action: 'clear' })
      return this
    }
    const tag = locale.switchTo(this.request, wanted)
    if (tag !== NO_LOCALE) locale.changeCookie({ action: 'set', tag })
    return this
  })

  // Each instance gets its own, so that a method can act on the instance that it was called on.
  const apis = new WeakMap<FastifyInstance, object>()
  const name: string = 'multilingual'
  app.decorate(name, {
    getter (this: FastifyInstance): unknown {
      if (!apis.has(this)) apis.set(this, createApi(this))
      return apis.get(this)
    }
  })
}

/** `request['polyglot-it']` and so on. */
export function addLocaleAccessors (app: FastifyInstance, tags: readonly string[]): void {
  for (const tag of tags) {
    const name = `polyglot-${tag}`
    if (app.hasRequestDecorator(name)) continue
    addAccessor(app, name, {
      getter (): SharedPolyglot {
        const locale = localeOf(this)
        // A reload may have removed the locale.
        return locale.withPreferences(locale.find(tag) ?? locale.snapshot.defaultPolyglot, this)
      }
    })
  }
}

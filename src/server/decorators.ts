import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../catalog/polyglot/shared-polyglot.js'
import { createApi } from './api.js'
import { localeOf, kChoice } from './locale/choose.js'
import { scopeOf } from './scope.js'
import type { Multilingual } from './types.js'

// Fastify's types for a decorator are those of its public face, which has no room for the internal class.
function accessor (app: FastifyInstance, name: string, getter: (this: FastifyRequest) => unknown, setter?: (this: FastifyRequest, value: unknown) => void): void {
  app.decorateRequest(name, { getter, setter })
}

export function addDecorators (app: FastifyInstance): void {
  app.decorateRequest(kChoice, null)

  accessor(app, 'polyglot', function (): SharedPolyglot {
    const choice = localeOf(this)
    const { observe } = choice.scope
    return observe ? observe(this, choice.read()) : choice.read()
  })

  accessor(app, 'availableTranslations', function (): string {
    return scopeOf(this).catalogs.snapshot.tags.join(',')
  })

  accessor(app, 'currentTranslation', function (): string {
    return localeOf(this).read().tag
  }, function (tag): void {
    localeOf(this).switchTo(this, tag)
  })

  app.decorateReply('setTranslation', function (this: FastifyReply, wanted: string | null): FastifyReply {
    const choice = localeOf(this.request)
    const tag = wanted === null ? null : choice.switchTo(this.request, wanted)
    if (tag !== '') choice.remember(tag)
    return this
  })

  // Each instance gets its own, so that `routes()` mounts where it was called.
  const apis = new WeakMap<FastifyInstance, Multilingual>()
  app.decorate('multilingual', {
    getter (this: FastifyInstance): Multilingual {
      if (!apis.has(this)) apis.set(this, createApi(this))
      return apis.get(this) as Multilingual
    }
  })
}

export function addLocaleAccessor (app: FastifyInstance, tag: string): void {
  accessor(app, `polyglot-${tag}`, function (): SharedPolyglot {
    const choice = localeOf(this)
    // A reload may have removed the locale.
    return choice.find(tag) ?? choice.snapshot.polyglot(choice.snapshot.plan.defaultTag)
  })
}

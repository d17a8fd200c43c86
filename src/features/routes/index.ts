import type { FastifyInstance, RouteOptions } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { fullUrl } from '../../server/fastify-internals.js'
import type { Feature } from '../../server/feature.js'
import { addAlternates } from './alternates.js'
import { prefixedLocale, refuseOtherLocales } from './prefix.js'
import { addBareRoutes, correctPrefix } from './redirects.js'
import { createSite, kMount, type Mount, prefixOf, type RoutesOptions, type Site } from './site.js'

/** Async or with a callback. A union of Fastify's two types would leave an inline plugin's parameters untyped. */
export type LocalizedPlugin =
  (pages: FastifyInstance, options: { locale: string }, done: (error?: Error) => void) => unknown

/** Mounts a plugin's routes under each locale. A call of `app.multilingual.routes()` turns it on, not an option. */
export const routes: Feature<{ plugin: LocalizedPlugin, options: RoutesOptions }> = async (app, scope, given) => {
  const site = createSite(app, scope, given.options)
  scope.extensions.overridingSources.push(request => prefixedLocale(request, site))
  scope.extensions.redirects.push((request, reply) => correctPrefix(request, reply, site))
  // By a page's path below the locale, whatever its constraints.
  const localesByPath = new Map<string, string[]>()

  for (const tag of site.tags) {
    await app.register(async function mountLocale (localized: FastifyInstance) {
      const mount: Mount = { site, tag }
      const pageKeyOf = (url = ''): string => shapeOf(url.slice(fullUrl(localized, '').length)).replace(/\/$/, '')
      localized.decorate(kMount, mount)
      localized.addHook('onRoute', route => {
        if (tag !== (site.defaultTag || site.tags[0])) makeOperationIdUnique(route, tag)
        if (![route.method].flat().includes('GET')) return
        notePage(route.url.slice(fullUrl(localized, '').length) || '/', route, tag, site)
        localesByPath.set(pageKeyOf(route.url), [...new Set(localesByPath.get(pageKeyOf(route.url))).add(tag)])
      })
      if (tag === site.bareTag) localized.addHook('onRequest', refuseOtherLocales)
      if (given.options.alternates !== false) {
        localized.addHook('onSend', (request, reply, _payload, done) => {
          addAlternates(request, reply, mount, localesByPath.get(pageKeyOf(request.routeOptions.url)) ?? [])
          done()
        })
      }
      await localized.register(given.plugin, { locale: tag })
    }, { prefix: prefixOf(tag, site) })
  }

  app.decorate(kMount, { site, tag: NO_LOCALE } satisfies Mount)
  if (site.bareTag === NO_LOCALE) addBareRoutes(app, site)
}

/** Locales may name a parameter differently. */
function shapeOf (url: string): string {
  return url.replace(/:\w+/g, ':')
}

function notePage (url: string, { constraints }: RouteOptions, tag: string, { pages }: Site): void {
  const key = JSON.stringify([shapeOf(url), constraints])
  const page = pages.get(key) ?? { url, constraints, tags: [] }
  page.tags.push(tag)
  pages.set(key, page)
}

/** An OpenAPI document may have each `operationId` only once. The schema may be shared, so it is copied. */
function makeOperationIdUnique (route: RouteOptions, tag: string): void {
  const { operationId } = (route.schema ?? {}) as { operationId?: string }
  if (operationId === undefined) return
  const suffix = tag.replaceAll('-', '_')
  route.schema = { ...route.schema, operationId: `${operationId}_${suffix}` } as RouteOptions['schema']
}

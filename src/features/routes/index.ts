import type { FastifyInstance } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import type { Locale } from '../../message/types/register.js'
import { fullUrl } from '../../server/fastify-internals.js'
import type { Feature } from '../../server/feature.js'
import { addLinkHeader, keepParams } from './alternates.js'
import { SiteLinks } from './links.js'
import type { RoutesOptions } from './options.js'
import { checkPathnames, makeOperationIdUnique, notePage } from './pages.js'
import { prefixedLocale, refuseOtherLocales } from './prefix.js'
import { addRedirectRoutes } from './redirect-routes.js'
import { redirectStray } from './redirects.js'
import { createSite, kMount, type Mount, prefixOf } from './site.js'

/** Async or with a callback. A union of Fastify's two types would leave an inline plugin's parameters untyped. */
export type LocalizedPlugin =
  (pages: FastifyInstance, options: { locale: Locale }, done: (error?: Error) => void) => unknown

/** Mounts a plugin's routes under each locale. A call of `app.multilingual.routes()` turns it on, not an option. */
export const routes: Feature<{ plugin: LocalizedPlugin, options: RoutesOptions }> = async (app, scope, given) => {
  const site = createSite(app, scope, given.options)
  const { overridingSources, redirects, shared } = scope.extensions
  overridingSources.push(request => prefixedLocale(request, site))
  redirects.push((request, reply) => redirectStray(request, reply, site))
  const links = shared.links instanceof SiteLinks ? shared.links : new SiteLinks()
  links.sites.push(site)
  shared.links = links

  for (const tag of site.tags) {
    await app.register(async function mountLocale (localized: FastifyInstance) {
      const mount: Mount = { site, tag }
      localized.decorate(kMount, mount)
      localized.addHook('onRoute', route => {
        if (tag !== (site.defaultTag || site.tags[0])) makeOperationIdUnique(route, tag)
        notePage(route, fullUrl(localized, ''), mount)
      })
      localized.addHook('onRequest', keepParams)
      if (tag === site.bareTag) localized.addHook('onRequest', refuseOtherLocales)
      if (given.options.alternates !== false) {
        localized.addHook('onSend', (request, reply, _payload, done) => {
          addLinkHeader(request, reply, site)
          done()
        })
      }
      await localized.register(given.plugin, { locale: tag })
    }, { prefix: prefixOf(tag, site) })
  }

  checkPathnames(site)
  app.decorate(kMount, { site, tag: NO_LOCALE } satisfies Mount)
  addRedirectRoutes(app, site)
}

import type { FastifyInstance, onRequestHookHandler, RouteOptions } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import type { Locale } from '../../message/types/register.js'
import { fullUrl, hasRouterOption, prependRouteHook, undocumented } from '../../server/fastify-internals.js'
import type { Feature } from '../../server/feature.js'
import { addLinkHeader, keepParams, settleLinkHeader } from './alternates.js'
import { SiteLinks } from './links.js'
import type { RoutesOptions } from './options.js'
import { addPagePath, isMarkedAsPage, warnOfRateLimits } from './page-config.js'
import { checkPathnames, findFullPath, makeOperationIdUnique, notePage } from './pages.js'
import type { Params } from './pattern.js'
import { isForOtherLocale, prefixedLocale } from './prefix.js'
import { addRedirectRoutes, unlessTaken } from './redirect-routes.js'
import { addRedirectHook, findRedirect } from './redirects.js'
import { createSite, kMount, type Mount, prefixOf } from './site.js'

/** Async or with a callback. A union of Fastify's two types would leave an inline plugin's parameters untyped. */
export type LocalizedPlugin =
  (pages: FastifyInstance, options: { locale: Locale }, done: (error?: Error) => void) => unknown

interface RoutesCall {
  readonly plugin: LocalizedPlugin
  readonly options: RoutesOptions
}

/** Mounts a plugin's routes under each locale. A call of `app.multilingual.routes()` turns it on, not an option. */
export const routes: Feature<RoutesCall> = async (app, scope, call) => {
  const site = createSite(app, scope, call.options)
  const { overridingSources, shared } = scope.extensions
  const links = shared.links instanceof SiteLinks ? shared.links : new SiteLinks()
  if (!shared.links) addRedirectHook(shared.app, links.sites)
  overridingSources.push(request => prefixedLocale(request, site, findRedirect(request, links.sites)?.tag))
  links.sites.push(site)
  shared.links = links

  for (const tag of site.tags) {
    await app.register(async function mountLocale (localized: FastifyInstance) {
      await registerPages(localized, call, { site, tag }, links)
    }, { prefix: prefixOf(tag, site) })
  }

  checkPathnames(site)
  if (app.hasDecorator('rateLimit')) warnOfRateLimits(site)
  app.decorate(kMount, { site, tag: NO_LOCALE } satisfies Mount)
  addRedirectRoutes(app, site)
}

async function registerPages (app: FastifyInstance, call: RoutesCall, mount: Mount, links: SiteLinks): Promise<void> {
  const { site, tag } = mount
  const start = fullUrl(app, '')
  const sendsLinks = call.options.alternates !== false
  const configNotes: Array<() => void> = []
  let isLoaded = false
  const wildcards: Array<{ instance: FastifyInstance, route: RouteOptions }> = []

  app.decorate(kMount, mount)
  // The app's own `onRoute` hooks may add guards by the path, so it must be there before them.
  prependRouteHook(app, route => {
    if (!isMarkedAsPage(route)) addPagePath(route, findFullPath(route, start, site), site)
  })
  app.addHook('onRoute', function (route) {
    if (isMarkedAsPage(route)) return
    if (tag !== (site.defaultTag || site.tags[0])) makeOperationIdUnique(route, tag)
    const noteConfig = notePage(route, start, mount)
    if (isLoaded) noteConfig()
    else configNotes.push(noteConfig)
    if (sendsLinks) route.onSend = [route.onSend ?? [], settleLinkHeader].flat()
    if (start !== '' && route.url === `${start}/*`) wildcards.push({ instance: this, route })
  })
  app.addHook('onRequest', keepParams)
  if (sendsLinks) app.addHook('onSend', addLinkHeader)
  if (tag === site.bareTag) {
    // This locale has the bare paths, so its `/:slug/*` would otherwise answer `/it/missing`.
    app.addHook('onRequest', (request, reply, done) => {
      if (isForOtherLocale(request, site) && !findRedirect(request, links.sites)) reply.callNotFound()
      else done()
    })
  }
  await app.register(call.plugin, { locale: tag })
  isLoaded = true
  for (const noteConfig of configNotes.splice(0)) noteConfig()

  if (!hasRouterOption(app, 'ignoreTrailingSlash', true)) return
  for (const { instance, route } of wildcards) unlessTaken(() => { addWildcardRoot(instance, route) })
}

/**
 * With `ignoreTrailingSlash`, the router reads `/it/` as `/it`, which `/it/*` does not match. So that gets a route.
 * Its path is a parameter that is always empty, so that a home page at `/it` wins over it and does not clash with it.
 */
function addWildcardRoot (instance: FastifyInstance, route: RouteOptions): void {
  const setWildcard: onRequestHookHandler = (request, _reply, done) => {
    const { empty, ...params } = request.params as Params
    request.params = { ...params, '*': empty }
    done()
  }
  const onRequest = [setWildcard, route.onRequest ?? []].flat()
  instance.route({ ...route, url: ':empty(^$)', onRequest, schema: { ...route.schema, ...undocumented().schema } })
}

import type { FastifyInstance, onRequestHookHandler, RouteOptions } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import type { Locale } from '../../message/types/register.js'
import {
  prependInstancePrefix, hasRouterOption, prependRouteHook, hideFromSwagger
} from '../../server/fastify-internals.js'
import type { Feature } from '../../server/feature.js'
import { addLinkHeader, finalizeLinkHeader, saveRouteParams } from './alternates.js'
import { SiteLinks } from './links.js'
import type { RoutesOptions } from './options.js'
import { addPagePath, isMarkedAsPage, warnOfRateLimits } from './page-config.js'
import { checkPathnames, findFullPath, makeOperationIdUnique, recordPage } from './pages.js'
import type { Params } from './pattern.js'
import { getUrlLocale, isForOtherLocale } from './prefix.js'
import { addRedirectRoutes, ignoreDuplicateRoute } from './redirect-routes.js'
import { addRedirectHook, findRedirect } from './redirects.js'
import { createSite, getLocalePrefix, kMount, type Mount } from './site.js'

/**
 * The Fastify plugin that registers your pages for `app.multilingual.routes()`. It runs once for each locale, and
 * receives that locale in `options.locale`. It may be async or call `done`.
 */
export type LocalizedPlugin =
  // This is one signature rather than a union of Fastify's async and callback plugin types. With a union, TypeScript
  // could not infer the parameter types in `routes(async (pages, options) => { … })`.
  (pages: FastifyInstance, options: { locale: Locale }, done: (error?: Error) => void) => unknown

interface RoutesCall {
  readonly plugin: LocalizedPlugin
  readonly options: RoutesOptions
}

/**
 * Implements `app.multilingual.routes(plugin)`: registers `plugin` once under each locale's URL prefix, and adds the
 * redirects. The other features are enabled by options, but this feature is enabled by calling `routes()`.
 */
export const routes: Feature<RoutesCall> = async (app, scope, call) => {
  const site = createSite(app, scope, call.options)
  const { overridingSources, shared } = scope.extensions
  const links = shared.links instanceof SiteLinks ? shared.links : new SiteLinks()
  if (!shared.links) addRedirectHook(shared.app, links.sites)
  overridingSources.push(request => getUrlLocale(request, site, findRedirect(request, links.sites)?.tag))
  links.sites.push(site)
  shared.links = links

  for (const tag of site.tags) {
    await app.register(async function mountLocale (localized: FastifyInstance) {
      await registerPages(localized, call, { site, tag }, links)
    }, { prefix: getLocalePrefix(tag, site) })
  }

  checkPathnames(site)
  if (app.hasDecorator('rateLimit')) warnOfRateLimits(site)
  app.decorate(kMount, { site, tag: NO_LOCALE } satisfies Mount)
  addRedirectRoutes(app, site)
}

/**
 * Registers the app's pages for one locale, by running the callback that the app passed to `routes()`. Before that, it
 * adds `onRoute` hooks that record each new route and translate its path, such as `/contact` to `/kontakt`.
 */
async function registerPages (app: FastifyInstance, call: RoutesCall, mount: Mount, links: SiteLinks): Promise<void> {
  const { site, tag } = mount
  const start = prependInstancePrefix(app, '')
  const sendsLinks = call.options.alternates !== false
  const configRecorders: Array<() => void> = []
  let isLoaded = false
  const wildcards: Array<{ instance: FastifyInstance, route: RouteOptions }> = []

  app.decorate(kMount, mount)
  // Set `config.multilingual.path` before the app's own `onRoute` hooks run, because those hooks may read the path to
  // decide which routes get an auth guard.
  prependRouteHook(app, route => {
    if (!isMarkedAsPage(route)) addPagePath(route, findFullPath(route, start, site), site)
  })
  app.addHook('onRoute', function (route) {
    if (isMarkedAsPage(route)) return
    if (tag !== (site.defaultTag || site.tags[0])) makeOperationIdUnique(route, tag)
    const recordConfig = recordPage(route, start, mount)
    if (isLoaded) recordConfig()
    else configRecorders.push(recordConfig)
    if (sendsLinks) route.onSend = [route.onSend ?? [], finalizeLinkHeader].flat()
    if (start !== '' && route.url === `${start}/*`) wildcards.push({ instance: this, route })
  })
  app.addHook('onRequest', saveRouteParams)
  if (sendsLinks) app.addHook('onSend', addLinkHeader)
  if (tag === site.unprefixedTag) {
    // This locale's routes have no locale prefix, so its route `/:slug/*` also matches the Italian URL `/it/missing`.
    // Respond to such a URL with 404.
    // Exception: let the request continue if it needs a redirect, which a later hook sends.
    app.addHook('onRequest', (request, reply, done) => {
      if (isForOtherLocale(request, site) && !findRedirect(request, links.sites)) reply.callNotFound()
      else done()
    })
  }
  await app.register(call.plugin, { locale: tag })
  isLoaded = true
  for (const recordConfig of configRecorders.splice(0)) recordConfig()

  if (!hasRouterOption(app, 'ignoreTrailingSlash', true)) return
  for (const { instance, route } of wildcards) ignoreDuplicateRoute(() => { addWildcardRoot(instance, route) })
}

/**
 * Makes the wildcard route `/it/*` also serve `/it`. This is needed with `ignoreTrailingSlash`, where the router
 * shortens `/it/` to `/it`, which `/it/*` does not match.
 *
 * A plain `/it` route would be a duplicate if the app has its own home page. So the added route is `/it:empty(^$)`,
 * whose parameter matches only the empty string. The router accepts both routes and prefers the app's static `/it`.
 */
function addWildcardRoot (instance: FastifyInstance, route: RouteOptions): void {
  const setWildcard: onRequestHookHandler = (request, _reply, done) => {
    const { empty, ...params } = request.params as Params
    request.params = { ...params, '*': empty }
    done()
  }
  const onRequest = [setWildcard, route.onRequest ?? []].flat()
  instance.route({ ...route, url: ':empty(^$)', onRequest, schema: { ...route.schema, ...hideFromSwagger().schema } })
}

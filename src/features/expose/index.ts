import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { hideFromSwagger } from '../../server/fastify-internals.js'
import type { Feature } from '../../server/feature.js'
import { getRequestLocale } from '../../server/locale/choose.js'
import { loadBrowserScript, sendResource, shouldAddRoutes } from '../../server/own-routes.js'
import { getScope } from '../../server/scope.js'
import { ExposedCatalogs, getDistinctFormatLocale } from './exposed-catalogs.js'
import { exposed, type ExposeOptions } from './state.js'

interface IndexRoute { Querystring: { for?: unknown } }
interface BundleRoute { Params: { locale: string, file: string } }
interface SwitchRoute { Body: { locale?: unknown } | null | undefined }

const UNAVAILABLE = { statusCode: 503, error: 'Service Unavailable', message: 'This locale did not load.' }
const UNKNOWN = { statusCode: 400, error: 'Bad Request', message: '"locale" must name one of the locales.' }

/** Implements the `expose` option: adds the routes that serve the browser client and its translations. */
export const expose: Feature<ExposeOptions> = (app, scope, { prefix, namespaces }) => {
  const catalogs = new ExposedCatalogs(scope.catalogs, [namespaces].flat())
  exposed.set(scope, catalogs)
  scope.catalogs.isPublicKey = catalogs.isPublicKey
  if (prefix !== undefined) scope.extensions.routePrefix = prefix.replace(/\/$/, '')
  const path = scope.extensions.routePrefix
  if (shouldAddRoutes(app, scope, { option: 'expose', path, state: exposed })) addRoutes(app, path)
}

function addRoutes (app: FastifyInstance, prefix: string): void {
  for (const name of ['client.js', 'icu.js']) {
    const script = loadBrowserScript(name)
    app.get(`${prefix}/${name}`, hideFromSwagger(), (_request, reply) => { sendResource(reply, script) })
  }

  app.get<IndexRoute>(prefix, hideFromSwagger(), async (request, reply) => {
    const locale = getRequestLocale(request)
    // `?for=de` means that the browser client has already chosen German translations, so respond with the data for
    // `de`. Add this user's time zone and format locale, which the client needs to format numbers and dates.
    const named = await loadLocaleByName(request, request.query.for)
    const polyglot = typeof named === 'string' ? locale.readPolyglot(request) : locale.withPreferences(named, request)
    return reply.header('cache-control', 'private, no-cache').send(getExposedCatalogs(request).buildIndex(polyglot))
  })

  app.get<BundleRoute>(`${prefix}/:locale/:file`, hideFromSwagger(), async (request, reply) => {
    const { locale, file } = request.params
    const polyglot = await loadLocaleByName(request, locale)
    if (polyglot === 'unavailable') return reply.code(503).send(UNAVAILABLE)
    const namespace = /^(.*)\.json$/s.exec(file)?.[1]
    const served = polyglot !== 'unknown' && namespace !== undefined &&
      getExposedCatalogs(request).getBundle(polyglot, namespace)
    if (served) return sendResource(reply.header('content-language', served.bundle.locale), served.resource)
    reply.callNotFound()
    return reply
  })

  app.post<SwitchRoute>(`${prefix}/locale`, hideFromSwagger(), async (request, reply) => {
    const polyglot = await loadLocaleByName(request, request.body?.locale)
    if (polyglot === 'unknown') return reply.code(400).send(UNKNOWN)
    if (polyglot === 'unavailable') return reply.code(503).send(UNAVAILABLE)
    reply.setTranslation(polyglot.tag)
    const formatLocale = getDistinctFormatLocale(getRequestLocale(request).readPolyglot(request))
    return reply.send({ locale: polyglot.tag, formatLocale })
  })
}

/**
 * Returns the catalogs that this request may download.
 *
 * An app can register this plugin with `expose`, and then register it again with `expose: false`. The download routes
 * of the first registration still exist then. In that case the returned catalogs expose no namespace.
 */
function getExposedCatalogs (request: FastifyRequest): ExposedCatalogs {
  const scope = getScope(request)
  return exposed.get(scope) ?? new ExposedCatalogs(scope.catalogs, [])
}

/**
 * Returns the Polyglot for a locale name that the client sent, and loads the locale if needed. Returns `'unknown'` if
 * the app has no such locale, and `'unavailable'` if loading fails.
 *
 * It never falls back to the default locale. An HTTP cache could otherwise store English phrases under the URL of the
 * German phrases.
 */
async function loadLocaleByName (
  request: FastifyRequest,
  name: unknown
): Promise<SharedPolyglot | 'unknown' | 'unavailable'> {
  const { catalogs } = getScope(request)
  const tag = catalogs.snapshot.plan.matchTag(name)
  if (tag === NO_LOCALE) return 'unknown'
  return catalogs.snapshot.getLoadedPolyglot(tag) ?? await catalogs.loadForRequest(tag) ?? 'unavailable'
}

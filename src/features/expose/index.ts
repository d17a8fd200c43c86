import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { NO_LOCALE } from '../../locale/tag.js'
import { undocumented } from '../../server/fastify-internals.js'
import type { Feature } from '../../server/feature.js'
import { localeOf } from '../../server/locale/choose.js'
import { browserScript, sendResource, shouldAddRoutes } from '../../server/own-routes.js'
import { scopeOf } from '../../server/scope.js'
import { ExposedCatalogs, otherFormatLocale } from './exposed-catalogs.js'
import { exposed, type ExposeOptions } from './state.js'

interface IndexRoute { Querystring: { for?: unknown } }
interface BundleRoute { Params: { locale: string, file: string } }
interface SwitchRoute { Body: { locale?: unknown } | null | undefined }

const UNAVAILABLE = { statusCode: 503, error: 'Service Unavailable', message: 'This locale did not load.' }
const UNKNOWN = { statusCode: 400, error: 'Bad Request', message: '"locale" must name one of the locales.' }

/** Serves phrases to the browser client. */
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
    const script = browserScript(name)
    app.get(`${prefix}/${name}`, undocumented(), (_request, reply) => { sendResource(reply, script) })
  }

  app.get<IndexRoute>(prefix, undocumented(), async (request, reply) => {
    const locale = localeOf(request)
    // A client that has been told its locale still needs this user's format locale for it.
    const named = await loadNamed(request, request.query.for)
    const polyglot = typeof named === 'string' ? locale.read(request) : locale.withPreferences(named, request)
    return reply.header('cache-control', 'private, no-cache').send(exposedFor(request).index(polyglot))
  })

  app.get<BundleRoute>(`${prefix}/:locale/:file`, undocumented(), async (request, reply) => {
    const { locale, file } = request.params
    const polyglot = await loadNamed(request, locale)
    if (polyglot === 'unavailable') return reply.code(503).send(UNAVAILABLE)
    const namespace = /^(.*)\.json$/s.exec(file)?.[1]
    const served = polyglot !== 'unknown' && namespace !== undefined && exposedFor(request).bundle(polyglot, namespace)
    if (served) return sendResource(reply.header('content-language', served.bundle.locale), served.resource)
    reply.callNotFound()
    return reply
  })

  app.post<SwitchRoute>(`${prefix}/locale`, undocumented(), async (request, reply) => {
    const polyglot = await loadNamed(request, request.body?.locale)
    if (polyglot === 'unknown') return reply.code(400).send(UNKNOWN)
    if (polyglot === 'unavailable') return reply.code(503).send(UNAVAILABLE)
    reply.setTranslation(polyglot.tag)
    return reply.send({ locale: polyglot.tag, formatLocale: otherFormatLocale(localeOf(request).read(request)) })
  })
}

/** A later registration may have turned the option off. The routes stay then, and expose nothing. */
function exposedFor (request: FastifyRequest): ExposedCatalogs {
  const scope = scopeOf(request)
  return exposed.get(scope) ?? new ExposedCatalogs(scope.catalogs, [])
}

/** Unlike a page, a bundle must not fall back to the default locale: it would be cached under the wrong URL. */
async function loadNamed (request: FastifyRequest, name: unknown): Promise<SharedPolyglot | 'unknown' | 'unavailable'> {
  const { catalogs } = scopeOf(request)
  const tag = catalogs.snapshot.plan.matchTag(name)
  if (tag === NO_LOCALE) return 'unknown'
  return catalogs.snapshot.loaded(tag) ?? await catalogs.loadForRequest(tag) ?? 'unavailable'
}

import type { FastifyInstance, FastifyRequest } from 'fastify'
import { buildBundle, namespaceOf } from './bundles.js'
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'
import { NotExposed } from '../../errors.js'
import { ALL_NAMESPACES, type Bundle, type Initial } from '../../message/bundle.js'
import { scriptSafeJson } from '../../message/escape.js'
import { createResource, readScript, type Resource, sendResource } from '../../server/own-routes.js'
import { type Scope, scopeOf } from '../../server/scope.js'

/** What a locale gives to browsers, kept until its phrases change. */
interface Offer {
  readonly revision: number
  readonly namespaces: ReadonlySet<string>
  readonly bundles: Map<string, { bundle: Bundle, resource: Resource }>
}

const offers = new WeakMap<SharedPolyglot, Offer>()

function offerOf ({ settings: { expose } }: Scope, polyglot: SharedPolyglot): Offer {
  let offer = offers.get(polyglot)
  if (offer?.revision !== polyglot.revision) {
    const listed = [expose ? expose.namespaces : []].flat()
    const namespaces = listed.includes(ALL_NAMESPACES) ? polyglot.chain.flatMap(({ phrases }) => phrases.keys().map(namespaceOf)) : listed
    offer = { revision: polyglot.revision, namespaces: new Set(namespaces), bundles: new Map() }
    offers.set(polyglot, offer)
  }
  return offer
}

function bundleOf (scope: Scope, polyglot: SharedPolyglot, namespace: string): { bundle: Bundle, resource: Resource } | undefined {
  const { namespaces, bundles } = offerOf(scope, polyglot)
  if (namespace !== ALL_NAMESPACES && !namespaces.has(namespace)) return undefined
  if (!bundles.has(namespace)) {
    const wanted = (key: string): boolean => namespace === ALL_NAMESPACES || namespaceOf(key) === namespace
    const bundle = buildBundle(polyglot, scope.settings, wanted, key => namespaces.has(namespaceOf(key)))
    bundles.set(namespace, { bundle, resource: createResource('application/json', JSON.stringify(bundle)) })
  }
  return bundles.get(namespace)
}

function indexOf (scope: Scope, tag: string): Initial {
  const { snapshot } = scope.catalogs
  return { locale: tag, locales: snapshot.locales, namespaces: [...offerOf(scope, snapshot.polyglot(tag)).namespaces] }
}

export function initial (scope: Scope, tag: string, namespaces: readonly string[] = [ALL_NAMESPACES]): string {
  const polyglot = scope.catalogs.snapshot.polyglot(tag)
  const bundles = namespaces.map(namespace => {
    const found = bundleOf(scope, polyglot, namespace)
    if (!found) throw new NotExposed(namespace)
    return [namespace, found.bundle] as const
  })
  return scriptSafeJson({ ...indexOf(scope, tag), bundles: Object.fromEntries(bundles) })
}

/** Loads the locale that a client names. Unlike a page, a bundle must not fall back to the default: it would be cached under the wrong URL. */
async function requested (request: FastifyRequest, wanted: unknown): Promise<SharedPolyglot | 'unknown' | 'unavailable'> {
  const { catalogs } = scopeOf(request)
  const tag = catalogs.snapshot.plan.matchTag(wanted)
  if (tag === '') return 'unknown'
  return catalogs.snapshot.loaded(tag) ?? await catalogs.tryLoad(tag) ?? 'unavailable'
}

const UNAVAILABLE = { statusCode: 503, error: 'Service Unavailable', message: 'This locale did not load.' }
const UNKNOWN = { statusCode: 400, error: 'Bad Request', message: '"locale" must name one of the locales.' }

export async function addExposeRoutes (app: FastifyInstance, prefix: string): Promise<void> {
  for (const name of ['client.js', 'icu.js']) {
    const script = await readScript(name)
    app.get(`${prefix}/${name}`, (_request, reply) => { sendResource(reply, script) })
  }

  app.get(prefix, (request, reply) => {
    reply.header('cache-control', 'private, no-cache').send(indexOf(scopeOf(request), request.currentTranslation))
  })

  app.get<{ Params: { locale: string, file: string } }>(`${prefix}/:locale/:file`, async (request, reply) => {
    const { locale, file } = request.params
    const polyglot = await requested(request, locale)
    if (polyglot === 'unavailable') return reply.code(503).send(UNAVAILABLE)
    const found = polyglot !== 'unknown' && file.endsWith('.json') && bundleOf(scopeOf(request), polyglot, file.slice(0, -'.json'.length))
    if (found) return sendResource(reply.header('content-language', found.bundle.locale), found.resource)
    reply.callNotFound()
    return reply
  })

  app.post<{ Body: { locale?: unknown } | null | undefined }>(`${prefix}/locale`, async (request, reply) => {
    const polyglot = await requested(request, request.body?.locale)
    if (polyglot === 'unknown') return reply.code(400).send(UNKNOWN)
    if (polyglot === 'unavailable') return reply.code(503).send(UNAVAILABLE)
    return reply.setTranslation(polyglot.tag).send({ locale: polyglot.tag })
  })
}

import type {
  FastifyInstance, FastifyPluginAsync, FastifyPluginCallback, FastifyReply, FastifyRequest, RouteOptions
} from 'fastify'
import { hasRoute, undocumented } from '../../server/fastify-internals.js'
import type { Feature } from '../../server/feature.js'
import { scopeOf } from '../../server/scope.js'
import { kMount, type Mount, prefixedLocale } from './prefix.js'
import { segmentsOf, splitUrl, withoutQuery } from './url.js'

type Page = Pick<RouteOptions, 'url' | 'constraints'>

/** Where the locales of one call of `routes()` stand in a URL. */
interface Site {
  readonly tags: readonly string[]
  /** The number of segments before the locale. */
  readonly depth: number
}

/** Mounts a plugin's routes under each locale. A call of `app.multilingual.routes()` turns it on, not an option. */
export const routes: Feature<FastifyPluginAsync | FastifyPluginCallback> = async (app, scope, plugin) => {
  const site = { tags: scope.catalogs.snapshot.tags, depth: segmentsOf(app.prefix).length }
  const { defaultTag } = scope.catalogs.snapshot.plan
  const pages = new Map<string, Page>()
  scope.extensions.overridingSources.push(request => prefixedLocale(request, app.prefix))

  for (const tag of site.tags) {
    await app.register(async function mountLocale (localized: FastifyInstance) {
      localized.decorate(kMount, { holds: 'locale', tag } satisfies Mount)
      localized.addHook('onSend', (request, reply, _payload, done) => {
        addAlternates(request, reply, site)
        done()
      })
      localized.addHook('onRoute', route => {
        if (tag !== (defaultTag || site.tags[0])) makeOperationIdUnique(route, tag)
        const { method, url, constraints } = route
        const page = { url: url.slice(localized.prefix.length) || '/', constraints }
        if ([method].flat().includes('GET')) pages.set(JSON.stringify(page), page)
      })
      await localized.register(plugin)
    }, { prefix: `/${tag}` })
  }

  app.decorate(kMount, { holds: 'bare paths' } satisfies Mount)
  for (const { url, constraints } of pages.values()) {
    if (hasRoute(app, url, constraints)) continue
    app.get(url, { ...undocumented(), constraints }, (request, reply) => { redirectToLocale(request, reply, site) })
  }
}

/** An OpenAPI document may have each `operationId` only once. The schema may be shared, so it is copied. */
function makeOperationIdUnique (route: RouteOptions, tag: string): void {
  const { operationId } = (route.schema ?? {}) as { operationId?: string }
  if (operationId === undefined) return
  const suffix = tag.replaceAll('-', '_')
  route.schema = { ...route.schema, operationId: `${operationId}_${suffix}` } as RouteOptions['schema']
}

function addAlternates (request: FastifyRequest, reply: FastifyReply, { tags, depth }: Site): void {
  const isPage = (request.method === 'GET' || request.method === 'HEAD') && reply.statusCode < 300
  if (!isPage) return
  const { before, after: [, ...page] } = splitUrl(withoutQuery(request.url), depth)
  const link = (locale: string[], language: string): string =>
    `</${[...before, ...locale, ...page].join('/')}>; rel="alternate"; hreflang="${language}"`
  const alternates = [...tags.map(tag => link([tag], tag)), link([], 'x-default')]
  reply.header('link', [reply.getHeader('link') ?? [], alternates].flat().join(', '))
}

function redirectToLocale (request: FastifyRequest, reply: FastifyReply, { tags, depth }: Site): void {
  const { before, after, query } = splitUrl(request.url, depth)
  // A bare route with parameters also catches `/it/missing`.
  if (tags.includes(after[0] as string)) {
    reply.callNotFound()
    return
  }
  const { defaultTag } = scopeOf(request).catalogs.snapshot.plan
  const tag = [request.currentTranslation, defaultTag].find(tag => tags.includes(tag)) ?? tags[0]
  reply.redirect(`/${[...before, tag, ...after].join('/')}${query}`)
}

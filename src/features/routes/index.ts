import type { FastifyInstance, FastifyPluginAsync, FastifyPluginCallback, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import { hasRoute } from '../../server/fastify-internals.js'
import { kPrefix, segmentsOf, withoutQuery } from './prefix.js'
import { scopeOf } from '../../server/scope.js'

type Page = Pick<RouteOptions, 'url' | 'constraints'>

/** The plugin behind `app.multilingual.routes()`. */
export function localizedRoutes (plugin: FastifyPluginAsync | FastifyPluginCallback): FastifyPluginAsync {
  return async function mountLocales (app) {
    const { mounts, catalogs: { snapshot: { tags } } } = scopeOf(app)
    const depth = segmentsOf(app.prefix).length
    const pages = new Map<string, Page>()
    mounts.push(app.prefix)

    function addAlternates (request: FastifyRequest, reply: FastifyReply, _payload: unknown, done: () => void): void {
      if ((request.method === 'GET' || request.method === 'HEAD') && reply.statusCode < 300) {
        const { before, after: [, ...page] } = splitUrl(withoutQuery(request.url), depth)
        const link = (locale: string[], language: string): string => `</${[...before, ...locale, ...page].join('/')}>; rel="alternate"; hreflang="${language}"`
        reply.header('link', [reply.getHeader('link') ?? [], tags.map(tag => link([tag], tag)), link([], 'x-default')].flat().join(', '))
      }
      done()
    }

    function redirect (request: FastifyRequest, reply: FastifyReply): void {
      const { before, after, query } = splitUrl(request.url, depth)
      // A bare route with parameters also catches `/it/missing`.
      if (tags.includes(after[0] as string)) {
        reply.callNotFound()
        return
      }
      const tag = [request.currentTranslation, app.multilingual.match(undefined), tags[0]].find(tag => tags.includes(tag as string))
      reply.redirect(`/${[...before, tag, ...after].join('/')}${query}`)
    }

    for (const tag of tags) {
      await app.register(async function mountLocale (localized: FastifyInstance) {
        localized.decorate(kPrefix, tag)
        localized.addHook('onSend', addAlternates)
        localized.addHook('onRoute', ({ method, url, constraints }) => {
          const page = { url: url.slice(localized.prefix.length) || '/', constraints }
          if ([method].flat().includes('GET')) pages.set(JSON.stringify(page), page)
        })
        await localized.register(plugin)
      }, { prefix: `/${tag}` })
    }
    app.decorate(kPrefix, '')
    for (const { url, constraints } of pages.values()) {
      if (!hasRoute(app, url, constraints)) app.get(url, { constraints }, redirect)
    }
  }
}

/**
 * Splits a request's URL where the locale goes, in a form that is safe in a header. With no host, no empty
 * segment but a last one and no backslash, what is joined from it cannot point to another site.
 */
function splitUrl (url: string, depth: number): { before: string[], after: string[], query: string } {
  const safe = url.replace(/^https?:\/\/[^/?]*/i, '').replace(/[^\w\-.~!$&'()*+,;=:@/?%[\]]/gu, character => encodeURIComponent(character))
  const path = withoutQuery(safe)
  const segments = segmentsOf(path)
  return { before: segments.slice(0, depth), after: [...segments.slice(depth), ...path.endsWith('/') ? [''] : []], query: safe.slice(path.length) }
}

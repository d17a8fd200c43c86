import type { FastifyReply, FastifyRequest } from 'fastify'
import { NO_LOCALE } from '../../locale/tag.js'
import { type Mount, prefixOf } from './site.js'
import { joinPath, splitUrl, withoutFirstSegment } from './url.js'

/** Lists a page's `hreflang` alternates in the `Link` header. `tags` are the locales that have the page. */
export function addAlternates (request: FastifyRequest, reply: FastifyReply, mount: Mount, tags: string[]): void {
  const { site } = mount
  const isPage = (request.method === 'GET' || request.method === 'HEAD') && reply.statusCode < 300
  const isAlone = tags.length < Math.min(2, site.tags.length)
  const ownLinks = [reply.getHeader('link') ?? []].flat()
  if (!isPage || isAlone || /hreflang/i.test(ownLinks.join())) return

  const { before, after } = splitUrl(request, site)
  const page = mount.tag === site.bareTag ? after : withoutFirstSegment(after)
  const link = (prefix: string, language: string): string =>
    `<${site.origin}${joinPath(before, prefix, page)}>; rel="alternate"; hreflang="${language}"`
  const alternates = tags.map(tag => link(prefixOf(tag, site), tag))
  const hasBarePath = site.bareTag === NO_LOCALE || tags.includes(site.bareTag)
  if (hasBarePath) alternates.push(link('', 'x-default'))
  reply.header('link', [...ownLinks, ...alternates].join(', '))
}

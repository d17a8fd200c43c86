// `url`, `alternates`, `setAlternates` and `pages` of `app.multilingual`, for all sites of an app.
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { InvalidOption, UnknownPage } from '../../common/error-codes.js'
import { NO_LOCALE } from '../../locale/tag.js'
import type { Links, UrlOptions } from '../../server/links.js'
import { localeOf } from '../../server/locale/choose.js'
import { scopeOf } from '../../server/scope.js'
import { alternatesOf, setAlternates } from './alternates.js'
import { type Params, Pattern, shapeOf } from './pattern.js'
import { segmentsAtLocale } from './prefix.js'
import { bestAmong, mountOf, type Page, type Site, tagsWith } from './site.js'
import { basePathOf, pathIn, startOf } from './start.js'
import { joinPath, queryString } from './url.js'

interface Target {
  readonly site: Site
  readonly page: Page
  /** Below the site's prefix, as the caller wrote it. */
  readonly path: string
}

export class SiteLinks implements Links {
  readonly sites: Site[] = []
  readonly alternates = alternatesOf
  readonly setAlternates = setAlternates

  url (instance: FastifyInstance, path: string, options: UrlOptions): string {
    const { request, query = {}, absolute = false } = options
    const params = { ...options.params }
    const target = this.#find(instance, path)
    if (!target) throw new UnknownPage(path)
    const { site, page } = target
    if (absolute && site.origin === '') throw new InvalidOption('origin', 'of routes() must be set for an absolute URL')

    const { plan } = scopeOf(instance).catalogs.snapshot
    let wanted = plan.matchTag(options.locale)
    if (wanted === NO_LOCALE && request) wanted = localeOf(request).readTag()
    const tag = bestAmong([...page.versions.keys()], wanted, site)
    const below = pathIn(tag, page, params, new Pattern(target.path), site)
    return (absolute ? site.origin : '') + joinPath(startFor(site, params, request), below) + queryString(query)
  }

  pages (instance: FastifyInstance): ReturnType<Links['pages']> {
    const start = prefixOfInstance(instance)
    const below = this.sites.filter(site => `${site.prefix.text}/`.startsWith(`${start}/`))
    return (below.length > 0 ? below : this.sites).flatMap(site => [...site.pages.values()].flatMap(page => {
      const locales = tagsWith('GET', page)
      const { text } = page.pattern
      // Two sites may have the same path. Then it takes its site's prefix, as `url` needs it.
      const path = this.#find(instance, text)?.page === page ? text : site.prefix.text + text
      return locales.length === 0 ? [] : { path, locales }
    }))
  }

  /** A page of the instance's own site, or else the only one of that path, or else the one of that whole path. */
  #find (instance: FastifyInstance, path: string): Target | undefined {
    const lookUp = (site: Site, below: string): Target[] => {
      const page = site.pages.get(shapeOf(below)) ?? site.pages.get(shapeOf(below.replace(/\/$/, '')))
      return page ? [{ site, page, path: below }] : []
    }
    const found = this.sites.flatMap(site => lookUp(site, path))
    const own = found.find(({ site }) => site.prefix.text === prefixOfInstance(instance))
    if (own ?? found.length === 1) return own ?? found[0]
    const starting = this.sites.filter(({ prefix }) => `${path}/`.startsWith(`${prefix.text}/`))
    return starting.flatMap(site => lookUp(site, path.slice(site.prefix.text.length)))[0]
  }
}

/** Inside the app's plugin, that of the instance on which `routes()` was called. */
function prefixOfInstance (instance: FastifyInstance): string {
  return mountOf(instance)?.site.prefix.text ?? instance.prefix.replace(/\/$/, '')
}

/** A request within the site shows how the client reaches it, unless the caller names another tenant or the like. */
function startFor (site: Site, params: Params, request?: FastifyRequest): string {
  const namesOwnStart = site.prefix.names.some(name => name in params)
  if (request && !namesOwnStart && segmentsAtLocale(request, site)) return startOf(request, site)
  return basePathOf(request, site) + site.prefix.fill(params)
}

import multilingual from '../../src/index.js'
import { bareApp, phrases } from '../helpers.js'

/** An app whose `routes()` mounts `pages`. `before` and `after` run on either side of the plugin's registration. */
export async function siteOf (t, pages, options = {}, { server, prefix, plugin, before, after } = {}) {
  const app = bareApp(t, server)
  await before?.(app)
  await app.register(multilingual, { phrases, defaultTranslation: 'en', ...plugin })
  await after?.(app)
  await app.register(async site => site.multilingual.routes(pages, options), { prefix })
  return app
}

/** Where a request is redirected, or else its status. `line` is a path, or a method and a path. */
export async function answerTo (app, line, headers = {}) {
  const [url, method = 'GET'] = line.split(' ').reverse()
  const response = await app.inject({ method, url, headers: { 'accept-language': 'it', ...headers } })
  return response.headers.location ?? response.statusCode
}

/** The `hreflang` links of a response, by language. */
export function linksOf ({ headers }) {
  const links = [...String(headers.link).matchAll(/<([^>]*)>; rel="alternate"; hreflang="(.*?)"/g)]
  return Object.fromEntries(links.map(([, url, language]) => [language, url]))
}

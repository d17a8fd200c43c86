// This file sets up the shop: its plugins, its URLs in each language, its sitemap and its 404 page.
import { fileURLToPath } from 'node:url'
import cookie from '@fastify/cookie'
import staticFiles from '@fastify/static'
import view from '@fastify/view'
import { Eta } from 'eta'
import multilingual from 'fastify-polylingual'
import { currencyOf, shopPages } from './pages.js'
import { CURRENCIES, getSlug, PRODUCTS } from './products.js'

// Search engines need absolute URLs. The origin is configured, because a client can forge the `Host` header.
const origin = process.env.ORIGIN ?? `http://localhost:${process.env.PORT ?? 3000}`
const isEditing = process.argv.includes('--edit')

const pathTo = folder => fileURLToPath(new URL(folder, import.meta.url))

/** Prints `{price, number, money}` in a phrase. */
function formatMoney (price, { format, values }) {
  const text = format.number(price, { style: 'currency', currency: values.currency })
  // Arabic's symbol "UK£" would show as "£UK". U+2068 and U+2069 isolate it, as <bdi> does in HTML.
  return text.replace(/[A-Z]+\p{Sc}/u, '\u2068$&\u2069')
}

export default async function shop (app) {
  await app.register(cookie)
  await app.register(staticFiles, { root: pathTo('assets'), prefix: '/assets' })
  await app.register(view, {
    engine: { eta: new Eta() },
    root: pathTo('views'),
    defaultContext: { assets: `${app.prefix}/assets`, currencies: CURRENCIES }
  })

  // This registration inherits the catalogs and the default locale from the one in server.js.
  await app.register(multilingual, {
    views: true,
    validation: 'friendly',
    // A British visitor of an English page gets British dates.
    formatLocale: 'request',
    timeZone: 'Europe/Rome',
    defaultValues: request => ({ appName: 'Velo', currency: currencyOf(request) }),
    formats: { money: formatMoney },
    editor: isEditing,
    watch: isEditing
  })

  await app.multilingual.routes(shopPages, {
    origin,
    prefixes: { 'pt-BR': '/br' },
    pathnames: {
      '/bikes/:slug': { it: '/biciclette/:slug', 'pt-BR': '/bicicletas/:slug', ar: '/دراجات/:slug' },
      '/orders/:id': { it: '/ordini/:id', 'pt-BR': '/pedidos/:id', ar: '/طلبات/:id' }
    }
  })

  app.get('/sitemap.xml', (request, reply) => {
    const { locales, url } = app.multilingual
    const listVersions = (path, product) => locales.map(({ tag }) =>
      ({ tag, url: url(path, { locale: tag, params: { slug: product && getSlug(product, tag) }, absolute: true }) }))
    // The orders are private, so only the home page and the products are listed.
    const pages = [listVersions('/'), ...PRODUCTS.map(product => listVersions('/bikes/:slug', product))]
    return reply.type('application/xml').view('sitemap.eta', { pages })
  })

  app.setNotFoundHandler((request, reply) => reply.code(404).view('not-found.eta'))
}

import { fileURLToPath } from 'node:url'
import view from '@fastify/view'
import { Eta } from 'eta'
import multilingual from 'fastify-polylingual'

const BIKES = ['city', 'gravel']

export default async function site (app) {
  await app.register(multilingual, { views: true })
  await app.register(view, { engine: { eta: new Eta() }, root: fileURLToPath(new URL('.', import.meta.url)) })

  await app.multilingual.routes(async pages => {
    const render = (reply, title, text) => reply.view('page.eta', { title, text, bikes: BIKES })
    pages.get('/', ({ polyglot: { t } }, reply) => render(reply, t('site.home'), t('site.slogan')))
    pages.get('/contact', ({ polyglot: { t } }, reply) => render(reply, t('site.contact'), t('site.write')))
    pages.get('/bikes/:id', ({ polyglot: { t }, params: { id } }, reply) =>
      BIKES.includes(id) ? render(reply, t('site.bike', { id }), t('site.slogan')) : reply.callNotFound())
  }, {
    origin: process.env.ORIGIN ?? `http://localhost:${process.env.PORT ?? 3000}`,
    prefixes: { 'pt-BR': '/br' },
    pathnames: {
      '/contact': { it: '/contatti', 'pt-BR': '/contato', ar: '/اتصل' },
      '/bikes/:id': { it: '/biciclette/:id', 'pt-BR': '/bicicletas/:id', ar: '/دراجات/:id' }
    }
  })

  app.get('/sitemap.xml', (request, reply) => {
    const { pages, url } = app.multilingual
    const entries = pages().flatMap(({ path, locales }) => {
      const allParams = path === '/bikes/:id' ? BIKES.map(id => ({ id })) : [{}]
      return allParams.map(params =>
        locales.map(locale => ({ locale, url: url(path, { locale, params, absolute: true }) })))
    })
    return reply.type('application/xml').view('sitemap.eta', { entries })
  })
}

import { fileURLToPath } from 'node:url'
import view from '@fastify/view'
import { Eta } from 'eta'
import multilingual from 'fastify-polylingual'

/** Each bicycle's slug in each language. */
const BIKES = [
  { en: 'city', it: 'città', 'pt-BR': 'urbana', ar: 'مدينة' },
  { en: 'gravel', it: 'sterrato', 'pt-BR': 'cascalho', ar: 'حصى' }
]

export default async function site (app) {
  await app.register(multilingual, { views: true })
  await app.register(view, { engine: { eta: new Eta() }, root: fileURLToPath(new URL('.', import.meta.url)) })

  await app.multilingual.routes(async pages => {
    const render = (reply, title, text) => reply.view('page.eta', { title, text, bikes: BIKES })
    pages.get('/', ({ polyglot: { t } }, reply) => render(reply, t('site.home'), t('site.slogan')))
    pages.get('/contact', ({ polyglot: { t } }, reply) => render(reply, t('site.contact'), t('site.write')))
    pages.get('/bikes/:id', (request, reply) => {
      const { polyglot: { t }, params: { id } } = request
      const slugs = BIKES.find(slugs => slugs[request.currentTranslation] === id)
      if (!slugs) return reply.callNotFound()
      const paramsByLocale = Object.fromEntries(Object.entries(slugs).map(([tag, slug]) => [tag, { id: slug }]))
      app.multilingual.setAlternates(request, paramsByLocale)
      return render(reply, t('site.bike', { id }), t('site.slogan'))
    })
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
      const allSlugs = path === '/bikes/:id' ? BIKES : [{}]
      return allSlugs.map(slugs =>
        locales.map(locale => ({ locale, url: url(path, { locale, params: { id: slugs[locale] }, absolute: true }) })))
    })
    return reply.type('application/xml').view('sitemap.eta', { entries })
  })
}

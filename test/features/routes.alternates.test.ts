import view from '@fastify/view'
import { Eta } from 'eta'
import t from 'tap'
import { buildApp, get, watchWarnings } from '../helpers.js'
import { linksOf, siteOf } from './routes-app.js'

const listUrls = request => request.server.multilingual.alternates(request).map(({ url }) => url)

function siteWithSlugs (t, paramsByLocale, options = {}, setup = {}) {
  return siteOf(t, async site => {
    site.get('/:year/:slug', async request => {
      site.multilingual.setAlternates(request, paramsByLocale)
      return listUrls(request)
    })
  }, options, setup)
}

t.test('setAlternates gives each locale its slug, and keeps the other parameters', async t => {
  const slugs = { en: { slug: 'news' }, it: { slug: 'novità' }, pt_br: { slug: 'novo', year: null } }
  const app = await siteWithSlugs(t, slugs)
  const response = await get(app, '/en/2026/news')
  const urls = { en: '/en/2026/news', it: '/it/2026/novit%C3%A0', 'pt-BR': '/pt-BR/2026/novo' }
  t.strictSame(response.json(), Object.values(urls))
  t.strictSame(linksOf(response), { ...urls, 'x-default': urls.en })
})

t.test('a locale that setAlternates leaves out has no version, and one that is not served is ignored', async t => {
  const app = await siteWithSlugs(t, { en: null, it: {}, 'pt-BR': { slug: 'b' }, de: { slug: 'c' } })
  t.strictSame(linksOf(await get(app, '/it/1/a')), { it: '/it/1/a', 'pt-BR': '/pt-BR/1/b' })
})

t.test('a page that setAlternates gives one locale has no Link header', async t => {
  const response = await get(await siteWithSlugs(t, { it: {} }), '/it/1/a')
  t.strictSame(response.json(), ['/it/1/a'])
  t.equal(response.headers.link, undefined)
})

t.test("setAlternates can name a parameter of the instance's prefix", async t => {
  const app = await siteWithSlugs(t, { en: { shop: 'bikes' }, it: {} }, {}, { prefix: '/:shop' })
  t.strictSame((await get(app, '/bici/it/1/a')).json(), ['/bikes/en/1/a', '/bici/it/1/a'])
})

t.test('a template follows setAlternates, and the next request does not', async t => {
  const raw = '<%= it.alternates.map(({ url }) => url).join() %>'
  const app = await siteOf(t, async site => {
    site.get('/:slug', (request, reply) => {
      if (request.query.own) site.multilingual.setAlternates(request, { en: { slug: 'a' }, it: { slug: 'b' } })
      return reply.view({ raw })
    })
  }, {}, { plugin: { views: true }, after: app => app.register(view, { engine: { eta: new Eta() } }) })
  t.equal((await get(app, '/en/a?own=1')).body, '/en/a,/it/b')
  t.equal((await get(app, '/en/a')).body, '/en/a,/it/a,/pt-BR/a')
})

t.test('setAlternates does nothing in an app without routes()', async t => {
  const app = await buildApp(t)
  app.get('/other', async request => app.multilingual.setAlternates(request, { en: {} }) ?? listUrls(request))
  t.strictSame((await get(app, '/other')).json(), [])
})

t.test('a Link header that does not fit beside the other headers is left out, with one warning', async t => {
  const readWarnings = watchWarnings(t)
  const app = await siteOf(t, async site => {
    site.get('/:slug', async (request, reply) => reply
      .header('link', '</a.css>; rel="preload"')
      .header('set-cookie', ['a=1', `b=${'x'.repeat(Number(request.query.cookie ?? 0))}`]).send('ok'))
  })
  t.equal(Object.keys(linksOf(await get(app, `/it/${'a'.repeat(100)}?cookie=2000`))).length, 4)
  for (const url of ['/it/a?cookie=3000', `/it/${'%D0%B6'.repeat(100)}?cookie=600`]) {
    t.equal((await get(app, url)).headers.link, '</a.css>; rel="preload"')
  }
  const warnings = await readWarnings()
  t.equal(warnings.length, 1)
  t.match(warnings[0], { code: 'FST_ML_WARN_LINK_HEADER', message: /of \/:slug has no .* "alternates: false"/ })
})

const PRELOAD = '</a.css>; rel="preload"'

for (const own of [undefined, PRELOAD]) {
  t.test(`a large header from a later hook takes our links out, and leaves ${own ?? 'no header'}`, async t => {
    const readWarnings = watchWarnings(t)
    const app = await siteOf(t, async site => {
      site.get('/a', async (request, reply) => reply.headers(own ? { link: own } : {}).send('ok'))
    })
    app.addHook('onSend', async (request, reply) => { reply.header('set-cookie', `a=${'x'.repeat(3700)}`) })
    t.equal((await get(app, '/it/a')).headers.link, own)
    t.match(await readWarnings(), [{ code: 'FST_ML_WARN_LINK_HEADER' }])
  })
}

for (const [title, change, expected] of [
  ['sets', reply => reply.header('link', PRELOAD), /^<\/a.css>; rel="preload", <\/en\/a>.*"x-default"$/],
  ['adds to', reply => reply.header('link', `${reply.getHeader('link')}, ${PRELOAD}`), /^<\/en\/a>.*"preload"$/],
  ['removes', reply => reply.removeHeader('link'), /^undefined$/]
]) {
  t.test(`an onSend hook that ${title} the Link header gets what it asks for, with our links once`, async t => {
    const onSend = async (request, reply) => { change(reply) }
    const app = await siteOf(t, async site => {
      site.get('/a', { onSend }, async () => 'ok')
      site.register(async hooked => { hooked.addHook('onSend', onSend).get('/a', async () => 'ok') }, { prefix: '/b' })
    })
    for (const [method, url] of [['GET', '/it/a'], ['HEAD', '/it/a'], ['GET', '/it/b/a']]) {
      const link = String((await app.inject({ method, url })).headers.link)
      t.match(link.replaceAll('/b/', '/'), expected)
      t.ok(link.split('x-default').length <= 2)
    }
  })
}

t.test('a page that is added after its plugin has loaded has alternates too', async t => {
  const instances = []
  const app = await siteOf(t, async site => { instances.push(site) })
  for (const site of instances) site.get('/late', async request => listUrls(request))
  t.strictSame((await get(app, '/it/late')).json(), ['/en/late', '/it/late', '/pt-BR/late'])
})

import { get as httpGet } from 'node:http'
import t from 'tap'
import multilingual from '../../src/index.js'
import { bareApp, get, phrases } from '../helpers.js'

async function build (t, { prefix, urls = ['/', '/about', '/posts/:id'], options, server } = {}) {
  const app = bareApp(t, server)
  const detect = [{ query: 'lang' }, 'cookie', 'accept-language']
  await app.register(multilingual, { phrases, defaultTranslation: 'en', detect, ...options })
  app.setNotFoundHandler((request, reply) => reply.code(404).send(request.polyglot.t('404.not_found')))
  await app.register(async site => {
    site.get('/taken', async () => 'Mine')
    await site.multilingual.routes(async pages => {
      for (const url of [...urls, '/taken']) pages.get(url, async request => request.polyglot.t('hi'))
      pages.post('/form', async (request, reply) => reply.send('Posted'))
    })
  }, { prefix })
  return app
}

for (const prefix of ['', '/site']) {
  t.test(`under "${prefix}"`, async t => {
    const app = await build(t, { prefix })
    const page = await get(app, `${prefix}/it/about?lang=pt`, 'en', { cookie: 'locale=en' })
    t.strictSame(
      [page.body, page.headers['content-language'], page.headers.vary, page.cookies],
      ['Ciao', 'it', undefined, []]
    )
    t.equal(page.headers.link, [['/en', 'en'], ['/it', 'it'], ['/pt-BR', 'pt-BR'], ['', 'x-default']]
      .map(([path, language]) => `<${prefix}${path}/about>; rel="alternate"; hreflang="${language}"`).join(', '))

    const bare = await get(app, `${prefix}/posts/a%20b?x=1&y[]=2`, 'pt')
    t.strictSame(
      [bare.statusCode, bare.headers.location, bare.headers.vary],
      [302, `${prefix}/pt-BR/posts/a%20b?x=1&y[]=2`, 'Cookie, Accept-Language']
    )
    const home = await get(app, `${prefix}/`, 'it')
    t.equal((await get(app, home.headers.location)).body, 'Ciao')

    const unrouted = [await get(app, `${prefix}/xx/about`), await get(app, `${prefix}/form`)]
    t.strictSame(unrouted.map(({ statusCode }) => statusCode), [404, 404])
    const missing = [await get(app, `${prefix}/it/missing?a`, 'en'), await get(app, '/other/it/missing', 'en')]
    t.strictSame(missing.map(({ body }) => body), ['Non trovato', 'Not found'])
    t.equal((await get(app, `${prefix}/taken`, 'it')).body, 'Mine')
    t.equal((await app.inject({ method: 'POST', url: `${prefix}/it/form` })).headers.link, undefined)
  })
}

t.test('with no default, the bare path goes to the first locale', async t => {
  const app = await build(t, { options: { defaultTranslation: null } })
  t.equal((await get(app, '/about', 'de')).headers.location, '/en/about')
})

t.test('a bare route with parameters does not prefix twice', async t => {
  t.equal((await get(await build(t, { urls: ['/:a/:b'] }), '/it/missing')).body, 'Non trovato')
})

t.test('no request makes the redirect leave the site', async t => {
  for (const prefix of ['', '/:tenant']) {
    const app = await build(t, { prefix, urls: ['/*'], server: { routerOptions: { ignoreDuplicateSlashes: true } } })
    const origin = await app.listen()
    const paths = [
      '//example.com/a',
      '/\\example.com/a',
      '/%2f%2fexample.com/a',
      'http://example.com/a/b',
      '/../..//example.com',
      '/a/<b>"?\\=1'
    ]
    for (const path of paths) {
      const { headers } = await new Promise(resolve =>
        httpGet(origin, { path }, response => resolve(response.resume()))
      )
      t.match(headers.location, /^\/[^/\\][^<>"\\]*$/, path)
      t.equal(new URL(headers.location, origin).origin, origin)
    }
    t.equal((await app.inject({ method: 'POST', url: `${prefix}/it/none` })).body, 'Non trovato')
  }
})

t.test("the prefixes of a child's own registration count in the root's 404 handler", async t => {
  const app = bareApp(t)
  await app.register(multilingual, { phrases, defaultTranslation: 'en' })
  app.setNotFoundHandler(async request => request.polyglot.t('404.not_found'))
  await app.register(async site => {
    await site.register(multilingual, {})
    await site.multilingual.routes(async pages => { pages.get('/about', async () => '') })
  })
  t.equal((await get(app, '/it/missing', 'en')).body, 'Non trovato')
  t.equal((await get(app, '/IT/about', 'en')).headers.location, '/it/about')
})

t.test('a request whose prefix is corrected goes no further, also while an onSend hook waits', async t => {
  const app = await build(t)
  const reached = []
  app.addHook('preValidation', async request => { reached.push(request.url) })
  app.addHook('onSend', async () => {})
  t.strictSame([(await get(app, '/IT/about')).headers.location, reached], ['/it/about', []])
})

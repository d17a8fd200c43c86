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
  const where = prefix ? `under ${prefix}` : 'at the root'

  t.test(`a page's prefix alone chooses its locale, with no Vary and no cookie, ${where}`, async t => {
    const app = await build(t, { prefix })
    const { body, headers, cookies } = await get(app, `${prefix}/it/about?lang=pt`, 'en', { cookie: 'locale=en' })
    t.strictSame(
      { body, language: headers['content-language'], vary: headers.vary, cookies },
      { body: 'Ciao', language: 'it', vary: undefined, cookies: [] }
    )
  })

  t.test(`a page's Link header lists each locale and x-default, without the query, ${where}`, async t => {
    const page = await get(await build(t, { prefix }), `${prefix}/it/about?lang=pt`, 'en', { cookie: 'locale=en' })
    t.equal(page.headers.link, [['/en', 'en'], ['/it', 'it'], ['/pt-BR', 'pt-BR'], ['', 'x-default']]
      .map(([path, language]) => `<${prefix}${path}/about>; rel="alternate"; hreflang="${language}"`).join(', '))
  })

  t.test(`a bare path redirects to the detected locale, keeping its escapes and query, ${where}`, async t => {
    const { statusCode, headers } = await get(await build(t, { prefix }), `${prefix}/posts/a%20b?x=1&y[]=2`, 'pt')
    t.strictSame(
      { statusCode, location: headers.location, vary: headers.vary },
      { statusCode: 302, location: `${prefix}/pt-BR/posts/a%20b?x=1&y[]=2`, vary: 'Cookie, Accept-Language' }
    )
  })

  t.test(`the bare home page redirects to the detected locale's home page, ${where}`, async t => {
    const app = await build(t, { prefix })
    const home = await get(app, `${prefix}/`, 'it')
    t.equal((await get(app, home.headers.location)).body, 'Ciao')
  })

  t.test(`an unknown prefix is not found, ${where}`, async t => {
    t.equal((await get(await build(t, { prefix }), `${prefix}/xx/about`)).statusCode, 404)
  })

  t.test(`a GET of a form's bare path is not found, ${where}`, async t => {
    t.equal((await get(await build(t, { prefix }), `${prefix}/form`)).statusCode, 404)
  })

  t.test(`a 404 is in the language of its prefix, ${where}`, async t => {
    t.equal((await get(await build(t, { prefix }), `${prefix}/it/missing?a`, 'en')).body, 'Non trovato')
  })

  t.test(`a locale elsewhere in the path does not choose the language of a 404, ${where}`, async t => {
    t.equal((await get(await build(t, { prefix }), '/other/it/missing', 'en')).body, 'Not found')
  })

  t.test(`the app's own route at a bare path wins over the redirect, ${where}`, async t => {
    t.equal((await get(await build(t, { prefix }), `${prefix}/taken`, 'it')).body, 'Mine')
  })

  t.test(`the response to a POST has no Link header, ${where}`, async t => {
    const app = await build(t, { prefix })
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
  const { location } = (await get(app, '/IT/about')).headers
  t.strictSame({ location, reached }, { location: '/it/about', reached: [] })
})

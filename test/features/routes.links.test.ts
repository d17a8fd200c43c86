import fastifyStatic from '@fastify/static'
import fc from 'fast-check'
import t from 'tap'
import multilingual from '../../src/index.js'
import { bareApp, folderOf, get, phrases, seeded, watchWarnings } from '../helpers.js'

async function build (t, paths, options = {}, { server, prefix, plugin, route } = {}) {
  const app = bareApp(t, server)
  await app.register(multilingual, { phrases, defaultTranslation: 'en', ...plugin })
  app.setNotFoundHandler((request, reply) => reply.code(404).send(request.polyglot.t('404.not_found')))
  const handler = async request => ({
    params: request.params,
    urls: app.multilingual.alternates(request).map(({ url }) => url),
    home: paths.includes('/') && request.server.multilingual.url('/', { request })
  })
  await app.register(async site => site.multilingual.routes(async pages => {
    for (const url of paths) pages.route({ method: ['GET', 'POST'], url, handler, ...route })
  }, options), { prefix })
  return app
}

async function redirectOf (app, url, language = 'it', method = 'GET', headers = {}) {
  const response = await app.inject({ method, url, headers: { 'accept-language': language, ...headers } })
  return `${response.statusCode} ${response.headers.location ?? ''}`.trim()
}

async function redirectsOf (app, urls) {
  return Object.fromEntries(await Promise.all(urls.map(async url => [url, await redirectOf(app, url)])))
}

const pathnames = { '/contact': { it: '/contatti', pt_BR: '/n%C3%B3s' }, '/posts/:id': { it: '/articoli/:id' } }

t.test("another language's path redirects to this one's", async t => {
  const app = await build(t, ['/contact', '/posts/:id', '/:slug'], { pathnames })
  for (const [url, language, expected] of [
    ['/contact?a=1', 'it', '/it/contatti?a=1'],
    ['/contatti', 'pt', '/pt-BR/n%C3%B3s'],
    ['/n%C3%B3s', 'en', '/en/contact'],
    ['/it/contact', 'en', '/it/contatti'],
    ['/pt-BR/articoli/7', 'it', '/pt-BR/posts/7'],
    ['/en/articoli/a%2Fb', 'it', '/en/posts/a%2Fb']
  ]) t.equal(await redirectOf(app, url, language), `302 ${expected}`)
})

t.test("with prefixDefault: false, another language's bare path redirects to the default locale's", async t => {
  const bare = await build(t, ['/', '/contact', '/posts/:id'], {
    pathnames: { ...pathnames, '/': { it: '/inizio' } }, prefixDefault: false
  })
  t.strictSame(await redirectsOf(bare, ['/contatti', '/inizio', '/it', '/it/inizio']), {
    '/contatti': '302 /contact', '/inizio': '302 /', '/it': '302 /it/inizio', '/it/inizio': '200'
  })
})

t.test("@fastify/static's wildcard keeps its files, and not the pages' other URLs", async t => {
  const options = { pathnames: { '/contact': { it: '/contatti' } }, prefixDefault: false }
  const app = await build(t, ['/', '/contact'], options)
  await app.register(fastifyStatic, { root: folderOf(t, { 'en/a.css': 'a' }) })
  app.get('/en/api/*', async () => '')
  const urls = ['/en', '/en/contact', '/pt-br/contatti', '/en/a.css', '/en/api/contact']
  t.strictSame(await redirectsOf(app, urls), {
    '/en': '302 /',
    '/en/contact': '302 /contact',
    '/pt-br/contatti': '302 /pt-BR/contact',
    '/en/a.css': '200',
    '/en/api/contact': '200'
  })
  t.equal(await redirectOf(app, '/en', 'it', 'POST'), '307 /')
})

t.test("a nested plugin's index is one page, with and without its slash", async t => {
  const app = await bareApp(t).register(multilingual, { phrases, defaultTranslation: 'en' })
  await app.multilingual.routes(async pages => {
    pages.register(async blog => { blog.get('/', async () => '') }, { prefix: '/blog' })
  }, { pathnames: { '/blog': { it: '/diario' } } })
  t.equal(app.multilingual.url('/blog/', { locale: 'it' }), '/it/diario')
  for (const method of ['GET', 'HEAD']) {
    t.match((await app.inject({ method, url: '/en/blog/' })).headers.link, '</it/diario>')
  }
})

t.test("a regional locale takes its language's paths", async t => {
  const plugin = { phrases: { en: {}, it: {}, 'it-CH': {} } }
  const { multilingual } = await build(t, ['/a'], { pathnames: { '/a': { it: '/b' } } }, { plugin })
  t.equal(multilingual.url('/a', { locale: 'it-CH' }), '/it-CH/b')
})

t.test('a form is redirected with 307, and adds no route', async t => {
  const plugin = { lazy: true, phrases: { en: {}, it: async () => ({}), 'pt-BR': {} } }
  const paths = ['/contact', '/posts/:id', '/posts/new', '/list/:page?', '/from/:a-:b', '/files/*']
  const app = await build(t, paths, { pathnames }, { plugin })
  app.post('/posts/new', async () => 'Mine')
  for (const [url, expected] of [
    ['/contact?a=1', '307 /it/contatti?a=1'],
    ['/posts/a%20b', '307 /it/articoli/a%20b'],
    ['/en/articoli/7', '307 /en/posts/7'],
    ['/IT/posts/new', '307 /it/posts/new'],
    ['/list', '307 /it/list'],
    ['/from/a-b', '307 /it/from/a-b'],
    ['/files/a/b', '307 /it/files/a/b'],
    ['/posts/new', '200'],
    ['/en/contact/', '404'],
    ['/posts/a/b', '404'],
    [`/from/${'-'.repeat(10_000)}`, '404']
  ]) t.equal(await redirectOf(app, url, 'it', 'POST', { 'content-type': 'text/plain' }), expected, url.slice(0, 20))
  t.equal(await redirectOf(app, '/contact', 'it', 'DELETE'), '404')
  t.equal((await app.inject({ method: 'POST', url: '/contact' })).headers.vary, 'Cookie, Accept-Language')
})

t.test("a form goes to a locale that has it, and only below the instance's prefix", async t => {
  const app = bareApp(t, { routerOptions: { caseSensitive: false } })
  await app.register(multilingual, { phrases, defaultTranslation: 'en' })
  await app.register(async site => site.multilingual.routes(async (pages, { locale }) => {
    if (locale !== 'en') pages.post('/join', async () => '')
  }), { prefix: '/a' })
  const answers = ['/A/JOIN', '/a/en/join', '/b/join'].map(url => redirectOf(app, url, 'en', 'POST'))
  t.strictSame(await Promise.all(answers), ['307 /a/it/JOIN', '404', '404'])
  t.strictSame(app.multilingual.pages(), [])
})

t.test('a form follows a switch that an earlier hook has made', async t => {
  const app = bareApp(t)
  app.addHook('onRequest', async request => { request.currentTranslation = 'it' })
  await app.register(multilingual, { phrases, defaultTranslation: 'en' })
  await app.multilingual.routes(async pages => { pages.post('/join', async () => '') })
  t.equal(await redirectOf(app, '/join', 'en', 'POST'), '307 /it/join')
})

t.test('a page has one spelling, with the query parameters that it names', async t => {
  const route = { config: { multilingual: { query: ['tag', 'page'] } } }
  const server = { routerOptions: { caseSensitive: false } }
  const app = await build(t, ['/', '/list'], {}, { route, server, prefix: '/Shop' })
  for (const [url, own] of [
    ['/Shop/it', '/Shop/it'],
    ['/shop/IT/', '/Shop/it'],
    ['/Shop/it/LIST?utm=1&page=2&tag=%3E%0A&tag=b&tag=', '/Shop/it/list?tag=%3E%0A&tag=b&page=2']
  ]) {
    const response = await get(app, url)
    t.equal(response.json().urls[1], own)
    t.match(response.headers.link, `<${own}>; rel="alternate"; hreflang="it"`)
  }
  t.equal((await get(app, `/Shop/it/list?page=${'1'.repeat(3000)}`)).headers.link, undefined, 'too long for a header')
})

t.test('config.multilingual.query must be a list', async t => {
  const config = { multilingual: { query: 'page' } }
  await t.rejects(build(t, ['/'], {}, { route: { config } }), /config.multilingual/)
})

t.test('alternates have the parameters as they were sent, whatever a hook makes of them', async t => {
  const preHandler = async request => { request.params.id = { loaded: true } }
  const app = await build(t, ['/posts/:id'], {}, { route: { preHandler } })
  t.equal((await get(app, '/it/posts/7')).json().urls[0], '/en/posts/7')
})

t.test('alternates are known in an onRequest hook, and are empty where there is no page', async t => {
  const early = bareApp(t)
  await early.register(multilingual, { phrases })
  early.addHook('onRequest', async (request, reply) => reply.send(early.multilingual.alternates(request)))
  await early.multilingual.routes(async pages => { pages.get('/:id', async () => '') })
  t.strictSame((await get(early, '/it/7')).json()[1], { tag: 'it', name: 'italiano', dir: 'ltr', url: '/it/7' })
  t.strictSame((await get(early, '/a/b/c')).json(), [])
})

t.test('prefixes are compared as the router compares them', async t => {
  const insensitive = await build(t, ['/:a/:b'], {}, {
    prefix: '/Shop', server: { routerOptions: { caseSensitive: false } }
  })
  const accented = await build(t, ['/:a/:b'], { prefixes: { it: '/ü', en: '/ü/en' } }, { prefix: '/café' })
  for (const [app, url] of [[insensitive, '/shop/IT/missing'], [accented, '/caf%C3%A9/%C3%BC/missing']]) {
    t.match(await get(app, url, 'en'), { statusCode: 404, body: 'Non trovato' })
  }
  t.equal((await get(accented, '/caf%C3%A9/%C3%BC/en/a/b/c', 'it')).body, 'Not found')
  t.equal(await redirectOf(accented, '/caf%C3%A9/it/a/b'), '302 /caf%C3%A9/%C3%BC/a/b')
})

t.test('whatever basePath gives, no redirect or link leaves the site', async t => {
  let answer
  const app = await build(t, ['/', '/*'], { basePath: () => answer(), prefixDefault: false })
  const piece = fc.constantFrom('/', '//', '\\', '.', '..', 'evil.test', ':', 'https:', '@', '\t', '\n', '%2f',
    '%', '%2e', '?', '#', '"', '>', '\ud800', 'é', '%3f')
  const staysOnSite = async base => {
    answer = () => base
    const [redirect, page] = [await get(app, '/en/evil.test'), await get(app, '/it')]
    const urls = [redirect.headers.location, page.json().home, /<(.*?)>/.exec(page.headers.link)[1]]
    return urls.every(url => /^\/([^/\\][\w%@./-]*)?$/.test(url) && new URL(url, 'http://a.test').host === 'a.test')
  }
  await t.resolves(fc.assert(fc.asyncProperty(fc.string({ unit: piece }), staysOnSite), seeded(200)))
})

t.test("basePath's result is normalized, or ignored if it is no path or the function throws", async t => {
  let answer
  const app = await build(t, ['/', '/*'], { basePath: () => answer(), prefixDefault: false })
  const fail = () => { throw new Error('Broken') }
  for (const [given, expected] of [
    [() => 'shop/', '/shop/a'], [() => '/caf%C3%A9', '/caf%C3%A9/a'], [() => 'https://b.test/shop', '/a'],
    [() => ['/a'], '/a'], [() => '/a'.repeat(300), '/a'], [fail, '/a']
  ]) {
    answer = given
    t.equal(await redirectOf(app, '/en/a'), `302 ${expected}`)
  }
  t.match(app.logs, [{ msg: /"basePath" failed/ }])
  t.equal(app.multilingual.url('/'), '/', 'without a request it is not asked')
})

t.test("url fills in and encodes a page's path", async t => {
  const paths = ['/', '/posts/:id', '/list/:page?', '/n/:id(^(\\d|\\))+$).json', '/a::b/100%', '/files/*']
  const app = await build(t, paths, { basePath: '/base/', origin: 'https://example.com' })
  const { url } = app.multilingual
  for (const [path, options, expected] of [
    ['/', undefined, '/base/en'],
    ['/', { locale: 'pt', absolute: true }, 'https://example.com/base/pt-BR'],
    ['/', { locale: 'sv', query: { a: [1, '&'], b: null, 'c d': '\ud800' } }, '/base/en?a=1&a=%26&c%20d=%EF%BF%BD'],
    ['/posts/:slug', { params: { slug: '../"?' } }, '/base/en/posts/..%2F%22%3F'],
    ['/', { query: new URLSearchParams('a=1&a=2') }, '/base/en?a=1&a=2'],
    ['/list/:page?', {}, '/base/en/list'],
    ['/list/:page?', { params: { page: 0 } }, '/base/en/list/0'],
    [paths[3], { params: { id: 1 } }, '/base/en/n/1.json'],
    [paths[4], {}, '/base/en/a:b/100%25'],
    ['/files/*', {}, '/base/en/files/']
  ]) t.equal(url(path, options), expected)
})

t.test('url throws for a path that is no page', async t => {
  const { url } = (await build(t, ['/posts/:id'])).multilingual
  t.throws(() => url('/posts/7'), { code: 'FST_ML_UNKNOWN_PAGE' })
})

t.test('url throws for a missing parameter, and names it', async t => {
  const { url } = (await build(t, ['/posts/:id'])).multilingual
  t.throws(() => url('/posts/:id'), { code: 'FST_ML_MISSING_PARAMETER', message: /"id"/ })
})

t.test('an absolute url needs the option origin', async t => {
  const { multilingual: relative } = await build(t, ['/'])
  t.throws(() => relative.url('/', { absolute: true }), { code: 'FST_ML_INVALID_OPTION', message: /"origin"/ })
})

t.test('an app without routes() has no pages, alternates or URLs', async t => {
  const { multilingual: none } = await bareApp(t).register(multilingual, { phrases })
  t.strictSame({ pages: none.pages(), alternates: none.alternates({}) }, { pages: [], alternates: [] })
  t.throws(() => none.url('/'), { code: 'FST_ML_UNKNOWN_PAGE' })
})

t.test("an instance's prefix may have parameters", async t => {
  const app = await build(t, ['/'], {}, { prefix: '/:tenant' })
  app.get('/other/of/mine', async request => [
    app.multilingual.url('/', { request, params: { tenant: 'b' } }), app.multilingual.url('/', { request })
  ])
  t.match((await get(app, '/a%20a/it')).json(), { home: '/a%20a/it', urls: ['/a%20a/en'] })
  t.strictSame((await get(app, '/other/of/mine', 'it')).json(), ['/b/it', '/other/it'])
})

t.test('of several sites, an instance links to its own', async t => {
  const app = bareApp(t)
  await app.register(multilingual, { phrases, defaultTranslation: 'en', locales: ['en'] })
  const instances = {}
  for (const [name, paths] of Object.entries({ shop: ['/', '/cart'], blog: ['/'], other: [] })) {
    await app.register(async site => {
      instances[name] = site.multilingual
      if (paths.length > 0) await site.multilingual.routes(async pages => paths.map(path => pages.get(path, () => '')))
    }, { prefix: `/${name}` })
  }
  const pathsOf = ({ pages, url }) => pages().map(({ path }) => `${path} ${url(path)}`)
  t.strictSame(pathsOf(instances.blog), ['/ /blog/en'])
  for (const outside of [app.multilingual, instances.other]) {
    t.strictSame(pathsOf(outside), ['/shop/ /shop/en', '/cart /shop/en/cart', '/blog/ /blog/en'])
    t.throws(() => outside.url('/'), { code: 'FST_ML_UNKNOWN_PAGE' })
  }
})

for (const [options, message] of [
  [{ basePath: 'shop' }, /"basePath" must be/],
  [{ basePath: async () => '' }, /"basePath" must be/],
  [{ prefixes: { it: 'it' } }, /"prefixes" must be/],
  [{ prefixes: { it: '/EN' } }, /gives "it" the prefix of "en"/],
  [{ prefixes: { de: '/de' } }, /"prefixes" names "de", which has no catalog/],
  [{ pathnames: { '/a/:id': '/b' } }, /"pathnames" must be/],
  [{ pathnames: { '/a/:id': { it: '/b/:slug' } } }, /gives \/b\/:slug other parameters/],
  [{ pathnames: { '/typo': { it: '/b' } } }, /names \/typo, which is not one of the plugin's paths: \/a\/:id/]
]) {
  t.test(`${JSON.stringify(options)} is refused`, async t => t.rejects(build(t, ['/a/:id'], options), { message }))
}

for (const [own, expected] of [[true, true], ['yes', 'yes'], [{ enabled: true }, { enabled: true, path: '/a' }]]) {
  t.test(`an app's own config.multilingual, ${JSON.stringify(own)}, stays and gets one warning`, async t => {
    const readWarnings = watchWarnings(t)
    const handler = async request => ({ config: request.routeOptions.config.multilingual })
    const app = await build(t, ['/a', '/b'], {}, { route: { config: { multilingual: own }, handler } })
    t.strictSame((await get(app, '/it/a?page=2')).json(), { config: expected })
    t.strictSame((await readWarnings()).map(({ code }) => code), ['FST_ML_WARN_UNKNOWN_OPTION'])
  })
}

t.test("with prefixTrailingSlash: 'slash', the home page's URL ends in a slash", async t => {
  const app = await build(t, ['/'], {}, { route: { prefixTrailingSlash: 'slash' } })
  t.match((await get(app, '/it/')).json(), { urls: ['/en/', '/it/', '/pt-BR/'], home: '/it/' })
  t.equal(await redirectOf(app, '/'), '302 /it/')
  t.equal(await redirectOf(app, '/it'), '302 /it/')
})

// Pages and their redirects beside guards, rate limits, CORS, helmet and static files.
import cors from '@fastify/cors'
import helmet from '@fastify/helmet'
import rateLimit from '@fastify/rate-limit'
import fastifyStatic from '@fastify/static'
import swagger from '@fastify/swagger'
import t from 'tap'
import { folderOf, get, watchWarnings } from '../helpers.js'
import { answerTo, siteOf } from './routes-app.js'

const ok = async () => 'ok'
const pathnames = { '/contact': { it: '/contatti', 'pt-BR': '/contato' }, '/account': { it: '/conto' } }

async function pages (site) {
  const route = { method: ['GET', 'POST'], handler: ok }
  for (const url of ['/', '/contact']) site.route({ ...route, url, config: { public: true } })
  site.route({ ...route, url: '/account' })
}

/** Each kind of redirect to a public page. */
const REDIRECTS = {
  '/': '/it',
  '/contact': '/it/contatti',
  'HEAD /contato': '/it/contatti',
  '/it/contact': '/it/contatti',
  '/it/contato': '/it/contatti',
  '/IT/contatti': '/it/contatti',
  '/IT': '/it',
  'POST /contact': '/it/contatti',
  'POST /en/contatti': '/en/contact'
}

for (const order of ['before', 'after']) {
  t.test(`a deny-by-default guard ${order} the plugin reads each redirect's config as its page's`, async t => {
    const addGuard = app => app.addHook('onRequest', async (request, reply) => {
      if (!request.routeOptions.config.public) return reply.code(401).send()
    })
    const app = await siteOf(t, pages, { pathnames }, { [order]: addGuard })
    for (const [line, location] of Object.entries(REDIRECTS)) t.equal(await answerTo(app, line), location, line)
    for (const line of ['/account', '/it/conto', '/IT/conto', '/en/conto', 'POST /account', '/IT/nope', '/nope']) {
      t.equal(await answerTo(app, line), 401, line)
    }
  })

  t.test(`redirects get the headers of CORS and helmet, registered ${order} the plugin`, async t => {
    const register = app => app.register(cors, { origin: true }).register(helmet)
    const app = await siteOf(t, pages, { pathnames }, { [order]: register })
    for (const [line, location] of Object.entries(REDIRECTS)) {
      const [url, method = 'GET'] = line.split(' ').reverse()
      const sent = { origin: 'https://a.test', 'accept-language': 'it' }
      const { headers } = await app.inject({ method, url, headers: sent })
      const expected = { location, 'access-control-allow-origin': 'https://a.test', 'x-frame-options': 'SAMEORIGIN' }
      t.has(headers, expected, line)
    }
  })
}

t.test("a request that got a page's config never reaches the route that caught it", async t => {
  const after = app => {
    app.addHook('onRequest', async (request, reply) => {
      if (!request.routeOptions.config.public) return reply.code(401).send()
      request.currentTranslation = 'en'
    })
    app.get('/*', async () => 'Private')
  }
  const app = await siteOf(t, pages, { pathnames }, { after })
  t.equal(await answerTo(app, '/it/contato'), '/it/contatti')
  t.equal(await answerTo(app, '/it/private'), 401)
})

for (const prefixDefault of [true, false]) {
  t.test(`config.multilingual.path is the same in all locales, with prefixDefault: ${prefixDefault}`, async t => {
    let path
    const before = app => app.addHook('onRequest', async request => {
      path = request.routeOptions.config.multilingual?.path
    })
    const app = await siteOf(t, async (site, { locale }) => {
      await pages(site)
      site.get(locale === 'it' ? '/posts/:numero' : '/posts/:id', { config: { multilingual: { query: ['a'] } } }, ok)
      site.register(async blog => { blog.get('/', ok) }, { prefix: '/blog' })
    }, { pathnames, prefixDefault }, { before, prefix: '/shop' })
    for (const [expected, lines] of [
      ['/shop/account', ['/account', '/en/account', '/it/conto', 'HEAD /it/conto', '/conto', 'POST /it/account']],
      ['/shop', ['', '/it', '/it/', 'HEAD /it/']],
      ['/shop/posts/:id', ['/posts/1', '/it/posts/1']],
      ['/shop/blog', ['/it/blog', '/it/blog/', 'HEAD /it/blog/']],
      [undefined, ['/it/nope']]
    ]) {
      for (const line of lines) {
        await answerTo(app, line.replace(/\/|$/, '/shop$&'))
        t.equal(path, expected, line)
      }
    }
  })
}

async function countAccepted (app) {
  const urls = ['/en', '/it', '/pt-BR'].flatMap(prefix => Array(3).fill(`${prefix}/login`))
  const answers = await Promise.all(urls.map(url => answerTo(app, `POST ${url}`)))
  return answers.filter(status => status === 200).length
}

t.test('config.rateLimit, which counts for each locale, gets a warning that shows the shared form', async t => {
  const readWarnings = watchWarnings(t)
  const app = await siteOf(t, async (site, { locale }) => {
    site.post('/login', { config: { rateLimit: { max: 2 } } }, ok)
    if (locale === 'it') site.post('/only', { config: { rateLimit: { max: 2 } } }, ok)
  }, {}, { before: app => app.register(rateLimit) })
  t.equal(await countAccepted(app), 6)
  t.match(await readWarnings(), [{ code: 'FST_ML_WARN_RATE_LIMIT', message: /of \/login is .* app.rateLimit\(/ }])
})

for (const global of [true, false]) {
  t.test(`one rateLimit() hook is shared by all locales, with global: ${global}`, async t => {
    const readWarnings = watchWarnings(t)
    let limit
    async function before (app) {
      await app.register(rateLimit, { global })
      limit = app.rateLimit({ max: 2 })
    }
    const app = await siteOf(t, async site => {
      site.post('/login', { onRequest: limit, config: { rateLimit: false } }, ok)
    }, {}, { before })
    t.equal(await countAccepted(app), 2)
    t.strictSame(await readWarnings(), [])
  })
}

t.test("beside @fastify/static's wildcard, a 404 is in the language of its prefix", async t => {
  const after = app => app
    .register(fastifyStatic, { root: folderOf(t, { 'it/a.css': 'a' }) })
    .setNotFoundHandler((request, reply) => reply.code(404).send(request.polyglot.t('404.not_found')))
  const app = await siteOf(t, pages, {}, { after })
  t.equal((await get(app, '/it/nope', 'en')).body, 'Non trovato')
  t.equal((await get(app, '/nope', 'en')).body, 'Not found')
  t.equal((await get(app, '/it/a.css', 'en')).body, 'a')
})

t.test("the app's own HEAD route at a bare path wins over the redirect", async t => {
  const app = await siteOf(t, pages, {}, { after: app => app.head('/contact', ok) })
  t.equal(await answerTo(app, 'HEAD /contact'), 200)
  t.equal(await answerTo(app, '/contact'), '/it/contact')
})

t.test('with exposeHeadRoutes: false, a redirect has no HEAD route either', async t => {
  const app = await siteOf(t, pages, {}, { server: { exposeHeadRoutes: false } })
  t.equal(await answerTo(app, 'HEAD /contact'), 404)
})

const refuse = async (request, reply) => reply.code(401).send()

t.test("an onRoute hook of the app's can add a guard by config.multilingual.path", async t => {
  const before = app => app.addHook('onRoute', route => {
    if (route.config?.multilingual?.path === '/account') route.preHandler = refuse
  })
  const app = await siteOf(t, pages, { pathnames }, { before })
  for (const line of ['/account', '/en/account', '/it/conto', 'HEAD /it/conto']) t.equal(await answerTo(app, line), 401)
  t.equal(await answerTo(app, '/it/contatti'), 200)
})

for (const [title, change] of [
  ['replaces', route => { route.config = { public: true } }],
  ['changes', route => { route.config.public = true }]
]) {
  t.test(`when an onRoute hook in the plugin ${title} a config, the path stays and the redirects follow`, async t => {
    const seen = []
    const before = app => app.addHook('onRequest', async ({ routeOptions: { config } }) => {
      seen.push(`${config.multilingual.path} ${config.public}`)
    })
    const app = await siteOf(t, async site => { site.addHook('onRoute', change).get('/faq', ok) }, {}, { before })
    for (const line of ['/it/faq', '/faq', '/IT/faq']) await answerTo(app, line)
    t.strictSame(seen, Array(3).fill('/faq true'))
  })
}

t.test("a guard sees the locale that a redirect leads to, not the browser's", async t => {
  const after = app => app.addHook('onRequest', async (request, reply) => reply.send(request.currentTranslation))
  const app = await siteOf(t, pages, { prefixes: { 'pt-BR': '/br' } }, { after })
  t.equal((await get(app, '/pt-BR/account', 'it')).body, 'pt-BR')
})

t.test("a page's swaggerTransform does not list its redirect", async t => {
  const config = { swaggerTransform: ({ url }) => ({ url, schema: {} }) }
  const before = app => app.register(swagger, { openapi: {} })
  const app = await siteOf(t, async site => { site.get('/a', { config }, ok) }, {}, { before })
  await app.ready()
  t.strictSame(Object.keys(app.swagger().paths), ['/en/a', '/it/a', '/pt-BR/a'])
})

import fc from 'fast-check'
import t from 'tap'
import { get, SEEDED } from '../helpers.js'
import { answerTo, linksOf, siteOf } from './routes-app.js'

const echo = async request => request.params
const pagesAt = (...urls) => async site => {
  for (const url of urls) site.route({ method: ['GET', 'POST'], url, handler: echo })
}

async function expectAnswers (t, app, expected, headers?) {
  for (const [line, answer] of Object.entries(expected)) t.equal(await answerTo(app, line, headers), answer, line)
}

for (const ignoreTrailingSlash of [false, true]) {
  const setup = { server: { routerOptions: { ignoreTrailingSlash } } }
  const withSlash = location => ignoreTrailingSlash ? 200 : location

  t.test(`the home page can be translated to /, with ignoreTrailingSlash: ${ignoreTrailingSlash}`, async t => {
    const app = await siteOf(t, pagesAt('/'), { pathnames: { '/': { it: '/', en: '/start' } } }, setup)
    await expectAnswers(t, app, { '/': '/it', '/it': 200, '/it/': 200, '/en': '/en/start', '/start': '/it' })
  })

  t.test(`another page can be a locale's home, with ignoreTrailingSlash: ${ignoreTrailingSlash}`, async t => {
    const app = await siteOf(t, pagesAt('/home'), { pathnames: { '/home': { it: '/' } } }, setup)
    await expectAnswers(t, app, {
      '/it': 200, '/it/': withSlash('/it'), 'POST /it/': withSlash('/it'), '/IT/': '/it', '/it/home': '/it', '/': '/it'
    })
    const links = { en: '/en/home', it: '/it', 'pt-BR': '/pt-BR/home', 'x-default': '/home' }
    t.strictSame(linksOf(await get(app, '/it')), links)
  })

  t.test(`a translated index answers with a slash too, with ignoreTrailingSlash: ${ignoreTrailingSlash}`, async t => {
    const pages = async site => { site.register(pagesAt('/'), { prefix: '/products' }) }
    const app = await siteOf(t, pages, { pathnames: { '/products': { it: '/prodotti' } } }, setup)
    const redirected = withSlash('/it/prodotti')
    await expectAnswers(t, app, { '/it/prodotti': 200, '/it/prodotti/': redirected, 'POST /it/prodotti/': redirected })
  })

  t.test(`a lone wildcard page serves the root, with ignoreTrailingSlash: ${ignoreTrailingSlash}`, async t => {
    const app = await siteOf(t, async site => { site.get('/*', echo) }, {}, setup)
    const response = await get(app, await answerTo(app, '/'))
    t.strictSame(response.json(), { '*': '' })
    t.equal(linksOf(response).en, '/en/')
    t.equal(await answerTo(app, 'HEAD /it/'), 200)
  })
}

t.test("a misspelt prefix of a locale that has no home page is corrected, and leads to that locale's 404", async t => {
  const app = await siteOf(t, async (site, { locale }) => { if (locale === 'en') site.get('/', echo).get('/*', echo) })
  await expectAnswers(t, app, { '/IT': '/it', '/it': 404 })
})

t.test('the default locale can have its home at the bare root', async t => {
  const app = await siteOf(t, pagesAt('/home'), { pathnames: { '/home': { en: '/' } }, prefixDefault: false })
  await expectAnswers(t, app, { '/': 200, '/home': '/', '/en': '/', '/it/home': 200 })
})

t.test('with ignoreTrailingSlash, a home page keeps the root beside a wildcard', async t => {
  const pages = async site => { site.get('/*', { onRequest: async () => {} }, echo).get('/', async () => 'Home') }
  const app = await siteOf(t, pages, {}, { server: { routerOptions: { ignoreTrailingSlash: true } } })
  t.equal((await get(app, '/it/')).body, 'Home')
})

t.test('with ignoreTrailingSlash, a later call of routes() can add the home page beside a wildcard', async t => {
  const app = await siteOf(t, pagesAt('/*'), {}, { server: { routerOptions: { ignoreTrailingSlash: true } } })
  await app.multilingual.routes(async site => { site.get('/', async () => 'Home') })
  t.equal((await get(app, '/it')).body, 'Home')
  t.equal(await answerTo(app, '/italy'), '/it/italy')
})

function rewriteUrl ({ url }) {
  if (url.startsWith('/broken/')) throw new Error('Unknown')
  return ['/index.html', '/home', '/broken'].includes(url) ? '/' : url.replace(/^\/app/, '') || '/'
}

t.test('an alias of the home page in rewriteUrl is not taken for a prefix', async t => {
  const app = await siteOf(t, pagesAt('/'), {}, { server: { rewriteUrl } })
  await expectAnswers(t, app, { '/index.html': '/it', '/home': '/it', '/broken': '/it', '/app': '/app/it' })
})

for (const [basePath, expected] of [['', '/it/a'], ['/shop', '/shop/it/a'], [() => undefined, '/it/a']]) {
  t.test(`basePath: ${JSON.stringify(basePath) ?? 'a function'} ignores what rewriteUrl strips`, async t => {
    const app = await siteOf(t, pagesAt('/a'), { basePath }, { server: { rewriteUrl } })
    t.equal(await answerTo(app, '/app/a'), expected)
  })
}

t.test('no value makes a link leave its page', async t => {
  const { multilingual: { url } } = await siteOf(t, pagesAt('/files/*', '/posts/:id/edit', '/v/:a.:b/end'))
  const value = fc.string({ unit: fc.constantFrom('.', '..', '/', '\\', '%2e', 'a', '\t', '?', '#'), minLength: 1 })
  const isKeptByBrowser = link => new URL(link, 'http://a.test').pathname === link
  t.doesNotThrow(() => fc.assert(fc.property(value, text => [
    url('/files/*', { params: { '*': text } }),
    url('/posts/:id/edit', { params: { id: text } }),
    url('/v/:a.:b/end', { params: { a: text, b: '' } })
  ].every(isKeptByBrowser)), SEEDED))
  t.equal(url('/files/*', { params: { '*': '../a..b/.x' } }), '/en/files/%252E%252E/a..b/.x')
})

for (const ignoreTrailingSlash of [false, true]) {
  t.test(`a wildcard keeps its escaped slashes, with ignoreTrailingSlash: ${ignoreTrailingSlash}`, async t => {
    const pathnames = { '/:dir/f/*': { it: '/:dir/file/*', 'pt-BR': '/:dir/arquivo/*' } }
    const server = { routerOptions: { ignoreTrailingSlash } }
    const app = await siteOf(t, pagesAt('/:dir/f/*'), { pathnames }, { server })
    for (const rest of ['a%2Fb', 'a%2Fb/c%20d/%2F', 'a/b', '100%252F']) {
      t.equal(linksOf(await get(app, `/en/x%2Fy/f/${rest}?q=%2F`)).it, `/it/x%2Fy/file/${rest}`)
      await expectAnswers(t, app, {
        [`/it/x/f/${rest}`]: `/it/x/file/${rest}`, [`POST /it/x/arquivo/${rest}`]: `/it/x/file/${rest}`
      })
    }
    t.equal(linksOf(await get(app, '/en/x/f/a%2Fb/')).it, `/it/x/file/a%2Fb${ignoreTrailingSlash ? '' : '/'}`)
  })
}

t.test('pages that differ only by a RegExp host each get their redirect', async t => {
  const app = await siteOf(t, async (site, { locale }) => {
    site.get('/a', { constraints: { host: /^one\./ } }, echo)
    if (locale === 'en') site.get('/a', { constraints: { host: /^two\./ } }, echo)
  })
  await expectAnswers(t, app, { '/a': '/it/a' }, { host: 'one.test' })
  await expectAnswers(t, app, { '/a': '/en/a' }, { host: 'two.test' })
})

t.test('pages that differ only after :: are two pages', async t => {
  const app = await siteOf(t, pagesAt('/job::start', '/job::stop'))
  t.strictSame(app.multilingual.pages().map(({ path }) => path), ['/job::start', '/job::stop'])
  t.equal(linksOf(await get(app, '/en/job:stop')).it, '/it/job:stop')
  await expectAnswers(t, app, { '/job:stop': '/it/job:stop' })
})

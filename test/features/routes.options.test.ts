import t from 'tap'
import multilingual from '../../src/index.js'
import { bareApp, get, phrases } from '../helpers.js'

const hello = async request => `${request.polyglot.t('hi')} ${Object.values(request.params)}`.trim()

async function build (t, urls, { options, server, prefix, before, plugin } = {}) {
  const app = bareApp(t, server)
  await app.register(multilingual, { phrases, defaultTranslation: 'en', ...plugin })
  before?.(app)
  await app.register(
    async site => {
      await site.multilingual.routes(async (pages, { locale }) => {
        for (const url of Array.isArray(urls) ? urls : (urls[locale] ?? [])) pages.get(url, hello)
      }, options)
    },
    { prefix }
  )
  return app
}

/** Each URL to the location that it redirects to, or else its body or status. */
async function expectAnswers (t, app, expected, language = 'it') {
  for (const [url, answer] of Object.entries(expected)) {
    const { headers, statusCode, body } = await get(app, url, language)
    t.equal(headers.location ?? (statusCode === 200 ? body : statusCode), answer, url)
  }
}

async function alternatesOf (app, url) {
  const { link = '' } = (await get(app, url)).headers
  return [...link.matchAll(/<(.*?)>; rel="alternate"; hreflang="(.*?)"/g)].map(([, to, tag]) => `${tag} ${to}`)
}

t.test('a misspelt prefix redirects to the right one', async t => {
  const misspelt = { '/pt-br/about?a=1': '/pt-BR/about?a=1', '/PT_br/about': '/pt-BR/about' }
  await expectAnswers(t, await build(t, ['/', '/about']), { ...misspelt, '/IT/': '/it' })
  await expectAnswers(t, await build(t, ['/*']), { ...misspelt, '/IT/': '/it/' })
})

t.test("a misspelt prefix is corrected only below the instance's prefix", async t => {
  await expectAnswers(t, await build(t, ['/a'], { prefix: '/shop' }), { '/shop/EN/a': '/shop/en/a', '/EN/a': 404 })
})

t.test('a page whose path looks like a misspelt prefix stays a page', async t => {
  await expectAnswers(t, await build(t, ['/IT']), { '/IT': '/it/IT' })
})

t.test("the app's own route keeps a path that looks like a misspelt prefix", async t => {
  await expectAnswers(t, await build(t, ['/a'], { before: app => app.get('/:code', hello) }), { '/EN': 'Ciao EN' })
})

t.test('a misspelt prefix is not corrected for a method that the page lacks', async t => {
  t.equal((await (await build(t, ['/a'])).inject({ method: 'POST', url: '/IT/a' })).statusCode, 404)
})

t.test("the app's own routes at the bare paths win over the redirects", async t => {
  const before = app => ['/shop', '/shop/posts'].forEach(url => app.get(url, async () => 'Mine'))
  for (const ignoreTrailingSlash of [false, true]) {
    const server = { routerOptions: { ignoreTrailingSlash } }
    await expectAnswers(t, await build(t, ['/', '/posts/:page?'], { prefix: '/shop', before, server }), {
      '/shop': 'Mine',
      '/shop/': ignoreTrailingSlash ? 'Mine' : '/shop/it',
      '/shop/posts': 'Mine',
      '/shop/posts/2': '/shop/it/posts/2',
      '/shop/it/posts': 'Ciao'
    })
  }
})

t.test('a bare path redirects with and without its optional parameter', async t => {
  await expectAnswers(t, await build(t, ['/:page?']), { '/': '/it', '/2': '/it/2' })
})

t.test("an onRoute hook that refuses a redirect's route fails the start", async t => {
  const refuse = app =>
    app.addHook('onRoute', ({ url }) => {
      if (url === '/a') throw new Error('Refused')
    })
  await t.rejects(build(t, ['/a'], { before: refuse }), /Refused/)
})

const rewriteUrl = ({ url }) => url.replace(/^\/app/, '').replace('/old', '/a') || '/'

t.test('redirects put back a prefix that rewriteUrl strips', async t => {
  const app = await build(t, ['/', '/a', '/go/*'], { server: { rewriteUrl } })
  await expectAnswers(t, app, {
    '/app/a?b': '/app/it/a?b',
    '/app': '/app/it',
    '/app/EN/a': '/app/en/a',
    '/old': '/it/a',
    '/go/a//b': '/it/go/a//b'
  })
})

t.test('alternates put back a prefix that rewriteUrl strips', async t => {
  const app = await build(t, ['/', '/a', '/go/*'], { server: { rewriteUrl } })
  t.strictSame(await alternatesOf(app, '/app/it/a'), [
    'en /app/en/a',
    'it /app/it/a',
    'pt-BR /app/pt-BR/a',
    'x-default /app/a'
  ])
})

for (const [routerOptions, expected] of [
  [{ caseSensitive: false }, { '/A': '/it/A', '/pt-br/a': 'Olá' }],
  [{ ignoreDuplicateSlashes: true }, { '/it///a': 'Ciao' }],
  [{ useSemicolonDelimiter: true }, { '/a;id=1': '/it/a;id=1', '/EN;id=1': '/en;id=1' }]
]) {
  t.test(`redirects and alternates follow the router's option ${JSON.stringify(routerOptions)}`, async t => {
    const routed = await build(t, ['/a'], { server: { routerOptions } })
    await expectAnswers(t, routed, expected)
    t.match(await alternatesOf(routed, routerOptions.useSemicolonDelimiter ? '/it/a;id=1' : '/it/a'), [/^en \/en\/a$/])
  })
}

const UNEVEN_PAGES = { en: ['/about', '/two'], it: ['/chi-siamo'], 'pt-BR': ['/two'] }

t.test('alternates list only the locales that have the page', async t => {
  const app = await build(t, UNEVEN_PAGES)
  t.strictSame(await alternatesOf(app, '/it/chi-siamo'), [])
  t.strictSame(await alternatesOf(app, '/en/two'), ['en /en/two', 'pt-BR /pt-BR/two', 'x-default /two'])
})

t.test('a bare path redirects to a locale that has the page', async t => {
  const app = await build(t, UNEVEN_PAGES)
  await expectAnswers(t, app, { '/about': '/en/about', '/two': '/en/two' })
  await expectAnswers(t, app, { '/chi-siamo': '/it/chi-siamo' }, 'en')
})

t.test("the app's own alternates stand alone", async t => {
  const own = '</it/chi-siamo>; rel="alternate"; hreflang="it"'
  const before = app =>
    app.addHook('preHandler', async (request, reply) => {
      reply.header('link', request.query.link)
    })
  const app = await build(t, ['/a'], { before })
  t.equal((await get(app, `/en/a?link=${own}`)).headers.link, own)
  t.match((await get(app, '/en/a?link=</a.css>')).headers.link, /^<\/a.css>, <\/en\/a>/)
})

t.test('origin makes the alternates absolute', async t => {
  const absolute = await build(t, ['/'], { options: { origin: 'https://example.com/' } })
  t.strictSame(await alternatesOf(absolute, '/it'), [
    ...['en', 'it', 'pt-BR'].map(tag => `${tag} https://example.com/${tag}`),
    'x-default https://example.com/'
  ])
})

t.test('alternates: false drops the alternates', async t => {
  t.strictSame(await alternatesOf(await build(t, ['/a'], { options: { alternates: false } }), '/it/a'), [])
})

t.test('an invalid origin or a misspelt option is refused', async t => {
  for (const options of [{ origin: 'example.com' }, { origin: 'https://example.com/a' }, { alternate: false }]) {
    await t.rejects(build(t, [], { options }), { code: 'FST_ML_INVALID_OPTION' })
  }
})

t.test('prefixDefault: false serves the default locale at the bare paths', async t => {
  const options = { prefixDefault: false }
  for (const prefix of ['', '/shop']) {
    const urls = { en: ['/', '/a', '/:slug/*'], it: ['/a', '/b'], 'pt-BR': ['/b'] }
    const app = await build(t, urls, { options, prefix })
    await expectAnswers(t, app, {
      [`${prefix}/a`]: 'Hello',
      [`${prefix}/it/a`]: 'Ciao',
      [`${prefix}/en/a?b`]: `${prefix}/a?b`,
      [`${prefix}/en`]: prefix || '/',
      [`${prefix}/IT/a`]: `${prefix}/it/a`,
      [`${prefix}/b`]: 404
    })
    for (const url of ['/a', '/it/a']) {
      const expected = [`en ${prefix}/a`, `it ${prefix}/it/a`, `x-default ${prefix}/a`]
      t.strictSame(await alternatesOf(app, prefix + url), expected)
    }
    t.strictSame(await alternatesOf(app, `${prefix}/it/b`), [`it ${prefix}/it/b`, `pt-BR ${prefix}/pt-BR/b`])
  }
})

t.test('with prefixDefault: false, dropping the prefix does not redirect to another host', async t => {
  const options = { prefixDefault: false }
  await expectAnswers(t, await build(t, ['/*'], { options }), { '/en//example.com': '/example.com' })
})

t.test('prefixDefault: false needs a default locale', async t => {
  const options = { prefixDefault: false }
  await t.rejects(build(t, [], { options, plugin: { defaultTranslation: null } }), /needs "defaultTranslation"/)
})

t.test("a locale's prefix redirects to the root of its wildcard page", async t => {
  for (const prefixDefault of [true, false]) {
    await expectAnswers(t, await build(t, ['/*'], { options: { prefixDefault } }), { '/it': '/it/', '/IT': '/it/' })
  }
})

t.test("the default locale's bare wildcard does not serve another locale's missing page", async t => {
  const before = app => app.setNotFoundHandler(hello)
  const app = await build(t, { en: ['/*'] }, { options: { prefixDefault: false }, before })
  t.match((await get(app, '/it/missing', 'en')).body, /^Ciao/)
  t.equal((await get(app, '/any/page', 'it')).body, 'Hello any/page')
})

t.test('locales may name a parameter differently', async t => {
  const app = await build(t, { en: ['/q/:a'], it: ['/q/:b'] })
  await expectAnswers(t, app, { '/q/1': '/it/q/1' })
  t.strictSame(await alternatesOf(app, '/en/q/1'), ['en /en/q/1', 'it /it/q/1', 'x-default /q/1'])
})

t.test("two parameters side by side keep their text in a redirect from another language's path", async t => {
  const pathnames = { '/size/:n(^\\d+):unit': { it: '/taglia/:n(^\\d+):unit' } }
  const app = await build(t, Object.keys(pathnames), { options: { pathnames } })
  await expectAnswers(t, app, { '/en/taglia/12cm': '/en/size/12cm' })
})

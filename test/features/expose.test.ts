import t from 'tap'
import multilingual from '../../src/index.js'
import { bareApp, buildApp, get } from '../helpers.js'

const phrases = {
  en: {
    app: { hi: 'Hello', only: 'English only', leak: '$t(secret.key) $t(none)', tag: '</script><!--' },
    items_one: 'Item',
    items_other: 'Items',
    title: 'Title',
    secret: { key: 'TOP SECRET' },
    application: { key: 'TOP SECRET' }
  },
  it: { app: { hi: 'Ciao' } }
}
const expose = { namespaces: ['app', 'items'] }
const build = (t, options) => buildApp(t, { phrases, expose, syntax: 'i18next', ...options })
const choose = (app, payload) => app.inject({ method: 'POST', url: '/i18n/locale', payload })

t.test('the index gives the detected locale, the namespaces and the locales', async t => {
  const app = await build(t)
  const index = await get(app, '/i18n', 'it')
  t.match(index.json(), { locale: 'it', namespaces: ['app', 'items'], locales: [{ tag: 'en' }, { tag: 'it' }] })
  t.match(index.headers.vary, 'Accept-Language')
})

t.test('a bundle has the phrases of the locale in its URL and of its fallbacks, and no Vary', async t => {
  const app = await build(t)
  const bundle = await get(app, '/i18n/it/app.json', 'en')
  const sources = bundle.json().sources.map(({ locale, phrases }) => [locale, Object.keys(phrases)])
  t.strictSame(sources, [['it', ['app.hi']], ['en', ['app.only', 'app.leak', 'app.tag']]])
  const { 'content-language': language, vary } = bundle.headers
  t.strictSame({ language, vary }, { language: 'it', vary: undefined })
})

t.test('choosing a locale stores its best match in the cookie', async t => {
  const app = await build(t)
  const chosen = await choose(app, { locale: 'it-CH' })
  t.match(
    { body: chosen.json(), cookies: chosen.cookies },
    { body: { locale: 'it' }, cookies: [{ name: 'locale', value: 'it' }] }
  )
})

t.test('choosing an unknown or malformed locale gives 400', async t => {
  const app = await build(t)
  for (const payload of [{ locale: 'xx' }, { locale: {} }, undefined]) {
    t.equal((await choose(app, payload)).statusCode, 400)
  }
})

t.test('the client is served as JavaScript', async t => {
  const app = await build(t)
  t.match((await get(app, '/i18n/client.js')).headers['content-type'], 'text/javascript')
})

t.test('nothing unlisted leaves the server', async t => {
  const app = await build(t)
  const hiddenPaths = [
    'en/secret',
    'en/SECRET',
    'en/%73ecret',
    'en/app.secret',
    'en/app%2F..%2Fsecret',
    'en/app/../secret',
    'en/app,secret',
    'en/application',
    'en/__proto__',
    'en/',
    'xx/app'
  ]
  for (const path of hiddenPaths) {
    t.equal((await get(app, `/i18n/${path}.json`)).statusCode, 404, path)
  }
  t.equal((await get(app, '/i18n/en/app')).statusCode, 404)
  const bodies = [
    (await get(app, '/i18n/en/app.json')).body,
    (await get(app, '/i18n/en/*.json')).body,
    app.multilingual.initial('en')
  ]
  for (const body of bodies) {
    t.match(body, 'Hello')
    t.notMatch(body, 'TOP SECRET')
  }
  t.throws(() => app.multilingual.initial('en', ['secret']), { code: 'FST_ML_NOT_EXPOSED' })
  const plain = await buildApp(t)
  t.throws(() => plain.multilingual.initial('en'), { message: /"expose" must be set/ })
})

t.test('initial is safe inside a script element', async t => {
  const initial = (await build(t)).multilingual.initial('en', ['app'])
  t.notMatch(initial, /[<>]/)
  t.equal(JSON.parse(initial).bundles.app.sources[0].phrases['app.tag'], '</script><!--')
})

t.test('ETags follow the phrases', async t => {
  let hi = 'One'
  const expose = { prefix: '/words/', namespaces: '*' }
  const app = await build(t, { phrases: { en: () => ({ app: { hi } }) }, expose })
  const fetchWith = etag => get(app, '/words/en/app.json', '', { 'if-none-match': etag })
  const { etag } = (await fetchWith('"other"')).headers
  const revalidated = await Promise.all([etag, `"a", W/${etag}`, '*'].map(fetchWith))
  t.strictSame(revalidated.map(({ statusCode }) => statusCode), [304, 304, 304])
  hi = 'Two'
  await app.multilingual.reload()
  const reloaded = await fetchWith(etag)
  t.match([reloaded.statusCode, reloaded.body], [200, 'Two'])
  app.multilingual.polyglot('en').extend({ app: { hi: 'Three' } })
  t.match((await fetchWith(reloaded.headers.etag)).body, 'Three')
})

t.test('lazy locales load, or answer 503', async t => {
  const loaders = { en: {}, it: async () => phrases.it, de: () => Promise.reject(new Error('Down')) }
  const app = await build(t, { lazy: true, phrases: loaders })
  t.match((await get(app, '/i18n/it/app.json')).body, 'Ciao')
  const statuses = [(await get(app, '/i18n/de/app.json')).statusCode, (await choose(app, { locale: 'de' })).statusCode]
  t.strictSame(statuses, [503, 503])
})

t.test('registering again never clashes', async t => {
  const app = await build(t)
  await app.register(multilingual, { expose: { namespaces: ['items'] } })
  app.register(async child => { await child.register(multilingual, {}) }, { prefix: '/inherits' })
  app.register(async child => { await child.register(multilingual, { expose }) }, { prefix: '/own' })
  const urls = ['/i18n/en/items.json', '/i18n/en/app.json', '/inherits/i18n', '/own/i18n/en/app.json']
  const statuses = await Promise.all(urls.map(async url => (await get(app, url)).statusCode))
  t.strictSame([statuses, app.logs], [[200, 404, 404, 200], []])

  const siblings = bareApp(t)
  for (let count = 0; count < 2; count++) {
    await siblings.register(async child => { await child.register(multilingual, { phrases, expose }) })
  }
  t.match(siblings.logs, [{ msg: /Another scope serves \/i18n/ }])
})

t.test('browsers ask about a bundle before each use', async t => {
  t.equal((await get(await build(t), '/i18n/en/app.json')).headers['cache-control'], 'no-cache')
})

t.test('registering again under a prefix that ends in a slash does not clash', async t => {
  const app = bareApp(t)
  await app.register(async child => {
    await child.register(multilingual, { phrases, expose })
    await child.register(multilingual, { expose: { namespaces: ['items'] } })
  }, { prefix: '/site/' })
  t.equal((await get(app, '/site/i18n/en/items.json')).statusCode, 200)
})

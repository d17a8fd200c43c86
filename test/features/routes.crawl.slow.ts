import { createServer, request as httpRequest } from 'node:http'
import t from 'tap'
import multilingual from '../../src/index.js'
import { bareApp } from '../helpers.js'

const phrases = { en: {}, de: {}, 'pt-BR': {}, ja: {} }
const PATHNAMES = {
  '/contact': { de: '/kontakt', ja: '/お問い合わせ' },
  '/posts/:year/:id': { de: '/beiträge/:id-:year' },
  '/blog': { de: '/notizen' }
}
const POSTS = [{ year: 2026, id: 'a b/ü?%#' }, { year: 1, id: '日本' }]

/** A reverse proxy that serves only what is below `base`, and strips that. It rewrites no answer. */
async function startProxy (t, base) {
  const proxy = createServer((request, response) => {
    if (!`${request.url.split('?')[0]}/`.startsWith(`${base}/`)) return response.writeHead(502).end()
    const path = request.url.slice(base.length).replace(/^\/?/, '/')
    const options = { path, method: request.method, headers: { ...request.headers, 'x-forwarded-prefix': base } }
    request.pipe(httpRequest(proxy.upstream, options, answer => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers))
    }))
  })
  await new Promise(resolve => proxy.listen(0, '127.0.0.1', resolve))
  t.teardown(() => proxy.close().closeAllConnections())
  return Object.assign(proxy, { origin: `http://127.0.0.1:${proxy.address().port}` })
}

async function startSite (t, { base, prefix, ignoreTrailingSlash, ...options }) {
  const proxy = await startProxy(t, base)
  const app = bareApp(t, { routerOptions: { ignoreTrailingSlash } })
  await app.register(multilingual, { phrases, defaultTranslation: 'en' })
  const { url, alternates, pages } = app.multilingual

  async function page (request) {
    const links = [
      ...['/', '/contact', '/blog', '/imprint'].map(path => url(path, { request })),
      url('/list', { request, query: { page: 2 } }),
      url('/files/*', { request, params: { '*': 'a/b c.txt' } })
    ]
    return { tag: request.currentTranslation, params: request.params, alternates: alternates(request), links }
  }
  await app.register(async site => site.multilingual.routes(async (site, { locale }) => {
    for (const path of ['/', '/contact', '/posts/:year/:id', '/files/*']) site.get(path, page)
    site.get('/list', { config: { multilingual: { query: ['page'] } } }, page)
    site.register(async blog => { blog.get('/', page) }, { prefix: '/blog' })
    if (locale === 'de') site.get('/imprint', page)
    site.post('/contact', async request => ({ tag: request.currentTranslation, body: request.body }))
  }, { ...options, origin: proxy.origin }), { prefix })

  app.get('/sitemap', async request => pages().flatMap(({ path, locales }) => locales.flatMap(locale =>
    (path.includes(':') ? POSTS : [{ '*': 'a' }])
      .map(params => url(path, { locale, params, absolute: true, request })))))
  proxy.upstream = await app.listen({ host: '127.0.0.1', port: 0 })
  return proxy.origin
}

/** Gives each page by its URL, and what is wrong with any. */
async function crawl (sitemapUrl) {
  const urls = new Set(await (await fetch(sitemapUrl)).json())
  const [pages, faults] = [new Map(), []]
  for (const url of urls) {
    const response = await fetch(url, { redirect: 'manual' })
    if (response.status !== 200) {
      faults.push(`${url} answers ${response.status}`)
      continue
    }
    const page = await response.json()
    const inHeader = [...(response.headers.get('link') ?? '').matchAll(/<(.*?)>; rel="alternate"; hreflang="(.*?)"/g)]
    const listed = page.alternates.map(({ tag, url }) => `${tag} ${url}`)
    const announced = inHeader.map(([, url, tag]) => `${tag} ${url}`)
    if (listed.length > 1 && announced.slice(0, -1).join() !== listed.join()) faults.push(`${url} has another header`)
    if (!listed.includes(`${page.tag} ${url}`)) faults.push(`${url} does not name itself`)
    const [, neutral] = inHeader.at(-1) ?? []
    if (neutral && !(await fetch(neutral)).ok) faults.push(`${neutral} leads nowhere`)
    pages.set(url, page)
    for (const link of [...page.links, ...page.alternates.map(({ url }) => url)]) urls.add(new URL(link, url).href)
  }
  const factsOf = page => JSON.stringify([page?.alternates, Object.entries(page?.params ?? {}).sort()])
  for (const [url, page] of pages) {
    const strangers = page.alternates.filter(other => factsOf(pages.get(other.url)) !== factsOf(page))
    faults.push(...strangers.map(other => `${other.url} does not name ${url} back`))
  }
  return { pages, faults }
}

const SWITCHES = {
  'no prefixDefault': { prefixDefault: false },
  'a base path': { base: '/shop' },
  pathnames: { pathnames: PATHNAMES },
  prefixes: { prefixes: { 'pt-BR': '/br', ja: '/アジア/jp', en: '/us' } },
  ignoreTrailingSlash: { ignoreTrailingSlash: true }
}

for (let bits = 0; bits < 32; bits++) {
  const names = Object.keys(SWITCHES).filter((_, position) => bits >> position & 1)
  const isOdd = names.length % 2 === 1
  t.test(`a crawler and a form, with ${names.join(', ') || 'nothing'}`, async t => {
    const setup = Object.assign({ base: '', prefix: isOdd ? '/café' : '' }, ...names.map(name => SWITCHES[name]))
    const basePath = isOdd ? setup.base : request => request.headers['x-forwarded-prefix']
    const root = await startSite(t, { ...setup, basePath }) + setup.base
    const { pages, faults } = await crawl(`${root}/sitemap`)
    t.strictSame([faults, pages.size], [[], 4 * 9 + 1])

    const headers = { 'accept-language': 'de', 'content-type': 'application/json' }
    const tag = setup.prefixDefault === false ? 'en' : 'de'
    const start = root + setup.prefix
    t.match(await (await fetch(`${start}/contact`, { headers })).json(), { tag })
    for (const [path, expected] of [['/contact', tag], ['/en/contact', 'en'], ['/JA/contact', 'ja']]) {
      const posted = await fetch(start + path, { method: 'POST', headers, body: '{"a":1}' })
      t.strictSame(await posted.json(), { tag: expected, body: { a: 1 } }, path)
    }
  })
}

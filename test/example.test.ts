import t from 'tap'
import { PRODUCTS } from '../example/shop/products.js'

process.env.PORT = '0'
process.env.ORIGIN = 'https://velo.example'
const { app } = await import('../example/server.js')
t.teardown(() => app.close())

const VALID = { name: 'Ada', email: 'ada@example.com', quantity: '2' }
const ITALIAN_PRODUCT = '/shop/it/biciclette/sterrato'
const ENGLISH_PRODUCT = '/shop/en/bikes/gravel'

function order (url, fields = {}, cookies = {}) {
  const headers = { 'content-type': 'application/x-www-form-urlencoded' }
  const payload = new URLSearchParams({ ...VALID, ...fields }).toString()
  return app.inject({ method: 'POST', url, headers, cookies, payload })
}

const bodyAt = async request => (await app.inject(request)).body
const cookiesOf = response => Object.fromEntries(response.cookies.map(({ name, value }) => [name, value]))
const languageOf = page => /<html lang="(.*?)"/.exec(page)?.[1]
const messagesIn = page =>
  Object.fromEntries([...page.matchAll(/id="(\w+)-error">(.*?)</g)].map(([, field, message]) => [field, message]))
const switcherIn = page =>
  Object.fromEntries([...page.matchAll(/href="(.*?)" hreflang="(.*?)"/g)].map(([, url, tag]) => [tag, decodeURI(url)]))

t.test('the form shows each message beside its field', async t => {
  const response = await order(ITALIAN_PRODUCT, { name: '  ', email: 'ada', quantity: '9' })
  t.equal(response.statusCode, 400)
  t.strictSame(messagesIn(response.body), {
    name: 'Questo campo è obbligatorio.',
    email: 'Inserisci un indirizzo email valido.',
    quantity: 'Scegli 1, 2, 3, 4 o 5.'
  })
})

t.test("the redirect to a language's own slug keeps the query", async t => {
  const { headers } = await app.inject('/shop/it/biciclette/gravel?currency=GBP')
  t.equal(headers.location, `${ITALIAN_PRODUCT}?currency=GBP`)
})

t.test('a language without slugs of its own gets the English ones', async t => {
  const [{ slugs }] = PRODUCTS
  const { it } = slugs
  delete slugs.it
  t.teardown(() => { slugs.it = it })
  for (const url of ['/shop/it', '/shop/it/biciclette/city', '/shop/sitemap.xml']) {
    t.match(await bodyAt(url), '/shop/it/biciclette/city', url)
  }
})

t.test('a refused form keeps what was typed, escaped', async t => {
  const { body } = await order(ENGLISH_PRODUCT, { name: '"><b>', email: 'ada' })
  t.match(body, 'value="&quot;&gt;&lt;b&gt;"')
})

for (const quantity of ['', '0', '6', '1.5', 'two', '1e400', '-Infinity']) {
  t.test(`the form refuses the quantity "${quantity}"`, async t => {
    const response = await order(ENGLISH_PRODUCT, { quantity })
    t.equal(response.statusCode, 400)
    t.strictSame(Object.keys(messagesIn(response.body)), ['quantity'])
  })
}

t.test('a POST with no body gets a message for every field', async t => {
  const page = await bodyAt({ method: 'POST', url: ENGLISH_PRODUCT })
  t.strictSame(Object.keys(messagesIn(page)), ['name', 'email', 'quantity'])
})

t.test('the form refuses JSON', async t => {
  t.equal((await app.inject({ method: 'POST', url: ENGLISH_PRODUCT, payload: VALID })).statusCode, 415)
})

t.test("the confirmation escapes the customer's name", async t => {
  const { headers } = await order(ENGLISH_PRODUCT, { name: '<b>Ada' })
  t.match(await bodyAt(headers.location), 'Thank you, <bdi>&lt;b&gt;Ada</bdi>!')
})

t.test('an order keeps the currency of its form, whatever the cookie says', async t => {
  const cookies = { currency: 'CHF' }
  const { headers } = await order(`${ENGLISH_PRODUCT}?currency=GBP`, {}, cookies)
  t.match(await bodyAt({ url: headers.location, cookies }), '£2,098.00')
})

t.test("the shop keeps its own cookie beside the locale's", async t => {
  const cookies = cookiesOf(await order(ITALIAN_PRODUCT))
  t.strictSame(cookies, { locale: 'it', customer: 'Ada' })
  t.equal((await app.inject({ url: '/shop', cookies })).headers.location, '/shop/it')
  t.match(await bodyAt({ url: ITALIAN_PRODUCT, cookies }), 'name="name" type="text" value="Ada"')
})

t.test("a page with the customer's name stays out of shared caches", async t => {
  const { headers } = await app.inject({ url: ENGLISH_PRODUCT, cookies: { customer: 'Ada' } })
  t.equal(headers['cache-control'], 'private, no-cache')
})

t.test("the delivery date follows the visitor's region", async t => {
  const pageFor = language => bodyAt({ url: ENGLISH_PRODUCT, headers: { 'accept-language': language } })
  t.match(await pageFor('en-GB'), /<bdi>Velo<\/bdi> delivers by \d+ [A-Z]\w+ \d{4}\./)
  t.match(await pageFor('en-US'), /<bdi>Velo<\/bdi> delivers by [A-Z]\w+ \d+, \d{4}\./)
})

t.test("prices are in the currency of the visitor's choice", async t => {
  t.match(await bodyAt(`${ENGLISH_PRODUCT}?currency=GBP`), '£1,049.00')
})

t.test('a Latin currency symbol is isolated in Arabic', async t => {
  t.match(await bodyAt('/shop/ar?currency=GBP'), '\u2068UK£\u2069')
})

t.test('an unknown currency is ignored', async t => {
  const response = await app.inject({ url: `${ENGLISH_PRODUCT}?currency=constructor`, cookies: { currency: 'XXX' } })
  t.match(response.body, '€1,234.50')
  t.strictSame(cookiesOf(response), {})
})

t.test("the switcher leads to each language's own path and slug", async t => {
  t.strictSame(switcherIn(await bodyAt(ENGLISH_PRODUCT)), {
    ar: '/shop/ar/دراجات/ترابية',
    en: ENGLISH_PRODUCT,
    it: ITALIAN_PRODUCT,
    'pt-BR': '/shop/br/bicicletas/cascalho'
  })
})

t.test("another language's slug redirects to this language's", async t => {
  t.equal((await app.inject('/shop/it/biciclette/gravel')).headers.location, ITALIAN_PRODUCT)
})

for (const url of ['/shop/it/biciclette/unicycle', '/shop/it/ordini/1', '/shop/it/nowhere']) {
  t.test(`${url} gets the Italian 404 page`, async t => {
    const { statusCode, body } = await app.inject(url)
    t.strictSame({ statusCode, language: languageOf(body) }, { statusCode: 404, language: 'it' })
    t.match(body, '<h1>Pagina non trovata</h1>')
  })
}

t.test('the switcher of the 404 page leads to the home pages', async t => {
  const switcher = switcherIn(await bodyAt('/shop/en/bikes/unicycle'))
  t.strictSame(switcher, { ar: '/shop/ar', en: '/shop/en', it: '/shop/it', 'pt-BR': '/shop/br' })
})

t.test('an unknown product cannot be ordered', async t => {
  const response = await order('/shop/en/bikes/unicycle')
  t.strictSame({ statusCode: response.statusCode, cookies: cookiesOf(response) }, { statusCode: 404, cookies: {} })
})

t.test("every URL of the sitemap is its page's canonical one", async t => {
  const urls = [...(await bodyAt('/shop/sitemap.xml')).matchAll(/<loc>(.*?)</g)].map(([, url]) => url)
  const pages = await Promise.all(urls.map(url => bodyAt(url)))
  t.strictSame(pages.map(page => /rel="canonical" href="(.*?)"/.exec(page)?.[1]), urls)
  t.equal(new Set(urls).size, 16)
  t.ok(urls.includes('https://velo.example/shop/br/bicicletas/cascalho'))
})

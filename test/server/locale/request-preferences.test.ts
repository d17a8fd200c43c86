import { setTimeout as sleep } from 'node:timers/promises'
import view from '@fastify/view'
import Handlebars from 'handlebars'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import t from 'tap'
import { createClient } from '../../../src/browser/client.js'
import { TranslationProvider, useTranslation } from '../../../src/browser/react.js'
import multilingual, { currentPolyglot, icu, TranslatedError } from '../../../src/index.js'
import { buildApp, get, heapGrowthOf } from '../../helpers.js'

const at = '2026-03-04'
const [US, GB, CH] = ['3/4/2026', '04/03/2026', '04.03.2026']
const phrases = { en: { page: { day: icu('{at, date}'), hi: 'Hi %{user} at %{app}' } }, fr: {} }

async function datesApp (t, options = {}) {
  const app = await buildApp(t, { phrases, formatLocale: 'request', ...options })
  app.get('/day', async request => request.polyglot.t('page.day', { at }))
  return app
}

for (const [url, header, cookie, date, language, vary] of [
  ['/day', 'en-GB', '', GB, 'en', 'Cookie, Accept-Language'],
  ['/day', 'de,en-GB;q=0.8', 'en', GB, 'en', 'Cookie, Accept-Language'],
  ['/day', '', 'en', US, 'en', 'Cookie, Accept-Language'],
  ['/day', 'en-US', 'en-GB', GB, 'en', 'Cookie'],
  ['/day', 'en-GB,fr-CH;q=0.1', 'fr', CH, 'fr', 'Cookie, Accept-Language'],
  ['/day', 'de-CH', '', US, 'en', 'Cookie, Accept-Language'],
  ['/day?lang=en-GB', 'en-US', '', GB, 'en', undefined],
  ['/day?lang=en', 'en-GB', '', GB, 'en', 'Accept-Language'],
  ['/switch?lang=en&to=fr-CH', 'fr-FR', '', CH, 'fr', undefined],
  ['/switch?lang=en&to=fr', 'fr-CH', '', CH, 'fr', 'Accept-Language'],
  ['/french', 'fr-CH', 'en', CH, undefined, 'Cookie, Accept-Language'],
  ['/french', 'fr-CH', '', CH, undefined, 'Cookie, Accept-Language'],
  ['/french', 'fr-FR', 'fr-CH', CH, undefined, 'Cookie'],
  ['/en/day', 'en-GB', '', GB, 'en', 'Accept-Language']
]) {
  t.test(`'request' at ${url} with "${header}" and the cookie "${cookie}"`, async t => {
    const app = await datesApp(t, { detect: [{ query: 'lang' }, 'cookie', 'accept-language'] })
    app.get('/switch', async request => {
      request.currentTranslation = request.query.to
      return request.polyglot.format.dateTime(at)
    })
    app.get('/french', async request => request['polyglot-fr'].format.dateTime(at))
    await app.register(async site => site.multilingual.routes(async pages => {
      pages.get('/day', async request => request.polyglot.format.dateTime(at))
    }))
    const { body, headers } = await get(app, url, header, { cookie: `locale=${cookie}` })
    t.strictSame([body, headers['content-language'], headers.vary], [date, language, vary])
  })
}

t.test('Vary is left alone where the locale is not read, or headers are off', async t => {
  const app = await datesApp(t)
  app.get('/health', async () => 'ok')
  t.equal((await get(app, '/health', 'en-GB')).headers.vary, undefined)
  t.equal((await get(await datesApp(t, { responseHeaders: false }), '/day', 'en')).headers.vary, undefined)
})

t.test("the app's functions give each request its own, and a bad answer is none", async t => {
  const app = await buildApp(t, {
    phrases,
    context: true,
    formatLocale: request => request.user.tag,
    defaultValues: request => request.user.name && { user: request.user.name, app: request.polyglot.t('Acme') }
  })
  app.addHook('preHandler', async request => { request.user = request.query.anonymous ? undefined : request.query })
  app.get('/both', async request => {
    await sleep(Number(request.query.wait ?? 0))
    return `${currentPolyglot().t('page.day', { at })} ${request.polyglot.t('page.hi')}`
  })
  app.get('/error', async () => { throw new TranslatedError('page.hi') })
  const queries = ['tag=en-GB&name=Ada&wait=20', 'tag=fr-CH&name=Bo&wait=5', 'tag=%00&name=', 'anonymous=1']
  const responses = await Promise.all(queries.map(query => get(app, `/both?${query}`)))
  t.strictSame(responses.map(({ body }) => body),
    [`${GB} Hi Ada at Acme`, `${CH} Hi Bo at Acme`, `${US} Hi %{user} at %{app}`, `${US} Hi %{user} at %{app}`])
  await get(app, '/both?anonymous=1')
  t.strictSame(
    app.logs.map(({ msg }) => /"(\w+)" failed/.exec(msg)?.[1]).filter(Boolean),
    ['formatLocale', 'defaultValues']
  )
  t.equal((await get(app, '/error?name=Cy')).json().message, 'Hi Cy at Acme')
})

t.test("a child scope adds to its parent's values and formats", async t => {
  const en = { all: icu('{a} {b} {c} {d} {a, number, up} {b, number, twice}') }
  const formats = { up: () => 'The parent\'s' }
  const UP = text => text.toUpperCase()
  const app = await buildApp(t, { phrases: { en }, defaultValues: { a: 'a', b: 'b' }, formats })
  await app.register(async child => {
    await child.register(multilingual, { defaultValues: () => ({ b: 'asked', c: 'asked', d: 'asked' }) })
    await child.register(multilingual, { defaultValues: { c: 'c' }, formats: { twice: text => text + text, UP } })
    child.get('/all', async request => request.polyglot.t('all'))
    t.equal(child.multilingual.polyglot().t('all'), 'a b c {d} A bb')
  })
  t.equal((await get(app, '/all')).body, 'a asked c asked A askedasked')
})

const FRIENDLY = [
  'Ada: 1,00,000. Enter at least 1,00,000 characters.', 'Bo: 100,000. Enter at least 100,000 characters.'
]

for (const [validation, expected] of [
  ['friendly', FRIENDLY],
  [true, ['Ada: 1,00,000.', 'Bo: 100,000.']]
]) {
  t.test(`validation: ${validation} words each request's error with its own preferences`, async t => {
    const en = { validation: { minimum: icu('{user}: {limit, number}.') } }
    const defaultValues = request => request.query.user && { user: request.query.user }
    const options = { phrases: { en }, validation, formatLocale: 'request', defaultValues }
    const app = await buildApp(t, options, { server: { ajv: { customOptions: { allErrors: true } } } })
    const text = validation === true ? {} : { type: 'string', minLength: 100_000 }
    const body = { type: 'object', properties: { n: { type: 'number', minimum: 100_000 }, text } }
    app.post('/', { schema: { body }, attachValidation: true }, async request =>
      request.validationError.validation.map(({ message }) => message).join(' '))
    app.post('/own', { schema: { body }, attachValidation: true }, async request => {
      throw Object.assign(request.validationError, { message: 'Own' })
    })
    const post = (url, tag) =>
      app.inject({ method: 'POST', url, headers: { 'accept-language': tag }, payload: { n: 1, text: '' } })
    t.strictSame([(await post('/?user=Ada', 'en-IN')).body, (await post('/?user=Bo', 'en-US')).body], expected)
    t.match((await post('/?user=Cy', 'en-US')).body, /^Cy/)
    t.match([(await post('/', 'en-IN')).body, (await post('/', 'en')).body], ['1,00,000', ' 100,000'])
    t.equal((await post('/own?user=Ada', 'en-IN')).json().message, 'Own')
  })
}

t.test('templates have the preferences and every format', async t => {
  const app = await datesApp(t, { views: true, defaultValues: { app: 'Acme' } })
  await app.register(view, { engine: { handlebars: Handlebars } })
  const raw = '{{t "page.hi" user="Ada"}}|{{format.displayName "CH" type="region"}}|' +
    '{{format.dateTimeRange at "2026-03-06" month="long"}}|{{format.relativeTime at now="2026-03-06"}}|' +
    '{{format.dateTime at}}'
  app.get('/page', (request, reply) => reply.view({ raw }, { at }))
  t.equal((await get(app, '/page', 'en-GB')).body, `Hi Ada at Acme|Switzerland|March|2 days ago|${GB}`)
})

t.test('invented tags do not fill the memory', async t => {
  const app = await datesApp(t, { defaultValues: request => ({ user: request.id }) })
  app.get('/asked', async request => request.polyglot.with({ formatLocale: request.query.tag }).t('page.day', { at }))
  const letters = [...'abcdefghijklmnopqrstuvwxyz']
  const regions = letters.flatMap(first => letters.map(second => first + second))
  async function flood (round) {
    for (const region of regions) {
      const tag = `en-${region}-x-r${round}`
      await get(app, `/asked?tag=${tag}`, `${tag},${'x'.repeat(1500)}`)
    }
  }
  for (const round of [0, 1, 2, 3]) await flood(round)
  t.ok(await heapGrowthOf(async () => { for (const round of [4, 5, 6, 7]) await flood(round) }) < 2)
})

t.test("the client takes the user's format locale, and none of the default values", async t => {
  const options = { expose: { namespaces: '*' }, defaultValues: { app: 'Secret' }, timeZone: 'Etc/GMT-9' }
  const app = await datesApp(t, options)
  app.addHook('preHandler', async request => { request.headers['accept-language'] = 'en-GB,fr-CH' })
  app.get('/initial', async request => app.multilingual.initial(request.query.tag, ['page'], request.polyglot))
  const url = `${await app.listen()}/i18n`
  const { body: initial } = await get(app, '/initial?tag=en')
  const dayOf = client => client.t('page.day', { at })
  t.notMatch(initial, 'Secret')
  t.match(JSON.parse(initial), { formatLocale: 'en-GB', timeZone: 'Etc/GMT-9' })
  t.equal(JSON.parse((await get(app, '/initial?tag=fr')).body).formatLocale, undefined, 'not for another language')
  t.strictSame([dayOf(await createClient({ url })), dayOf(await createClient({ url, locale: 'fr' }))], [GB, CH])
  t.equal(dayOf(await createClient({ initial, formatLocale: 'en-US' })), US)

  const client = await createClient({ url, initial, defaultValues: { app: 'Acme' } })
  function Page () {
    const { t: translate, rich, format } = useTranslation('page', { keyPrefix: 'page' })
    return createElement('p', null, translate('day', { at }), rich('hi', { user: format.dateTime(at) }))
  }
  const render = () => renderToString(createElement(TranslationProvider, { client }, createElement(Page)))
  t.equal(render().replaceAll('<!-- -->', ''), `<p>${GB}Hi ${GB} at Acme</p>`)
  await client.setLocale('fr')
  t.strictSame([dayOf(client), client.format.dateTime(at)], [CH, CH])
})

t.test('one format locale for the app reaches a client of any locale', async t => {
  const app = await datesApp(t, { expose: { namespaces: '*' }, formatLocale: 'en-GB' })
  const initial = app.multilingual.initial('en')
  const client = await createClient({ url: `${await app.listen()}/i18n`, initial, locale: 'fr' })
  t.equal(client.format.number(1234.5), '1,234.5')
  const swiss = app.multilingual.polyglot('en').with({ formatLocale: 'de-CH' })
  t.equal(JSON.parse(app.multilingual.initial('fr', [], swiss)).formatLocale, 'de-CH')
})

t.test("a member that the app sets on a locale's Polyglot is there with any preferences", async t => {
  const app = await buildApp(t, { timeZone: request => request.query.zone, formatLocale: 'request' })
  app.get('/shout', async request => request.polyglot.shout('hi'))
  await get(app, '/?zone=Asia/Tokyo', 'en')
  app.multilingual.polyglot('en').shout = function (key) { return `${this.t(key).toUpperCase()} ${this.timeZone}` }
  t.equal((await get(app, '/shout?zone=Asia/Tokyo', 'en')).body, 'HELLO Asia/Tokyo')
  t.equal((await get(app, '/shout', 'en-GB')).body, 'HELLO UTC')
})

t.test("has and errorMessage that the app has replaced on a locale's Polyglot stay so in a time zone", async t => {
  const app = await buildApp(t)
  const english = Object.assign(app.multilingual.polyglot('en'), { has: () => true, errorMessage: () => 'Mine' })
  t.equal(english.inZone('Asia/Tokyo').has('none'), true)
  t.equal(english.inZone('Asia/Tokyo').errorMessage(new Error('Theirs')), 'Mine')
})

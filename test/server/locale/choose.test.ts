import { setTimeout as sleep } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import t from 'tap'
import { createMatcher } from '../../../src/locale/matcher.js'
import { TranslatedError } from '../../../src/index.js'
import { buildApp, get, until } from '../../helpers.js'

const detect = [
  { query: 'lang' },
  { param: 'lang' },
  { header: 'X-Locale' },
  request => request.headers.user,
  'cookie',
  'accept-language'
]

for (const [url, headers, text, vary] of [
  ['/pt?lang=it', {}, 'Ciao', undefined],
  ['/?lang=it&lang=it', {}, 'Ciao', undefined],
  ['/?lang=&lang=pt&lang=it', {}, 'Olá', undefined],
  ['/pt?lang=xx', { 'x-locale': 'it' }, 'Olá', undefined],
  ['/', { 'x-locale': 'it', user: 'pt' }, 'Ciao', 'X-Locale'],
  ['/', { user: 'pt', cookie: 'locale=it' }, 'Olá', 'X-Locale'],
  ['/', { cookie: 'locale=it', 'accept-language': 'pt' }, 'Ciao', 'X-Locale, Cookie'],
  ['/', { cookie: 'mylocale=pt; a=locale=pt;locale=IT_ch; locale=pt' }, 'Ciao', 'X-Locale, Cookie'],
  ['/', { cookie: 'locale=xx', 'accept-language': 'pt' }, 'Olá', 'X-Locale, Cookie, Accept-Language'],
  ['/', { cookie: 'a=100%; locale=%E0%A4%A', 'accept-language': 'it' }, 'Ciao', 'X-Locale, Cookie, Accept-Language'],
  [
    '/?lang=%0d%0aX:1',
    { cookie: 'locale', 'accept-language': '<script>' },
    'Hello',
    'X-Locale, Cookie, Accept-Language'
  ]
]) {
  t.test(`${url} ${JSON.stringify(headers)}`, async t => {
    const app = await buildApp(t, { detect })
    app.get('/:lang', async request => request.polyglot.t('hi'))
    const response = await app.inject({ url, headers })
    t.strictSame([response.body, response.headers.vary], [text, vary])
    const tag = { Hello: 'en', Ciao: 'it', Olá: 'pt-BR' }[text]
    t.equal(response.headers['content-language'], tag, 'only a registered tag comes back')
  })
}

t.test('with no sources, every request gets the default', async t => {
  const response = await get(await buildApp(t, { detect: [] }), '/', 'it')
  t.strictSame([response.body, response.headers.vary], ['Hello', undefined])
})

t.test('overlapping requests keep their languages, and a switch is for one alone', async t => {
  const app = await buildApp(t)
  app.get('/slow', async request => {
    request.currentTranslation = request.query.to
    await sleep(Number(request.query.wait))
    return request.polyglot.t('hi')
  })
  const kinds = [['it', 'xx', 'Ciao'], ['en', '', 'Hello'], ['it', 'pt', 'Olá']]
  const cases = Array.from({ length: 300 }, (_, number) => [...kinds[number % 3], number * 7 % 20])
  const visit = ([language, to, , wait]) => get(app, `/slow?to=${to}&wait=${wait}`, language)
  const responses = await Promise.all(cases.map(visit))
  t.strictSame(responses.map(response => response.body), cases.map(([, , text]) => text))
  t.notOk(responses.some(response => response.headers['set-cookie']))
})

t.test('error and 404 handlers have a translator', async t => {
  const app = await buildApp(t, { detect: [request => request.user.locale, 'accept-language'] }, {
    before: app => app.addHook('onRequest', async request => {
      if (request.url === '/private') throw new Error('Not signed in')
      if (request.url !== '/no-user') request.user = {}
    })
  })
  app.setErrorHandler(async (error, request) => `${request.polyglot.t('hi')} ${error.code ?? error.name}`)
  app.setNotFoundHandler(async request => request.polyglot.t('404.not_found'))
  app.post('/', { schema: { body: { type: 'object', required: ['a'] } } }, async () => 'ok')
  const headers = { 'accept-language': 'it', 'content-type': 'application/json' }
  const post = async payload => (await app.inject({ method: 'POST', url: '/', payload, headers })).body
  t.equal(await post('{}'), 'Ciao FST_ERR_VALIDATION')
  t.equal(await post('{'), 'Ciao FST_ERR_CTP_INVALID_JSON_BODY')
  t.equal((await get(app, '/nowhere', 'it')).body, 'Non trovato')
  t.equal((await get(app, '/private', 'it')).body, 'Ciao Error', 'after an earlier hook failed, and with it a source')
  t.equal((await get(app, '/no-user', 'it')).body, 'Ciao TypeError', "a fault in the app's source is not hidden")
})

t.test('a switch in an earlier hook stands', async t => {
  const switchEarly = async request => { request.currentTranslation = 'pt' }
  const app = await buildApp(t, {}, { before: app => app.addHook('onRequest', switchEarly) })
  t.equal((await get(app, '/', 'it')).body, 'Olá')
})

t.test('memory stays flat over 100,000 different values', async t => {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  const { matchHeader, matchTag } = createMatcher(['en', 'it'], 'en')
  const heapAfter = (from, to) => {
    for (let number = from; number < to; number++) {
      matchHeader(`it;q=0.${number},v${number}`)
      matchTag(`cookie${number}`)
    }
    collect()
    return process.memoryUsage().heapUsed
  }
  const early = heapAfter(0, 10_000)
  t.ok(heapAfter(10_000, 110_000) - early < 2 ** 21)
})

t.test('a header that a later hook strips still counts', async t => {
  const app = await buildApp(t)
  app.addHook('preHandler', async ({ headers }) => {
    delete headers.cookie
    delete headers['accept-language']
  })
  t.equal((await get(app, '/', 'it')).body, 'Ciao')
  t.equal((await get(app, '/', 'it', { cookie: 'locale=pt-BR' })).body, 'Olá')
})

t.test("an earlier hook's error starts a lazy locale's load", async t => {
  const before = app => app.addHook('onRequest', async () => { throw new TranslatedError('no') })
  const app = await buildApp(t, { lazy: true, phrases: { en: { no: 'No' }, de: () => ({ no: 'Nein' }) } }, { before })
  t.match(await get(app, '/', 'de'), { body: /"No"/, headers: { 'content-language': 'en' } })
  t.ok(await until(async () => (await get(app, '/', 'de')).json().message === 'Nein'))
})

t.test("the app's source may read request.polyglot, and is asked once", async t => {
  const seen = []
  const source = request => { seen.push(request.polyglot.t('hi')) }
  const app = await buildApp(t, { detect: [source, 'accept-language'] })
  t.strictSame([(await get(app, '/', 'it')).body, seen], ['Ciao', ['Hello']])
})

t.test('a source that gives a promise is no answer, and its rejection is logged', async t => {
  const app = await buildApp(t, { detect: [() => Promise.reject(new Error('Broken')), 'accept-language'] })
  t.equal((await get(app, '/', 'it')).body, 'Ciao')
  t.match(app.logs, [{ msg: /"detect" must be synchronous/, err: { message: 'Broken' } }])
})

t.test("a dot in the cookie's name is only a dot", async t => {
  const app = await buildApp(t, { cookie: { name: 'app.locale' } })
  t.equal((await get(app, '/', 'en', { cookie: 'app_locale=pt; app.locale=it' })).body, 'Ciao')
})

t.test('a cookie whose name is undefined keeps the default name', async t => {
  const app = await buildApp(t, { cookie: { name: undefined } })
  t.equal((await get(app, '/', 'en', { cookie: 'locale=it' })).body, 'Ciao')
})

t.test("only the start of the cookie's value is read", async t => {
  const app = await buildApp(t)
  const greetingAfter = async spaces => (await get(app, '/', 'en', { cookie: `locale=${' '.repeat(spaces)}it` })).body
  t.strictSame([await greetingAfter(1022), await greetingAfter(1024)], ['Ciao', 'Hello'])
})

t.test("a header source needs a header's name", async t => {
  await t.rejects(buildApp(t, { detect: [{ header: 'X-Locale:' }] }), { code: 'FST_ML_INVALID_OPTION' })
})

for (const [acceptLanguage, ownHeader, expected] of [
  ['*', 'it', 'it'],
  ['fr, *;q=0.5', 'it', 'it'],
  ['*', 'fr', 'en'],
  ['en;q=0, *', 'fr', 'it'],
  ['en;q=0, *', '*', 'it'],
  ['en, *;q=0.5', 'it', 'en'],
  ['it-CH;', 'pt', 'it'],
  ['it;q=0.5 ; ,en;q=0.4;', 'pt', 'it']
]) {
  t.test(`Accept-Language "${acceptLanguage}" and then X-Lang "${ownHeader}" give ${expected}`, async t => {
    const app = await buildApp(t, { detect: ['accept-language', { header: 'X-Lang' }] })
    const response = await get(app, '/', acceptLanguage, { 'x-lang': ownHeader })
    t.equal(response.headers['content-language'], expected)
  })
}

t.test('a wildcard in a query lets the next source decide, and sets no cookie', async t => {
  const app = await buildApp(t, { detect: [{ query: 'lang' }, 'accept-language'] })
  const response = await get(app, '/?lang=*', 'it')
  t.equal(response.body, 'Ciao')
  t.equal(response.headers['set-cookie'], undefined)
})

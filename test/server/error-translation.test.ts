import { setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import { TranslatedError } from '../../src/index.js'
import { buildApp, get, heapGrowthOf, until } from '../helpers.js'

const findUser = async () => {
  const cause = new Error('Duplicate row')
  throw new TranslatedError('welcome', { name: 'Ada' }, { statusCode: 409, code: 'TAKEN', cause })
}
const service = async () => await findUser()

t.test('a TranslatedError leaves in the language of the request', async t => {
  const app = await buildApp(t)
  app.get('/deep', async () => await service())
  const response = await get(app, '/deep', 'it')
  t.strictSame(response.json(), { statusCode: 409, code: 'TAKEN', error: 'Conflict', message: 'Benvenuto Ada' })
  t.match(response.headers, { 'content-language': 'it', vary: 'Cookie, Accept-Language' })
})

t.test("the log has a TranslatedError's key, cause and stack, but not its values", async t => {
  const app = await buildApp(t)
  app.get('/deep', { logLevel: 'info' }, async () => await service())
  await get(app, '/deep', 'it')
  const { err } = app.logs.find(line => line.err)
  t.match(err, { type: 'TranslatedError', key: 'welcome', message: /Duplicate row/, stack: /findUser/ })
  t.notOk('values' in err)
})

t.test('a TranslatedError has the status 400 and no code by default', async t => {
  const app = await buildApp(t)
  app.get('/plain', async () => { throw new TranslatedError('hi') })
  t.strictSame((await get(app, '/plain', 'pt')).json(), { statusCode: 400, error: 'Bad Request', message: 'Olá' })
})

t.test("a TranslatedError from a hook reaches the route's error handler translated", async t => {
  const app = await buildApp(t)
  const failingHook = {
    preSerialization: async () => { throw new TranslatedError('hi') },
    errorHandler: async error => error.message
  }
  app.get('/hook', failingHook, async () => ({}))
  t.equal((await get(app, '/hook', 'it')).body, 'Ciao')
})

t.test('a TranslatedError that an error handler throws is translated', async t => {
  const app = await buildApp(t)
  const mapError = () => { throw new TranslatedError('hi', undefined, { statusCode: 503 }) }
  app.get('/mapped', { errorHandler: mapError }, async () => { throw new Error('Down') })
  t.match((await get(app, '/mapped', 'it')).json(), { statusCode: 503, message: 'Ciao' })
})

t.test('one instance thrown to overlapping requests', async t => {
  const app = await buildApp(t)
  const shared = new TranslatedError('hi')
  app.setErrorHandler(async error => {
    await sleep(10)
    return `${error.message} ${error instanceof TranslatedError}`
  })
  app.get('/shared', async () => { throw shared })
  const responses = await Promise.all(['it', 'pt'].map(language => get(app, '/shared', language)))
  t.strictSame(responses.map(({ body }) => body), ['Ciao true', 'Olá true'])
  t.equal(shared.message, 'hi')
})

t.test("Fastify's own client errors are translated by their codes", async t => {
  const fastify = {
    FST_ERR_CTP_INVALID_JSON_BODY: 'JSON rotto',
    FST_ERR_CTP_BODY_TOO_LARGE: 'Troppo grande',
    FST_ERR_CTP_INVALID_MEDIA_TYPE: 'Tipo ignoto',
    FST_ERR_NOT_FOUND: 'Manca %{method} %{url}'
  }
  const phrases = { en: {}, de: () => ({}), it: { fastify } }
  const app = await buildApp(t, { lazy: true, phrases }, { server: { bodyLimit: 10 } })
  app.post('/', async () => 'ok')
  const post = (payload, type = 'application/json') => ({
    method: 'POST',
    url: '/',
    payload,
    headers: { 'content-type': type }
  })
  const failures = [
    [post('{'), 'JSON rotto'],
    [post('"0123456789"'), 'Troppo grande'],
    [post('x', 'text/x-odd'), 'Tipo ignoto'],
    [{ url: '/nowhere' }, 'Manca GET /nowhere']
  ]
  for (const [request, message] of failures) {
    const sendIn = language => app.inject({ ...request, headers: { ...request.headers, 'accept-language': language } })
    const [english, italian] = await Promise.all(['en', 'it'].map(sendIn))
    t.strictSame([italian.statusCode, italian.json()], [english.statusCode, { ...english.json(), message }])
    t.not(english.json().message, message)
    t.match(english.headers.vary, 'Accept-Language', 'a cache must not give the English one to Italians')
  }
})

t.test("a route's own 404 body is not translated", async t => {
  const app = await buildApp(t, { phrases: { en: {}, it: { fastify: { FST_ERR_NOT_FOUND: 'Manca' } } } })
  app.get('/gone', async (request, reply) => reply.code(404).send({ message: 'Mine' }))
  t.strictSame((await get(app, '/gone', 'it')).json(), { message: 'Mine' })
})

t.test("Fastify's 404 varies by language while a lazy locale may have its key", async t => {
  const fastify = { FST_ERR_NOT_FOUND: 'Manca' }
  const lazyApp = await buildApp(t, { lazy: true, phrases: { en: {}, it: () => ({ fastify }) } })
  t.match((await get(lazyApp, '/nowhere')).headers.vary, 'Accept-Language')
})

t.test("Fastify's 404 stays as it is, without Vary, if no catalog has its key", async t => {
  const untouched = await get(await buildApp(t), '/nowhere', 'it')
  t.strictSame(
    { message: untouched.json().message, vary: untouched.headers.vary },
    { message: 'Route GET:/nowhere not found', vary: undefined }
  )
})

t.test("Fastify's English beats a text that is borrowed from another language", async t => {
  const fastify = { FST_ERR_NOT_FOUND: { $icu: 'Nicht da' } }
  const phrases = { de: { fastify }, 'de-AT': {}, 'en-GB': {}, fr: {} }
  const app = await buildApp(t, { phrases, defaultTranslation: 'de' })
  const messages = ['de-AT', 'en', 'fr'].map(async language => (await get(app, '/nowhere', language)).json().message)
  t.strictSame(await Promise.all(messages), ['Nicht da', 'Route GET:/nowhere not found', 'Nicht da'])
})

t.test('a message is text, whatever onMissingKey gives', async t => {
  const app = await buildApp(t, { onMissingKey: () => null })
  app.get('/fail', async () => { throw new TranslatedError('missing') })
  t.equal((await get(app, '/fail')).json().message, 'missing')
})

for (const hook of ['preSerialization', 'onSend']) {
  t.test(`one instance thrown from ${hook} to overlapping requests`, async t => {
    const phrases = {
      en: {}, de: { hi: 'Hallo', fastify: { GONE: 'Weg' } }, it: { hi: 'Ciao', fastify: { GONE: 'Via' } }
    }
    const app = await buildApp(t, { phrases })
    const errors = { ours: new TranslatedError('hi'), coded: Object.assign(new Error('Gone'), { code: 'GONE' }) }
    app.addHook('onError', async () => { await sleep(1) })
    app.setErrorHandler(async (error, request) => {
      await sleep(10)
      return `${error.message} ${request.routeOptions.url}`
    })
    const failOnce = async request => {
      if (request.hasFailed) return
      request.hasFailed = true
      throw errors[request.params.name]
    }
    app.get('/:name', { [hook]: failOnce }, async () => ({}))
    const responses = await Promise.all(['/ours', '/coded'].flatMap(url => ['de', 'it'].map(tag => get(app, url, tag))))
    t.strictSame(responses.map(({ body }) => body), ['Hallo /:name', 'Ciao /:name', 'Weg /:name', 'Via /:name'])
    t.strictSame([errors.ours.message, errors.coded.message], ['hi', 'Gone'])
  })
}

t.test("a TranslatedError takes the reply's error status, unless it has its own", async t => {
  const app = await buildApp(t)
  class Gone extends TranslatedError { statusCode = 410 }
  for (const [position, [status, error]] of [
    [403, new TranslatedError('hi')],
    [201, new TranslatedError('hi')],
    [403, new TranslatedError('hi', {}, { statusCode: 400 })],
    [403, new Gone('hi')]
  ].entries()) app.get(`/${position}`, (request, reply) => reply.code(status).send(error))
  const responses = await Promise.all([0, 1, 2, 3].map(position => get(app, `/${position}`, 'it')))
  t.strictSame(responses.map(({ statusCode }) => statusCode), [403, 400, 400, 410])
  t.strictSame(responses[0].json(), { statusCode: 403, error: 'Forbidden', message: 'Ciao' })
})

t.test('an error handler can give a thrown TranslatedError its status', async t => {
  const app = await buildApp(t)
  app.setErrorHandler((error, _request, reply) => { reply.code(403).send(error) })
  app.get('/fail', async () => { throw new TranslatedError('hi') })
  t.match((await get(app, '/fail', 'it')).json(), { statusCode: 403, message: 'Ciao' })
})

t.test('whether any locale has a text for an error follows extend, unset and a lazy load', async t => {
  const app = await buildApp(t, { lazy: true, phrases: { en: {}, it: () => ({}) } })
  const variesByLanguage = async () => (await get(app, '/nowhere')).headers.vary !== undefined
  t.ok(await variesByLanguage())
  const italian = await app.multilingual.load('it')
  t.notOk(await variesByLanguage())
  italian.extend({ fastify: { 404: 'Manca' } })
  t.equal((await get(app, '/nowhere', 'it')).json().message, 'Manca')
  italian.unset('fastify.404')
  t.notOk(await variesByLanguage())
})

t.test('an async onMissingKey that rejects is logged', async t => {
  const app = await buildApp(t, { onMissingKey: async () => { throw new Error('Broken') } })
  app.get('/fail', async () => { throw new TranslatedError('missing') })
  t.equal((await get(app, '/fail')).json().message, 'missing')
  t.ok(await until(() => app.logs.some(({ err }) => err.message === 'Broken')))
})

t.test('a failure that cannot be logged whole still lets the error out', async t => {
  const unreadable = Object.defineProperty(new Error(), 'message', { get () { throw new Error('Again') } })
  const app = await buildApp(t, { onMissingKey: () => { throw unreadable } })
  app.get('/fail', async () => { throw new TranslatedError('missing') })
  t.match([(await get(app, '/fail')).statusCode, app.logs], [400, [{ msg: /sent as it was/ }]])
})

t.test('an empty text for an error leaves its own message', async t => {
  const app = await buildApp(t, { phrases: { de: { fastify: { 404: '' } } }, defaultTranslation: 'de' })
  t.equal(app.multilingual.polyglot('de').errorMessage({ message: 'Not Found', statusCode: 404 }), 'Not Found')
})

t.test('an error that was translated for one request is translated anew for the next', async t => {
  const app = await buildApp(t)
  let last = new TranslatedError('hi')
  app.setErrorHandler(async error => (last = error).message)
  app.get('/again', async () => { throw last })
  t.strictSame([(await get(app, '/again', 'it')).body, (await get(app, '/again', 'pt')).body], ['Ciao', 'Olá'])
})

t.test('a shared error that one request could not translate is still translated for the next', async t => {
  const onMissingKey = () => { throw new Error('Broken') }
  const app = await buildApp(t, { phrases: { en: {}, it: { hi: 'Ciao' } }, onMissingKey })
  const shared = new TranslatedError('hi')
  app.get('/shared', async () => { throw shared })
  const messageIn = async language => (await get(app, '/shared', language)).json().message
  t.strictSame([await messageIn('en'), await messageIn('it')], ['hi', 'Ciao'])
})

t.test("a TranslatedError with a server's status is logged once", async t => {
  const app = await buildApp(t)
  app.get('/down', async () => { throw new TranslatedError('hi', {}, { statusCode: 503 }) })
  await get(app, '/down')
  t.equal(app.logs.length, 1)
})

t.test("a body that reads as Fastify's 404 stays under another status", async t => {
  const app = await buildApp(t, { phrases: { en: { fastify: { 404: 'Gone' } } } })
  const body = { message: 'Route GET:/echo not found' }
  app.get('/echo', async () => body)
  t.strictSame((await get(app, '/echo')).json(), body)
})

t.test('only so many error codes are remembered', async t => {
  const app = await buildApp(t)
  let count = 0
  app.get('/coded', (_request, reply) => reply.code(400).send(
    Object.assign(new Error('Refused'), { code: String(count++).padEnd(2000, 'я') })
  ))
  const failUntil = async total => { for (let sent = count; sent < total; sent++) await get(app, '/coded') }
  await failUntil(1000)
  const growth = await heapGrowthOf(() => failUntil(2500))
  t.ok(growth < 3, `${growth} MiB`)
})

import { setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import { TranslatedError } from '../../../src/index.js'
import { buildApp, get } from '../../helpers.js'

const findUser = async () => {
  const cause = new Error('Duplicate row')
  throw new TranslatedError('welcome', { name: 'Ada' }, { statusCode: 409, code: 'TAKEN', cause })
}
const service = async () => await findUser()

t.test('a TranslatedError leaves in the language of the request', async t => {
  const app = await buildApp(t)
  app.get('/deep', { logLevel: 'info' }, async () => await service())
  app.get('/plain', async () => { throw new TranslatedError('hi') })
  const failingHook = {
    preSerialization: async () => { throw new TranslatedError('hi') },
    errorHandler: async error => error.message
  }
  app.get('/hook', failingHook, async () => ({}))
  const mapError = () => { throw new TranslatedError('hi', undefined, { statusCode: 503 }) }
  app.get('/mapped', { errorHandler: mapError }, async () => { throw new Error('Down') })

  const response = await get(app, '/deep', 'it')
  t.strictSame(response.json(), { statusCode: 409, code: 'TAKEN', error: 'Conflict', message: 'Benvenuto Ada' })
  t.match(response.headers, { 'content-language': 'it', vary: 'Cookie, Accept-Language' })
  const { err } = app.logs.find(line => line.err)
  t.match(err, { type: 'TranslatedError', key: 'welcome', message: /Duplicate row/, stack: /findUser/ })
  t.notOk('values' in err)
  t.strictSame((await get(app, '/plain', 'pt')).json(), { statusCode: 400, error: 'Bad Request', message: 'Olá' })
  t.equal((await get(app, '/hook', 'it')).body, 'Ciao')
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
  t.same(responses.map(({ body }) => body), ['Ciao true', 'Olá true'])
  t.equal(shared.message, 'hi')
})

t.test("Fastify's own client errors", async t => {
  const fastify = {
    FST_ERR_CTP_INVALID_JSON_BODY: 'JSON rotto',
    FST_ERR_CTP_BODY_TOO_LARGE: 'Troppo grande',
    FST_ERR_CTP_INVALID_MEDIA_TYPE: 'Tipo ignoto',
    FST_ERR_NOT_FOUND: 'Manca %{method} %{url}'
  }
  const phrases = { en: {}, de: () => ({}), it: { fastify } }
  const app = await buildApp(t, { lazy: true, phrases }, { server: { bodyLimit: 10 } })
  app.post('/', async () => 'ok')
  app.get('/gone', async (request, reply) => reply.code(404).send({ message: 'Mine' }))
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
  t.same((await get(app, '/gone', 'it')).json(), { message: 'Mine' })
  const lazyApp = await buildApp(t, { lazy: true, phrases: { en: {}, it: () => ({ fastify }) } })
  t.match((await get(lazyApp, '/nowhere')).headers.vary, 'Accept-Language', 'a lazy locale may have the key')
  const untouched = await get(await buildApp(t), '/nowhere', 'it')
  t.same([untouched.json().message, untouched.headers.vary], ['Route GET:/nowhere not found', undefined])
})

t.test("Fastify's English beats a text that is borrowed from another language", async t => {
  const fastify = { FST_ERR_NOT_FOUND: { $icu: 'Nicht da' } }
  const phrases = { de: { fastify }, 'de-AT': {}, 'en-GB': {}, fr: {} }
  const app = await buildApp(t, { phrases, defaultTranslation: 'de' })
  const messages = ['de-AT', 'en', 'fr'].map(async language => (await get(app, '/nowhere', language)).json().message)
  t.same(await Promise.all(messages), ['Nicht da', 'Route GET:/nowhere not found', 'Nicht da'])
})

t.test('a message is text, whatever onMissingKey gives', async t => {
  const app = await buildApp(t, { onMissingKey: () => null })
  app.get('/fail', async () => { throw new TranslatedError('missing') })
  t.equal((await get(app, '/fail')).json().message, 'missing')
})

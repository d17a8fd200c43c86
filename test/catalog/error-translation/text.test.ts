import jwt from '@fastify/jwt'
import multipart from '@fastify/multipart'
import rateLimit from '@fastify/rate-limit'
import sensible from '@fastify/sensible'
import t from 'tap'
import { TranslatedError } from '../../../src/index.js'
import { buildApp, get } from '../../helpers.js'

const fastify = {
  OUT_OF_STOCK: 'Ausverkauft: %{url}',
  ECONNREFUSED: 'Bitte später',
  FST_JWT_NO_AUTHORIZATION_IN_HEADER: 'Bitte anmelden',
  400: 'Ungültig',
  403: 'Verboten',
  404: 'Nicht da',
  429: 'Zu schnell',
  500: 'Panne'
}
const phrases = { en: { hi: 'Hello' }, de: { hi: 'Hallo', fastify } }
const errorWith = (message, fields) => Object.assign(new Error(message), fields)
const messageOf = async (app, url, language = 'de') => (await get(app, url, language)).json().message

t.test("any error's code, and a status that has only stock wording", async t => {
  const app = await buildApp(t, { phrases })
  await app.register(sensible).register(jwt, { secret: 'secret' }).register(rateLimit, { global: false })
  app.get('/own', async () => {
    throw errorWith('None left', { code: 'OUT_OF_STOCK', statusCode: 409 })
  })
  app.get('/jwt', request => request.jwtVerify())
  app.get('/forbidden', (request, reply) => reply.forbidden(request.query.why))
  app.get('/limited', { config: { rateLimit: { max: 0, timeWindow: 60_000 } } }, async () => '')
  app.get('/invalid', { schema: { querystring: { type: 'object', required: ['a'] } } }, async () => '')
  app.get('/coded', (request, reply) => reply.code(403).send(new Error('Forbidden')))
  app.get('/busy', async () => {
    throw new TranslatedError('hi', {}, { statusCode: 503 })
  })
  app.get('/broken', async () => {
    throw new Error('Row 7 is gone')
  })

  for (const [url, german, english] of [
    ['/own', 'Ausverkauft: /own', 'None left'],
    ['/jwt', 'Bitte anmelden', 'No Authorization was found in request.headers'],
    ['/forbidden', 'Verboten', 'Forbidden'],
    ['/forbidden?why=Members+only', 'Members only', 'Members only'],
    ['/coded', 'Verboten', 'Forbidden'],
    ['/busy', 'Hallo', 'Hello'],
    ['/limited', 'Zu schnell', 'Rate limit exceeded, retry in 1 minute'],
    ['/nowhere', 'Nicht da', 'Route GET:/nowhere not found'],
    ['/invalid', "querystring must have required property 'a'", "querystring must have required property 'a'"],
    ['/broken', 'Row 7 is gone', 'Row 7 is gone']
  ]) {
    t.strictSame([await messageOf(app, url), await messageOf(app, url, 'en')], [german, english], url)
  }
  t.match((await get(app, '/forbidden', 'de')).json(), { statusCode: 403, error: 'Forbidden' })
})

t.test("the log keeps a 5xx's own message, whatever the error handler logs", async t => {
  const app = await buildApp(t, { phrases })
  app.setErrorHandler(async error => ({ message: error.message }))
  app.get('/down', async () => {
    throw errorWith('connect to 5432 refused', { code: 'ECONNREFUSED' })
  })
  t.equal(await messageOf(app, '/down'), 'Bitte später')
  t.match(app.logs, [{ level: 50, msg: 'connect to 5432 refused', err: { code: 'ECONNREFUSED' } }])
})

t.test('errorMessage gives what a reply would carry', async t => {
  const app = await buildApp(t, {
    phrases,
    onMissingKey: () => {
      throw new Error('Broken')
    }
  })
  const { errorMessage } = app.multilingual.polyglot('de')
  for (const [error, text] of [
    [new TranslatedError('hi'), 'Hallo'],
    [errorWith('Down', { code: 'ECONNREFUSED' }), 'Bitte später'],
    [{ message: 'Forbidden', status: 403 }, 'Verboten'],
    [errorWith('Duplicate', { code: 11000 }), 'Duplicate'],
    [errorWith('Odd', { statusCode: 599 }), 'Odd'],
    [{}, ''],
    ['Thrown text', 'Thrown text'],
    [new TranslatedError('missing'), 'missing']
  ]) {
    t.equal(errorMessage(error), text)
  }
  t.match(app.logs, [{ err: { message: 'Broken' } }])

  app.setErrorHandler(async (error, request) =>
    [request.polyglot, request['polyglot-en']].map(p => p.errorMessage(error))
  )
  app.get('/own', async () => {
    throw errorWith('None left', { code: 'OUT_OF_STOCK' })
  })
  t.strictSame(
    (await get(app, '/own', 'de')).json(),
    ['Ausverkauft: /own', 'None left'],
    'also for one that a reply has seen'
  )
})

t.test('a code that looks like a status serves only that status', async t => {
  const app = await buildApp(t, { phrases: { en: {}, de: { fastify: { ...fastify, 11000: 'Doppelt' } } } })
  const cases = [
    [{ code: 404 }, 'Upstream'],
    [{ code: '404', statusCode: 502 }, 'Upstream'],
    [{ code: 404, statusCode: 404 }, 'Nicht da'],
    [{ code: 404, statusCode: 200, status: 404 }, 'Nicht da'],
    [{ code: 11000 }, 'Doppelt']
  ]
  app.get('/:case', async request => { throw errorWith('Upstream', cases[request.params.case][0]) })
  for (const [position, [, message]] of cases.entries()) t.equal(await messageOf(app, `/${position}`), message)
})

t.test("a status's text serves the errors of Fastify's plugins, unless the app has worded them", async t => {
  const app = await buildApp(t, { phrases: { en: {}, de: { fastify: { 401: 'Anmelden', 413: 'Zu groß' } } } })
  await app.register(multipart, { limits: { fileSize: 1 } })
  await app.register(jwt, { secret: 'secret', messages: { badRequestErrorMessage: 'Mine' } })
  app.post('/upload', async request => (await request.file()).toBuffer())
  app.get('/jwt', request => request.jwtVerify())
  const payload = new FormData()
  payload.set('file', new Blob(['long']), 'a.txt')
  const upload = await app.inject({ method: 'POST', url: '/upload', payload, headers: { 'accept-language': 'de' } })
  t.match(upload.json(), { statusCode: 413, code: 'FST_REQ_FILE_TOO_LARGE', message: 'Zu groß' })
  t.equal(await messageOf(app, '/jwt'), 'Anmelden')
  t.equal((await get(app, '/jwt', 'de', { authorization: 'Bearer a.b.c' })).json().message, 'Anmelden')

  const { errorMessage } = app.multilingual.polyglot('de')
  for (const code of ['FST_JWT_AUTHORIZATION_TOKEN_EXPIRED', 'FST_ML_EDITOR_FORBIDDEN', 'APP_SIGN_IN']) {
    t.equal(errorMessage(errorWith('Mine', { code, statusCode: 401 })), 'Mine', code)
  }
})

// .ci/run also runs this file on the oldest Fastify that we accept and on the newest.
import { Readable } from 'node:stream'
import t from 'tap'
import { TranslatedError } from '../../src/index.js'
import {
  beforeHijack, buildDefaultValidationMessage, hasRoute, interceptSend, isDefaultNotFoundBody, isValidatedByAjv,
  overrideRouteConfig, prependRouteHook, replaceHandledError, tryRewriteUrl
} from '../../src/server/fastify-internals.js'
import { bareApp, buildApp, get } from '../helpers.js'

const body = { type: 'object', required: ['a', 'b'] }
const post = (app, url, payload) => app.inject({ method: 'POST', url, payload })

t.comment(`Fastify ${bareApp(t).version}`)

t.test('send can be intercepted in child instances too, and errors pass it before their handler', async t => {
  const app = bareApp(t)
  interceptSend(app, (reply, payload) => payload instanceof Error ? new Error(`${payload.message}!`) : payload)
  app.register(async child => {
    child.setErrorHandler(async error => error.message)
    child.get('/handler', async () => { throw new Error('Handler') })
    child.get('/hook', { onRequest: async () => { throw new Error('Hook') } }, async () => '')
  })
  t.strictSame([(await get(app, '/handler')).body, (await get(app, '/hook')).body], ['Handler!', 'Hook!'])
})

t.test('an error from a late hook reaches its handler translated', async t => {
  const app = await buildApp(t)
  const preSerialization = async () => { throw new TranslatedError('hi') }
  app.get('/late', { preSerialization, errorHandler: async error => error.message }, async () => ({}))
  t.equal((await get(app, '/late', 'it')).body, 'Ciao')
})

t.test('the default 404 is known by its message', async t => {
  const app = bareApp(t)
  interceptSend(app, (reply, payload) => ({ isDefault: isDefaultNotFoundBody(reply.request, payload) }))
  app.get('/own', (request, reply) => reply.code(404).send({ message: 'Mine' }))
  t.strictSame((await get(app, '/nowhere?a=%20')).json(), { isDefault: true })
  t.strictSame((await get(app, '/own')).json(), { isDefault: false })
})

t.test("Fastify's wording of schema errors, and Ajv's mark on its validators", async t => {
  const app = bareApp(t, { ajv: { customOptions: { allErrors: true } } })
  const report = async request => {
    const { message, validation } = request.validationError
    return [message === buildDefaultValidationMessage(validation, 'body'), isValidatedByAjv(request, 'body')]
  }
  const validatorCompiler = () => () => ({ error: [{ instancePath: '/a', message: 'is wrong' }] })
  const byType = { content: { 'application/json': { schema: body } } }
  app.post('/ajv', { schema: { body }, attachValidation: true }, report)
  app.post('/by-type', { schema: { body: byType }, attachValidation: true }, report)
  app.post('/other', { schema: { body }, attachValidation: true, validatorCompiler }, report)
  t.strictSame((await post(app, '/ajv', {})).json(), [true, true])
  t.strictSame((await post(app, '/by-type', {})).json(), [true, true])
  t.strictSame((await post(app, '/other', {})).json(), [true, false])
})

t.test("a stream's headers wait for its first chunk", async t => {
  const app = await buildApp(t)
  const chunks = async function * (request) { yield request.polyglot.t('hi') }
  app.get('/stream', (request, reply) => reply.send(Readable.from(chunks(request))))
  t.equal((await get(app, '/stream', 'it')).headers['content-language'], 'it')
})

t.test("hasRoute goes by the instance's prefix", async t => {
  await bareApp(t).register(async child => {
    child.get('/page', async () => '')
    t.strictSame([hasRoute(child, '/page'), hasRoute(child, '/other')], [true, false])
  }, { prefix: '/site' })
})

t.test('broken JSON has a code from Fastify 5.5', async t => {
  const app = await buildApp(t, { phrases: { en: { fastify: { FST_ERR_CTP_INVALID_JSON_BODY: 'Broken' } } } })
  app.post('/', async () => '')
  const headers = { 'content-type': 'application/json' }
  const { message } = (await app.inject({ method: 'POST', url: '/', payload: '{', headers })).json()
  t.equal(message === 'Broken', Number(app.version.split('.')[1]) >= 5)
})

t.test('an onError hook can give every error handler another error, and runs once', async t => {
  const app = bareApp(t)
  const seen = []
  app.addHook('onError', async (request, reply, error) => {
    seen.push(`hook ${error.message}`)
    replaceHandledError(reply, new Error('Second'))
  })
  const errorHandler = name => async error => {
    seen.push(`${name} ${error.message}`)
    throw error
  }
  app.setErrorHandler(errorHandler('app'))
  const preSerialization = async () => { throw new Error('First') }
  app.get('/', { preSerialization, errorHandler: errorHandler('route') }, async () => ({}))
  t.match((await get(app, '/')).json(), { statusCode: 500, message: 'Second' })
  t.strictSame(seen, ['hook First', 'route Second', 'app Second'])
})

t.test('hijack can be intercepted, and still hijacks', async t => {
  const app = bareApp(t)
  beforeHijack(app, reply => reply.raw.setHeader('x-seen', 'yes'))
  app.get('/', async (request, reply) => { reply.hijack().raw.end(String(reply.sent)) })
  t.match(await get(app, '/'), { body: 'true', headers: { 'x-seen': 'yes' } })
})

t.test('an error whose own reply fails in onSend too is still translated', async t => {
  const app = await buildApp(t)
  const shared = new TranslatedError('hi')
  app.get('/never', { onSend: async () => { throw shared } }, async () => '')
  const responses = await Promise.all(['it', 'pt'].map(language => get(app, '/never', language)))
  t.strictSame([...responses.map(response => response.json().message), shared.message], ['Ciao', 'Olá', 'hi'])
})

t.test("a request's route config can be replaced, also for an earlier hook", async t => {
  const app = bareApp(t).decorateRequest('any', null)
  app.addHook('onRequest', async ({ routeOptions, is404 }, reply) => reply.send({ ...routeOptions.config, is404 }))
  overrideRouteConfig(app, request => request.url === '/other' ? { public: true } : undefined)
  app.get('/own', { config: { own: true } }, async () => '')
  t.strictSame((await get(app, '/other')).json(), { public: true, is404: true })
  t.strictSame((await get(app, '/own')).json(), { own: true, url: '/own', method: 'GET', is404: false })
})

t.test('rewriteUrl can be asked about another URL, from a child instance', async t => {
  const app = bareApp(t, { rewriteUrl: ({ url, headers }) => url.replace(headers.strip, '') })
  app.register(async child => { child.get('/a', async request => [tryRewriteUrl(request, '/x/b'), request.url]) })
  t.strictSame((await get(app, '/x/a', 'en', { strip: '/x' })).json(), ['/b', '/a'])
})

t.test("an onRoute hook can go before the inherited ones, for one instance's routes alone", async t => {
  const calls = []
  const app = bareApp(t).addHook('onRoute', ({ url }) => calls.push(`inherited ${url}`))
  await app.register(async child => {
    prependRouteHook(child, ({ url }) => calls.push(`first ${url}`))
    child.post('/a', async () => '')
  })
  app.post('/b', async () => '')
  t.strictSame(calls, ['first /a', 'inherited /a', 'inherited /b'])
})

// Each recipe is cut from the manual and run as printed, with input that it must refuse.
import { once } from 'node:events'
import { STATUS_CODES } from 'node:http'
import websocket from '@fastify/websocket'
import { NumberParser } from '@internationalized/number'
import { type } from 'arktype'
import t from 'tap'
import * as v from 'valibot'
import { WebSocket } from 'ws'
import { z } from 'zod'
import { currentPolyglot, TranslatedError } from '../src/index.js'
import { buildApp, read } from './helpers.js'

/** Runs the statement that starts with `start` and ends at the next closing brace in the first column. */
function runRecipe (page, start, variables = {}) {
  const text = read(`docs/${page}.md`)
  const [code] = /^.*?\n\}\)?$/ms.exec(text.slice(text.indexOf(start)))
  // eslint-disable-next-line no-new-func
  return new Function(...Object.keys(variables), `return ${code}`)(...Object.values(variables))
}

const useStandardSchemas = runRecipe('validation', 'function useStandardSchemas')
const phrases = { en: {}, de: { short: 'Zu kurz' } }
const name = v.pipe(v.string(), v.minLength(2, 'short'), v.toUpperCase())
const PARTS = { body: 'body', querystring: 'query', params: 'params', headers: 'headers' }

async function standardApp (t, schema, attachValidation = false) {
  const app = await buildApp(t, { validation: 'friendly', phrases })
  useStandardSchemas(app)
  const handled = []
  app.post('/:name', { schema, attachValidation }, async request => {
    handled.push(request)
    return { attached: request.validationError?.message }
  })
  async function post (name, payload = { name }, headers = {}) {
    const response = await app.inject({
      method: 'POST', url: `/${name}?name=${name}`, payload, headers: { name, 'accept-language': 'de', ...headers }
    })
    const { message, attached } = response.json()
    return { status: response.statusCode, message: message ?? attached }
  }
  return { post, handled }
}

for (const object of [v.object, v.objectAsync]) {
  for (const [part, property] of Object.entries(PARTS)) {
    const schema = { [part]: object({ name }) }

    t.test(`${object.name} for ${part}: invalid input gets a translated 400`, async t => {
      const { post, handled } = await standardApp(t, schema)
      t.strictSame(await post('a'), { status: 400, message: 'name: Zu kurz' })
      t.equal(handled.length, 0)
    })

    t.test(`${object.name} for ${part}: the handler gets the schema's output`, async t => {
      const { post, handled } = await standardApp(t, schema)
      t.equal((await post('ada')).status, 200)
      t.equal(handled[0][property].name, 'ADA')
    })

    t.test(`${object.name} for ${part}: attachValidation gives the translated error`, async t => {
      const { post } = await standardApp(t, schema, true)
      t.strictSame(await post('a'), { status: 200, message: 'name: Zu kurz' })
    })
  }
}

t.test("an async schema drops unknown keys, and a client's `value` and `error` are plain data", async t => {
  const { post, handled } = await standardApp(t, { body: v.objectAsync({ value: v.string(), error: v.string() }) })
  await post('a', { value: 'v', error: 'e', isAdmin: true })
  t.strictSame(handled[0].body, { value: 'v', error: 'e' })
})

t.test('an async schema checks plain text', async t => {
  const { post, handled } = await standardApp(t, { body: v.pipeAsync(v.string(), v.minLength(2, 'short')) })
  const headers = { 'content-type': 'text/plain' }
  t.strictSame(await post('a', 'a', headers), { status: 400, message: 'Zu kurz' })
  await post('a', 'ada', headers)
  t.strictSame(handled.map(({ body }) => body), ['ada'])
})

t.test('a handler never gets plain text that the schema would have changed', async t => {
  const { post, handled } = await standardApp(t, { body: z.string().transform(text => text.replaceAll('<', '')) })
  t.equal((await post('a', '<b>', { 'content-type': 'text/plain' })).status, 500)
  t.strictSame(handled, [])
})

t.test('the compiler takes an async schema of Zod', async t => {
  const body = z.object({ name: z.string().min(2).transform(async text => text.toUpperCase()) })
  const { post, handled } = await standardApp(t, { body })
  t.strictSame(await post('a'), { status: 400, message: 'name: Geben Sie mindestens 2 Zeichen ein.' })
  await post('ada')
  t.strictSame(handled.map(({ body }) => body), [{ name: 'ADA' }])
})

t.test('the compiler takes ArkType', async t => {
  const { post } = await standardApp(t, { body: type({ name: 'string >= 2' }) })
  t.strictSame([(await post('a')).status, (await post('ada')).status], [400, 200])
})

t.test('a schema that throws gets a 500 without its text, and the handler does not run', async t => {
  for (const thrown of [new Error('Database password'), undefined]) {
    const fail = () => { throw thrown }
    const reject = async () => fail()
    const bodies = [v.pipe(v.any(), v.check(fail)), v.pipeAsync(v.any(), v.checkAsync(reject)), z.any().refine(reject)]
    for (const body of bodies) {
      for (const attachValidation of [false, true]) {
        const { post, handled } = await standardApp(t, { body }, attachValidation)
        t.strictSame(await post('ada'), { status: 500, message: 'Validation could not run' })
        t.equal(handled.length, 0)
      }
    }
  }
})

t.test('localized numbers are parsed, and any other input is left to the validator', async t => {
  const parseNumbers = runRecipe('validation', 'function parseNumbers', { NumberParser })
  const catalogs = { en: {}, de: {}, sv: {}, 'ar-EG': {} }
  const app = await buildApp(t, { validation: 'friendly', phrases: catalogs })
  const schema = { body: { type: 'object', properties: { price: { type: 'number' } } } }
  app.post('/price', { schema, preValidation: parseNumbers('price') }, async request => request.body)
  const post = (language, payload) =>
    app.inject({ method: 'POST', url: '/price', payload, headers: { 'accept-language': language } })

  const REFUSED = undefined
  for (const [language, price, expected] of [
    ['de', '2.000', 2000], ['de', '1.234,50', 1234.5], ['de', '0,12345', 0.12345], ['de', '0.5', 0.5],
    ['de', 1.234, 1.234], ['en', '2,000', 2000], ['sv', '-1 234,5', -1234.5], ['ar-EG', '٠٫٥', 0.5],
    ['en', '0,5', REFUSED], ['de', '1.2,5', REFUSED], ['de', '1,5 kg', REFUSED], ['de', '', REFUSED],
    ['de', 'NaN', REFUSED], ['de', {}, REFUSED], ['de', '1,'.repeat(100_000), REFUSED]
  ]) {
    const response = await post(language, { price })
    t.strictSame({ status: response.statusCode, price: response.json().price },
      { status: expected === REFUSED ? 400 : 200, price: expected }, `${language}: ${String(price).slice(0, 10)}`)
  }
  t.equal((await post('de')).statusCode, 400, 'no body')
})

t.test('problem details never give an error a status of success, or tell of a server error', async t => {
  const validation = [{ instancePath: '', message: 'Secret' }]
  for (const extra of [{ statusCode: 200 }, { validation }, { validation: true }]) {
    const app = await buildApp(t, { validation: 'friendly' })
    runRecipe('frameworks', 'app.setErrorHandler(', { app, STATUS_CODES })
    app.get('/fail', async () => { throw Object.assign(new Error('Secret'), extra) })
    t.strictSame((await app.inject('/fail')).json(), { status: 500, title: 'Internal Server Error' })
  }
})

t.test("a WebSocket listener sends a user's error, and closes on any other", async t => {
  const chat = await buildApp(t, { phrases, context: true })
  await chat.register(websocket)
  async function answerTo (message) {
    throw message === 'a' ? new TranslatedError('short') : new Error('Secret')
  }
  runRecipe('frameworks', "chat.get('/chat'", { chat, answerTo, currentPolyglot })
  const address = await chat.listen({ host: '127.0.0.1', port: 0 })
  const socket = new WebSocket(`${address}/chat`, { headers: { 'accept-language': 'de' } })
  await once(socket, 'open')
  const received = []
  socket.on('message', message => received.push(String(message)))
  socket.send('a')
  socket.send('b')
  const [code] = await once(socket, 'close')
  t.strictSame({ received, code }, { received: ['Zu kurz'], code: 1011 })
})

t.test("the set-up for i18next's users prints a missing key as i18next does", async t => {
  const { createInstance } = await import('i18next')
  const resources = { en: { translation: { hi: 'Hi' }, shop: { title: 'Shop' } } }
  const i18next = createInstance()
  await i18next.init({ lng: 'en', resources, ns: ['translation', 'shop'] })
  // eslint-disable-next-line no-new-func
  const onMissingKey = new Function(`return ${/onMissingKey: (.*), \/\//.exec(read('docs/migrating.md'))[1]}`)()
  const options = { syntax: 'i18next', defaultNamespace: 'translation', allowMissing: true, onMissingKey }
  const polyglot = (await buildApp(t, { ...options, phrases: resources })).multilingual.polyglot('en')
  const keys = [
    'none', 'a.b', 'shop:none', 'shop:a.b', 'other:none', 'views/mail:none', ['none', 'shop:last'], 'Hi {{name}}',
    'Note: {{name}} is missing', 'shop:Add to cart', 'shop:Hi {{name}}', 'At 10:30 today'
  ]
  for (const key of keys) t.equal(polyglot.t(key, { name: 'Ada' }), i18next.t(key, { name: 'Ada' }), String(key))
})

import { setTimeout as sleep } from 'node:timers/promises'
import ajvErrors from 'ajv-errors'
import t from 'tap'
import { z } from 'zod'
import multilingual from '../../../src/index.js'
import { buildApp } from '../../helpers.js'

const body = {
  type: 'object',
  required: ['name'],
  properties: {
    name: { type: 'string', minLength: 2 },
    items: { type: 'array', items: { type: 'object', properties: { size: { type: 'integer' } } } }
  }
}
const NAME_DE = 'muss das erforderliche Attribut name enthalten'

async function build (t, { phrases = {}, route = {}, ajv, options, before } = {}) {
  const pluginOptions = { validation: true, phrases: { en: {}, de: {}, ...phrases }, ...options }
  const app = await buildApp(t, pluginOptions, { server: { ajv }, before })
  const report = async ({ validationError }) => [validationError?.message, validationError?.validation[0].message]
  app.post('/', { schema: { body }, ...route }, report)
  return Object.assign(app, {
    send: async (language, payload = {}, url = '/') =>
      (await app.inject({ method: 'POST', url, payload, headers: { 'accept-language': language } })).json(),
    message: async (...request) => (await app.send(...request)).message
  })
}

t.test("Fastify's 400, in the request's language", async t => {
  const phrases = { 'pt-PT': {}, 'zh-HK': {}, rm: {}, el: {} }
  const app = await build(t, { phrases, options: { fallback: { rm: ['de'] } } })
  const response = await app.inject({ method: 'POST', url: '/', payload: {}, headers: { 'accept-language': 'de' } })
  t.strictSame(response.json(), {
    statusCode: 400,
    code: 'FST_ERR_VALIDATION',
    error: 'Bad Request',
    message: `body ${NAME_DE}`
  })
  t.equal(response.headers['content-language'], 'de')
  t.strictSame(
    [await app.message('rm'), await app.message('el'), await app.message('en')],
    [`body ${NAME_DE}`, ...Array(2).fill("body must have required property 'name'")]
  )
  t.match([await app.message('pt-PT'), await app.message('zh-HK')], [/propriedade obrigatória/, /應該有必須屬性/])
})

t.test('query, params, headers and bodies by content type', async t => {
  const app = await build(t)
  const integer = { type: 'object', properties: { n: { type: 'integer' } } }
  app.post('/q', { schema: { querystring: integer } }, async () => ({}))
  app.post('/p/:n', { schema: { params: integer } }, async () => ({}))
  app.post('/h', { schema: { headers: { type: 'object', required: ['name'] } } }, async () => ({}))
  app.post('/c', { schema: { body: { content: { 'application/json': { schema: body } } } } }, async () => ({}))
  t.strictSame(await Promise.all(['/q?n=x', '/p/x', '/h', '/c'].map(url => app.message('de', {}, url))),
    ['querystring/n muss sein: integer', 'params/n muss sein: integer', `headers ${NAME_DE}`, `body ${NAME_DE}`])
})

t.test("the app's error handlers, with allErrors and overlapping requests", async t => {
  const handler = async error => {
    await sleep(5)
    return { message: [error.message, ...error.validation.map(issue => issue.message)].join('|') }
  }
  const ajv = { customOptions: { allErrors: true } }
  const [early, late] = [await build(t, { ajv, before: app => app.setErrorHandler(handler) }), await build(t, { ajv })]
  late.register(async child => {
    child.setErrorHandler(handler).post('/child', { schema: { body } }, async () => ({}))
  })
  late.setErrorHandler(handler).post('/late', { schema: { body } }, async () => ({}))
  const expected = {
    de: `body ${NAME_DE}, body/items/0/size muss sein: integer|${NAME_DE}|muss sein: integer`,
    en: "body must have required property 'name', body/items/0/size must be integer" +
      "|must have required property 'name'|must be integer"
  }
  const languages = Array(20).fill(['de', 'en']).flat()
  for (const [app, url] of [[early, '/'], [late, '/late'], [late, '/child']]) {
    const messages = languages.map(language => app.message(language, { items: [{ size: 'x' }] }, url))
    t.strictSame(await Promise.all(messages), languages.map(language => expected[language]))
  }
})

t.test('attachValidation, also after a later switch', async t => {
  const preHandler = async request => { request.currentTranslation = request.query.to }
  const app = await build(t, { route: { attachValidation: true, preHandler } })
  t.strictSame(await app.send('de'), [`body ${NAME_DE}`, NAME_DE])
  t.strictSame(await app.send('en', {}, '/?to=de'), [`body ${NAME_DE}`, NAME_DE])
  t.strictSame(await app.send('de', { name: 'Ada' }), [null, null])
})

t.test('catalog texts and labels', async t => {
  const app = await build(t, {
    phrases: {
      en: {
        validation: {
          minLength: '%{field} needs %{limit} letter |||| %{field} needs %{limit} letters',
          type: 'is no %{type}',
          fields: { name: 'Your name' }
        }
      },
      de: { validation: { fields: { name: 'Vorname', 'items.size': 'Größe' } } },
      pt: { validation: { required: 'Falta %{field}', type: '%{field} inválido', fields: { name: 'nome' } } },
      'pt-BR': {},
      el: {}
    }
  })
  const payloads = [{}, { name: 'A' }, { name: 'Ada', items: [{ size: 'x' }] }]
  t.strictSame(await Promise.all(payloads.map(payload => app.message('de', payload))), [
    'body muss das erforderliche Attribut Vorname enthalten',
    'Vorname darf nicht kürzer als 2 Zeichen sein',
    'Größe muss sein: integer'
  ], 'built-in German beats borrowed English')
  const english = [
    await app.message('en'),
    await app.message('el', { name: 'A' }),
    await app.message('en', { name: 'Ada', items: [1] })
  ]
  t.strictSame(english, [
    'body must have required property Your name',
    'Your name needs 2 letters',
    'body/items/0 is no object'
  ])
  t.strictSame([await app.message('pt-BR'), await app.message('pt-BR', [])], ['Falta nome', 'body inválido'])
})

t.test('with no default, an unmatched request gets English', async t => {
  const app = await build(t, { options: { defaultTranslation: null } })
  t.equal(await app.message('fr'), "body must have required property 'name'")
})

t.test("the app's own messages are left as they are", async t => {
  const formatted = await build(t, { route: { schemaErrorFormatter: () => new Error('Mine') } })
  const lookalike = { code: 'FST_ERR_VALIDATION', validationContext: 'body', validation: [] }
  formatted.post('/thrown', async () => {
    throw Object.assign(new Error('body x'), lookalike)
  })
  t.strictSame([await formatted.message('de'), await formatted.message('de', {}, '/thrown')], ['Mine', 'body x'])

  const withErrors = await build(t, {
    ajv: { customOptions: { allErrors: true }, plugins: [ajvErrors] },
    route: { schema: { body: { ...body, errorMessage: 'is mine' } } }
  })
  t.equal(await withErrors.message('de'), 'body is mine')

  const keyword = ajv =>
    ajv.addKeyword({ keyword: 'never', validate: () => false, error: { message: 'is never right' } })
  const withKeyword = await build(t, {
    ajv: { plugins: [keyword] },
    route: { schema: { body: { type: 'object', never: true } } }
  })
  t.equal(await withKeyword.message('de'), 'body is never right')

  const schema = z.object({ name: z.string('Name it') })
  const asError = await build(t, { route: { validatorCompiler: () => data => schema.safeParse(data) } })
  t.match(await asError.message('de'), /Name it/)
  const toAjvError = ({ message }) => ({ keyword: 'type', instancePath: '/name', params: {}, message })
  const listIssues = data => ({ error: schema.safeParse(data).error.issues.map(toAjvError) })
  const asIssues = await build(t, { route: { validatorCompiler: () => listIssues } })
  t.equal(await asIssues.message('de'), 'body/name Name it')

  const turnedOff = await build(t, { options: { validation: false } })
  t.equal(await turnedOff.message('de'), "body must have required property 'name'")
})

t.test('a later registration inherits the option', async t => {
  const app = await build(t, { route: { attachValidation: true } })
  await app.register(multilingual, {})
  t.strictSame(await app.send('de'), [`body ${NAME_DE}`, NAME_DE])
})

// Each recipe is cut from the manual and run as printed, with input that it must refuse.
import { once } from 'node:events'
import { STATUS_CODES } from 'node:http'
import { resolve } from 'node:path'
import multipart from '@fastify/multipart'
import view from '@fastify/view'
import websocket from '@fastify/websocket'
import { NumberParser } from '@internationalized/number'
import { type } from 'arktype'
import { Eta } from 'eta'
import t from 'tap'
import * as v from 'valibot'
import { WebSocket } from 'ws'
import { z } from 'zod'
import { currentPolyglot, TranslatedError } from '../src/index.js'
import { runPage } from './docs-project.js'
import { buildApp, folderOf, get, outputOf, read, runPlain } from './helpers.js'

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
const CLI = resolve('dist/cli/bin.js')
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

const parseNumber = runRecipe('validation', 'function parseNumber ', { NumberParser })
const parseNumbers = runRecipe('validation', 'function parseNumbers', { parseNumber })
const REFUSED = 'refused'
const NUMBER_SCHEMAS = {
  Ajv: { type: 'object', required: ['price'], properties: { price: { type: 'number' } } },
  Zod: z.object({ price: z.coerce.number() }),
  Valibot: v.object({ price: v.pipe(v.string(), v.toNumber()) })
}

/** Gives a function that posts a price, and answers with the number that the handler got. */
async function priceReader (t, validator = 'Ajv', options = {}) {
  const catalogs = Object.fromEntries(['en', 'de', 'es', 'fr', 'sv', 'hi', 'fa', 'ar-EG', 'gn'].map(tag => [tag, {}]))
  const app = await buildApp(t, {
    validation: 'friendly', phrases: catalogs, formatLocale: 'request', fallback: { gn: ['es'] }, ...options
  })
  if (validator !== 'Ajv') useStandardSchemas(app)
  const schema = { body: NUMBER_SCHEMAS[validator] }
  app.post('/price', { schema, preValidation: parseNumbers('price') }, async request => request.body)
  return async (language, price) => {
    const payload = price === undefined ? undefined : { price }
    const headers = { 'accept-language': language }
    const response = await app.inject({ method: 'POST', url: '/price', payload, headers })
    return response.statusCode === 400 ? REFUSED : response.json().price
  }
}

for (const validator of Object.keys(NUMBER_SCHEMAS)) {
  t.test(`parseNumbers with ${validator} reads a number right, or refuses it`, async t => {
    const priceOf = await priceReader(t, validator)
    for (const [language, text, expected] of [
      ['de', '2.000', 2000], ['de', '1.234,50', 1234.5], ['de', ' 0,12345 ', 0.12345], ['de', '0.5', 0.5],
      ['en', '2,000', 2000], ['en', '2.000', 2], ['sv', '-1 234,5', -1234.5], ['ar-EG', '٠٫٥', 0.5],
      ['de-AT', '3 000', 3000], ['de-CH', "1'234.5", 1234.5], ['es-MX', '1,234', 1234], ['es', '1,234', 1.234],
      ['gn', '12.000', 12_000], ['gn', '0,5', 0.5],
      ['de-AT', '3.000', REFUSED], ['fr', '2.000', REFUSED], ['de', '+2.000', REFUSED], ['de', '02.000', REFUSED],
      ['de', '1,50.000', REFUSED], ['en', '0,5', REFUSED], ['de', '1.2,5', REFUSED], ['de', '1,5 kg', REFUSED],
      ['de', 'NaN', REFUSED], ['en', '1e400', REFUSED], ['en', 'Infinity', REFUSED], ['en', '∞', REFUSED],
      ['en', '9'.repeat(400), REFUSED], ['de', '1,'.repeat(100_000), REFUSED]
    ]) {
      t.equal(await priceOf(language, text), expected, `${language}: ${text.slice(0, 10)}`)
    }
  })
}

t.test("parseNumbers reads back what Intl prints in the user's format locale", async t => {
  const priceOf = await priceReader(t)
  for (const tag of ['en', 'en-IN', 'en-ZA', 'de', 'de-AT', 'de-CH', 'es', 'es-MX', 'fr', 'sv', 'hi', 'fa', 'ar-EG']) {
    for (const options of [{}, { useGrouping: false }, { minimumFractionDigits: 3 }]) {
      const numbers = [0.07, -3.5, 2000, 12_000, 1_234_567.891]
      const read = await Promise.all(numbers.map(number => priceOf(tag, number.toLocaleString(tag, options))))
      t.strictSame(read, numbers, `${tag} with ${JSON.stringify(options)}`)
    }
  }
})

t.test('parseNumbers follows a format locale of another language', async t => {
  const priceOf = await priceReader(t, 'Ajv', { formatLocale: 'de' })
  t.equal(await priceOf('en', '2.000'), 2000)
})

t.test('parseNumbers leaves a blank field, a missing body and other types to the validator', async t => {
  const priceOf = await priceReader(t)
  t.equal(await priceOf('de', 1.234), 1.234)
  for (const price of ['', {}, undefined]) t.equal(await priceOf('de', price), REFUSED)
})

t.test("Fastify's Ajv lets an infinite text past a maximum, as the manual warns", async t => {
  const app = await buildApp(t, { validation: 'friendly' })
  const body = { type: 'object', properties: { stars: { type: 'integer', minimum: 1, maximum: 5 } } }
  app.post('/rate', { schema: { body } }, async request => String(request.body.stars))
  for (const stars of ['1e400', 'Infinity']) {
    t.equal((await app.inject({ method: 'POST', url: '/rate', payload: { stars } })).body, 'Infinity')
  }
})

t.test("an empty file input fails Zod's optional file, unless a hook deletes it", async t => {
  const app = await buildApp(t, { validation: 'friendly' })
  async function onFile (part) {
    part.value = new File([await part.toBuffer()], part.filename)
  }
  await app.register(multipart, { attachFieldsToBody: 'keyValues', onFile })
  useStandardSchemas(app)
  const schema = { body: z.object({ photo: z.file().min(1).optional() }) }
  async function preValidation ({ body }) {
    if (body.photo?.size === 0) delete body.photo
  }
  app.post('/plain', { schema }, async () => 'Saved')
  app.post('/hooked', { schema, preValidation }, async () => 'Saved')
  const post = url => app.inject({
    method: 'POST',
    url,
    headers: { 'content-type': 'multipart/form-data; boundary=B' },
    payload: '--B\r\nContent-Disposition: form-data; name="photo"; filename=""\r\n' +
      'Content-Type: application/octet-stream\r\n\r\n\r\n--B--\r\n'
  })
  t.equal((await post('/plain')).statusCode, 400)
  t.equal((await post('/hooked')).body, 'Saved')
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

/** Runs a page's program and then the body of an async function, which has its variables. Gives what that returns. */
function probePage (t, page, body) {
  return JSON.parse(runPage(t, `docs/${page}.md`, `console.log(JSON.stringify(await (async () => { ${body} })()))`))
}

t.test('problem details have a message for each invalid field', async t => {
  const problem = probePage(t, 'frameworks', `
    app.post('/users', { schema: { body: { type: 'object', required: ['name'] } } }, async () => 'Saved')
    const headers = { 'accept-language': 'it' }
    return (await app.inject({ method: 'POST', url: '/users', payload: {}, headers })).json()`)
  t.strictSame(problem, {
    status: 400,
    title: 'Bad Request',
    detail: 'Nome: Questo campo è obbligatorio.',
    errors: [{ field: 'name', detail: 'Questo campo è obbligatorio.' }]
  })
})

t.test("a WebSocket listener answers in the user's language", async t => {
  const answer = probePage(t, 'frameworks', `
    await chat.ready()
    const socket = await chat.injectWS('/chat', { headers: { 'accept-language': 'it' } })
    const answer = new Promise(resolve => socket.once('message', resolve))
    socket.send('Ada')
    const text = String(await answer)
    socket.terminate()
    await chat.close()
    return text`)
  t.equal(answer, 'Ti diamo il benvenuto, Ada!')
})

t.test("tRPC translates a user's invalid input, and leaves other errors as they are", async t => {
  const answers = probePage(t, 'frameworks', `
    const { TRPCError } = await import('@trpc/server')
    const user = z.object({ name: z.string() })
    const cause = user.safeParse({}).error
    const more = trpc.router({
      parse: trpc.procedure.mutation(() => user.parse({})),
      output: trpc.procedure.output(user).mutation(() => ({})),
      own: trpc.procedure.mutation(() => { throw new TRPCError({ code: 'BAD_GATEWAY', message: 'Mine', cause }) })
    })
    const createContext = ({ req }) => ({ polyglot: req.polyglot })
    await rpc.register(fastifyTRPCPlugin, { prefix: '/more', trpcOptions: { router: more, createContext } })
    async function call (url, payload = {}) {
      const response = await rpc.inject({ method: 'POST', url, payload })
      const { result, error } = response.json()
      return response.statusCode + ' ' + (result?.data ?? error.message)
    }
    return {
      valid: await call('/join', { name: 'Ada' }),
      input: await call('/join'),
      parse: await call('/more/parse'),
      output: await call('/more/output'),
      own: await call('/more/own')
    }`)
  t.strictSame(answers, {
    valid: '200 Joined',
    input: '400 name: Dieses Feld ist erforderlich.',
    parse: '400 name: Dieses Feld ist erforderlich.',
    output: '500 Output validation failed',
    own: '502 Mine'
  })
})

t.test("a signed-in user's language wins, unless it is missing or not served", async t => {
  const answers = probePage(t, 'recipes', `
    sessions.set('none', {}).set('unknown', { locale: 'tlh' })
    const ask = async authorization => {
      const { statusCode, body } = await app.inject({ url: '/me', headers: { authorization } })
      return statusCode + ' ' + body
    }
    return {
      italian: await ask('Bearer abc'), none: await ask('none'), unknown: await ask('unknown'), anonymous: await ask('')
    }`)
  t.strictSame(answers, {
    italian: '200 3 nuovi messaggi', none: '200 3 new messages', unknown: '200 3 new messages', anonymous: '401 '
  })
})

t.test('the switcher stores a served locale, and never what else a client sends', async t => {
  const answers = probePage(t, 'recipes', `
    const choose = async payload => {
      const response = await app.inject({ method: 'POST', url: '/language', payload })
      return { ...response.json(), cookie: response.cookies[0]?.value ?? null }
    }
    return {
      served: await choose({ locale: 'ar' }),
      others: [await choose({ locale: 'tlh' }), await choose({ locale: {} }), await choose()]
    }`)
  t.strictSame(answers, {
    served: { locale: 'ar', cookie: 'ar' }, others: Array(3).fill({ locale: 'en', cookie: null })
  })
})

t.test('a job needs `run`, and with lazy loading also `load`', async t => {
  const answers = probePage(t, 'recipes', `
    const codeOf = work => { try { return work() } catch (error) { return error.code } }
    const lazy = Fastify()
    await lazy.register(multilingual, { directory: 'locales', defaultTranslation: 'en', context: true, lazy: true })
    const runJob = () => lazy.multilingual.run(job.locale, () => subjectFor(job.name))
    const beforeLoad = codeOf(runJob)
    for (const tag of [job.locale, undefined, 'tlh']) await lazy.multilingual.load(tag)
    return { withoutRun: codeOf(() => subjectFor('Ada')), beforeLoad, afterLoad: runJob() }`)
  t.strictSame(answers, {
    withoutRun: 'FST_ML_NO_CONTEXT', beforeLoad: 'FST_ML_NOT_LOADED', afterLoad: 'Boas-vindas, Ada!'
  })
})

t.test('over a socket, a content-type parser has a context only inside `run`', async t => {
  const answers = probePage(t, 'recipes', `
    uploads.addContentTypeParser('text/bare', { parseAs: 'string' }, async (request, body) => subjectFor(body))
    uploads.post('/', async request => [request.body].flat())
    const address = await uploads.listen({ host: '127.0.0.1', port: 0 })
    const upload = async type => {
      const headers = { 'content-type': type, 'accept-language': 'it' }
      return (await fetch(address, { method: 'POST', headers, body: 'Ada' })).json()
    }
    const answers = { wrapped: await upload('text/csv'), bare: (await upload('text/bare')).code }
    await uploads.close()
    return answers`)
  t.strictSame(answers, { wrapped: ['Ti diamo il benvenuto, Ada!'], bare: 'FST_ML_NO_CONTEXT' })
})

t.test('SIGHUP reloads the catalogs, and a broken file keeps the old ones', async t => {
  const answers = probePage(t, 'recipes', `
    const { writeFileSync } = await import('node:fs')
    const { setTimeout: sleep } = await import('node:timers/promises')
    const inbox = () => app.multilingual.polyglot('it').t('inbox', 3)
    async function signalUntil (content, isDone) {
      writeFileSync('locales/it.json', content)
      process.kill(process.pid, 'SIGHUP')
      for (let attempt = 0; attempt < 1000 && !isDone(); attempt++) await sleep(20)
      return inbox()
    }
    let logged = null
    app.log.error = error => { logged = error.code }
    const broken = await signalUntil('{', () => logged)
    return { broken, logged, mended: await signalUntil('{ "inbox": "Posta" }', () => inbox() === 'Posta') }`)
  t.strictSame(answers, { broken: '3 nuovi messaggi', logged: 'FST_ML_INVALID_FILE', mended: 'Posta' })
})

t.test("behind a CDN, its header chooses the locale, and only a trusted proxy's HTTPS counts", async t => {
  for (const trustProxy of ['127.0.0.1', false]) {
    const app = await buildApp(t, { detect: [{ header: 'X-Locale' }, 'cookie'] }, { server: { trustProxy } })
    app.get('/switch', async (request, reply) => reply.setTranslation('it').send())
    t.equal((await get(app, '/', 'en', { 'x-locale': 'it' })).body, 'Ciao')
    t.equal((await get(app, '/', 'it', { 'x-locale': 'tlh' })).body, 'Hello')
    const { cookies } = await get(app, '/switch', 'en', { 'x-forwarded-proto': 'https' })
    t.equal(cookies[0].secure === true, trustProxy !== false)
  }
})

t.test('an unknown domain gets the default locale, and an unknown page has no URL', async t => {
  const answers = probePage(t, 'urls', `
    const domain = (await byDomain.inject({ url: '/', headers: { host: 'example.fr' } })).body
    try { url('/none') } catch ({ code }) { return { domain, code } }`)
  t.strictSame(answers, { domain: 'en', code: 'FST_ML_UNKNOWN_PAGE' })
})

t.test("Eta's switcher links to each locale, and escapes a client's path", async t => {
  const [, template] = /^```html\n(.*?)^```/ms.exec(read('docs/urls.md'))
  const app = await buildApp(t, { phrases, views: true })
  await app.register(view, { engine: { eta: new Eta() }, root: folderOf(t, { 'page.eta': template }) })
  await app.multilingual.routes(async pages => pages.get('/p/:id', async (request, reply) => reply.view('page.eta')))
  t.strictSame((await app.inject('/de/p/%22%3E')).body.match(/<a .*?<\/a>/g),
    ['<a href="/en/p/%22%3E" lang="en">English</a>', '<a href="/de/p/%22%3E" lang="de">Deutsch</a>'])
})

t.test('sortNames uses the given fallback for a locale that Intl lacks', async t => {
  const sortNames = runRecipe('formats', 'function sortNames')
  const app = await buildApp(t, { phrases: { en: {}, es: {}, gn: {} }, fallback: { gn: ['es'] } })
  const guarani = app.multilingual.polyglot('gn')
  t.strictSame(sortNames(['Ñandu', 'Nube'], guarani, 'es'), ['Nube', 'Ñandu'])
  t.strictSame(sortNames(['Nube', 'Ñandu'], guarani), ['Ñandu', 'Nube'])
})

t.test("words keep a catalog's script only where Intl has data for it", async t => {
  const app = await buildApp(t, { phrases: { en: {}, 'sr-Latn': {}, 'kk-Latn': {} } })
  const monthIn = (tag, formatLocale) =>
    app.multilingual.polyglot(tag).with({ formatLocale }).format.dateTime('2026-03-04', { month: 'long' })
  t.equal(monthIn('sr-Latn', 'sr-RS'), 'mart')
  t.match(monthIn('kk-Latn', 'kk-KZ'), /^\p{Script=Cyrillic}+$/u)
})

t.test('Polish keys with no `_0` are a plural only with a sign of one', async t => {
  const plain = { f: 'plik', f_1: 'pliki', f_2: 'plików' }
  async function fiveIn (catalogs) {
    const app = await buildApp(t, { syntax: 'i18next', phrases: { en: {}, ...catalogs } })
    return app.multilingual.polyglot('pl').t('f', { count: 5 })
  }
  t.equal(await fiveIn({ pl: plain }), 'plik')
  t.equal(await fiveIn({ pl: { f: 'plik', f_1: '{{count}} pliki', f_2: '{{count}} plików' } }), '5 plików')
  t.equal(await fiveIn({ pl: plain, en: { f: 'file', f_plural: 'files' } }), 'plików')
  t.equal(await fiveIn({ pl: plain, de: { f: 'Datei', f_plural: 'Dateien' } }), 'plik', 'German is no fallback')
})

t.test("fastify-i18n's `request.i18n` translates, and refuses to switch the shared translator", async t => {
  const answers = probePage(t, 'migrating', `
    api.get('/', async request => request.i18n.t('hello'))
    api.get('/switch', async request => request.i18n.locale('ja'))
    const japanese = (await api.inject({ url: '/', headers: { 'accept-language': 'ja-JP' } })).body
    return { japanese, code: (await api.inject('/switch')).json().code }`)
  t.strictSame(answers, { japanese: 'こんにちは', code: 'FST_ML_SHARED_POLYGLOT' })
})

t.test("`extract` sees the keys of Nest's rules with --functions, but no bare key", async t => {
  const cwd = folderOf(t, {
    'locales/en.json': {},
    'src/user.ts': `class User {
      @MinLength(2, { message: i18nValidationMessage('errors.short', { limit: 2 }) }) name!: string
      @IsInt({ message: 'errors.bare' }) age!: number
    }`
  })
  const extract = (...flags) => {
    runPlain(cwd, process.execPath, CLI, 'extract', 'src', '--directory', 'locales', ...flags)
    return read(cwd, 'locales/en.json').match(/short|bare/g)
  }
  t.equal(extract(), null)
  t.strictSame(extract('--functions', 'i18nValidationMessage'), ['short'])
})

t.test("the command for i18n-node's users adds the phrases of `__` and `__n`", async t => {
  const [, command] = /^npx polylingual (extract .*)$/m.exec(read('docs/migrating.md'))
  const cwd = folderOf(t, { 'locales/en.json': {}, 'src/a.js': "__('Hello %s', name); __n('%s cat', '%s cats', n)" })
  outputOf(cwd, process.execPath, CLI, ...command.split(' '))
  t.strictSame(JSON.parse(read(cwd, 'locales/en.json')), { 'Hello %s': 'Hello %s', '%s cat': '%s cat' })
})

import { Readable } from 'node:stream'
import compress from '@fastify/compress'
import cookie from '@fastify/cookie'
import cors from '@fastify/cors'
import t from 'tap'
import multilingual from '../../../src/index.js'
import { buildApp, deferred, get } from '../../helpers.js'

const OURS = 'Cookie, Accept-Language'
const headersOf = ({ headers }) => [headers['content-language'], headers.vary]

t.test('auto marks only responses that read the locale', async t => {
  const app = await buildApp(t)
  app.get('/health', async request => request.availableTranslations)
  app.get('/own', async (request, reply) =>
    reply.headers({ 'content-language': 'la', vary: request.query.vary }).send(request.polyglot.t('hi'))
  )
  app.get('/late', { onSend: async request => request.polyglot.t('hi') }, async () => '')
  const switchLate = async (request, reply) => { reply.setTranslation('pt') }
  app.get('/later', { onSend: switchLate }, async request => request.polyglot.t('hi'))
  t.strictSame(headersOf(await get(app, '/health', 'it')), [undefined, undefined])
  t.strictSame(
    headersOf(await get(app, '/own?vary=Origin,&vary=cookie', 'it')),
    ['la', 'Origin, cookie, Accept-Language']
  )
  t.strictSame(headersOf(await get(app, '/own?vary=*', 'it')), ['la', '*'])
  t.strictSame(headersOf(await get(app, '/late', 'it')), ['it', OURS])
  const later = await get(app, '/later', 'it')
  t.strictSame([...headersOf(later), later.cookies.map(({ value }) => value)], ['pt-BR', OURS, ['pt-BR']])
})

t.test("responseHeaders: 'always' marks every response, and false none", async t => {
  const always = await buildApp(t, { responseHeaders: 'always' })
  always.get('/stream', (request, reply) => {
    function * chunks () { yield request.polyglot.t('hi') }
    return reply.send(Readable.from(chunks()))
  })
  t.strictSame(headersOf(await get(always, '/stream', 'it')), ['it', OURS])
  t.strictSame(headersOf(await get(await buildApp(t, { responseHeaders: false }), '/', 'it')), [undefined, undefined])
})

t.test('a Response keeps its own Vary beside ours', async t => {
  const app = await buildApp(t)
  app.get('/web', async request => new Response(request.polyglot.t('hi'), { headers: { ...request.query } }))
  t.strictSame(headersOf(await get(app, '/web?vary=Origin', 'it')), ['it', `Origin, ${OURS}`])
  t.strictSame(headersOf(await get(app, '/web', 'it')), ['it', OURS])
})

for (const order of ['before', 'after']) {
  t.test(`Vary beside cors and compress, registered ${order}`, async t => {
    const add = async app => {
      await app.register(cors, { origin: true })
      await app.register(compress, { threshold: 0 })
    }
    const app = await buildApp(t, {}, { before: order === 'before' ? add : undefined })
    if (order === 'after') await add(app)
    app.get('/page', async request => request.polyglot.t('hi'))
    const { headers } = await get(app, '/page', 'it', { origin: 'https://example.com', 'accept-encoding': 'gzip' })
    t.strictSame(
      headers.vary.toLowerCase().split(', ').sort(),
      ['accept-encoding', 'accept-language', 'cookie', 'origin']
    )
  })

  for (const hook of ['onRequest', 'preHandler', false]) {
    t.test(`other cookies survive with @fastify/cookie ${order}, hook ${hook}`, async t => {
      const add = app => app.register(cookie, { hook })
      const app = await buildApp(t, {}, { before: order === 'before' ? add : undefined })
      if (order === 'after') await add(app)
      app.get('/set', async (request, reply) => {
        const before = request.currentTranslation
        reply.header('set-cookie', 'a=1').setTranslation('en').setTranslation('pt')
        if (hook) reply.setCookie('b', '2')
        return before
      })
      const response = await get(app, '/set', 'en', { cookie: 'locale=it' })
      const cookies = response.cookies.map(({ name, value }) => `${name}=${value}`).sort()
      t.strictSame([response.body, cookies], ['it', ['a=1', ...hook ? ['b=2'] : [], 'locale=pt-BR']])
    })
  }
}

t.test('setTranslation switches the locale and writes the cookie', async t => {
  const app = await buildApp(t, {}, { server: { trustProxy: true } })
  app.get('/set', async (request, reply) =>
    reply.setTranslation(request.query.to ?? null).send(request.polyglot.t('hi'))
  )
  app.get('/raw', async (request, reply) => {
    reply.setTranslation('it').raw.setHeader('set-cookie', 'raw=1')
    return ''
  })
  const set = await get(app, '/set?to=it-CH')
  t.strictSame([set.body, set.headers['set-cookie']], ['Ciao', 'locale=it; Max-Age=31536000; Path=/; SameSite=Lax'])
  t.match((await get(app, '/set?to=it', 'en', { 'x-forwarded-proto': 'https' })).headers['set-cookie'], /; Secure/)
  const unknown = await get(app, '/set?to=xx', 'pt')
  t.strictSame([unknown.body, unknown.cookies], ['Olá', []])
  t.match((await get(app, '/set')).headers['set-cookie'], /^locale=; Max-Age=0; Path=\/; Expires=Thu, 01 Jan 1970/)
  t.strictSame((await get(app, '/raw')).cookies.map(({ name }) => name), ['raw', 'locale'])
})

t.test('a switch after the reply was sent does not throw', async t => {
  const app = await buildApp(t)
  const switched = deferred()
  const onResponse = async (request, reply) => switched.resolve(reply.setTranslation('it').request.polyglot.t('hi'))
  app.get('/sent', { onResponse }, async () => 'ok')
  t.strictSame([(await get(app, '/sent')).cookies, await switched.promise, app.logs], [[], 'Ciao', []])
})

t.test('a query choice is remembered unless the cookie has it', async t => {
  const detect = [{ query: 'lang' }, 'cookie']
  const app = await buildApp(t, { detect, cookie: { name: 'lang', maxAge: undefined, secure: true, httpOnly: true } })
  const written = async (url, cookie = '') => (await get(app, url, 'en', { cookie })).headers['set-cookie']
  t.equal(await written('/?lang=it', 'lang=pt'), 'lang=it; Path=/; HttpOnly; Secure; SameSite=Lax')
  const unwritten = [await written('/?lang=it', 'lang=it'), await written('/?lang=xx'), await written('/', 'lang=it')]
  t.strictSame(unwritten, [undefined, undefined, undefined])
  t.strictSame((await get(await buildApp(t, { detect, cookie: { persist: false } }), '/?lang=it')).cookies, [])
})

t.test('a signed cookie counts only with its signature', async t => {
  const options = { cookie: { signed: true }, detect: [{ query: 'lang' }, 'cookie'] }
  const app = await buildApp(t, options)
  await app.register(cookie, { secret: 'a secret of twenty or more characters' })
  const [signed] = (await get(app, '/?lang=it')).headers['set-cookie'].split(';')
  const greetingFor = async cookie => (await get(app, '/', '', { cookie })).body
  t.strictSame([await greetingFor(signed), await greetingFor('locale=it')], ['Ciao', 'Hello'])
  await t.rejects((await buildApp(t, options)).ready(), { message: /"cookie.signed" needs/ })
})

t.test('a stream that translates its first chunk gets the headers and the cookie', async t => {
  const app = await buildApp(t)
  const chunks = async function * (request, reply) {
    reply.setTranslation('it')
    yield Buffer.from(request.polyglot.t('hi'))
  }
  const webStream = (request, reply) => ReadableStream.from(chunks(request, reply))
  app.get('/node', (request, reply) => reply.header('vary', 'Origin').send(Readable.from(chunks(request, reply))))
  app.get('/web', (request, reply) => reply.header('vary', 'Origin').send(webStream(request, reply)))
  app.get('/response', async (request, reply) =>
    new Response(webStream(request, reply), { headers: { vary: 'Origin' } })
  )
  const origin = await app.listen()
  for (const path of ['/node', '/web', '/response']) {
    const response = await fetch(origin + path)
    const { headers } = response
    const seen = [
      await response.text(),
      headers.get('content-language'),
      headers.get('vary'),
      headers.getSetCookie().length
    ]
    t.strictSame(seen, ['Ciao', 'it', `Origin, ${OURS}`, 1], path)
  }
})

t.test('expires replaces maxAge, and the other way round', async t => {
  const app = await buildApp(t, { detect: [{ query: 'lang' }], cookie: { expires: new Date('2031-01-01') } })
  app.register(async child => {
    await child.register(multilingual, { cookie: { maxAge: undefined } })
    child.get('/session', async () => '')
  })
  const written = async url => (await get(app, url)).headers['set-cookie']
  t.equal(await written('/?lang=it'), 'locale=it; Path=/; Expires=Wed, 01 Jan 2031 00:00:00 GMT; SameSite=Lax')
  t.equal(await written('/session?lang=it'), 'locale=it; Path=/; SameSite=Lax')
})

t.test('a hijacked reply gets the headers and the cookie', async t => {
  const app = await buildApp(t)
  app.get('/switch', (request, reply) => {
    reply.setTranslation('it')
    const body = request.polyglot.t('hi')
    reply.hijack()
    reply.raw.writeHead(200, reply.getHeaders()).end(body)
  })
  app.get('/late', (request, reply) => { reply.hijack().raw.end(request.polyglot.t('hi')) })
  app.get('/unread', (request, reply) => { reply.hijack().raw.end() })
  app.get('/started', (request, reply) => {
    reply.setTranslation('it').raw.writeHead(200)
    reply.hijack().raw.end()
  })
  const switched = await get(app, '/switch', 'pt')
  t.strictSame([...headersOf(switched), switched.cookies.map(({ value }) => value)], ['it', OURS, ['it']])
  t.strictSame(headersOf(await get(app, '/late', 'it')), ['it', OURS])
  t.strictSame(headersOf(await get(app, '/unread', 'it')), [undefined, undefined])
  t.strictSame([headersOf(await get(app, '/started')), app.logs], [[undefined, undefined], []])
})

t.test('a cookie that cannot be signed does not fail a hijacked reply', async t => {
  const before = app => app.decorateReply('signCookie', () => { throw new Error('Broken') })
  const app = await buildApp(t, { cookie: { signed: true } }, { before })
  app.get('/page', (request, reply) => { reply.setTranslation('it').hijack().raw.end('Sent') })
  t.match([(await get(app, '/page')).body, app.logs], ['Sent', [{ err: { message: 'Broken' } }]])
})

t.test('a hijacked reply that has read the locale gets the headers on the raw response', async t => {
  const app = await buildApp(t)
  app.get('/raw', (request, reply) => {
    const body = request.polyglot.t('hi')
    reply.hijack().raw.end(body)
  })
  t.strictSame(headersOf(await get(app, '/raw', 'it')), ['it', OURS])
})

t.test('reading currentTranslation marks the response, and a late switch corrects it', async t => {
  const app = await buildApp(t)
  const tell = async request => request.currentTranslation
  app.get('/tag', tell)
  app.get('/late', { onSend: async request => { request.currentTranslation = 'pt' } }, tell)
  t.strictSame(headersOf(await get(app, '/tag', 'it')), ['it', OURS])
  t.strictSame(headersOf(await get(app, '/late', 'it')), ['pt-BR', OURS])
})

t.test('a Response whose Vary is merged keeps its status', async t => {
  const app = await buildApp(t)
  app.get('/web', async request => new Response(request.polyglot.t('hi'), { status: 201, headers: { vary: 'Origin' } }))
  t.match(await get(app, '/web', 'it'), { statusCode: 201, body: 'Ciao' })
})

t.test('the default is not remembered when a query is the last source and chooses nothing', async t => {
  const app = await buildApp(t, { detect: [{ query: 'lang' }] })
  t.strictSame([(await get(app, '/')).cookies, (await get(app, '/?lang=xx')).cookies], [[], []])
})

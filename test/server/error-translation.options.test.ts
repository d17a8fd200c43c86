import t from 'tap'
import multilingual, { TranslatedError } from '../../src/index.js'
import { bareApp, buildApp, get, phrases } from '../helpers.js'

const fail = async () => { throw new TranslatedError('hi') }
const messageAt = async (app, url) => (await get(app, url, 'it')).json().message

t.test('translateErrors: false leaves errors and the 404 as they are', async t => {
  const it = { hi: 'Ciao', fastify: { 404: 'No' } }
  const app = await buildApp(t, { translateErrors: false, phrases: { en: {}, it } })
  app.get('/fail', fail)
  app.get('/late', { preSerialization: fail }, async () => ({}))
  t.equal(await messageAt(app, '/fail'), 'hi')
  t.equal(await messageAt(app, '/late'), 'hi')
  t.equal(await messageAt(app, '/nowhere'), 'Route GET:/nowhere not found')
})

t.test("translateErrors: false leaves reply.send as Fastify's own", async t => {
  async function sendOf (app) {
    let send
    app.get('/send', async (request, reply) => { send = reply.send })
    await get(app, '/send')
    return send
  }
  t.equal(await sendOf(await buildApp(t, { translateErrors: false })), await sendOf(bareApp(t)))
})

t.test('with translateErrors: false, an error handler gets the original and can translate it', async t => {
  const app = await buildApp(t, { translateErrors: false })
  const original = new TranslatedError('hi')
  app.setErrorHandler(async (error, request) => [error === original, request.polyglot.errorMessage(error)])
  app.get('/fail', async () => { throw original })
  t.strictSame((await get(app, '/fail', 'it')).json(), [true, 'Ciao'])
})

for (const [outer, inner] of [[true, false], [false, true]]) {
  t.test(`a child scope can change translateErrors from ${outer} to ${inner}`, async t => {
    const app = await buildApp(t, { translateErrors: outer })
    app.get('/outer', fail)
    await app.register(async child => {
      await child.register(multilingual, { translateErrors: inner })
      child.get('/inner', fail)
      child.get('/twice', { errorHandler: fail }, fail)
    })
    t.equal(await messageAt(app, '/outer'), outer ? 'Ciao' : 'hi')
    t.equal(await messageAt(app, '/inner'), inner ? 'Ciao' : 'hi')
    t.equal(await messageAt(app, '/twice'), inner ? 'Ciao' : 'hi')
  })
}

for (const validation of [true, 'friendly']) {
  t.test(`validation: ${validation} refuses to start with translateErrors: false`, async t => {
    const expected = { code: 'FST_ML_INVALID_OPTION', message: /"validation" .* "translateErrors: false" turns off/ }
    await t.rejects(buildApp(t, { translateErrors: false, validation }), expected)
  })
}

for (const order of ['before', 'after']) {
  t.test(`another plugin can decorate send and hijack ${order} this one`, async t => {
    const app = bareApp(t)
    function decorate () {
      for (const name of ['send', 'hijack']) {
        app.decorateReply(name, function (payload) {
          this.raw.setHeader(`x-${name}`, 'seen')
          return Object.getPrototypeOf(Object.getPrototypeOf(this))[name].call(this, payload)
        })
      }
    }
    if (order === 'before') decorate()
    await app.register(multilingual, { phrases, defaultTranslation: 'en' })
    if (order === 'after') decorate()
    app.get('/fail', fail)
    app.get('/raw', async (request, reply) => {
      const text = request.polyglot.t('hi')
      reply.hijack().raw.end(text)
    })

    const failed = await get(app, '/fail', 'it')
    t.equal(failed.json().message, 'Ciao')
    t.equal(failed.headers['x-send'], 'seen')
    t.match((await get(app, '/raw', 'it')).headers, { 'x-hijack': 'seen', 'content-language': 'it' })
  })
}

import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import t from 'tap'
import { folderOf, writeFiles } from '../helpers.js'

const HOOKS = ['onRequest', 'preParsing', 'preValidation', 'preHandler', 'handler', 'preSerialization', 'onSend']

/** An exception that escapes would end the process, so these run in one of their own. */
function runServer (t, body) {
  const folder = folderOf(t, { 'locales/en.json': {} })
  const program = `
    const directory = ${JSON.stringify(join(folder, 'locales'))}
    import Fastify from '${pathToFileURL('node_modules/fastify/fastify.js')}'
    import multilingual, { TranslatedError } from '${pathToFileURL('src/index.ts')}'
    const logs = []
    const app = Fastify({ logger: { level: 'error', stream: { write: line => logs.push(JSON.parse(line)) } } })
    const fail = () => { throw new Error('Broken') }
    const results = []
    let origin
    async function visit (path, init) {
      origin ??= await app.listen()
      const response = await fetch(origin + path, init)
      results.push([path, response.status, await response.text(), logs.splice(0).map(({ err }) => err.message)])
    }
    ${body}
    await app.close()
    console.log(JSON.stringify(results))`
  writeFiles(folder, { 'app.mjs': program })
  const output = execFileSync(process.execPath, [...process.execArgv, join(folder, 'app.mjs')], { encoding: 'utf8' })
  return JSON.parse(output)
}

const CAUSES = [
  ['onMissingKey', 'missing', '{}'],
  ["a value's getter", 'hi', '{ get name () { fail() } }'],
  ['a plural rule', 'cars', '2'],
  ["an ICU tag's function", 'tagged', '{ b: fail }']
]

t.test("when the app's code throws while an error is translated, the original is sent from every hook", async t => {
  const results = runServer(t, `
    await app.register(multilingual, {
      phrases: { en: { hi: 'Hi %{name}', cars: 'Car |||| Cars', tagged: { $icu: '<b>Hi</b>' } } },
      defaultTranslation: 'en',
      onMissingKey: fail,
      pluralRules: { pluralTypes: { broken: fail }, pluralTypeToLanguages: { broken: ['en'] } },
      context: true,
      views: true
    })
    const valuesByKey = { ${CAUSES.map(([, key, values]) => `${key}: ${values}`)} }
    const raise = request => {
      if (request.hasRaised) return
      request.hasRaised = true
      throw new TranslatedError(request.query.key, valuesByKey[request.query.key], { statusCode: 409 })
    }
    const hooks = ${JSON.stringify(HOOKS)}
    for (const hook of hooks) {
      const handler = async () => ({})
      app.get('/async/' + hook, { handler, [hook]: async request => { raise(request) } })
      app.get('/sync/' + hook, { handler, [hook]: (request, ...rest) => { raise(request); rest.at(-1)() } })
    }
    for (const key in valuesByKey) {
      for (const hook of hooks) for (const style of ['async', 'sync']) await visit(\`/\${style}/\${hook}?key=\${key}\`)
    }`)
  for (const [cause, key] of CAUSES) {
    const ofCause = results.filter(([path]) => path.endsWith(`=${key}`))
    t.equal(ofCause.length, 2 * HOOKS.length)
    const body = JSON.stringify({ statusCode: 409, error: 'Conflict', message: key })
    t.strictSame(ofCause, ofCause.map(([path]) => [path, 409, body, ['Broken']]), cause)
  }
})

t.test("when a 404's body or a schema error's text throws, it is sent as it was", async t => {
  const [odd, invalid, attached] = runServer(t, `
    await app.register(multilingual, {
      phrases: { en: { validation: { minLength: 'A |||| B' } } },
      defaultTranslation: 'en',
      pluralRules: { pluralTypes: { broken: fail }, pluralTypeToLanguages: { broken: ['en'] } },
      validation: true
    })
    const schema = { querystring: { type: 'object', properties: { a: { type: 'string', minLength: 2 } } } }
    app.get('/plain', { schema }, async () => 'ok')
    app.get('/attached', { schema, attachValidation: true }, async request => request.validationError.message)
    app.get('/odd', (request, reply) => {
      reply.code(404).type('text/plain').serializer(() => 'Odd').send({ get message () { fail() } })
    })
    for (const path of ['/odd', '/plain?a=x', '/attached?a=x']) await visit(path)`)
  t.strictSame(odd, ['/odd', 404, 'Odd', ['Broken']])
  t.match(invalid, [/plain/, 400, /must NOT have fewer than 2/, ['Broken']])
  t.match(attached, [/attached/, 200, /must NOT have fewer than 2/, ['Broken']])
})

t.test('when the cookie cannot be signed or the editor cannot decide, the reply still goes out', async t => {
  const results = runServer(t, `
    app.decorateReply('signCookie', fail)
    const editor = { authorize () { throw Object.create(null) } }
    await app.register(multilingual, { directory, defaultTranslation: 'en', cookie: { signed: true }, editor })
    app.get('/cookie', async (request, reply) => reply.setTranslation('en').send('Sent'))
    app.get('/page', async (request, reply) => reply.type('text/html').send('Page'))
    await visit('/cookie')
    await visit('/page')`)
  t.strictSame(results, [['/cookie', 200, 'Sent', ['Broken']], ['/page', 200, 'Page', []]])
})

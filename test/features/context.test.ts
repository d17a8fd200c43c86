import { Agent, request as httpRequest } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import multipart from '@fastify/multipart'
import Fastify from 'fastify'
import t from 'tap'
import multilingual, { currentPolyglot } from '../../src/index.js'
import { buildApp, get } from '../helpers.js'

const hi = () => currentPolyglot().t('hi')
const MULTIPART = [
  'multipart/form-data; boundary=b',
  '--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\ndata\r\n--b--\r\n'
]

// This test comes first, because the advice changes once any app in the process has the option.
t.test('if no app has the option, currentPolyglot advises it', async t => {
  t.throws(hi, { code: 'FST_ML_NO_CONTEXT', message: /Register the plugin with "context: true"/ })
})

t.test('in a hook ahead of the plugin, currentPolyglot advises another order, and not the option', async t => {
  const app = Fastify()
  t.teardown(() => app.close())
  app.addHook('onRequest', async () => { hi() })
  await app.register(multilingual, { phrases: { en: {} }, context: true })
  const { message } = (await app.inject('/')).json()
  t.match(message, /Register the plugin before the middleware or hook.*before NestFactory\.create/)
  t.notMatch(message, /Register the plugin with/)
})

t.test('1,000 overlapping requests on keep-alive connections', async t => {
  const app = await buildApp(t, { context: true })
  await app.register(multipart)
  app.post('/', async request => {
    const seen = [hi()]
    if (request.isMultipart()) await (await request.file()).toBuffer()
    seen.push(hi(), await new Promise(resolve => setTimeout(() => resolve(hi()), 2)))
    request.currentTranslation = 'pt'
    await sleep(1)
    return [...seen, hi()].join()
  })
  const origin = await app.listen()
  const agent = new Agent({ keepAlive: true, maxSockets: 50 })
  t.teardown(() => agent.destroy())
  const answers = await Promise.all(Array.from({ length: 1000 }, (_, number) => new Promise((resolve, reject) => {
    const [type, body] = number % 3 === 0 ? MULTIPART : ['application/json', '{"a":1}']
    const headers = { 'content-type': type, 'accept-language': number % 2 ? 'it' : 'en' }
    const outgoing = httpRequest(origin, { agent, method: 'POST', headers }, response => resolve(text(response)))
    // The body arrives after the headers, as on a real network.
    outgoing.on('error', reject).write(body.slice(0, 3), () => outgoing.end(body.slice(3)))
  })))
  t.strictSame(answers, answers.map((_, number) => number % 2 ? 'Ciao,Ciao,Ciao,Olá' : 'Hello,Hello,Hello,Olá'))
})

t.test('in an error handler after an earlier hook failed', async t => {
  const before = app => app
    .setErrorHandler(async () => hi())
    .addHook('onRequest', async () => { throw new Error('No') })
  const app = await buildApp(t, { context: true }, { before })
  t.equal((await get(app, '/', 'it')).body, 'Ciao')
})

t.test('run gives each job its own locale', async t => {
  const app = await buildApp(t, { context: true })
  const greetLater = tag => app.multilingual.run(tag, () => sleep(1).then(hi))
  t.strictSame(await Promise.all(['it', 'pt', 'xx'].map(greetLater)), ['Ciao', 'Olá', 'Hello'])
  t.throws(hi, { code: 'FST_ML_NO_CONTEXT', message: /context: true.*app.multilingual.run/ })
})

t.test('with context off, currentPolyglot and run say how to turn it on', async t => {
  const app = await buildApp(t, { context: true })
  await app.register(multilingual, { context: false })
  app.get('/off', async () => hi())
  t.equal((await get(app, '/off')).json().code, 'FST_ML_NO_CONTEXT')
  t.throws(() => app.multilingual.run('it', hi), { message: /"context" must be true/ })
})

t.test('a grandchild can turn it on again', async t => {
  const app = await buildApp(t, { context: true })
  await app.register(multilingual, { context: false })
  await app.register(multilingual, { context: true })
  app.get('/on', async () => hi())
  t.equal((await get(app, '/on', 'it')).body, 'Ciao')
})

t.test('a child that does not name the option inherits it', async t => {
  const app = await buildApp(t, { context: true })
  app.register(async child => {
    await child.register(multilingual, { phrases: { it: { hi: 'Salve' } } })
    child.get('/child', async () => hi())
  })
  t.equal((await get(app, '/child', 'it')).body, 'Salve')
})

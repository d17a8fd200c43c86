import t from 'tap'
import { TranslatedError } from '../../../src/index.js'
import { buildApp, get, until } from '../../helpers.js'

t.test("a subclass's getters can read its private fields", async t => {
  class Throttled extends TranslatedError {
    #seconds = 5
    get headers () { return { 'retry-after': this.#seconds } }
  }
  const app = await buildApp(t)
  app.get('/fail', async () => { throw new Throttled('hi', {}, { statusCode: 429 }) })
  const response = await get(app, '/fail', 'it')
  t.same([response.statusCode, response.headers['retry-after'], response.json().message], [429, '5', 'Ciao'])
})

t.test('an async onMissingKey that rejects is logged', async t => {
  const app = await buildApp(t, { onMissingKey: async () => { throw new Error('Broken') } })
  app.get('/fail', async () => { throw new TranslatedError('missing') })
  t.equal((await get(app, '/fail')).json().message, 'missing')
  t.ok(await until(() => app.logs.some(({ err }) => err.message === 'Broken')))
})

t.test('a failure that cannot be logged whole still lets the error out', async t => {
  const unreadable = Object.defineProperty(new Error(), 'message', { get () { throw new Error('Again') } })
  const app = await buildApp(t, { onMissingKey: () => { throw unreadable } })
  app.get('/fail', async () => { throw new TranslatedError('missing') })
  t.match([(await get(app, '/fail')).statusCode, app.logs], [400, [{ msg: /sent as it was/ }]])
})

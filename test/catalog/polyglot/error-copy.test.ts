import createError from '@fastify/error'
import t from 'tap'
import { TranslatedError } from '../../../src/index.js'
import { buildApp, get } from '../../helpers.js'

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

t.test('a translated error spreads, and turns into JSON, as the original does', async t => {
  const app = await buildApp(t, { phrases: { en: {}, de: { fastify: { OUT_OF_STOCK: 'Ausverkauft: %{url}' } } } })
  const OutOfStock = createError('OUT_OF_STOCK', 'None left', 409)
  const original = new OutOfStock()
  app.setErrorHandler(async error => {
    const hasStack = error.stack === original.stack
    error.stack = 'Removed'
    return { error, spread: { ...error }, stacks: [hasStack, error.stack] }
  })
  app.get('/own', async () => { throw original })
  const expected = { ...original, message: 'Ausverkauft: /own' }
  t.strictSame((await get(app, '/own', 'de')).json(), { error: expected, spread: expected, stacks: [true, 'Removed'] })
})

import { setImmediate as tick } from 'node:timers/promises'
import { types } from 'node:util'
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
  t.strictSame([response.statusCode, response.headers['retry-after'], response.json().message], [429, '5', 'Ciao'])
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

class ApiError extends Error {
  code = 'OUT_OF_STOCK'
  statusCode = 409
  #details = ['bell']
  #requestId

  get requestId () { return this.#requestId }
  set requestId (id) { this.#requestId = id }
  get isAboutStock () { return this.message.includes('left') }
  get tagCount () { return this.tags?.length }
  toJSON () { return { message: this.message, details: this.#details, id: this.#requestId, note: this.note } }
  toDebug () { return this.stack }
  * [Symbol.iterator] () { yield * this.#details }
  fail () { throw new RangeError(this.message) }
  version () { return 2 }

  addTag (tag) {
    this.tags = [...this.tags ?? [], tag]
    return this
  }

  async loadDetails () {
    await tick()
    return this.#details
  }

  async loadMessage () {
    await tick()
    return this.message
  }

  describe () { return `${this.code}: ${this.message}` }
}

/** Throws an error in a German request, and returns what the error handler makes of the translated one. */
async function handleInGerman (t, error, handle) {
  const app = await buildApp(t, { phrases: { en: {}, de: { fastify: { OUT_OF_STOCK: 'Ausverkauft' } } } })
  app.setErrorHandler(async translated => JSON.stringify(await handle(translated)))
  app.get('/fail', async () => { throw error })
  return (await get(app, '/fail', 'de')).json()
}

const HANDLERS = [
  ['toJSON reads private fields and the new message', error => error, { message: 'Ausverkauft', details: ['bell'] }],
  ['a method sees what the handler has set', error => Object.assign(error, { note: 'Hi' }).toJSON().note, 'Hi'],
  ['a setter writes a private field', error => Object.assign(error, { requestId: 7 }).toJSON().id, 7],
  ['a method sees a stack that the handler has replaced', error => Object.assign(error, { stack: '' }).toDebug(), ''],
  ['a method can return the error and change it', error => error.addTag('a').addTag('b').tags, ['a', 'b']],
  ['a getter sees what a method has changed', error => error.addTag('a').tagCount, 1],
  ['a getter sees the original message', error => [error.isAboutStock, error.message], [true, 'Ausverkauft']],
  ['a generator reads private fields', error => [...error], ['bell']],
  ['an async method reads private fields', error => error.loadDetails(), ['bell']],
  ['an async method reads the translated message', error => error.loadMessage(), 'Ausverkauft'],
  ['a method works apart from its error', ({ version }) => version(), 2],
  ['it is a native error', error => types.isNativeError(error), true],
  ['it can be cloned', error => structuredClone(error).message, 'Ausverkauft']
]

for (const [title, handle, expected] of HANDLERS) {
  t.test(`in a translated error, ${title}`, async t => {
    const original = new ApiError('None left')
    const before = Object.getOwnPropertyDescriptors(original)
    t.strictSame(await handleInGerman(t, original, handle), expected)
    t.strictSame(Object.getOwnPropertyDescriptors(original), before, 'the original keeps its properties')
  })
}

t.test('the original is restored when a method throws', async t => {
  const original = new ApiError('None left')
  const thrown = await handleInGerman(t, original, error => {
    try { error.fail() } catch (failure) { return failure.message }
  })
  t.equal(thrown, 'Ausverkauft')
  t.equal(original.message, 'None left')
})

t.test('the methods of a frozen error work too', async t => {
  const frozen = Object.freeze(new ApiError('None left'))
  t.equal(await handleInGerman(t, frozen, error => error.describe()), 'OUT_OF_STOCK: Ausverkauft')
  t.strictSame(await handleInGerman(t, frozen, error => error.toJSON().details), ['bell'])
  t.equal(await handleInGerman(t, frozen, error => error.toJSON() && error.message), 'Ausverkauft')
  t.match(await handleInGerman(t, frozen, error => error.fail()), { statusCode: 500, message: 'Ausverkauft' })
})

t.test('the copy of a copy still reaches the private fields', async t => {
  let first
  await handleInGerman(t, new ApiError('None left'), error => (first = error))
  t.strictSame(await handleInGerman(t, first, error => error), { message: 'Ausverkauft', details: ['bell'] })
})

t.test('functions and getters that the constructor sets can read private fields', async t => {
  class Conflict extends Error {
    code = 'OUT_OF_STOCK'
    #status = 409
    toText = function () { return `${this.#status} ${this.message}` }
    constructor () {
      super('None left')
      Object.defineProperty(this, 'statusCode', { enumerable: true, get () { return this.#status } })
    }
  }
  const expected = [{ code: 'OUT_OF_STOCK', statusCode: 409 }, '409 Ausverkauft']
  t.strictSame(await handleInGerman(t, new Conflict(), error => [{ ...error }, error.toText()]), expected)
})

t.test('an error whose message is a getter is translated', async t => {
  const app = await buildApp(t, { phrases: { en: {}, de: { fastify: { 23: 'Zu spät' } } } })
  app.get('/fail', async () => { throw new DOMException('Timed out', 'TimeoutError') })
  t.equal((await get(app, '/fail', 'de')).json().message, 'Zu spät')
})

t.test('a method of a frozen error that reads a private field runs once', async t => {
  let calls = 0
  class Counted extends ApiError {
    #id = 7
    count () { return [++calls, this.#id] }
  }
  t.strictSame(await handleInGerman(t, Object.freeze(new Counted()), error => error.count()), [1, 7])
})

t.test('an async method can read a private field that was compiled to a WeakMap', async t => {
  const fields = new WeakMap()
  class Compiled extends ApiError {
    async load () { return fields.get(this).id }
  }
  const original = new Compiled()
  fields.set(original, { id: 7 })
  t.equal(await handleInGerman(t, original, error => error.load()), 7)
})

t.test("toJSON works under a response schema, and leaves the original's properties as they were", async t => {
  const app = await buildApp(t, { phrases: { en: {}, de: { fastify: { OUT_OF_STOCK: 'Ausverkauft' } } } })
  const original = Object.assign(new ApiError('None left'), { note: 'Sorry' })
  const before = Object.getOwnPropertyDescriptors(original)
  const response = { 409: { type: 'object', additionalProperties: true } }
  app.get('/fail', { schema: { response } }, async () => { throw original })
  t.strictSame((await get(app, '/fail', 'de')).json(), { message: 'Ausverkauft', details: ['bell'], note: 'Sorry' })
  t.strictSame(Object.getOwnPropertyDescriptors(original), before)
})

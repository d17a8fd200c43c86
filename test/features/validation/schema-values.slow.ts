import { randomBytes } from 'node:crypto'
import { text } from 'node:stream/consumers'
import { setImmediate as tick } from 'node:timers/promises'
import { getHeapSnapshot } from 'node:v8'
import t from 'tap'
import * as v from 'valibot'
import { z } from 'zod'
import { z as zod3 } from 'zod-3'
import { buildApp } from '../../helpers.js'
import { SETUPS, standardCompiler } from './validators.js'

const echo = {
  keyword: 'echo',
  validate: function check (_, data) {
    check.errors = [{ keyword: 'echo', message: `is not ${data}`, params: {} }]
    return false
  }
}
const server = { ajv: { customOptions: { allErrors: true, $data: true, removeAdditional: false, keywords: [echo] } } }
const withRule = rule => ({ type: 'object', properties: { a: { type: 'string', ...rule } } })
const pair = secret => ({ a: 'x', b: secret, list: [secret, 'y'] })
const asKey = secret => ({ [secret]: 'x' })
const refined = issueFor => z.any().superRefine(({ b }, context) => context.addIssue({ path: [], ...issueFor(b) }))

const CASES = [
  ['a $data constant', withRule({ const: { $data: '1/b' } }), pair],
  ['a $data list', withRule({ enum: { $data: '1/list' } }), pair],
  ['a $data list of required fields', { type: 'object', required: { $data: '0/list' } }, pair],
  ["a keyword's message", withRule({ echo: true }), a => ({ a })],
  ['an unknown property', { type: 'object', additionalProperties: false }, asKey],
  ["a record's key", { type: 'object', additionalProperties: { type: 'number' } }, asKey],
  ["Zod's unknown key", z.strictObject({}), asKey, SETUPS.Zod.validatorCompiler],
  ["Zod's message", refined(b => ({ code: 'custom', message: b })), pair, SETUPS.Zod.validatorCompiler],
  ["Zod's params", refined(b => ({ code: 'custom', params: { b } })), pair, SETUPS.Zod.validatorCompiler],
  ["Zod's limit", refined(minimum => ({ code: 'too_small', minimum })), pair, SETUPS.Zod.validatorCompiler],
  ["Zod 3's message", zod3.object({ b: zod3.enum(['x']).or(zod3.never()) }), pair, SETUPS['Zod 3'].validatorCompiler],
  ["Valibot's message", v.object({ b: v.number() }), pair, standardCompiler],
  ["Valibot's unknown key", v.strictObject({}), asKey, standardCompiler],
  ["Valibot's record", v.record(v.string(), v.pipe(v.string(), v.minLength(2))), asKey, standardCompiler],
  ["Valibot's lazy choices", v.lazy(({ b }) => v.object({ a: v.picklist([b, 'y']) })), pair, standardCompiler]
]

t.test('nothing that a user sent stays on the heap', async t => {
  // The secrets are kept as bytes, so that only the server can hold them as strings.
  const secrets = new Map()
  for (const [validation, syntax] of [[true, 'polyglot'], ['friendly', 'polyglot'], ['friendly', 'i18next']]) {
    const app = await buildApp(t, { validation, syntax, phrases: { en: {}, de: {} } }, { server })
    app.setErrorHandler(async (error, _request, reply) => reply.code(error.statusCode).send())
    for (const [position, [, body, , validatorCompiler]] of CASES.entries()) {
      app.post(`/${position}`, { schema: { body }, validatorCompiler }, async () => '')
    }
    for (const [position, [name, , bodyWith]] of CASES.entries()) {
      const post = async value => (await app.inject({
        method: 'POST', url: `/${position}`, payload: bodyWith(value), headers: { 'accept-language': 'de' }
      })).statusCode
      const secret = randomBytes(12)
      secrets.set(`${validation}, ${syntax}: ${name}`, secret)
      t.equal(await post(secret.toString('hex')), 400, name)
      // Ajv keeps its last errors, and the engine keeps the last text that a pattern matched.
      await post('harmless')
    }
  }

  const { polyglot } = (await buildApp(t, { validation: 'friendly' })).multilingual
  const own = randomBytes(12)
  secrets.set("a handler's own error", own)
  for (const bytes of [own, randomBytes(1)]) {
    polyglot().fieldErrors(z.strictObject({}).safeParse(asKey(bytes.toString('hex'))).error)
  }
  const control = randomBytes(12)
  secrets.set('the control', control)
  t.context.kept = control.toString('hex')

  await tick()
  const snapshot = await text(getHeapSnapshot())
  const found = [...secrets].filter(([, secret]) => snapshot.includes(secret.toString('hex'))).map(([name]) => name)
  t.strictSame(found, ['the control'])
})

t.test('the sentences of an ordinary form are cached', async t => {
  const form = zod =>
    zod.object({ rows: zod.array(zod.object({ a: zod.string().min(3) })), day: zod.date().min(new Date(0)) })
  const json = { type: 'object', properties: { rows: { type: 'array', items: { $ref: 'row#' } } } }
  for (const [validation, body, validatorCompiler] of [
    [true, json], ['friendly', json],
    ['friendly', form(z), SETUPS.Zod.validatorCompiler], ['friendly', form(zod3), SETUPS['Zod 3'].validatorCompiler]
  ]) {
    let renders = 0
    const phrases = { en: { validation: { minLength: '%{brand}' } } }
    const defaultValues = { brand: { toString: () => `Render ${++renders}` } }
    const app = await buildApp(t, { validation, phrases, defaultValues })
    app.addSchema({ $id: 'row', ...withRule({ minLength: 3 }) })
    app.post('/', { schema: { body }, validatorCompiler }, async () => '')
    const post = async a => (await app.inject({ method: 'POST', url: '/', payload: { rows: [{ a }] } })).json().message
    const first = await post('x')
    t.match(first, 'Render 1')
    t.equal(await post('y'), first)
  }
})

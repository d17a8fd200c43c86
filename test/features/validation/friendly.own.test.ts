import { Type as Type0 } from '@sinclair/typebox'
import { Value } from '@sinclair/typebox/value'
import { TRPCError } from '@trpc/server'
import Ajv from 'ajv'
import { type } from 'arktype'
import fc from 'fast-check'
import t from 'tap'
import * as v from 'valibot'
import { z } from 'zod'
import { z as zod3 } from 'zod-3'
import { createMultilingual, TranslatedError } from '../../../src/index.js'
import { buildApp, SEEDED } from '../../helpers.js'
import { friendlyApp, SETUPS } from './validators.js'

const phrases = { en: {}, de: { short: 'Zu kurz', from: 'Ab %{count}', validation: { fields: { name: 'Name' } } } }
const { polyglot } = await createMultilingual({ phrases, defaultTranslation: 'en', validation: 'friendly' })
const linesOf = (error, tag) => polyglot(tag).fieldErrors(error).map(({ field, message }) => `${field}: ${message}`)

function thrownBy (work) {
  try {
    return work()
  } catch (error) {
    return error
  }
}

const input = { name: '', age: 1.5, rows: [{ 'a/b': 0 }], none: null }
const zodForm = zod => zod.object({
  name: zod.string().min(1),
  age: zod.number().int(),
  rows: zod.array(zod.object({ 'a/b': zod.number().min(1) })),
  gone: zod.string(),
  none: zod.string()
})
const JSON_FORM = Type0.Object({
  name: Type0.String({ minLength: 1 }),
  age: Type0.Integer(),
  rows: Type0.Array(Type0.Object({ 'a/b': Type0.Number({ minimum: 1 }) })),
  gone: Type0.String()
})
const EXPECTED = [
  'age: Enter a whole number.', 'gone: This field is required.', 'name: This field is required.',
  'rows.0.a/b: Enter 1 or more.'
]
const ajv = new Ajv({ allErrors: true })

t.test("fieldErrors words a handler's own validation", async t => {
  for (const zod of [z, zod3]) {
    const error = thrownBy(() => zodForm(zod).parse(input))
    const wrapped = new TRPCError({ code: 'BAD_REQUEST', cause: error })
    for (const given of [error, error.issues, zodForm(zod)['~standard'].validate(input), wrapped]) {
      t.strictSame(linesOf(given).sort(), [...EXPECTED, 'none: This field is required.'].sort())
    }
  }
  const ofAsync = await ajv.compile({ ...JSON_FORM, $async: true })(input).catch(error => error)
  ajv.validate(JSON_FORM, input)
  for (const given of [ajv.errors, ofAsync, [...Value.Errors(JSON_FORM, input)]]) {
    t.strictSame(linesOf(given).sort(), EXPECTED)
  }

  const form = z.object({ name: z.string().min(2), b: z.string().min(2, 'short') })
  const { error } = form.safeParse({ name: 'A', b: '' })
  t.equal(polyglot('de').with({ keyPrefix: 'x' }).errorMessage(error),
    'Name: Geben Sie mindestens 2 Zeichen ein. b: Zu kurz')
  t.strictSame(
    linesOf([...Value.Errors(Type0.Union([Type0.Number(), Type0.Null()]), 'x')]),
    [': This value is not valid.']
  )
})

t.test('any other error has no fields, and nothing throws', async t => {
  const cause = z.string().safeParse(1).error
  const others = [
    new Error('Plain'), new TranslatedError('short'), new TRPCError({ code: 'BAD_GATEWAY', cause }),
    new TRPCError({ code: 'INTERNAL_SERVER_ERROR', message: 'The response is not valid', cause }),
    new AggregateError([new Error('a')]), [new Error('a')], { issues: [{ title: 'A' }] }, [], null, undefined, 'text'
  ]
  for (const error of others) t.strictSame(polyglot('en').fieldErrors(error), [])
  t.equal(polyglot('de').errorMessage(others[1]), 'Zu kurz')

  const app = await buildApp(t, { validation: 'friendly' })
  const { fieldErrors } = app.multilingual.polyglot()
  const issue = fc.record({ message: fc.string(), path: fc.jsonValue(), code: fc.constantFrom('custom', 'x') })
  const givesList = issues => Array.isArray(fieldErrors({ issues }))
  t.doesNotThrow(() => fc.assert(fc.property(fc.array(issue), givesList), SEEDED))
  t.match(app.logs[0], { msg: 'An error could not be translated.' })
  for (const validation of [true, false]) {
    const { multilingual } = await buildApp(t, { validation })
    t.throws(() => multilingual.polyglot().fieldErrors(cause), { code: 'FST_ML_INVALID_OPTION', message: /'friendly'/ })
  }
})

t.test("one error handler serves a route's schema too", async t => {
  const app = await buildApp(t, { phrases, validation: 'friendly' })
  app.setErrorHandler(async (error, { polyglot }) => [polyglot.errorMessage(error), polyglot.fieldErrors(error)])
  const route = { schema: { body: z.object({ a: z.string() }) }, validatorCompiler: SETUPS.Zod.validatorCompiler }
  app.post('/', route, async () => '')
  t.strictSame((await app.inject({ method: 'POST', url: '/', payload: {} })).json(),
    ['a: This field is required.', [{ field: 'a', message: 'This field is required.' }]])
})

const valibot = v.object({
  name: v.pipe(v.string(), v.minLength(2, 'short'), v.email('No address')),
  rows: v.array(v.object({ 'a/b': v.number('No number') }))
})
const arktype = type({ name: 'string >= 2', rows: type({ 'a/b': 'number' }).array() })
const payload = { name: 'A', rows: [{ 'a/b': 'x' }] }

for (const [name, schema, thrown, expected] of [
  ['Valibot', valibot, () => v.parse(valibot, payload), ['name: Zu kurz', 'name: No address', 'rows.0.a/b: No number']],
  ['ArkType', arktype, () => arktype.assert(payload), [/^name: must be at least/, /^rows.0.a\/b: .* a number/]]
]) {
  t.test(`${name} keeps every issue, with its field and its own message`, async t => {
    const { issues } = schema['~standard'].validate(payload)
    for (const error of [issues, { issues }, thrownBy(thrown)]) t.match(linesOf(error, 'de'), expected)
    for (const wrap of [issues => issues, issues => Object.assign(new Error('Failed'), { issues })]) {
      const validatorCompiler = () => data => ({ error: wrap(schema['~standard'].validate(data).issues) })
      const route = { schema: { body: schema }, validatorCompiler }
      const send = await friendlyApp(t, { options: { phrases }, route })
      const { lines, message } = await send(payload, 'de')
      t.match(lines, expected)
      t.match(message, /^Name: /)
    }
  })
}

t.test("a message that starts with its field's name gets no label, and long lists are cut", async t => {
  t.equal(polyglot('en').errorMessage({ issues: [{ path: ['name'], message: 'name is short' }] }), 'name is short')
  const { issues } = v.safeParse(v.array(v.number()), Array(5000).fill('x'))
  t.equal(linesOf(issues).length, 100)
  t.strictSame(linesOf(v.safeParse(v.pipe(v.number(), v.minValue(1.5, 'from')), 1), 'de'), [': Ab 1,5'])
  t.strictSame(linesOf(v.safeParse(v.number('No'), 'x')), [': No'])
})

t.test('an entry with a known keyword but not its params keeps its message', async t => {
  const keywords = ['minLength', 'maximum', 'required', 'enum', 'const', 'type', 'format', 'pattern', 'email', 'url']
  const error = keywords.map(keyword => ({ keyword, instancePath: '/a', params: {}, message: `No ${keyword}` }))
  const send = await friendlyApp(t, { route: { schema: { body: {} }, validatorCompiler: () => () => ({ error }) } })
  t.strictSame((await send({ a: '' })).lines, keywords.map(keyword => `a: No ${keyword}`))
})

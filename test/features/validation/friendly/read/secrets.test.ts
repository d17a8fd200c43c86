import Ajv from 'ajv'
import t from 'tap'
import * as v from 'valibot'
import { buildApp } from '../../../../helpers.js'
import { LIBRARIES } from '../../friendly-cases.js'
import { friendlyApp, SETUPS } from '../../validators.js'

const MISMATCH = 'This value does not match.'
const object = properties => ({ type: 'object', properties })
const WITH_DATA = { ajv: { customOptions: { $data: true, allErrors: true } } }

for (const [name, { dialect, server, validatorCompiler }] of Object.entries(SETUPS)) {
  const [Type, z] = dialect.match(/\d/) ? [LIBRARIES.typebox0, LIBRARIES.zod3] : [LIBRARIES.typebox, LIBRARIES.zod]
  const schemaOf = ({ json, typebox, zod, valibot }) => ({
    json: object({ key: json }),
    typebox: Type.Object({ key: typebox }),
    zod: z.object({ key: zod }),
    valibot: v.object({ key: valibot })
  })[dialect.replace(/\d/, '')]
  const linesFor = async (t, part, schemas, key) => {
    const route = { schema: { [part]: schemaOf(schemas) }, validatorCompiler }
    const send = await friendlyApp(t, { server, route, request: part === 'headers' ? { headers: { key } } : {} })
    return (await send({ key })).lines
  }

  t.test(`${name}: a lone constant is not printed`, async t => {
    for (const schemas of [
      {
        json: { const: 'key-123' },
        typebox: Type.Literal('key-123'),
        zod: z.literal('key-123'),
        valibot: v.literal('key-123')
      },
      {
        json: { enum: ['key-123'] },
        typebox: Type.Enum(['key-123']),
        zod: z.enum(['key-123']),
        valibot: v.picklist(['key-123'])
      },
      {
        json: { type: 'number', const: 4711 },
        typebox: Type.Literal(4711),
        zod: z.literal(4711),
        valibot: v.literal(4711)
      },
      {
        json: { anyOf: [{ const: 'key-123' }, { const: '' }] },
        typebox: Type.Union([Type.Literal('key-123'), Type.Literal('')]),
        zod: z.union([z.literal('key-123'), z.literal('')]),
        valibot: v.union([v.literal('key-123'), v.literal('')])
      }
    ]) {
      for (const part of ['body', 'headers']) {
        t.strictSame(await linesFor(t, part, schemas, 'wrong'), [`key: ${MISMATCH}`])
      }
    }
  })

  t.test(`${name}: a body's choices are printed, and a header's are not`, async t => {
    const keys = ['a', 'b']
    const schemas = { json: { enum: keys }, typebox: Type.Enum(keys), zod: z.enum(keys), valibot: v.picklist(keys) }
    t.strictSame(await linesFor(t, 'body', schemas, 'c'), ['key: Choose a or b.'])
    t.strictSame(await linesFor(t, 'headers', schemas, 'c'), [`key: ${MISMATCH}`])
  })
}

const $data = '1/secret'

for (const [rule, secret, value] of [
  [{ const: { $data } }, 'hunter2', 'x'],
  [{ const: { $data } }, true, false],
  [{ anyOf: [{ const: 4711 }, { const: '4711' }] }, 4711, 'x'],
  [{ type: 'string', const: { $data } }, 'hunter2', {}],
  [{ enum: { $data } }, ['hunter2', 'swordfish'], 'x'],
  [{ enum: { $data } }, 'hunter2', 'x'],
  [{ anyOf: [{ const: 'a' }, { const: 'b' }, { const: { $data } }] }, 'hunter2', 'x'],
  [{ anyOf: [{ const: 'a' }, { enum: { $data } }] }, ['hunter2'], 'x'],
  [{ type: 'number', minimum: { $data } }, 4711, 1],
  [{ type: 'number', exclusiveMaximum: { $data } }, 4711, 5000],
  [{ type: 'number', multipleOf: { $data } }, 4711, 1],
  [{ type: 'string', minLength: { $data } }, 4711, 'x'],
  [{ type: 'array', maxItems: { $data } }, 1, [1, 2]]
]) {
  t.test(`${JSON.stringify(rule)} does not print ${JSON.stringify(secret)}`, async t => {
    const send = await friendlyApp(t, { server: WITH_DATA, route: { schema: { body: object({ value: rule }) } } })
    t.strictSame((await send({ secret, value })).lines, [`value: ${MISMATCH}`])
  })
}

const RANGE = object({ to: { type: 'number', minimum: { $data: '1/from' } } })
const ORDER = object({ range: { $ref: 'range' }, age: { type: 'number', minimum: 18 } })
const ajv = new Ajv({ $data: true, allErrors: true, strict: false }).addSchema(RANGE, 'range')
const wrappingAjv = ({ schema }) => {
  const validate = ajv.compile(schema)
  return value => validate(value) ? { value } : { error: validate.errors }
}

for (const [title, isShared, validatorCompiler] of [
  ['a shared schema', true, undefined],
  ["a schema that only the app's own Ajv knows", false, ({ schema }) => ajv.compile(schema)],
  ['a compiler that wraps Ajv', true, wrappingAjv]
]) {
  t.test(`$data is found in ${title}, and a written limit beside it is printed`, async t => {
    const app = await buildApp(t, { validation: 'friendly' }, { server: WITH_DATA })
    if (isShared) app.addSchema({ $id: 'range', ...RANGE })
    app.post('/', { schema: { body: ORDER }, validatorCompiler }, async () => '')
    const response = await app.inject({ method: 'POST', url: '/', payload: { range: { from: 4711, to: 1 }, age: 1 } })
    t.equal(response.json().message, `range.to: ${MISMATCH} age: Enter 18 or more.`)
  })
}

t.test("the catalog's text for a whole rule serves only where it keeps the secret", async t => {
  const body = object({ lone: { const: 'v2' }, again: { const: { $data } }, to: RANGE.properties.to })
  const payload = { secret: 'hunter2', from: 4711, lone: 'x', again: 'x', to: 1 }
  for (const [validation, sentences] of [
    [{ enum: 'Only %{choices}', minimum: 'From %{limit}' }, [MISMATCH, MISMATCH, MISMATCH]],
    [{ const: 'Only %{choices}' }, ['Only v2', MISMATCH, MISMATCH]],
    [{ const: 'Not equal', minimum: 'Too low' }, ['Not equal', 'Not equal', 'Too low']],
    [{ mismatch: 'No match', enum: 'Pick' }, ['No match', 'No match', 'No match']],
    [{ messages: { to: { minimum: 'After %{limit}' } } }, [MISMATCH, MISMATCH, 'After 4711']]
  ]) {
    const options = { phrases: { en: { validation } } }
    const send = await friendlyApp(t, { options, server: WITH_DATA, route: { schema: { body } } })
    t.strictSame((await send(payload)).lines.map(line => line.split(': ')[1]), sentences)
  }
})

t.test("a date from $data keeps its sentence, and is not given to the catalog's", async t => {
  const body = object({ to: { type: 'string', format: 'date', formatExclusiveMinimum: { $data } } })
  const options = { phrases: { en: { validation: { formatMinimum: 'After %{limit}' } } } }
  const send = await friendlyApp(t, { options, server: WITH_DATA, route: { schema: { body } } })
  t.strictSame((await send({ secret: '2987-06-05', to: '2000-01-01' })).lines, ['to: Enter a later date.'])
})

t.test('$data is found in the schema of a second content type, where routes share that of the first', async t => {
  const app = await buildApp(t, { validation: 'friendly' }, { server: WITH_DATA })
  const text = { schema: { type: 'string' } }
  for (const [url, value] of [['/written', { minimum: 18 }], ['/data', { minimum: { $data } }]]) {
    const json = { schema: object({ value: { type: 'number', ...value } }) }
    app.post(url, { schema: { body: { content: { 'text/plain': text, 'application/json': json } } } }, async () => '')
  }
  const messageAt = async url =>
    (await app.inject({ method: 'POST', url, payload: { secret: 4711, value: 1 } })).json().message
  t.equal(await messageAt('/written'), 'value: Enter 18 or more.')
  t.equal(await messageAt('/data'), `value: ${MISMATCH}`)
})

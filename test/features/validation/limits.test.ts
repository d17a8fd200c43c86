import t from 'tap'
import { z } from 'zod'
import { buildApp, heapGrowthOf } from '../../helpers.js'
import { friendlyApp, SETUPS } from './validators.js'

const { Zod: ZOD, 'JSON Schema, allErrors': AJV } = SETUPS
const ROW = { type: 'object', required: ['a', 'b', 'c'] }
const ROWS = { type: 'array', items: ROW }
const rows = (count, row = {}) => Array(count).fill(row)
const required = field => `${field}: This field is required.`

function senderOf (t, body, { server, validatorCompiler } = AJV, options = {}, route = {}) {
  return friendlyApp(t, { options, server, route: { schema: { body }, validatorCompiler, ...route } })
}

const zodRows = z.array(z.object({ a: z.string(), b: z.string(), c: z.string() }))

for (const [name, body, setup] of [
  ['Ajv', ROWS, AJV],
  ['an $async schema', { ...ROWS, $async: true }, AJV],
  ['a union around the list', { anyOf: [ROWS, { type: 'null' }] }, AJV],
  ['Zod', zodRows, ZOD],
  ['a union of Zod', z.union([zodRows, z.string()]), ZOD],
  ['a ZodError', zodRows, { validatorCompiler: () => data => zodRows.safeParse(data) }]
]) {
  t.test(`${name}: the first 100 fields are worded, and the rest are left out`, async t => {
    const { message, lines } = await (await senderOf(t, body, setup))(rows(5000))
    t.strictSame([lines.length, lines[0], lines[99]], [100, required('0.a'), required('33.a')])
    t.equal(message, lines.join(' '))
  })
}

t.test("validation: true gives Ajv's first 100 errors", async t => {
  const { message, lines } = await (await senderOf(t, ROWS, AJV, { validation: true }))(rows(5000), 'de')
  t.strictSame([lines.length, message.split(', ').length], [100, 100])
  t.match(message, /body\/33 muss das erforderliche Attribut a enthalten$/)
})

t.test("a schemaErrorFormatter's message stays, also if it starts or ends as Fastify's does", async t => {
  const stock = errors => errors.map(({ instancePath, message }) => `body${instancePath} ${message}`).join(', ')
  for (const validation of [true, 'friendly']) {
    for (const word of [errors => `${stock(errors)}!`, errors => `!${stock(errors)}`]) {
      const route = { schemaErrorFormatter: errors => new Error(word(errors)) }
      t.match((await (await senderOf(t, ROWS, AJV, { validation }, route))(rows(50), 'de')).message, /^!|!$/)
    }
  }
})

t.test('a union that the limit cuts through is still read whole', async t => {
  const letters = [...'abcdefgh']
  const listOfUnions = { type: 'array', items: { anyOf: letters.map(letter => ({ const: letter })) } }
  const { lines } = await (await senderOf(t, listOfUnions))(rows(5000, 'z'))
  t.strictSame([...new Set(lines.map(line => line.split(': ')[1]))], ['Choose a, b, c, d, e, f, g, or h.'])

  const branch = (kind, items) =>
    ({ type: 'object', required: ['kind'], properties: { list: { type: 'array', items }, kind: { const: kind } } })
  const tagged = { oneOf: [branch('rows', ROW), branch('names', { type: 'object', required: ['name'] })] }
  t.strictSame(
    (await (await senderOf(t, tagged))({ kind: 'names', list: rows(5000) })).lines,
    [required('list.0.name')]
  )
})

t.test("an entry that lists a client's properties does not repeat them all for each field", async t => {
  const app = await buildApp(t, { validation: 'friendly' })
  app.setErrorHandler(async error => error.validation)
  app.post('/', { schema: { body: z.strictObject({}) }, validatorCompiler: ZOD.validatorCompiler }, async () => '')
  const payload = Object.fromEntries(rows(5000).map((_, number) => [`k${number}`, 1]))
  const entries = (await app.inject({ method: 'POST', url: '/', payload })).json()
  t.strictSame([entries.length, entries[0].params.keys.length], [100, 100])
})

t.test('a field with a path of over 500 characters is left out', async t => {
  const long = 'x/'.repeat(300)
  const record = { type: 'object', additionalProperties: { type: 'number' } }
  for (const [body, setup] of [[record, AJV], [z.record(z.string(), z.number()), ZOD]]) {
    const send = await senderOf(t, body, setup)
    t.strictSame((await send({ [long]: 'a', b: 'b' })).lines, ['b: Enter a number.'])
    t.strictSame((await send({ [long]: 'a' })).lines, [': This value is not valid.'])
  }
  const strict = await senderOf(t, { type: 'object', additionalProperties: false })
  t.strictSame((await strict({ [long]: 1, b: 1 })).lines, ['b: This field is not allowed.'])
  const untouched = await senderOf(t, record, AJV, { validation: true })
  t.match((await untouched({ [long]: 'a' }, 'de')).message, /must be number$/)
})

t.test("a list of Zod's unions gives the first 100 fields too", async t => {
  const body = z.array(z.union([zodRows, z.string()]))
  const { lines } = await (await senderOf(t, body, ZOD))(rows(50, rows(40)))
  t.strictSame([lines.length, lines[99]], [100, required('0.33.a')])
})

t.test("the lists of a Zod union's branches are cut too", async t => {
  const app = await buildApp(t, { validation: 'friendly' })
  app.setErrorHandler(async error => error.validation[0].params.errors.map(branch => branch.length))
  const schema = { body: z.union([zodRows, z.array(z.string())]) }
  app.post('/', { schema, validatorCompiler: ZOD.validatorCompiler }, async () => '')
  t.strictSame((await app.inject({ method: 'POST', url: '/', payload: rows(200) })).json(), [100, 100])
})

t.test('only so many texts are remembered for the fields that clients invent', async t => {
  const record = { type: 'object', additionalProperties: { type: 'number' } }
  const send = await senderOf(t, record, AJV, { validation: true })
  let count = 0
  async function sendInvented (times) {
    for (let sent = 0; sent < times; sent++) {
      await send(Object.fromEntries(rows(100).map(() => [String(count++).padEnd(490, 'я'), 'text'])), 'de')
    }
  }
  await sendInvented(10)
  const growth = await heapGrowthOf(() => sendInvented(50))
  t.ok(growth < 3, `${growth} MiB`)
})

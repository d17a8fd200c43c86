import { File } from 'node:buffer'
import t from 'tap'
import { z } from 'zod'
import { z as zod3 } from 'zod-3'
import { Type as Type0 } from '@sinclair/typebox'
import { icu } from '../../../src/index.js'
import { buildApp } from '../../helpers.js'
import { friendlyApp, SETUPS } from './validators.js'

const { Zod: ZOD, 'Zod 3': ZOD_3, 'JSON Schema, allErrors': AJV, "TypeBox 0.34's compiler": TYPEBOX_0 } = SETUPS
const object = (properties, more) => ({ type: 'object', properties, ...more })
const plainSpaces = text => text.replace(/\s/g, ' ')

async function send (t, body, payload, { server, validatorCompiler } = AJV, options = {}, language = 'en') {
  const post = await friendlyApp(t, { options, server, route: { schema: { body }, validatorCompiler } })
  const { message, lines } = await post(payload, language)
  return { message, sentences: lines.map(line => plainSpaces(line.replace(/^\S*: /, ''))) }
}

const withCatalog = (validation, more) => ({ phrases: { en: {}, de: { validation, ...more } } })

t.test('a limit on a value is printed as it can be typed', async t => {
  const body = object({ a: { type: 'number', minimum: -12345.5 } })
  for (const [tag, limit] of [['en', '-12345.5'], ['de', '-12345,5'], ['sv', '-12345,5'], ['ar-EG', '12345.5']]) {
    const { sentences } = await send(t, body, { a: -1e6 }, AJV, { phrases: { en: {}, [tag]: {} } }, tag)
    t.match(sentences[0], limit)
  }
})

t.test('a limit on a date or a time names it', async t => {
  const limited = (format, rule, limit) => ({ type: 'string', format, [rule]: limit })
  const body = object({
    a: limited('date', 'formatMinimum', '2026-01-01'),
    b: limited('date', 'formatExclusiveMaximum', '2020-01-01'),
    c: limited('date-time', 'formatMinimum', '2026-01-01T12:30:00Z'),
    d: limited('time', 'formatMinimum', '09:00:00+02:00'),
    e: limited('iso-time', 'formatExclusiveMaximum', '07:30:15'),
    f: limited('iso-date-time', 'formatMinimum', '2026-01-01T09:00:30')
  })
  const [day, at] = ['2025-01-01', '2025-01-01T00:00:00Z']
  const payload = { a: day, b: day, c: at, d: '06:00:00Z', e: '08:00:00', f: at }
  const options = { timeZone: 'America/New_York', phrases: { en: {}, ru: {} } }
  t.strictSame((await send(t, body, payload, AJV, options)).sentences, [
    'Enter January 1, 2026 or a later date.',
    'Enter a date before January 1, 2020.',
    'Enter January 1, 2026 at 7:30 AM or a later date.',
    'Enter 9:00 AM UTC+02:00 or a later time.',
    'Enter a time before 7:30:15 AM.',
    'Enter January 1, 2026 at 9:00:30 AM or a later date.'
  ])
  t.match((await send(t, body, payload, AJV, options, 'ru')).sentences[1], /2020 г\.$/)

  for (const [zod, setup] of [[z, ZOD], [zod3, ZOD_3]]) {
    const dates = zod.object({ a: zod.coerce.date().min(new Date('2026-01-01')), b: zod.coerce.date() })
    t.strictSame((await send(t, dates, { a: '2025-01-01', b: 'x' }, setup, options)).sentences,
      ['Enter January 1, 2026 or a later date.', 'Enter a valid date.'])
  }
})

t.test('a limit from the request is not named, and a time is still a time', async t => {
  const time = rule => ({ type: 'string', format: 'time', [rule]: { $data: '1/at' } })
  const body = object({ a: time('formatMinimum'), b: time('formatMaximum') })
  const setup = { server: { ajv: { customOptions: { allErrors: true, $data: true } } } }
  t.strictSame((await send(t, body, { at: '09:00:00Z', a: '08:00:00Z', b: '10:00:00Z' }, setup)).sentences,
    ['Enter a later time.', 'Enter an earlier time.'])
})

t.test("a file's size and kind", async t => {
  const word = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'
  const cases = [
    [z.file().max(1e6), 'Choose a file of at most 1 MB.'],
    [z.file().max(1024 * 1024), 'Choose a file of at most 1 MB.'],
    [z.file().max(1_290_000), 'Choose a file of at most 1.2 MB.'],
    [z.file().max(500), 'Choose a file of at most 500 bytes.'],
    [z.file().min(2_010_000), 'Choose a file of at least 2.1 MB.'],
    [z.file().mime(['image/png', 'image/svg+xml', word]), 'Choose a file of type PNG, SVG, or DOCX.'],
    [z.file().mime('application/pdf'), 'Choose a file of type PDF.']
  ]
  const file = new File([new Uint8Array(2e6)], 'a.txt', { type: 'text/plain' })
  const body = z.object({ ...cases.map(([schema]) => schema), none: z.file(), type: z.enum(['image/png', 'a/b']) })
  const preValidation = async request => { Object.assign(request.body, cases.map(() => file)) }
  const route = { schema: { body }, validatorCompiler: ZOD.validatorCompiler, preValidation }
  const { lines } = await (await friendlyApp(t, { route }))({ none: 'x', type: 'x' })
  const expected = cases.map(([, sentence], position) => `${position}: ${sentence}`)
  t.strictSame(lines, [...expected, 'none: Choose a file.', 'type: Choose image/png or a/b.'])

  const { fieldErrors } = (await buildApp(t, { validation: 'friendly' })).multilingual.polyglot()
  for (const [schema, message] of cases) {
    t.strictSame(fieldErrors(schema.safeParse(file).error), [{ field: '', message }])
  }
})

t.test("choices have the catalog's labels, and yes or no is no list", async t => {
  const body = z.object({
    rows: z.array(z.object({ status: z.enum(['IN_PROGRESS', 'on.hold', 'x']) })),
    flag: z.stringbool(),
    both: z.literal([true, false])
  })
  const catalog = withCatalog({ choices: { status: { IN_PROGRESS: 'In Arbeit', 'on.hold': 'Pausiert' } } })
  const { sentences } = await send(t, body, { rows: [{ status: 'a' }], flag: 'a', both: 'a' }, ZOD, catalog, 'de')
  t.match(sentences, ['In Arbeit, Pausiert oder x', /Ja oder Nein/i, /Ja oder Nein/i])
})

t.test('the one message tells rows and like labels apart', async t => {
  const row = object({ qty: { type: 'number', minimum: 1 }, n: { type: 'number', maximum: 1 } })
  const address = object({}, { required: ['city'] })
  const body = object({
    items: { type: 'array', items: row }, byId: object({}, { additionalProperties: row }), to: address, from: address
  })
  const validation = { fields: { qty: 'Quantity', n: 'N', city: 'City', to: 'To' }, maximum: '%{field} is too big.' }
  const messageOf = async (payload, more) =>
    (await send(t, body, payload, AJV, { phrases: { en: { validation: { ...validation, ...more } } } })).message
  t.equal(await messageOf({ items: [{ qty: 0 }, {}, { qty: 0, n: 2 }], byId: { 42: { qty: 0 } } }),
    'Quantity (item 1): Enter 1 or more. Quantity (item 3): Enter 1 or more. N (item 3) is too big. ' +
    'Quantity (item 42): Enter 1 or more.')
  t.equal(await messageOf({ to: {}, from: {} }),
    'City (To): This field is required. City (from.city): This field is required.')
  t.equal(await messageOf({ items: [{}, { qty: 0 }] }, { row: '%{row}. %{field}', labelled: '%{message} [%{field}]' }),
    'Enter 1 or more. [2. Quantity]')
})

t.test("a label has its language's colon", async t => {
  const body = object({}, { required: ['a', 'b'] })
  for (const [tag, pattern] of [['fr', /^a\u00a0: \S.*\. b\u00a0: /], ['ja', /^a：\S.*。b：/], ['zh-TW', /^a：\S.*。b：/]]) {
    t.match((await send(t, body, {}, AJV, { phrases: { en: {}, [tag]: {} } }, tag)).message, pattern)
  }
})

t.test("for a blank field, the app's text for that field wins, and one for a whole rule does not", async t => {
  const body = z.object({ a: z.email(), b: z.email(), c: z.email(), d: z.email('Own'), e: z.string().max(0) })
  const catalog = withCatalog({ messages: { a: { format: 'A' }, b: { required: 'B', format: 'No' } }, required: 'C' })
  const { sentences } = await send(t, body, { a: '', b: '', c: '', d: '', e: ' ' }, ZOD, catalog, 'de')
  t.match(sentences, [/^A$/, /^B$/, /^C$/, /^Own$/, /höchstens 0/])
})

t.test('whether a blank field may be left out is found through references and wrappers', async t => {
  const site = { type: 'string', format: 'uri' }
  const app = await buildApp(t, { validation: 'friendly' }, { server: AJV.server })
  app.addSchema({ $id: 'shared', allOf: [{ $ref: '#/definitions/a' }], definitions: { a: object({ site }) } })
  const tuple = { type: 'array', items: [{ allOf: [object({ site }), { required: ['site'] }] }] }
  const body = object({ list: { type: 'array', items: { $ref: 'shared' } }, tuple })
  app.post('/', { schema: { body } }, async () => '')
  const payload = { list: [{ site: '' }], tuple: [{ site: '' }] }
  t.match((await app.inject({ method: 'POST', url: '/', payload })).json().message, /web address\. .* is required\.$/)

  for (const [zod, setup] of [[z, ZOD], [zod3, ZOD_3]]) {
    const inner = zod.object({ site: zod.string().url().default('') })
    const rows = zod.array(zod.tuple([inner.refine(() => true)]))
    const wrapped = zod.lazy(() => zod.record(zod.string(), rows).nullable())
    t.strictSame((await send(t, zod.object({ a: wrapped }), { a: { b: [[{ site: '' }]] } }, setup)).sentences,
      ['Enter a valid web address.'])
  }
})

t.test("the app's own sentences get the values that the built-in ones get", async t => {
  const params = { max: 1500.5, count: 1, day: new Date('2026-03-04'), sizes: ['S', 2.5], name: 'Ada' }
  params.never = new Date(NaN)
  const body = z.object({
    a: z.coerce.date().min(new Date('2026-01-01')),
    b: z.number().max(1500.5),
    c: z.enum(['S', 'M', 'L']),
    d: z.string().refine(() => false, { message: 'own', params }),
    e: z.string().min(1021),
    f: z.coerce.date().max(new Date('2020-01-01'))
  })
  const catalog = withCatalog({
    formatMinimum: 'Ab %{limit}',
    maximum: 'Bis %{limit}',
    enum: 'Nur %{choices}',
    minLength: icu('{limit} {limit, number} {limit, plural, one {eins} other {#}}'),
    formatMaximum: icu('{limit} {limit, date, short}')
  }, { own: '%{max} %{day} %{sizes} %{name} |||| Mehr' })
  const payload = { a: '2025-01-01', b: 2000, c: 'x', d: 'x', e: 'x', f: '2025-01-01' }
  t.strictSame((await send(t, body, payload, ZOD, catalog, 'de')).sentences, [
    'Ab 1. Januar 2026', 'Bis 1500,5', 'Nur S, M oder L', '1500,5 4. März 2026 S oder 2,5 Ada', '1.021 1.021 1.021',
    '1. Januar 2020 1.1.20'
  ])

  const formats = { cents: (value, { format }) => format.number(value / 100) }
  const sw = { validation: { maximum: icu('{limit, number, cents}'), enum: '%{choices}' } }
  const options = { formats, phrases: { en: {}, sw } }
  t.match((await send(t, body, payload, ZOD, options, 'sw')).sentences, { 1: '15.005', 2: 'S, M au L' })
})

t.test("Zod 3's own messages are told from the app's", async t => {
  const body = zod3.object({
    a: zod3.string().email('Invalid email address'),
    b: zod3.string({ required_error: 'Name it' }),
    c: zod3.string().startsWith('x'),
    d: zod3.nativeEnum({ A: 1, B: 2 }),
    e: zod3.string().refine(() => false),
    f: zod3.string().min(3, 'Required')
  })
  t.strictSame((await send(t, body, { a: 'a', c: 'a', d: true, e: 'a', f: 'a' }, ZOD_3)).sentences, [
    'Invalid email address', 'Name it', 'This is not in the expected form.', 'Choose 1 or 2.',
    'This value is not valid.', 'Required'
  ])
})

t.test('the unions of TypeBox 0.34 are resolved within bounds', async t => {
  const tree = Type0.Recursive(self => Type0.Object({ next: Type0.Union([self, Type0.Null()]) }))
  const list = Type0.Array(Type0.Union([Type0.String({ minLength: 2 }), Type0.Null()]))
  const both = Type0.Intersect([Type0.Object({ n: Type0.Tuple([]) }), Type0.Object({})])
  const body = Type0.Object({ tree, both, day: Type0.Date(), own: Type0.String({ format: 'unknown' }), list })
  const payload = { tree: { next: 1 }, both: { n: 1 }, day: 1, own: 'x', list: Array(2000).fill('x') }
  const { sentences } = await send(t, body, payload, TYPEBOX_0)
  t.strictSame([sentences.length, ...sentences.slice(0, 5), sentences.at(-1)], [
    100, 'This value is not valid.', 'Provide a list of items.', 'Enter a valid date.', "Unknown format 'unknown'",
    'Enter at least 2 characters.', 'This value is not valid.'
  ])
})

t.test("the app's text for a whole rule is skipped where it would not fit", async t => {
  const many = z.enum([...'abcdefghijklm'])
  const body = z.object({ a: many, b: z.enum(many.options, 'own'), c: z.string().length(5), d: z.string().length(5) })
  const validation = { enum: 'Pick %{choices}', minLength: 'At least', messages: { d: { exactLength: 'Five' } } }
  const options = { phrases: { en: { validation, own: '%{choices}' }, sw: { validation } } }
  const payload = { a: 'z', b: 'z', c: 'z', d: 'z' }
  const unlisted = 'Choose one of the available options.'
  t.strictSame((await send(t, body, payload, ZOD, options)).sentences,
    [unlisted, unlisted, 'At least', 'Five'])
  t.equal((await send(t, body, payload, ZOD, options, 'sw')).sentences[2], 'At least', 'it beats another language')
})

t.test("the app's text for a minimum or a maximum beats the built-in one for an exact size", async t => {
  const body = z.object({ code: z.string().length(2), pair: z.array(z.number()).length(2) })
  const options = { phrases: { en: { validation: { maxLength: 'Too long', minItems: 'Too few' } } } }
  t.strictSame((await send(t, body, { code: 'abc', pair: [1] }, ZOD, options)).sentences, ['Too long', 'Too few'])
})

t.test('with no built-in sentences, a sentence about choices serves a constant, but not one from $data', async t => {
  const body = object({ key: { const: 'key-123' }, again: { const: { $data: '1/key' } } })
  const server = { ajv: { customOptions: { $data: true, allErrors: true } } }
  const options = { phrases: { en: {}, sw: { validation: { enumUnlisted: 'Chagua moja' } } } }
  const { sentences } = await send(t, body, { key: 'a', again: 'b' }, { server }, options, 'sw')
  t.strictSame(sentences, ['Chagua moja', 'This value does not match.'])
})

for (const [validation, expected] of [
  [{ enum: 'Si sahihi' }, 'Si sahihi'],
  [{ enum: 'Chagua %{choices}', enumUnlisted: 'Chagua moja' }, 'Chagua moja'],
  [{ enum: 'Chagua %{choices}', const: 'Hailingani' }, 'Hailingani'],
  [{ enum: 'Chagua %{choices}', const: 'Andika %{choices}' }, 'No match']
]) {
  t.test(`with no built-in sentences and ${JSON.stringify(validation)}, a lone choice reads ${expected}`, async t => {
    const body = { type: 'object', properties: { key: { enum: ['key-123'] } } }
    const options = { phrases: { en: { validation: { mismatch: 'No match' } }, sw: { validation } } }
    t.strictSame((await send(t, body, { key: 'wrong' }, {}, options, 'sw')).sentences, [expected])
  })
}

t.test('of email and phone, the one that is filled in gets its message', async t => {
  const body = z.union([z.object({ email: z.email() }), z.object({ phone: z.string().min(6) })])
  t.equal((await send(t, body, { email: '', phone: '12' }, ZOD)).message, 'phone: Enter at least 6 characters.')
})

t.test("an entry of the Zod provider's version 3, whose message is the whole error", async t => {
  const body = zod3.object({ key: zod3.literal('secret') })
  const validatorCompiler = () => data => {
    const { error } = body.safeParse(data)
    const entryOf = issue => ({ keyword: issue.code, instancePath: '/key', params: { issue }, message: error.message })
    return { error: error.issues.map(entryOf) }
  }
  t.equal((await send(t, body, { key: 'x' }, { validatorCompiler })).message, 'key: This value does not match.')
})

t.test('a header schema with capitals tells an optional blank header from a required one', async t => {
  const site = { type: 'string', format: 'uri' }
  const route = { schema: { headers: object({ 'X-Site': site, 'X-Home': site }, { required: ['X-Home'] }) } }
  const post = await friendlyApp(t, { server: AJV.server, route, request: { headers: { 'x-site': '', 'x-home': '' } } })
  t.strictSame((await post({})).lines, ['x-site: Enter a valid web address.', 'x-home: This field is required.'])
})

for (const type of ['Application/JSON', 'application/json ; charset=utf-8']) {
  t.test(`the content type "${type}" finds the schema in which a blank field is optional`, async t => {
    const schema = object({ site: { type: 'string', format: 'uri' } })
    const route = { schema: { body: { content: { 'application/json': { schema } } } } }
    const post = await friendlyApp(t, { route, request: { headers: { 'content-type': type } } })
    t.strictSame((await post('{"site":""}')).lines, ['site: Enter a valid web address.'])
  })
}

import ajvErrors from 'ajv-errors'
import fc from 'fast-check'
import { hasZodFastifySchemaValidationErrors } from 'fastify-type-provider-zod'
import t from 'tap'
import Type from 'typebox'
import { z } from 'zod'
import { TranslatedError } from '../../../src/index.js'
import { polylingual } from '../../tools/cli/helpers.js'
import { buildApp, get, seeded } from '../../helpers.js'
import { CASES, schemaOf } from './friendly-cases.js'
import { friendlyApp, SETUPS } from './validators.js'

const SENTENCES = 'src/features/validation/friendly/sentences'
const caseNamed = name => CASES.find(row => row[0] === name)
const { Zod: ZOD, "TypeBox's compiler": TYPEBOX, 'JSON Schema, allErrors': AJV } = SETUPS

function senderOf (t, body, { server, validatorCompiler } = AJV, options = {}) {
  return friendlyApp(t, { options, server, route: { schema: { body }, validatorCompiler } })
}

for (const [name, setup] of Object.entries(SETUPS)) {
  const { server, validatorCompiler } = setup

  t.test(`${name}: the table`, async t => {
    const app = await buildApp(t, { validation: 'friendly' }, { server })
    app.setErrorHandler(async ({ message, validation }) => [
      message,
      ...validation.map(e => `${e.field}: ${e.message}`)
    ])
    const cases = CASES.filter(row => schemaOf(row, setup))
    for (const [position, row] of cases.entries()) {
      app.post(`/${position}`, { schema: { body: schemaOf(row, setup) }, validatorCompiler }, async () => 'Valid')
    }
    for (const [position, [title, , , , field, given, below = '']] of cases.entries()) {
      const sentence = given[setup.dialect] ?? given.others ?? given
      const { body } = await app.inject({ method: 'POST', url: `/${position}`, payload: { field } })
      t.equal(body, JSON.stringify(Array(2).fill(`field${below}: ${sentence}`)), title)
    }
  })

  t.test(`${name}: every part of a request, thrown or attached`, async t => {
    const schema = schemaOf(caseNamed('too short'), setup)
    for (const [part, url, request] of [
      ['body', '/', {}],
      ['querystring', '/', { url: '/?field=A' }],
      ['params', '/:field', { url: '/A' }],
      ['headers', '/', { headers: { field: 'A' } }]
    ]) {
      for (const attachValidation of [false, true]) {
        const route = { url, schema: { [part]: schema }, validatorCompiler, attachValidation }
        const send = await friendlyApp(t, { server, route, request })
        t.strictSame((await send({ field: 'A' }, 'de')).lines, ['field: Geben Sie mindestens 2 Zeichen ein.'], part)
      }
    }
  })

  t.test(`${name}: any body gives each field once, and no word of the schema`, async t => {
    const names = ['a union of shapes', 'the tagged branch', 'the second item', 'a union of constants', 'two faults']
    const keys = fc.constantFrom('a', 'b', 'kind', 'n', 'qty', 'iban', 'toString', 'a/b')
    const leaf = fc.constantFrom('SENT', '', 'card', 0, 1.5, null, true)
    const { value } = fc.letrec(tie => ({
      value: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(keys, tie('value'))
      )
    }))
    for (const row of names.map(caseNamed)) {
      const send = await senderOf(t, schemaOf(row, setup), setup)
      await t.resolves(
        fc.assert(
          fc.asyncProperty(value, async field => {
            const { lines = [] } = await send({ field })
            const fields = new Set(lines.map(line => line.split(': ')[0]))
            return (
              fields.size === lines.length &&
              lines.every(line => /^field\S*: [A-Z](?!.*(must|SENT|%|\^)).*\.$/.test(line))
            )
          }),
          seeded(40)
        )
      )
    }
  })
}

t.test("the default body stays Fastify's, with a label before each sentence", async t => {
  const phrases = { en: {}, de: { validation: { fields: { name: 'Name', qty: 'Menge' } } } }
  const app = await buildApp(t, { validation: 'friendly', phrases }, { server: AJV.server })
  const items = Type.Array(Type.Object({ qty: Type.Number({ maximum: 1500.5 }) }))
  app.post('/', { schema: { body: Type.Object({ name: Type.String(), items }) } }, async () => '')
  const post = payload => app.inject({ method: 'POST', url: '/', payload, headers: { 'accept-language': 'de' } })
  t.strictSame((await post({ items: [{ qty: 2000 }] })).json(), {
    statusCode: 400,
    code: 'FST_ERR_VALIDATION',
    error: 'Bad Request',
    message: 'Name: Dieses Feld ist erforderlich. Menge: Geben Sie einen Wert von höchstens 1500,5 ein.'
  })
  t.equal((await post()).json().message, 'Dieser Wert ist ungültig.')
})

t.test('plurals and numbers are those of the locale', async t => {
  const expected = {
    ru: 'Введите минимум 1\u00A0021 символ.',
    pl: 'Wpisz co najmniej 1021 znaków.',
    'de-CH': `Geben Sie mindestens ${(1021).toLocaleString('de-CH')} Zeichen ein.`,
    'zh-HK': '請至少輸入 1,021 個字元。',
    'ar-EG': 'أدخل ١٬٠٢١ حرفًا على الأقل.',
    sw: 'Enter at least 1,021 characters.'
  }
  const phrases = Object.fromEntries(Object.keys(expected).map(tag => [tag, {}]))
  const body = Type.Object({ a: Type.String({ minLength: 1021 }) })
  const send = await senderOf(t, body, AJV, { phrases, defaultTranslation: null })
  for (const [tag, sentence] of Object.entries(expected)) {
    t.strictSame((await send({ a: 'x' }, tag)).lines, [`a: ${sentence}`])
  }
})

t.test('the built-in catalogs pass check --strict, and each is served', async t => {
  const { code, output } = await polylingual('.', `check ${SENTENCES} --strict --json`)
  const tags = JSON.parse(output).coverage.map(({ locale }) => locale)
  t.strictSame([code, tags.length], [0, 34])
  const phrases = Object.fromEntries(tags.map(tag => [tag, {}]))
  const send = await senderOf(t, schemaOf(caseNamed('too short'), AJV), AJV, { phrases })
  const messages = await Promise.all(tags.map(async tag => (await send({ field: 'A' }, tag)).message))
  t.strictSame([new Set(messages).size, messages.filter(message => message.includes('%'))], [34, []])
})

t.test('the catalog overrides a sentence, the most specific key first', async t => {
  const validation = {
    fields: { mail: 'Mail' },
    messages: { 'team.lead': { format: 'Who leads?' }, name: { minLength: '%{field} needs %{limit}' } },
    formats: { email: 'No address in %{field}' },
    format: 'Wrong form',
    enum: 'Only %{choices}'
  }
  const body = z.object({
    team: z.array(
      z.object({ lead: z.email(), mail: z.email(), site: z.url(), name: z.string().min(2), e: z.enum(['a', 'b']) })
    )
  })
  const send = await senderOf(t, body, ZOD, { phrases: { en: { validation }, de: {} } })
  const payload = { team: [{ lead: '', mail: 'x', site: 'x', name: '', e: 'x' }] }
  t.strictSame(
    (await send(payload)).lines.map(line => line.split(': ')[1]),
    ['Who leads?', 'No address in Mail', 'Wrong form', 'team.0.name needs 2', 'Only a or b']
  )
  t.equal(
    (await send(payload, 'de')).lines[1],
    'team.0.mail: Geben Sie eine gültige E-Mail-Adresse ein.',
    'built-in German beats borrowed English'
  )
})

const OWN = {
  phrases: { en: {}, de: { short: 'Zu kurz: %{limit}', validation: { minLength: 'No', odd: 'Ungerade' } } }
}

t.test('a message in a Zod schema stays, or is translated if it is a key', async t => {
  const body = z.object({
    a: z.string().regex(/x/).min(3, 'short'),
    b: z.email('Invalid email'),
    c: z.string().refine(() => false, 'Taken'),
    d: z.string().refine(() => false),
    e: z.union([z.string(), z.number()], 'Text or a number'),
    f: z.string('Name it'),
    g: z.coerce.date().min(new Date(0)),
    h: z.date(),
    i: z.xor([z.string(), z.any()])
  })
  const send = await senderOf(t, body, ZOD, OWN)
  t.strictSame((await send({ a: '', b: '', c: '', d: 'x', e: true, g: '1960-01-01', h: 'x', i: 'x' }, 'de')).lines, [
    'a: Zu kurz: 3',
    'b: Invalid email',
    'c: Taken',
    'd: Dieser Wert ist ungültig.',
    'e: Text or a number',
    'f: Name it',
    'g: Geben Sie den 1. Januar 1970 oder ein späteres Datum ein.',
    'h: Geben Sie ein gültiges Datum ein.',
    'i: Dieser Wert ist ungültig.'
  ])
})

t.test('so does one of ajv-errors, or of a keyword that the app added', async t => {
  const never = (keyword, message) => ajv =>
    ajv.addKeyword({ keyword, validate: () => false, ...(message && { error: { message } }) })
  const plugins = [ajvErrors, never('even', 'Not even'), never('odd', 'Not odd'), never('silent')]
  const body = {
    type: 'object',
    required: ['z'],
    errorMessage: { required: { z: 'Give z' } },
    properties: {
      a: { type: 'string', minLength: 3, errorMessage: 'short' },
      b: { type: 'string', minLength: 3, errorMessage: 'Mine' },
      c: { type: 'object', required: ['x', 'y'], errorMessage: 'Both' },
      d: { even: true },
      e: { odd: true },
      f: { silent: true }
    }
  }
  const send = await senderOf(t, body, { server: { ajv: { customOptions: { allErrors: true }, plugins } } }, OWN)
  t.strictSame((await send({ a: '', b: '', c: {}, d: 1, e: 1, f: 1 }, 'de')).lines.sort(), [
    'a: Zu kurz: 3',
    'b: Mine',
    'c: Both',
    'd: Not even',
    'e: Ungerade',
    'f: Dieser Wert ist ungültig.',
    'z: Give z'
  ])
})

const required = name => `${name}: This field is required.`
const CARD = { type: 'object', required: ['n'], properties: { n: { type: 'string', minLength: 4 } } }

for (const [title, body, payload, lines, setups = [AJV, TYPEBOX]] of [
  ['dependencies', { dependencies: { a: ['b', 'c'] } }, { a: 1, c: 1 }, [required('b')]],
  ['if and then', { if: { required: ['a'] }, then: { required: ['b'] } }, { a: 1 }, [required('b')], [AJV]],
  [
    'a summary alone',
    { if: { required: ['a'] }, then: { required: ['b'] } },
    { a: 1 },
    [': This value is not valid.'],
    [TYPEBOX]
  ],
  ['property names', { propertyNames: { maxLength: 1 } }, { ab: 1 }, ['ab: This field is not allowed.']],
  ['a forbidden property', { properties: { a: false } }, { a: 1 }, ['a: This field is not allowed.']],
  ['unevaluated properties', { unevaluatedProperties: false }, { a: 1 }, ['a: This field is not allowed.'], [TYPEBOX]],
  [
    'duplicates',
    { properties: { a: { type: 'array', uniqueItems: true } } },
    { a: [1, 1] },
    ['a: Remove the duplicates.']
  ],
  [
    'a field named like its keyword',
    { properties: { type: { type: 'string', enum: ['a', 'b'] } } },
    { type: {} },
    ['type: Choose a or b.']
  ],
  [
    'several branches of oneOf',
    { oneOf: [{ required: ['a'] }, { required: ['b'] }] },
    { a: 1, b: 1 },
    [': This value is not valid.']
  ],
  ['a rule with no rank', { minProperties: 2, not: {} }, {}, [': This value is not valid.']],
  [
    'a union beside a rule',
    { not: {}, anyOf: [{ required: ['a'] }] },
    {},
    [': This value is not valid.', required('a')],
    [AJV]
  ],
  ['only null', { properties: { a: { anyOf: [{ type: 'null' }] } } }, { a: {} }, ['a: This value is not valid.']],
  [
    'different tags',
    { anyOf: ['a', 'b'].map(name => ({ required: [name], properties: { [name]: { const: 1 } } })) },
    {},
    [': This value is not valid.']
  ],
  [
    'a union of references',
    {
      definitions: { card: CARD },
      required: ['z'],
      properties: { a: { anyOf: [{ $ref: '#/definitions/card' }, { type: 'null' }] } }
    },
    { a: { n: '1' } },
    [required('z'), 'a.n: Enter at least 4 characters.'],
    [AJV]
  ],
  [
    'a union that TypeBox cuts off inside a branch',
    { anyOf: [...'abcdefghij'].map(kind => ({ required: ['kind'], properties: { kind: { const: kind } } })) },
    { kind: 'z' },
    ['kind: Choose a, b, c, d, e, f, g, h, i, or j.']
  ],
  [
    "Ajv's discriminator",
    { discriminator: { propertyName: 'kind' }, required: ['kind'], oneOf: [{ properties: { kind: { const: 'a' } } }] },
    { kind: 'z' },
    ['kind: Choose one of the available options.'],
    [{ server: { ajv: { customOptions: { discriminator: true } } } }]
  ]
]) {
  t.test(title, async t => {
    for (const setup of setups) {
      const send = await senderOf(t, { type: 'object', ...body }, setup)
      t.strictSame((await send(payload)).lines, lines)
    }
  })
}

t.test('shared schemas, and a body schema for each content type', async t => {
  const app = await buildApp(t, { validation: 'friendly' })
  app.addSchema({ $id: 'card', ...CARD })
  const u = { anyOf: [{ type: 'string', minLength: 2 }, { type: 'null' }] }
  app.addSchema({ $id: 'more', type: 'object', properties: { u, n: { type: 'number' } } })
  const schema = Type.Object({
    c: Type.Optional({ $ref: 'more#' }),
    a: { anyOf: [{ $ref: 'card#' }, { type: 'null' }] },
    b: { type: 'string', enum: ['x', 'y'] }
  })
  app.post('/', { schema: { body: { content: { 'application/json': { schema } } } } }, async () => '')
  const messageOf = async payload => (await app.inject({ method: 'POST', url: '/', payload })).json().message
  t.equal(await messageOf({ a: { n: '1' }, b: 'x' }), 'a.n: Enter at least 4 characters.')
  t.equal(await messageOf({ a: { n: {} }, b: 'x' }), 'a.n: Enter some text.')
  t.equal(await messageOf({ a: null, b: {} }), 'b: Choose x or y.')
  t.equal(await messageOf({ a: null, b: 'x', c: { u: 'x' } }), 'c.u: Enter at least 2 characters.')
  t.equal(await messageOf({ a: null, b: 'x', c: { n: {} } }), 'c.n: Enter a number.')
})

t.test("a content type's charset does not hide its schema", async t => {
  const schema = Type.Object({ b: { type: 'string', enum: ['x', 'y'] } })
  const route = { schema: { body: { content: { 'application/json': { schema } } } } }
  const request = { headers: { 'content-type': 'application/json; charset=utf-8' } }
  const send = await friendlyApp(t, { route, request })
  t.strictSame((await send({ b: {} })).lines, ['b: Choose x or y.'])
})

t.test('other ways that errors arrive', async t => {
  const body = z.strictObject({ a: z.string() })
  const sendWith = route => friendlyApp(t, { route: { schema: { body }, ...route } })
  const zodError = await sendWith({ validatorCompiler: () => data => body.safeParse(data) })
  t.strictSame(await zodError({ b: 1 }), {
    message: 'a: This field is required. b: This field is not allowed.',
    lines: [required('a'), 'b: This field is not allowed.']
  })
  const formatted = await sendWith({
    validatorCompiler: ZOD.validatorCompiler,
    schemaErrorFormatter: () => new Error('Mine')
  })
  t.strictSame(await formatted({}), { message: 'Mine', lines: [required('a')] })
  const unknown = await sendWith({
    validatorCompiler: () => () => ({ error: [{ instancePath: '/a', message: 'Bad' }] })
  })
  t.strictSame((await unknown({})).lines, ['a: Bad'])
  const bare = await sendWith({ validatorCompiler: () => () => ({ error: [{ message: 'Bad' }] }) })
  t.strictSame((await bare({})).lines, [': Bad'])
  const plain = await sendWith({ validatorCompiler: () => () => ({ error: new Error('Mine') }) })
  t.equal((await plain({})).message, 'Mine')
})

t.test('other errors pass by', async t => {
  const app = await buildApp(t, { validation: 'friendly' })
  app.get('/fail', async () => {
    throw new TranslatedError('hi')
  })
  app.get('/plain', async () => { throw new Error('Plain') })
  t.equal((await get(app, '/plain', 'it')).json().message, 'Plain')
  t.equal((await get(app, '/fail', 'it')).json().message, 'Ciao')
})

t.test("a later switch words it again, and Zod's own helper still knows the error", async t => {
  const app = await buildApp(t, { validation: 'friendly' })
  const route = { schema: { body: z.object({ a: z.string() }) }, validatorCompiler: ZOD.validatorCompiler }
  app.post('/', { ...route, attachValidation: true }, async request => {
    request.currentTranslation = 'it'
    return [request.validationError.message, hasZodFastifySchemaValidationErrors(request.validationError)]
  })
  t.strictSame((await app.inject({ method: 'POST', url: '/', payload: {} })).json(), [
    'a: Questo campo è obbligatorio.',
    true
  ])
})

t.test('a tagged union of references, where Ajv stops before it reaches the tag', async t => {
  const app = await buildApp(t, { validation: 'friendly' })
  const branch = (kind, name) => ({ type: 'object', required: [name, 'kind'], properties: { kind: { const: kind } } })
  app.addSchema({ $id: 'card', ...branch('card', 'n') })
  const body = {
    definitions: { bank: branch('bank', 'iban') },
    oneOf: [{ $ref: 'card' }, { $ref: '#/definitions/bank' }]
  }
  app.post('/', { schema: { body } }, async () => '')
  const messageOf = async payload => (await app.inject({ method: 'POST', url: '/', payload })).json().message
  t.equal(await messageOf({ kind: 'bank' }), required('iban'))
  t.equal(await messageOf({ kind: 'cash' }), 'kind: Choose card or bank.')
})

t.test('the message names a field once, and keeps sentences with no full stop apart', async t => {
  const phrases = { en: { validation: { minimum: '%{field} starts at %{limit}', fields: { qty: 'Amount' } } } }
  const send = await senderOf(t, z.object({ qty: z.number().min(1), name: z.string() }), ZOD, { phrases })
  t.equal((await send({ qty: 0 })).message, 'Amount starts at 1; name: This field is required.')
})

t.test("a union that a validator of the app's own reports, with no such schema", async t => {
  const error = [{ keyword: 'anyOf', instancePath: '/a', schemaPath: '#/elsewhere/anyOf', params: {}, message: 'no' }]
  const app = await buildApp(t, { validation: 'friendly' })
  app.post('/', { schema: { body: { type: 'object' } }, validatorCompiler: () => () => ({ error }) }, async () => '')
  const response = await app.inject({ method: 'POST', url: '/', payload: { a: 1 } })
  t.match(response.json(), { statusCode: 400, message: /^a: [A-Z].*\.$/ })
})

t.test("an error handler's own message stays, and a formatter's TranslatedError is translated", async t => {
  const app = await buildApp(t, { validation: 'friendly' })
  const schema = { querystring: { type: 'object', required: ['a'] } }
  const errorHandler = (error, _request, reply) => { reply.send(Object.assign(error, { message: 'Mine' })) }
  app.get('/handled', { schema, errorHandler }, async () => '')
  app.get('/formatted', { schema, schemaErrorFormatter: () => new TranslatedError('hi') }, async () => '')
  t.equal((await get(app, '/handled', 'it')).json().message, 'Mine')
  t.equal((await get(app, '/formatted', 'it')).json().message, 'Ciao')
})

t.test('a sentence that was worded before follows a change of the catalog', async t => {
  for (const validation of [true, 'friendly']) {
    const app = await buildApp(t, { validation })
    app.get('/form', { schema: { querystring: { type: 'object', required: ['a'] } } }, async () => '')
    await get(app, '/form', 'it')
    app.multilingual.polyglot('it').extend({ validation: { required: 'Manca %{field}' } })
    t.equal((await get(app, '/form', 'it')).json().message, 'Manca a')
  }
})

import { File } from 'node:buffer'
import multipart, { ajvFilePlugin } from '@fastify/multipart'
import t from 'tap'
import * as v from 'valibot'
import { z } from 'zod'
import { buildApp } from '../../../../helpers.js'
import { SETUPS } from '../../validators.js'

const REQUIRED = 'This field is required.'
const object = (properties, more) => ({ type: 'object', properties, ...more })
const form = properties => object(properties, { required: Object.keys(properties) })
const NAME = object({ value: { type: 'string', minLength: 2 } })
const PHOTO = object({ mimetype: { enum: ['image/png', 'image/gif'] } })

const text = (name, value) => `name="${name}"\r\n\r\n${value}`
const json = (name, value) => `name="${name}"\r\nContent-Type: application/json\r\n\r\n${JSON.stringify(value)}`
const file = (name, content = 'abc') => `name="${name}"; filename="a.txt"\r\nContent-Type: text/plain\r\n\r\n${content}`
/** What a browser sends for a file input with no file. */
const noFile = name => `name="${name}"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n`

async function post (t, body, parts, { validation, validatorCompiler, ...options } = {}) {
  const server = { ajv: { customOptions: { allErrors: true }, plugins: [ajvFilePlugin] } }
  const phrases = { en: { validation: validation ?? { fields: { name: 'Name', photo: 'Photo' } } } }
  const app = await buildApp(t, { validation: 'friendly', phrases }, { server })
  await app.register(multipart, { attachFieldsToBody: true, ...options })
  app.post('/', { schema: { body }, validatorCompiler, attachValidation: true }, async ({ validationError }) =>
    ({ message: validationError.message, fields: validationError.validation.map(({ field }) => field) }))
  const payload = `${parts.map(part => `--b\r\nContent-Disposition: form-data; ${part}\r\n`).join('')}--b--\r\n`
  const headers = { 'content-type': 'multipart/form-data; boundary=b' }
  return (await app.inject({ method: 'POST', url: '/', payload, headers })).json()
}

const SHORT = 'Enter at least 2 characters.'
const KIND = 'Choose a file of type PNG or GIF.'
const photo = properties => form({ photo: object(properties) })
const closed = schema => ({ ...schema, additionalProperties: false })

for (const [title, body, parts, message] of [
  ['a short text', form({ name: NAME }), [text('name', 'A')], `Name: ${SHORT}`],
  ['a blank text', form({ name: NAME }), [text('name', '')], `Name: ${REQUIRED}`],
  ['an optional blank text', object({ name: NAME }), [text('name', '')], `Name: ${SHORT}`],
  ['a part that Ajv strips', form({ name: closed(NAME) }), [text('name', '')], `Name: ${REQUIRED}`],
  ['a file for a text', form({ name: form({ value: {} }) }), [file('name')], 'Name: Enter some text.'],
  ['a missing part', form({ name: NAME }), [text('other', 'x')], `Name: ${REQUIRED}`],
  ['a kind of file', form({ photo: PHOTO }), [file('photo')], `Photo: ${KIND}`],
  ['no file', form({ photo: PHOTO }), [noFile('photo')], `Photo: ${REQUIRED}`],
  ['isFile', form({ photo: { isFile: true } }), [text('photo', 'x')], 'Photo: Choose a file.'],
  ['isFile, blank', form({ photo: { isFile: true } }), [text('photo', '')], `Photo: ${REQUIRED}`],
  ['a text for a file', form({ photo: form({ filename: {} }) }), [text('photo', 'x')], 'Photo: Choose a file.'],
  [
    "a file's size",
    photo({ file: object({ bytesRead: { type: 'number', maximum: 2 } }) }),
    [file('photo')],
    'Photo: Choose a file of at most 2 bytes.'
  ],
  [
    'two faults of one file',
    photo({ filename: { type: 'string', maxLength: 2 }, ...PHOTO.properties }),
    [file('photo')],
    'Photo: Enter at most 2 characters.'
  ],
  [
    'a long file name',
    photo({ filename: { type: 'string', maxLength: 3 } }),
    [file('photo')],
    'Photo: Enter at most 3 characters.'
  ],
  [
    'a short file name',
    photo({ filename: { type: 'string', minLength: 9 } }),
    [file('photo')],
    'Photo: Enter at least 9 characters.'
  ],
  [
    "a file name's pattern",
    photo({ filename: { type: 'string', pattern: 'png$' } }),
    [file('photo')],
    'Photo: This value is not valid.'
  ],
  [
    'a repeated name',
    form({ photo: { type: 'array', items: PHOTO } }),
    [file('photo'), file('photo')],
    `Photo (item 1): ${KIND} Photo (item 2): ${KIND}`
  ],
  [
    'a field that holds JSON',
    form({ meta: object({ value: form({ city: NAME.properties.value }) }) }),
    [json('meta', { city: '' })],
    `meta.city: ${REQUIRED}`
  ],
  [
    'one of two fields',
    { type: 'object', anyOf: [form({ name: NAME }), form({ photo: PHOTO })] },
    [text('name', '')],
    'Fill in Name or Photo.'
  ]
]) {
  t.test(title, async t => t.equal((await post(t, body, parts)).message, message))
}

t.test("the entry names the form's field, and the app's message for a part comes first", async t => {
  const body = z.object({
    name: z.object({ value: z.string().min(2) }),
    photo: z.object({ filename: z.string().max(2), mimetype: z.literal('image/png', 'Mine') })
  })
  t.strictSame(await post(t, body, [text('name', ''), file('photo')], SETUPS.Zod),
    { message: `Name: ${REQUIRED} Photo: Mine`, fields: ['name', 'photo'] })
})

t.test("each of the app's Valibot messages for a part is kept", async t => {
  const body = v.object({ name: v.object({ value: v.pipe(v.string(), v.minLength(2, 'Short'), v.digits('Digits')) }) })
  const { message } = await post(t, body, [text('name', 'A')], { validatorCompiler: SETUPS.Valibot.validatorCompiler })
  t.equal(message, 'Name: Short; Name: Digits')
})

t.test("the catalog may name a field with its part's property or without", async t => {
  for (const name of ['name', 'name.value']) {
    const validation = { fields: { [name]: 'Name' }, messages: { [name]: { minLength: 'Mine' } } }
    t.equal((await post(t, form({ name: NAME }), [text('name', 'A')], { validation })).message, 'Name: Mine')
  }
})

t.test("with 'keyValues', a JSON field keeps a property that is called value", async t => {
  const parts = [json('meta', { value: 'A' }), text('name', '')]
  const body = form({ meta: NAME, name: NAME.properties.value })
  t.equal((await post(t, body, parts, { attachFieldsToBody: 'keyValues' })).message,
    `meta.value: ${SHORT} Name: ${REQUIRED}`)
})

t.test("with 'keyValues', no file is a blank field and an empty file is too small", async t => {
  const { validatorCompiler } = SETUPS.Zod
  const onFile = async part => { part.value = new File([await part.toBuffer()], part.filename) }
  const body = z.object({ photo: z.file().min(1) })
  const messageOf = async (part, more) =>
    (await post(t, body, [part], { attachFieldsToBody: 'keyValues', validatorCompiler, ...more })).message
  t.equal(await messageOf(noFile('photo'), { onFile }), `Photo: ${REQUIRED}`)
  t.equal(await messageOf(noFile('photo')), `Photo: ${REQUIRED}`)
  t.equal(await messageOf(file('photo', ''), { onFile }), 'Photo: Choose a file of at least 1 byte.')
})

t.test("no file is a blank field in a handler's own validation", async t => {
  const { fieldErrors } = (await buildApp(t, { validation: 'friendly' })).multilingual.polyglot()
  const { error } = z.object({ photo: z.file().min(1) }).safeParse({ photo: new File([], '') })
  t.strictSame(fieldErrors(error), [{ field: 'photo', message: REQUIRED }])
})

// Checks what we rely on in other packages beyond their documented API. ARCHITECTURE.md lists it all, and .ci/run runs
// this file on the oldest and the newest versions that we accept. Fastify and yaml have contract tests of their own.
import jwt from '@fastify/jwt'
import multipart from '@fastify/multipart'
import rateLimit from '@fastify/rate-limit'
import view from '@fastify/view'
import ejs from 'ejs'
import Polyglot from 'node-polyglot'
import t from 'tap'
import * as v from 'valibot'
import { z as zod4 } from 'zod'
import { z as zod3 } from 'zod-3'
import { buildApp, folderOf, get } from './helpers.js'

const FRIENDLY = { validation: 'friendly', phrases: { en: {} } }

t.test("@fastify/view's defaultContext is detected, and wins over our helper of the same name", async t => {
  const app = await buildApp(t, { views: true })
  const root = folderOf(t, { 'page.ejs': '<%= format %> <%= locale %>' })
  await app.register(view, { engine: { ejs }, root, defaultContext: { format: 'A4' } })
  app.get('/page', (request, reply) => reply.view('page.ejs'))
  t.equal((await get(app, '/page', 'it')).body, 'A4 it')
})

t.test("@fastify/multipart's parts are recognised by their properties", async t => {
  const app = await buildApp(t, FRIENDLY)
  await app.register(multipart, { attachFieldsToBody: true })
  const file = { type: 'object', properties: { bytesRead: { type: 'number', maximum: 2 } } }
  const photo = { type: 'object', properties: { file } }
  app.post('/form', { schema: { body: { type: 'object', properties: { photo } } } }, async () => '')
  const response = await app.inject({
    method: 'POST',
    url: '/form',
    headers: { 'content-type': 'multipart/form-data; boundary=b' },
    payload: '--b\r\nContent-Disposition: form-data; name="photo"; filename="a.png"\r\n\r\nabc\r\n--b--\r\n'
  })
  t.match(response.json().message, /^photo: Choose a file of at most 2 /)
})

t.test("@fastify/jwt's stock message is recognised, and gets the status's text", async t => {
  const app = await buildApp(t, { phrases: { en: { fastify: { 401: 'Sign in' } } } })
  await app.register(jwt, { secret: 'a secret for this test' })
  app.get('/page', request => request.jwtVerify())
  t.equal((await get(app, '/page')).json().message, 'Sign in')
})

t.test("@fastify/rate-limit's stock message is recognised, and gets the status's text", async t => {
  const app = await buildApp(t, { phrases: { en: { fastify: { 429: 'Slow down' } } } })
  await app.register(rateLimit, { max: 1 })
  app.get('/page', async () => '')
  await get(app, '/page')
  t.equal((await get(app, '/page')).json().message, 'Slow down')
})

t.test("Valibot's stock message is told from the app's own", async t => {
  const { multilingual } = await buildApp(t, FRIENDLY)
  const schema = v.object({ a: v.pipe(v.string(), v.minLength(2)), b: v.pipe(v.string(), v.minLength(2, 'Mine')) })
  const error = new v.ValiError(v.safeParse(schema, { a: 'x', b: 'x' }).issues)
  t.strictSame(multilingual.polyglot().fieldErrors(error), [
    { field: 'a', message: 'Enter at least 2 characters.' },
    { field: 'b', message: 'Mine' }
  ])
})

for (const [name, z] of Object.entries({ 'Zod 3': zod3, 'Zod 4': zod4 })) {
  t.test(`${name}'s schema definition shows whether a blank field is optional`, async t => {
    const app = await buildApp(t, FRIENDLY)
    app.setValidatorCompiler(({ schema }) => value => ({ error: schema.safeParse(value).error }))
    const body = z.object({ a: z.string().min(2), b: z.string().min(2).optional() })
    app.post('/form', { schema: { body } }, async () => '')
    const response = await app.inject({ method: 'POST', url: '/form', payload: { a: '', b: '' } })
    t.match(response.json().message, /a: This field is required\..* b: Enter at least 2 characters\./)
  })
}

t.test("a Polyglot has the members of node-polyglot's own instances", async t => {
  const polyglot = (await buildApp(t)).multilingual.polyglot()
  const names = [...Object.keys(new Polyglot()), ...Object.keys(Polyglot.prototype)]
  // Only node-polyglot's own `t` reads `replaceImplementation`, and we do not call that.
  t.strictSame(names.filter(name => !(name in polyglot)), ['replaceImplementation'])
})

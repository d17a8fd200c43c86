import { fileURLToPath } from 'node:url'
import formbody from '@fastify/formbody'
import view from '@fastify/view'
import { Eta } from 'eta'
import multilingual from 'fastify-polylingual'

const account = {
  type: 'object',
  required: ['name', 'email', 'password'],
  properties: {
    name: { type: 'string', minLength: 2 },
    email: { type: 'string', format: 'email' },
    password: { type: 'string', minLength: 12 },
    age: { type: 'integer', minimum: 16 }
  }
}

const INPUT_TYPES = { name: 'text', email: 'email', password: 'password', age: 'number' }

export default async function signup (app) {
  await app.register(multilingual, {
    detect: [{ query: 'lang' }, 'cookie', 'accept-language'],
    views: true,
    validation: 'friendly'
  })
  await app.register(view, { engine: { eta: new Eta() }, root: fileURLToPath(new URL('.', import.meta.url)) })
  await app.register(formbody)

  // A browser sends an empty input as '', which should count as missing.
  app.addHook('preValidation', async request => {
    request.body = Object.fromEntries(Object.entries(request.body ?? {}).filter(([, value]) => value !== ''))
  })

  app.get('/signup', (request, reply) => reply.view('signup.eta', { inputs: INPUT_TYPES, form: {}, errors: {} }))

  app.post('/signup', { schema: { body: account }, attachValidation: true }, (request, reply) => {
    const entries = request.validationError?.validation ?? []
    const errors = Object.fromEntries(entries.map(({ field, message }) => [field, message]))
    const form = { ...request.body, password: '' }
    const isDone = !request.validationError
    return reply.code(isDone ? 200 : 400).view('signup.eta', { inputs: INPUT_TYPES, form, errors, isDone })
  })
}

import { fileURLToPath } from 'node:url'
import formbody from '@fastify/formbody'
import view from '@fastify/view'
import { Eta } from 'eta'
import multilingual from 'fastify-polylingual'

const editor = process.argv.includes('--edit')

const order = {
  type: 'object',
  required: ['name', 'quantity'],
  properties: {
    name: { type: 'string', minLength: 2 },
    quantity: { type: 'integer', minimum: 1, maximum: 12 }
  }
}

export default async function shop (app) {
  await app.register(multilingual, {
    // The switcher is plain links to ?lang=…, and the cookie remembers the choice.
    detect: [{ query: 'lang' }, 'cookie', 'accept-language'],
    views: true,
    validation: 'friendly',
    editor,
    watch: editor
  })
  await app.register(view, { engine: { eta: new Eta() }, root: fileURLToPath(new URL('.', import.meta.url)) })
  await app.register(formbody)

  const page = { stock: 12_500, price: 1234.5 }

  app.get('/shop', (request, reply) => {
    const form = { name: request.cookies.customer, quantity: 1 }
    return reply.view('shop.eta', { ...page, form })
  })

  app.post('/shop', { schema: { body: order }, attachValidation: true }, (request, reply) => {
    const error = request.validationError?.message
    const form = { ...request.body }
    // The shop remembers the name in a cookie of its own, beside the locale's.
    if (!error) reply.setCookie('customer', form.name, { path: '/shop', httpOnly: true, sameSite: 'lax' })
    return reply.code(error ? 400 : 200).view('shop.eta', { ...page, form, error, ordered: !error })
  })
}

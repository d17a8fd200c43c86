import { fileURLToPath } from 'node:url'
import formbody from '@fastify/formbody'
import view from '@fastify/view'
import { Eta } from 'eta'
import multilingual from 'fastify-polylingual'

const editor = process.argv.includes('--edit')

const PRICES = new Map([['EUR', 1234.5], ['GBP', 1049], ['CHF', 1150]])
const THREE_DAYS_MS = 3 * 24 * 60 * 60 * 1000

const order = {
  type: 'object',
  required: ['name', 'quantity'],
  properties: {
    name: { type: 'string', minLength: 2 },
    quantity: { type: 'integer', minimum: 1, maximum: 12 }
  }
}

function currencyOf (request) {
  return PRICES.has(request.query.currency) ? request.query.currency : 'EUR'
}

function pageFor (request) {
  const currency = currencyOf(request)
  const day = Date.now() + THREE_DAYS_MS
  return { stock: 12_500, price: PRICES.get(currency), currency, currencies: [...PRICES.keys()], day }
}

export default async function shop (app) {
  await app.register(multilingual, {
    // The switcher is plain links to ?lang=…, and the cookie remembers the choice.
    detect: [{ query: 'lang' }, 'cookie', 'accept-language'],
    // A British visitor of the English page gets British dates.
    formatLocale: 'request',
    defaultValues: request => ({ appName: 'Velo', currency: currencyOf(request) }),
    formats: {
      money: (price, { format, values }) => format.number(price, { style: 'currency', currency: values.currency })
    },
    views: true,
    validation: 'friendly',
    editor,
    watch: editor
  })
  await app.register(view, { engine: { eta: new Eta() }, root: fileURLToPath(new URL('.', import.meta.url)) })
  await app.register(formbody)

  app.get('/shop', (request, reply) => {
    const form = { name: request.cookies.customer, quantity: 1 }
    return reply.view('shop.eta', { ...pageFor(request), form })
  })

  app.post('/shop', { schema: { body: order }, attachValidation: true }, (request, reply) => {
    const error = request.validationError?.message
    const form = { ...request.body }
    // The shop remembers the name in a cookie of its own, beside the locale's.
    if (!error) reply.setCookie('customer', form.name, { path: '/shop', httpOnly: true, sameSite: 'lax' })
    return reply.code(error ? 400 : 200).view('shop.eta', { ...pageFor(request), form, error, ordered: !error })
  })
}

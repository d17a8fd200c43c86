// This file has the shop's pages: the list, a product with its order form, and an order's confirmation.
import { randomUUID } from 'node:crypto'
import formbody from '@fastify/formbody'
import { CURRENCIES, getSlug, PRODUCTS, QUANTITIES } from './products.js'

const DELIVERY_MS = 3 * 24 * 60 * 60 * 1000
const COOKIE_OPTIONS = { path: '/', httpOnly: true, sameSite: 'lax', secure: 'auto' }

const ORDER_FORM = {
  type: 'object',
  required: ['name', 'email', 'quantity'],
  properties: {
    name: { type: 'string', minLength: 1, maxLength: 80 },
    email: { type: 'string', format: 'email', maxLength: 254 },
    // Ajv converts the text "1e400" to Infinity and then skips `maximum`, so the quantities are listed.
    quantity: { type: 'integer', enum: QUANTITIES }
  }
}

// This stands in for a database. It is outside `shopPages`, or each locale would have its own orders.
const orders = new Map()

/** The currency that the visitor has just chosen, or else the remembered one, or else the first. */
export function currencyOf ({ query, cookies }) {
  return [query.currency, cookies?.currency].find(code => CURRENCIES.includes(code)) ?? CURRENCIES[0]
}

/** `routes()` registers this plugin once for each locale. */
export async function shopPages (app, { locale }) {
  const { locales, url, setAlternates } = app.multilingual

  // The pages accept only forms, so this removes Fastify's parsers for JSON and plain text.
  app.removeAllContentTypeParsers()
  await app.register(formbody)

  app.addHook('onRequest', async (request, reply) => {
    const currency = currencyOf(request)
    reply.locals.currency = currency
    if (request.query.currency === currency) reply.setCookie('currency', currency, COOKIE_OPTIONS)
    // The pages depend on the visitor's cookies, so no cache may give them to someone else.
    reply.header('cache-control', 'private, no-cache')
  })

  app.decorateRequest('product', null)
  async function findProduct (request, reply) {
    const { slug } = request.params
    const product = PRODUCTS.find(candidate => getSlug(candidate, locale) === slug) ??
      PRODUCTS.find(({ slugs }) => Object.values(slugs).includes(slug))
    if (!product) return reply.callNotFound()
    // A link with no locale, such as /shop/bikes/city, brings an Italian visitor here with the English slug.
    const params = { slug: getSlug(product, locale) }
    if (slug !== params.slug) {
      return reply.redirect(url('/bikes/:slug', { request, params, query: request.query }), 307)
    }
    // Without this, the switcher and the hreflang links would keep this language's slug.
    const paramsByLocale = locales.map(({ tag }) => [tag, { slug: getSlug(product, tag) }])
    setAlternates(request, Object.fromEntries(paramsByLocale))
    request.product = product
  }

  app.get('/', (request, reply) => reply.view('list.eta', { products: PRODUCTS, getSlug }))

  app.get('/bikes/:slug', { onRequest: findProduct }, (request, reply) =>
    showProduct(request, reply, { name: request.cookies.customer, quantity: 1 }))

  app.post('/bikes/:slug', {
    onRequest: findProduct,
    preValidation: trimFields,
    schema: { body: ORDER_FORM },
    // With this option the handler also runs for an invalid form, so it must check `validationError` first.
    attachValidation: true
  }, (request, reply) => {
    if (request.validationError) {
      const errors = request.validationError.validation.map(({ field, message }) => [field, message])
      return showProduct(request, reply.code(400), request.body, Object.fromEntries(errors))
    }

    // A real shop would also take the payment and reduce the stock here.
    const { product, body: { name, email, quantity } } = request
    const currency = currencyOf(request)
    const total = product.prices[currency] * quantity
    // Anyone who knows the id can see the order, so it must be impossible to guess.
    const id = randomUUID()
    orders.set(id, { product, name, email, quantity, total, currency, day: Date.now() + DELIVERY_MS })

    // On the next visit, /shop opens in this language and the form has the customer's name.
    reply.setTranslation(locale).setCookie('customer', name, COOKIE_OPTIONS)
    // After a redirect, reloading the confirmation does not order again.
    return reply.redirect(url('/orders/:id', { request, params: { id } }), 303)
  })

  app.get('/orders/:id', (request, reply) => {
    const order = orders.get(request.params.id)
    return order ? reply.view('order.eta', { order }) : reply.callNotFound()
  })
}

function showProduct ({ product }, reply, form, errors) {
  return reply.view('product.eta', { product, quantities: QUANTITIES, day: Date.now() + DELIVERY_MS, form, errors })
}

/** Trims each field, so that a name of only spaces counts as missing. */
async function trimFields (request) {
  const fields = Object.entries(request.body ?? {}).map(([name, value]) => [name, String(value).trim()])
  request.body = Object.fromEntries(fields)
}

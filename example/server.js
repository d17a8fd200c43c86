import cookie from '@fastify/cookie'
import Fastify from 'fastify'
import multilingual from 'fastify-polylingual'

// With `allErrors` a form learns of all its faults at once.
export const app = Fastify({ logger: { level: 'warn' }, ajv: { customOptions: { allErrors: true } } })

// For the shop's own cookie. The locale's needs it only to be signed.
await app.register(cookie)
await app.register(multilingual, { directory: new URL('locales', import.meta.url), defaultTranslation: 'en' })

app.get('/', async request => {
  const { t } = request.polyglot
  return { welcome: t('greeting.welcome', { name: 'Ada' }), inbox: t('inbox', { count: 3 }) }
})

app.setNotFoundHandler((request, reply) => {
  reply.code(404).send({ error: request.polyglot.t('404.not_found') })
})

// Server-rendered pages, which turn on more options for themselves alone.
await app.register(import('./shop/shop.js'))
await app.register(import('./signup/signup.js'))
await app.register(import('./site/site.js'), { prefix: '/site' })

const address = await app.listen({ port: Number(process.env.PORT ?? 3000) })
console.log(`JSON at ${address}/ and pages at ${address}/shop, ${address}/signup and ${address}/site`)

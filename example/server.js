import Fastify from 'fastify'
import multilingual from 'fastify-polylingual'

// Without `allErrors`, validation stops at the first invalid field, and a form could show only one message.
export const app = Fastify({ logger: { level: 'warn' }, ajv: { customOptions: { allErrors: true } } })

await app.register(multilingual, { directory: new URL('locales', import.meta.url), defaultTranslation: 'en' })

app.get('/', async request => {
  const { t } = request.polyglot
  return { welcome: t('greeting.welcome', { name: 'Ada' }), inbox: t('inbox', { count: 3 }) }
})

app.setNotFoundHandler((request, reply) => {
  reply.code(404).send({ error: request.polyglot.t('404.not_found') })
})

// The shop has server-rendered pages, and turns on more options for itself alone.
await app.register(import('./shop/shop.js'), { prefix: '/shop' })

const address = await app.listen({ port: Number(process.env.PORT ?? 3000) })
console.log(`JSON at ${address}/ and a shop at ${address}/shop`)

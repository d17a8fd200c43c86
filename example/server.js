import Fastify from 'fastify'
import multilingual from 'fastify-polylingual'

export const app = Fastify({ logger: { level: 'warn' } })

await app.register(multilingual, { directory: new URL('locales', import.meta.url), defaultTranslation: 'en' })

app.get('/', async request => {
  const { t } = request.polyglot
  return { welcome: t('greeting.welcome', { name: 'Ada' }), inbox: t('inbox', { count: 3 }) }
})

app.setNotFoundHandler((request, reply) => {
  reply.code(404).send({ error: request.polyglot.t('404.not_found') })
})

// A server-rendered page, which turns on more options for itself alone.
await app.register(import('./shop/shop.js'))

const address = await app.listen({ port: Number(process.env.PORT ?? 3000) })
console.log(`JSON at ${address}/ and a page at ${address}/shop`)

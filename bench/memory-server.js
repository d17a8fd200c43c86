// The server of the `memory` part. It sends its parent its address, and then its memory use for each message.
import Fastify from 'fastify'
import { catalogsOf, FORTY_LOCALES } from './catalogs.js'

const AT = new Date('2026-02-28T15:30:00Z')
const ORDER = 'Placed {at, date, long} at {at, time, short}: {count, plural, one {# item} other {# items}}, ' +
  '{total, number, ::currency/EUR}'

async function addTranslatedRoutes (app) {
  const { multilingual, icu } = await import('../dist/index.js')
  const phrases = catalogsOf(FORTY_LOCALES, 1000)
  for (const catalog of Object.values(phrases)) {
    Object.assign(catalog, { order: icu(ORDER), opens: icu('Opens {at, time, long}') })
  }
  await app.register(multilingual, {
    phrases,
    defaultTranslation: 'en',
    context: true,
    views: true,
    validation: 'friendly',
    expose: { namespaces: '*' },
    timeZone: request => request.headers['x-zone'],
    formatLocale: process.argv[3] === 'any tag' ? request => request.headers['x-format'] : 'request',
    defaultValues: request => ({ total: request.headers['x-total'] })
  })
  app.get('/', async ({ polyglot: { t, format }, headers }) => [
    t('order', { at: AT, count: headers['x-total'] }), t('opens', { at: AT }), format.relativeTime(AT)
  ])
}

const app = Fastify()
if (process.argv[2] === 'bare') app.get('/', async ({ headers }) => [headers['x-total'], AT, headers['x-zone']])
else await addTranslatedRoutes(app)

process.on('message', () => {
  const rssMiB = process.memoryUsage.rss() / 2 ** 20
  const peakMiB = process.resourceUsage().maxRSS / 1024
  globalThis.gc()
  process.send({ rssMiB, peakMiB, heapMiB: process.memoryUsage().heapUsed / 2 ** 20 })
})
process.on('disconnect', () => process.exit())
process.send(await app.listen({ host: '127.0.0.1', port: 0 }))

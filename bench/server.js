// One contender's server. It prints its address, and runs until it is ended.
import { setTimeout as sleep } from 'node:timers/promises'
import Fastify from 'fastify'
import { catalogsOf, LOCALES } from './catalogs.js'

const [contender, vary] = process.argv.slice(2)
const app = Fastify()
const answer = (t, count) => ({
  title: t('section0.key0'),
  greeting: t('section0.key1', { name: 'Ada', place: 'Turin' }),
  items: t('section0.key2', count)
})
const withHeaders = reply => reply.header('content-language', 'it').header('vary', vary)

async function ours (size, options) {
  const phrases = catalogsOf(LOCALES, size)
  await app.register(import('../dist/index.js'), { phrases, defaultTranslation: 'en', ...options })
  app.get('/', async request => answer(request.polyglot.t, { smart_count: 3 }))
}

const CONTENDERS = {
  async bare () {
    app.get('/', async (request, reply) => {
      withHeaders(reply)
      return { title: 'is a plain phrase (it 0)', greeting: 'Ada of Turin (it 1)', items: '3 items (it 2)' }
    })
  },
  'bare, never collected': () => CONTENDERS.bare(),
  polylingual: () => ours(1000),
  'polylingual, 10,000 keys': () => ours(10_000),
  'polylingual, context': () => ours(1000, { context: true }),
  'polylingual, regional': () => ours(1000, {
    phrases: catalogsOf([...LOCALES, 'pt-BR', 'pt-PT', 'pt-AO', 'pt-MZ'], 1000),
    detect: [{ query: 'lang' }, 'cookie', 'accept-language']
  }),
  async 'fastify-i18n' () {
    const { default: plugin } = await import('fastify-i18n')
    await app.register(plugin, { fallbackLocale: 'en', messages: catalogsOf(LOCALES, 1000) })
    app.get('/', async (request, reply) => {
      withHeaders(reply)
      return answer((key, values) => request.i18n.t(key, values), { smart_count: 3 })
    })
  },
  async i18next () {
    const [{ default: i18next }, { LanguageDetector, plugin }] = await Promise.all([
      import('i18next'),
      import('i18next-http-middleware')
    ])
    const catalogs = Object.entries(catalogsOf(LOCALES, 1000, 'i18next'))
    const resources = Object.fromEntries(catalogs.map(([locale, translation]) => [locale, { translation }]))
    await i18next
      .use(LanguageDetector)
      .init({ resources, fallbackLng: 'en', supportedLngs: LOCALES, interpolation: { escapeValue: false } })
    await app.register(plugin, { i18next })
    app.get('/', async (request, reply) => {
      withHeaders(reply)
      return answer(request.t, { count: 3 })
    })
  }
}

await CONTENDERS[contender]()
app.get('/health', async () => ({ status: 'ok' }))
const address = await app.listen({ host: '127.0.0.1', port: 0 })

// V8 runs `process.nextTick` several times slower once a full collection has followed its first calls.
// Loading more code or catalogs brings that about by chance, so every contender is given one on purpose.
if (contender !== 'bare, never collected') {
  for (let count = 0; count < 30; count++) await new Promise(resolve => process.nextTick(resolve))
  await sleep(10)
  globalThis.gc()
}
console.log(address)

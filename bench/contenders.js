// The apps of the `requests` and `hostile` parts. Each answers with the same three phrases.
import { catalogsOf, LOCALES } from './catalogs.js'
import { minimum } from './minimum.js'

const answer = (t, count) => ({
  title: t('section0.key0'),
  greeting: t('section0.key1', { name: 'Ada', place: 'Turin' }),
  items: t('section0.key2', count)
})
const withHeaders = (reply, vary) => reply.header('content-language', 'it').header('vary', vary)

const PREFERENCES = {
  formatLocale: 'request',
  defaultValues: request => ({ appName: 'Acme', method: request.method }),
  formats: { money: (value, { format }) => format.number(value) }
}

const regional = () => ({
  phrases: catalogsOf([...LOCALES, 'pt-BR', 'pt-PT', 'pt-AO', 'pt-MZ'], 1000),
  detect: [{ query: 'lang' }, 'cookie', 'accept-language']
})

async function ours (app, size, options) {
  const phrases = catalogsOf(LOCALES, size)
  await app.register(import('../dist/index.js'), { phrases, defaultTranslation: 'en', ...options })
  app.get('/', async request => answer(request.polyglot.t, { smart_count: 3 }))
}

export const CONTENDERS = {
  async bare (app, vary) {
    app.get('/', async (request, reply) => {
      withHeaders(reply, vary)
      return { title: 'is a plain phrase (it 0)', greeting: 'Ada of Turin (it 1)', items: '3 items (it 2)' }
    })
  },
  'bare, never collected': (app, vary) => CONTENDERS.bare(app, vary),
  'a hand-written minimum': minimum,
  polylingual: app => ours(app, 1000),
  'polylingual, 10,000 keys': app => ours(app, 10_000),
  'polylingual, context': app => ours(app, 1000, { context: true }),
  'polylingual, preferences': app => ours(app, 1000, PREFERENCES),
  'polylingual, regional': app => ours(app, 1000, regional()),
  'polylingual, regional, preferences': app => ours(app, 1000, { ...regional(), ...PREFERENCES }),
  async 'fastify-i18n' (app, vary) {
    const { default: plugin } = await import('fastify-i18n')
    await app.register(plugin, { fallbackLocale: 'en', messages: catalogsOf(LOCALES, 1000) })
    app.get('/', async (request, reply) => {
      withHeaders(reply, vary)
      return answer((key, values) => request.i18n.t(key, values), { smart_count: 3 })
    })
  },
  async i18next (app, vary) {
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
      withHeaders(reply, vary)
      return answer(request.t, { count: 3 })
    })
  }
}

// The small projects on which each release's `extract` and editor were run. Both the recording and its test use them.
import cookie from '@fastify/cookie'
import Fastify from 'fastify'

export const SOURCE = `
t('shop.title')
t('shop.cart.empty')
t('shop.cart.items', { count: 2 })
t('shop.hello', { name })
t('mail.subject')
`
const KEYS = [...SOURCE.matchAll(/'(.*?)'/g)].map(([, key]) => key)
const AWKWARD_TEXT = 'Não: "vazio" # até\nagora \\ 🙂'

export const STORED = {
  json: {
    syntax: 'polyglot',
    files: {
      'en.json': '{\n\t"shop": {\n\t\t"title": "Shop",\n\t\t"hello": "Hello %{name}"\n\t}\n}\n',
      'pt_BR.json': '{}\n'
    },
    edits: { 'shop.cart.empty': AWKWARD_TEXT, 'shop.hello': 'Olá %{name}' }
  },
  yaml: {
    syntax: 'icu',
    files: {
      'en.yml': "# Rails puts the locale first.\nen:\n  shop:\n    title: Shop\n    hello: 'Hello {name}'\n",
      'pt-BR.yml': 'pt-BR:\n  shop:\n    title: Loja\n'
    },
    edits: { 'shop.cart.empty': AWKWARD_TEXT, 'shop.hello': '{name}, olá' }
  },
  namespaces: {
    syntax: 'i18next',
    files: {
      'en/shop.json': '{\n  "title": "Shop",\n  "hello": "Hello {{name}}"\n}\n',
      'pt-BR/shop.json': '{\n  "title": "Loja"\n}\n'
    },
    edits: { 'shop.cart.empty': AWKWARD_TEXT, 'shop.hello': 'Olá {{name}}' }
  }
}

export async function createApp (plugin, options) {
  const app = Fastify()
  await app.register(cookie, { secret: 'a secret that only these tests use' })
  await app.register(plugin, { defaultTranslation: 'en', ...options })
  app.get('/', async request => request.currentTranslation)
  app.get('/switch', async (request, reply) => reply.setTranslation('pt-BR').send())
  return app
}

export function renderAll (app) {
  const renderIn = tag =>
    Object.fromEntries(KEYS.map(key => [key, app.multilingual.polyglot(tag).t(key, { name: 'Ada', count: 2 })]))
  return { en: renderIn('en'), 'pt-BR': renderIn('pt-BR') }
}

// The apps of the `sides` part: for each side path, bare Fastify and the plugin doing the same.
import { catalogsOf, FORTY_LOCALES } from './catalogs.js'

const FORM = {
  type: 'object',
  required: ['name', 'email', 'age'],
  properties: {
    name: { type: 'string', minLength: 2 },
    email: { type: 'string', format: 'email' },
    age: { type: 'integer', minimum: 18 }
  }
}
const CONFLICT = { statusCode: 409, code: 'NAME_TAKEN' }
const AT = new Date('2026-02-28T15:30:00Z')
// What the ICU phrases below stand for: a long date, a medium date and a short time.
const DATE_STYLES = [
  { year: 'numeric', month: 'long', day: 'numeric' },
  { year: 'numeric', month: 'short', day: 'numeric' },
  { hour: 'numeric', minute: 'numeric' }
]

// Imported late, so that a bare server never loads it.
const loadPlugin = () => import('../dist/index.js')
const withHeaders = (reply, vary, locale = 'it') => reply.header('content-language', locale).header('vary', vary)
const conflict = message => Object.assign(new Error(message), CONFLICT)

/** Registers the plugin with 40 locales of 1,000 keys, and the `extra` phrases in each. */
async function register (app, { extra, ...options } = {}) {
  const phrases = catalogsOf(FORTY_LOCALES, 1000)
  for (const catalog of Object.values(phrases)) Object.assign(catalog, extra)
  await app.register(loadPlugin(), { phrases, defaultTranslation: 'en', ...options })
}

function addCodedError (app) {
  app.get('/', async () => { throw conflict('That name is taken') })
}

function addForm (app) {
  app.post('/', { schema: { body: FORM } }, async () => 'Saved')
}

function keptFormatters () {
  const kept = new Map()
  return (locale, timeZone) => {
    const key = `${locale} ${timeZone}`
    if (!kept.has(key)) {
      kept.set(key, DATE_STYLES.map(style => new Intl.DateTimeFormat(locale, { ...style, timeZone })))
    }
    return kept.get(key)
  }
}

export const SIDE_CONTENDERS = {
  'bare, 404' () {},
  'polylingual, 404': app => register(app),

  'bare, own 404' (app, vary) {
    app.setNotFoundHandler((request, reply) => {
      const message = `${request.url} non esiste`
      withHeaders(reply, vary).code(404).send({ message, error: 'Not Found', statusCode: 404 })
    })
  },
  'polylingual, translated 404': app =>
    register(app, { extra: { fastify: { FST_ERR_NOT_FOUND: '%{url} non esiste' } } }),

  'bare, coded error': addCodedError,
  async 'polylingual, coded error' (app) {
    await register(app)
    addCodedError(app)
  },

  'bare, worded error' (app, vary) {
    app.get('/', async (request, reply) => {
      withHeaders(reply, vary)
      throw conflict('Ada of Turin (it 1)')
    })
  },
  async 'polylingual, TranslatedError' (app) {
    const { TranslatedError } = await loadPlugin()
    await register(app)
    app.get('/', async () => { throw new TranslatedError('section0.key1', { name: 'Ada', place: 'Turin' }, CONFLICT) })
  },

  'bare, form' (app, vary) {
    // No handler runs for a failed form, so only a hook can send the two headers.
    app.addHook('onRequest', (request, reply, done) => {
      withHeaders(reply, vary)
      done()
    })
    addForm(app)
  },
  async 'polylingual, friendly form' (app) {
    await register(app, { validation: 'friendly' })
    addForm(app)
  },
  async "polylingual, Ajv's form" (app) {
    await register(app, { validation: true })
    addForm(app)
  },

  'bare, missing key' (app, vary) {
    app.get('/', async (request, reply) => {
      withHeaders(reply, vary)
      return { title: 'section0.absent' }
    })
  },
  async 'polylingual, missing key' (app) {
    await register(app)
    app.get('/', async request => ({ title: request.polyglot.t('section0.absent') }))
  },

  'bare, dates' (app, vary) {
    const formattersOf = keptFormatters()
    app.get('/', async (request, reply) => {
      const { 'accept-language': locale, 'x-zone': zone } = request.headers
      const [long, medium, time] = formattersOf(locale, zone)
      withHeaders(reply, vary, locale)
      return { placed: `Placed ${long.format(AT)}`, due: `Due ${medium.format(AT)}`, opens: `Opens ${time.format(AT)}` }
    })
  },
  async 'polylingual, dates' (app) {
    const { icu } = await loadPlugin()
    const extra = {
      placed: icu('Placed {at, date, long}'),
      due: icu('Due {at, date, medium}'),
      opens: icu('Opens {at, time, short}')
    }
    await register(app, { extra, timeZone: request => request.headers['x-zone'] })
    app.get('/', async request => {
      const { t } = request.polyglot
      return { placed: t('placed', { at: AT }), due: t('due', { at: AT }), opens: t('opens', { at: AT }) }
    })
  }
}

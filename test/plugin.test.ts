import t from 'tap'
import multilingual, { type NestedPhrases } from '../src/index.js'
import { bareApp, buildApp, folderOf, get, phrases } from './helpers.js'

t.test('the request and the app', async t => {
  const app = await buildApp(t, { phrases: { ...phrases, ar: {} } })
  app.get('/all', async request => [
    request.availableTranslations,
    request.currentTranslation,
    request['polyglot-pt-BR'].t('hi'),
    request.polyglot === request['polyglot-it']
  ])
  t.strictSame((await get(app, '/all', 'it')).json(), ['en,it,pt-BR,ar', 'it', 'Olá', true])
  t.strictSame(app.multilingual.locales.slice(2), [
    { tag: 'pt-BR', name: 'português (Brasil)', dir: 'ltr' },
    { tag: 'ar', name: 'العربية', dir: 'rtl' }
  ])
  t.strictSame(['pt', 'de', undefined].map(tag => app.multilingual.polyglot(tag).t('hi')), ['Olá', 'Hello', 'Hello'])
  t.strictSame([undefined, ['it']].map(app.multilingual.match), ['en', 'en'])
  t.equal(app.multilingual, app.multilingual)
})

t.test('a program written for fastify-multilingual', async t => {
  const app = bareApp(t)
  const options = {
    multilingual: { phrases: phrases as NestedPhrases, defaultTranslation: 'en' },
    cookie: 'of another plugin'
  }
  await app.register(multilingual, options)
  await app.register(multilingual, options)
  app.get('/', async ({ polyglot, availableTranslations }) => [
    polyglot.t('404.not_found'),
    polyglot.t('welcome', { name: 'World' }),
    availableTranslations
  ])
  const response = await get(app, '/', 'it-IT,it;q=0.9')
  t.strictSame(
    [response.json(), response.headers.vary],
    [['Non trovato', 'Benvenuto World', 'en,it,pt-BR'], 'Cookie, Accept-Language']
  )
})

for (const defaultTranslation of [null, '', undefined]) {
  t.test(`with the default ${JSON.stringify(defaultTranslation)}, keys are returned`, async t => {
    const app = await buildApp(t, { defaultTranslation })
    const response = await get(app, '/', 'de,*')
    t.strictSame(
      [response.body, response.headers['content-language'], app.multilingual.match('de'), app.logs],
      ['hi', undefined, '', []]
    )
    t.equal((await get(app, '/', 'it')).body, 'Ciao')
  })
}

t.test('with no catalogs it warns once and returns keys', async t => {
  const codes = []
  process.on('warning', warning => codes.push(warning.code))
  const app = await buildApp(t, { phrases: undefined })
  await app.register(multilingual)
  t.equal((await get(app, '/', 'it')).body, 'hi')
  t.strictSame(codes.filter(code => code === 'FST_ML_WARN_NO_PHRASES').length, 1)
})

t.test('scopes add and override for themselves alone', async t => {
  const app = await buildApp(t, { aliases: { co: 'it' } })
  const report = async request => {
    const texts = ['hi', 'welcome', 'late'].map(key => request.polyglot.t(key, { name: 'A' }))
    return [request.availableTranslations, ...texts].join(' ')
  }
  app.register(async child => {
    await child.register(multilingual, {
      phrases: { IT: { hi: 'Salve' }, de: { hi: 'Hallo' } },
      defaultTranslation: 'de',
      aliases: { gsw: 'de' }
    })
    child.get('/', report)
    child.get('/accessor', async request => request['polyglot-de'].t('hi'))
  }, { prefix: '/child' })
  app.register(async sibling => { sibling.get('/', report) }, { prefix: '/sibling' })
  await app.register(multilingual, { phrases: { fr: { hi: 'Salut' }, en: { late: 'Late' } } })
  const texts = url => Promise.all(['co', 'gsw'].map(async language => (await get(app, url, language)).body))
  t.strictSame(await texts('/child'), ['en,it,pt-BR,de Salve Benvenuto A late', 'en,it,pt-BR,de Hallo welcome late'])
  t.strictSame(await texts('/sibling'), ['en,it,pt-BR,fr Ciao Benvenuto A Late', 'en,it,pt-BR,fr Hello Welcome A Late'])
  t.strictSame([(await get(app, '/child/accessor')).body, (await get(app, '/', 'fr')).body], ['Hallo', 'Salut'])
})

t.test('siblings with no common registration, and a parent that registers last', async t => {
  const app = bareApp(t)
  for (const hi of ['a', 'b']) {
    app.register(async child => {
      await child.register(multilingual, {
        phrases: { en: { hi } },
        defaultTranslation: 'en',
        detect: [{ query: 'lang' }, 'cookie']
      })
      child.get(`/${hi}`, async request => request.polyglot.t('hi'))
    })
  }
  await app.register(multilingual, { phrases })
  const [a, b] = [await get(app, '/a?lang=en'), await get(app, '/b')]
  t.strictSame([a.body, b.body, a.cookies.length, b.headers.vary], ['a', 'b', 1, 'Cookie'])
})

t.test('a scope that changes the syntax checks what it inherits', async t => {
  const switched = async catalog =>
    (await buildApp(t, { phrases: { en: catalog } })).register(multilingual, { syntax: 'icu' })
  await t.rejects(switched({ a: null, b: '{open' }), { code: 'FST_ML_INVALID_PHRASE', message: /"b"/ })
  await t.resolves(switched({ b: '{closed}' }))
})

for (const [options, code, message] of [
  ...Object.entries({
    multilingual: 'en',
    phrases: [],
    directory: new URL('https://example.com'),
    defaultTranslation: 1,
    fallback: 'en',
    aliases: { 'not a tag': 'en' },
    syntax: 'fluent',
    interpolation: { prefix: '||||' },
    pluralRules: {},
    allowMissing: 1,
    onMissingKey: 'x',
    lazy: 'yes',
    detect: ['url'],
    cookie: false,
    responseHeaders: true,
    watch: 1,
    validation: 1,
    context: 1,
    views: 1,
    expose: true,
    editor: { authorise: () => true }
  }).map(([name, value]) => [{ [name]: value }, 'FST_ML_INVALID_OPTION', new RegExp(`"${name}" must be`)]),
  [{ detect: [async () => 'en'] }, 'FST_ML_INVALID_OPTION', /synchronous/],
  [
    { pluralRules: { pluralTypes: {}, pluralTypeToLanguages: { a: ['en'] } } },
    'FST_ML_INVALID_OPTION',
    /function for each type/
  ],
  [{ cookie: { name: 'a b' } }, 'FST_ML_INVALID_OPTION', /"cookie".*name/],
  [{ cookie: { sameSite: 'sometimes' } }, 'FST_ML_INVALID_OPTION', /sameSite/],
  [{ watch: true }, 'FST_ML_INVALID_OPTION', /"watch".*"directory"/],
  [{ editor: true }, 'FST_ML_INVALID_OPTION', /"editor".*"directory"/],
  [{ phrases: { en: 'Hello' } }, 'FST_ML_INVALID_OPTION', /"phrases.en"/],
  [{ phrases: { greeting: {} } }, 'FST_ML_INVALID_LOCALE', /"greeting"/],
  [{ phrases: { pt_BR: {}, 'pt-br': {} } }, 'FST_ML_DUPLICATE_LOCALE', /"pt_BR" and "pt-br"/],
  [{ defaultTranslation: 'de' }, 'FST_ML_UNKNOWN_LOCALE', /"defaultTranslation" names "de".*en, it, pt-BR/],
  [{ fallback: ['de'] }, 'FST_ML_UNKNOWN_LOCALE', /"fallback"/],
  [{ aliases: { gsw: 'de' } }, 'FST_ML_UNKNOWN_LOCALE', /"aliases"/]
]) {
  t.test(`refuses ${message}`, t => t.rejects(buildApp(t, options), { code, message }))
}

t.test('a later registration can turn features off', async t => {
  const directory = folderOf(t, { 'en.json': { hi: 'Hello' } })
  const app = await buildApp(t, { directory, expose: { namespaces: '*' }, editor: true })
  await app.register(multilingual, { expose: false, editor: false })
  t.strictSame(
    [(await get(app, '/i18n/en/hi.json')).statusCode, (await get(app, '/i18n/editor')).statusCode],
    [404, 403]
  )
})

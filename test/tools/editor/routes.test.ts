import { existsSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import t from 'tap'
import multilingual from '../../../src/index.js'
import { buildApp, folderOf, get, read, writeFiles } from '../../helpers.js'

const FILES = {
  'en.json': {
    hi: 'Hello',
    welcome: 'Welcome %{name}',
    price: { $icu: '{n, number}' },
    days: '%{count} day |||| %{count} days',
    file: { one: '%{count} file', other: '%{count} files' },
    blank: ''
  },
  'pl.yaml': '# Polski\npl:\n  hi: Dzień dobry # formal\n  welcome: "Witaj %{name}"\n',
  'de.mjs': 'export default { hi: "Hallo" }'
}
const LOCAL = { host: 'localhost:3000', origin: 'http://localhost:3000' }

async function build (t, options = {}, files = FILES) {
  const directory = folderOf(t, files)
  const app = await buildApp(t, { directory, editor: true, ...options })
  app.get('/page', (request, reply) => {
    const welcome = request.polyglot.html('welcome', { name: 'Żaneta', token: 'hidden' })
    return reply.type('text/html').send(`<body>${welcome}</body>`)
  })
  const post = (path, payload, request = {}) =>
    app.inject({ method: 'POST', url: `/i18n/editor/${path}`, headers: LOCAL, payload, ...request })
  return {
    app,
    directory,
    post,
    save: (key, text, previous = '', locale = 'pl') => post('phrases', { locale, key, text, previous }),
    async rows (locale) {
      const { rows } = (await get(app, `/i18n/editor/phrases?locale=${locale}`)).json()
      return Object.fromEntries(rows.map(row => [row.key, row]))
    }
  }
}

const pageData = body => JSON.parse(/data-page="(.*?)"/.exec(body)[1].replaceAll('&quot;', '"'))

const buildWithPhrases = t => build(t, { phrases: { fr: { hi: 'Salut' }, pl: { days: 'Dni' } } })

t.test('lists a row for each phrase and plural form, with its original and status', async t => {
  const { rows } = await buildWithPhrases(t)
  const pl = await rows('pl')
  t.strictSame(Object.keys(pl), ['hi', 'welcome', 'price', 'days', 'file.one', 'file.few', 'file.many', 'blank'])
  t.match(pl, {
    welcome: {
      text: 'Witaj %{name}',
      original: 'Welcome %{name}',
      variables: ['name'],
      status: 'translated',
      readOnly: undefined
    },
    'file.few': { text: '', original: '%{count} files', status: 'borrowed', form: { base: 'file', category: 'few' } },
    days: { readOnly: /option "phrases"/ },
    blank: { status: 'missing' }
  })
  t.match((await rows('fr'))['file.other'], { text: '', status: 'borrowed' })
})

t.test('a read-only row says why it cannot be edited', async t => {
  const { rows } = await buildWithPhrases(t)
  const reasons = [(await rows('de')).hi.readOnly, (await rows('fr')).price.readOnly]
  t.match(reasons, [/de.mjs is a module/, /option "phrases"/])
})

t.test('reports how many phrases each locale has translated', async t => {
  const { app } = await buildWithPhrases(t)
  const coverage = (await get(app, '/i18n/editor/coverage')).json()
  t.strictSame(
    coverage.map(({ tag, translated, total }) => `${tag} ${translated}/${total}`),
    ['fr 1/5', 'pl 3/5', 'de 1/5', 'en 5/6']
  )
})

t.test("serves the editor's page and its script", async t => {
  const { app } = await buildWithPhrases(t)
  const editorPage = await get(app, '/i18n/editor')
  t.match(editorPage.body, /<title>Translations.*<script src="\/i18n\/editor\/editor.js"><\/script><\/body>/)
  t.match((await get(app, '/i18n/editor/editor.js')).headers['content-type'], 'text/javascript')
})

t.test('lists a plural that a language writes as one phrase, and a surplus key', async t => {
  const files = {
    'en.json': { file_one: 'A file', file_other: '%{count} files' },
    'ja.json': { file: '%{count}個', extra: 'X' }
  }
  const { rows } = await build(t, {}, files)
  const originals = Object.values(await rows('ja')).map(({ key, original }) => [key, original])
  t.strictSame(originals, [['file', '%{count} files'], ['extra', '']])
})

t.test('previews which counts each form serves', async t => {
  const { post } = await build(t)
  const preview = async (key, text) => (await post('preview', { locale: 'pl', key, text })).json()
  t.strictSame((await preview('days', 'dzień |||| %{count} dni |||| %{count} dni! |||| x')).forms, [
    { text: 'dzień', counts: '1' },
    { text: '2 dni', counts: '2–4, 22–24, 32–34, 42–44, 52–54, …' },
    { text: '5 dni!', counts: '0, 5–21, 25–31, 35–41, 45–51, …' },
    { text: 'x', counts: 'no whole number' }
  ])
  t.match(await preview('file.one', 'plik'), { forms: [{ counts: '1' }], problems: { length: 0 } })
  t.match((await preview('days', '%{count} a |||| %{count} b')).problems, [{ message: /2 forms/, blocks: false }])
  t.match(await preview('price', '{n'), { forms: { length: 0 }, problems: [{ blocks: true }] })
})

t.test('a save changes that one phrase, and the app and the page follow', async t => {
  const { app, directory, post, save } = await build(t)
  const { page, uses } = pageData((await get(app, '/page', 'pl')).body)
  t.strictSame(
    uses,
    [{ key: 'welcome', locale: 'pl', method: 'html', text: 'Witaj Żaneta' }],
    'values stay on the server'
  )
  const reworded = { locale: 'pl', key: 'welcome', text: 'Hej %{name}', previous: 'Witaj %{name}', page }
  t.strictSame((await post('phrases', reworded)).json(), { texts: ['Hej Żaneta'] })
  await Promise.all([save('hi', 'Dobry wieczór', 'Dzień dobry'), save('price', '{n, number} zł')])
  await save('file.one', 'jeden plik')
  t.equal(read(directory, 'pl.yaml'), [
    '# Polski',
    'pl:',
    '  hi: Dobry wieczór # formal',
    '  welcome: "Hej %{name}"',
    '  price:',
    '    $icu: "{n, number} zł"',
    '  file:',
    '    one: "jeden plik"',
    ''
  ].join('\n'))
  t.equal((await get(app, '/', 'pl')).body, 'Dobry wieczór')
  t.equal((await save('welcome', '', 'Hej %{name}')).statusCode, 200, 'a phrase can be made untranslated again')

  for (let count = 0; count < 50; count++) await get(app, '/page')
  const fromOldPage = await post('phrases', { locale: 'pl', key: 'new', text: 'Nowy', previous: '', page })
  t.strictSame(fromOldPage.json(), {}, 'old pages are forgotten')
})

t.test('refuses a bad save with the reason, and writes nothing', async t => {
  const { directory, post, save } = await build(t)
  for (const [response, message] of [
    [await save('welcome', 'Witaj', 'Witaj %{name}'), /"name" is left out/],
    [await save('welcome', 'Witaj %{name} %{imie}', 'Witaj %{name}'), /no variable "imie"/],
    [await save('price', '{n, number'), /not valid ICU/],
    [await save('hi', 'Servus', 'Hallo', 'de'), /is a module/],
    [await save('hi', 'x', '', '../pl'), /no such locale/],
    [await save('a\nb', 'x'), /"key"/],
    [await post('phrases', { locale: 'pl', key: 'hi' }), /"text"/]
  ]) {
    t.match([response.statusCode, response.json().message], [422, message])
  }
  t.equal(read(directory, 'pl.yaml'), FILES['pl.yaml'])

  writeFiles(directory, { 'pl.yaml': 'hi: Siema' })
  const conflict = await save('hi', 'Hej', 'Dzień dobry')
  t.match(
    [conflict.statusCode, conflict.json().message, read(directory, 'pl.yaml')],
    [409, /now reads: Siema/, /^hi: Siema$/]
  )
})

t.test('nothing is written outside the directory', async t => {
  const outside = folderOf(t, { 'it.json': {}, 'fr/a.json': {} })
  const files = { 'en/a.json': { x: 'X' }, 'en/views/b.json': { y: 'Y' }, 'pl/a.json': {} }
  const { app, directory, save } = await build(t, { defaultTranslation: null }, files)
  for (const name of ['it.json', 'fr']) symlinkSync(join(outside, name), join(directory, name))
  await app.multilingual.reload()
  for (const key of ['../../x.y', '/tmp/x.y', 'a/../../x.y', '__proto__.x', 'index.x', 'views.b.y']) {
    t.equal((await save(key, 'Tak')).statusCode, 200, key)
  }
  const polishFiles = readdirSync(directory, { recursive: true }).filter(name => /^pl.*json$/.test(name))
  t.strictSame(polishFiles.sort(), ['pl.json', 'pl/a.json'])
  for (const locale of ['it', 'fr']) t.match((await save('views.b.y', 'Si', '', locale)).json().message, /outside/)
  t.strictSame([read(outside, 'it.json'), existsSync(join(outside, 'fr/views'))], ['{}\n', false])
})

t.test('only a direct local request from our own origin may edit', async t => {
  const { app, post } = await build(t)
  const draft = { locale: 'pl', key: 'hi', text: 'x', previous: 'Dzień dobry' }
  const proxyHeaders = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip', 'via']
  for (const [name, request] of Object.entries({
    'a remote client': { remoteAddress: '192.0.2.1', headers: LOCAL },
    'another Host': { headers: { host: 'localhost.example.com', origin: 'http://localhost.example.com' } },
    ...Object.fromEntries(proxyHeaders.map(header => [header, { headers: { ...LOCAL, [header]: '127.0.0.1' } }]))
  })) {
    const paths = ['', '/editor.js', '/coverage', '/phrases?locale=en']
    const reads = await Promise.all(paths.map(path => app.inject({ url: `/i18n/editor${path}`, ...request })))
    const write = await post('phrases', draft, request)
    t.strictSame([...reads, write].map(({ statusCode }) => statusCode), Array(5).fill(403), name)
    t.notMatch((await app.inject({ url: '/page', ...request })).body, 'editor')
  }
  for (const origin of [undefined, 'null', 'http://localhost:3001', 'https://localhost:3000']) {
    const headers = { host: LOCAL.host, ...origin && { origin } }
    t.equal((await post('phrases', draft, { headers })).statusCode, 403, `Origin: ${origin}`)
  }
  const overIpv6 = await app.inject({ url: '/i18n/editor', remoteAddress: '::1', headers: { host: '[::1]:3000' } })
  t.equal(overIpv6.statusCode, 200)
})

t.test('production needs authorize, which replaces all but the origin check', async t => {
  process.env.NODE_ENV = 'production'
  t.teardown(() => { delete process.env.NODE_ENV })
  await t.rejects(build(t), { message: /NODE_ENV=production/ })
  await t.rejects(build(t, { editor: {} }), { message: /NODE_ENV=production/ })
  const authorize = async request => request.headers.role.startsWith('editor')
  const { app, post } = await build(t, { editor: { authorize } })
  const remote = { host: 'example.com', origin: 'http://example.com', 'x-forwarded-for': '192.0.2.1' }
  const status = async headers =>
    (await post('preview', { locale: 'pl', key: 'hi', text: 'x' }, { headers })).statusCode
  const statuses = [
    await status({ ...remote, role: 'editor' }),
    await status({ ...LOCAL, role: 'guest' }),
    await status({ ...remote, role: 'editor', origin: 'http://example.org' })
  ]
  t.strictSame(statuses, [200, 403, 403])
  t.equal((await get(app, '/page')).body, '<body>Welcome Żaneta</body>', 'a page is served when authorize throws')
})

t.test('only whole HTML pages change', async t => {
  const responses = []
  for (const editor of [true, false]) {
    const { app } = await build(t, { editor })
    app.get('/json', async ({ polyglot }) => ({
      hi: polyglot.t('hi'),
      parts: polyglot.parts('welcome', { name: {} }),
      count: polyglot.parts('welcome', { name: 2 }),
      title: polyglot.dictionary.hi,
      many: Array.from({ length: 5001 }, () => polyglot.t('hi'))
    }))
    app.get('/packed', (request, reply) => reply.type('text/html').header('content-encoding', 'br').send('x'))
    const strip = ({ headers: { date, ...headers }, body }) => ({ headers, body })
    responses.push([
      await get(app, '/json', 'pl'),
      await get(app, '/packed'),
      await get(app, '/page', 'pl', { 'sec-fetch-dest': 'empty' })
    ].map(strip))
  }
  t.strictSame(responses[0], responses[1])

  const { app } = await build(t, { expose: { prefix: '/words', namespaces: [] } })
  app.get('/stream', (request, reply) => {
    function * chunks () { yield request.polyglot.t('hi') }
    return reply.type('text/html').header('content-length', 5).send(Readable.from(chunks()))
  })
  app.get('/buffer', (request, reply) => reply.type('text/html').send(Buffer.from('<p>é', 'latin1')))
  t.match(
    (await get(app, '/page')).body,
    /^<body>Welcome Żaneta<script src="\/words\/editor\/editor.js" data-page="[ -~]*"><\/script><\/body>$/
  )
  t.match(pageData((await get(app, '/stream')).body).uses, [{ text: 'Hello' }])
  t.match((await get(app, '/buffer')).rawPayload.toString('latin1'), /^<p>é<script/)
})

t.test('a scope with its own directory and prefix has its own editor', async t => {
  const { app, directory } = await build(t, { phrases: { pl: { days: 'Dni' } } })
  const own = folderOf(t, { 'pl.json': { extra: 'Coś' } })
  app.register(async child => {
    await child.register(multilingual, { directory: own, editor: {} })
    child.get('/page', (request, reply) => reply.type('text/html').send('<p>'))
  }, { prefix: '/admin' })
  t.strictSame((await get(app, '/admin/page')).body.match(/src="[^"]*"/g), ['src="/admin/i18n/editor/editor.js"'])
  const save = (key, previous) =>
    app.inject({
      method: 'POST',
      url: '/admin/i18n/editor/phrases',
      headers: LOCAL,
      payload: { locale: 'pl', key, text: 'Nowy tekst', previous }
    })
  const saves = [await save('hi', 'Dzień dobry'), await save('blank', ''), await save('days', 'Dni')]
  t.strictSame(saves.map(({ statusCode }) => statusCode), [200, 200, 422])
  t.match([read(directory, 'pl.yaml'), read(own, 'pl.json')], [/hi: Nowy tekst/, /"blank": "Nowy tekst"/])
})

t.test("a child scope's pages use the editor that it inherits", async t => {
  const { app } = await build(t)
  app.register(async child => {
    await child.register(multilingual, {})
    child.get('/page', (request, reply) => reply.type('text/html').send('<body></body>'))
  }, { prefix: '/child' })
  t.match((await get(app, '/child/page')).body, '<script src="/i18n/editor/editor.js"')
})

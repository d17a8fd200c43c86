import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate as tick, setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import multilingual from '../../src/index.js'
import { buildApp, deferred, folderOf, get, swapLink, until, writeFiles } from '../helpers.js'

const en = { hi: 'Hello' }

const moduleOf = source => import(`data:text/javascript,${encodeURIComponent(source)}`)

t.test('loaders give phrases or modules, now or later', async t => {
  const app = await buildApp(t, {
    phrases: {
      en: () => en,
      it: () => moduleOf('export default { hi: "Ciao" }'),
      de: await moduleOf('export const phrases = { hi: "Hallo" }'),
      fr: async () => ({ __esModule: true, default: { hi: 'Salut' } }),
      es: () => ({ default: { hi: 'Hola' } }),
      nl: () => ({ default: 'Standaard' })
    }
  })
  const greetings = ['en', 'it', 'de', 'fr', 'es'].map(tag => app.multilingual.polyglot(tag).t('hi'))
  t.strictSame(greetings, ['Hello', 'Ciao', 'Hallo', 'Salut', 'Hola'])
  t.equal(app.multilingual.polyglot('nl').t('default'), 'Standaard')
})

t.test('a module that exports no phrases fails the start', async t => {
  const withoutPhrases = () => moduleOf('export const other = {}')
  await t.rejects(buildApp(t, { phrases: { en: withoutPhrases } }), {
    code: 'FST_ML_LOAD_FAILED',
    message: /"default" or "phrases"/
  })
})

t.test('a loader that rejects fails the start with its message', async t => {
  await t.rejects(buildApp(t, { phrases: { en: () => Promise.reject(new Error('Refused')) } }), { message: /Refused/ })
})

t.test('a loader that returns no object fails the start', async t => {
  await t.rejects(buildApp(t, { phrases: { en: () => 'text' } }), { code: 'FST_ML_LOAD_FAILED' })
})

t.test('a loader that throws fails the start with its locale and the cause', async t => {
  const failing = () => { throw new Error('No database') }
  await t.rejects(buildApp(t, { phrases: { en, it: failing } }), {
    message: /"it" did not load: No database/,
    cause: { message: 'No database' }
  })
})

t.test('200 first requests call a lazy loader once, with its fallbacks', async t => {
  const calls = []
  const gate = deferred()
  const loader = (tag, catalog) => async () => { calls.push(tag); await gate.promise; return catalog }
  const phrases = {
    en: () => en,
    de: { hi: 'Hallo' },
    pt: loader('pt', { hi: 'Olá' }),
    'pt-BR': loader('pt-BR', {}),
    it: loader('it', { hi: 'Ciao' })
  }
  const app = await buildApp(t, { lazy: true, phrases })
  app.get('/switch', async request => { request.currentTranslation = 'it' })
  t.strictSame([calls, app.multilingual.polyglot('de').t('hi')], [[], 'Hallo'])
  t.throws(() => app.multilingual.polyglot('it'), {
    code: 'FST_ML_NOT_LOADED',
    message: /await app.multilingual.load\('it'\)/
  })
  t.equal((await get(app, '/switch')).json().code, 'FST_ML_NOT_LOADED')

  const responses = Promise.all(Array.from({ length: 200 }, () => get(app, '/', 'pt-BR')))
  await until(() => calls.length === 2)
  gate.resolve()
  t.strictSame([...new Set((await responses).map(response => response.body))], ['Olá'])
  t.strictSame(calls.sort(), ['pt', 'pt-BR'])
  t.equal((await app.multilingual.load('it-CH')).t('hi'), 'Ciao')
})

t.test('a lazy loader that fails gives the default, and is tried again after a pause', async t => {
  let calls = 0
  const downAtFirst = async () => {
    await tick()
    if (++calls === 1) throw new Error('Down')
    return { hi: 'Ciao' }
  }
  const app = await buildApp(t, { lazy: true, phrases: { en, it: downAtFirst } })
  const [first] = await Promise.all([get(app, '/', 'it'), get(app, '/', 'it')])
  const second = await get(app, '/', 'it')
  t.strictSame([first.body, first.headers['content-language'], second.body, calls], ['Hello', 'en', 'Hello', 1])
  t.strictSame(app.logs.map(({ locale }) => locale), ['it'])
  await until(async () => (await get(app, '/', 'it')).body === 'Ciao')
  t.equal(calls, 2)
})

t.test('requests during the pause do not call a failed loader again', async t => {
  let calls = 0
  const down = () => { throw new Error(`Down ${++calls}`) }
  const app = await buildApp(t, { lazy: true, phrases: { en, it: down } })
  for (let sent = 0; sent < 3; sent++) await get(app, '/', 'it')
  t.equal(calls, 1)
})

t.test('a lazy loader that hangs gives the default, and holds requests only once', async t => {
  const retry = deferred()
  let calls = 0
  const stuckAtFirst = () => ++calls === 1 ? new Promise(() => {}) : retry.promise
  const app = await buildApp(t, { lazy: true, phrases: { en, it: stuckAtFirst } })
  t.equal((await get(app, '/', 'it')).body, 'Hello')
  t.match(app.logs[0].err.message, /over 10 seconds/)

  await app.multilingual.reload()
  await until(async () => (await get(app, '/', 'it')).body === 'Hello' && calls === 2)
  t.strictSame(
    [(await get(app, '/', 'it')).body, calls, app.logs.length],
    ['Hello', 2, 1],
    'the retry is still under way'
  )
  retry.resolve({ hi: 'Ciao' })
  t.ok(await until(async () => (await get(app, '/', 'it')).body === 'Ciao'))
})

t.test('a request that waits for a lazy locale during a reload sees one version', async t => {
  const gate = deferred()
  let [version, isWaiting] = [0, false]
  const it = async () => {
    isWaiting = true
    await gate.promise
    return {}
  }
  const app = await buildApp(t, { lazy: true, phrases: { en: () => ({ hi: String(++version) }), it } })
  app.get('/both', async request => [request.polyglot.t('hi'), request['polyglot-en'].t('hi')])
  const response = get(app, '/both', 'it').then(({ body }) => JSON.parse(body))
  await until(() => isWaiting)
  await app.multilingual.reload()
  gate.resolve()
  t.strictSame(await response, ['2', '2'])
})

t.test('a lazy file that was mended serves at once after a reload', async t => {
  const directory = folderOf(t, { 'en.json': en, 'it.json': '{' })
  const app = await buildApp(t, { directory, lazy: true })
  t.equal((await get(app, '/', 'it')).body, 'Hello')
  writeFiles(directory, { 'it.json': { hi: 'Ciao' } })
  await app.multilingual.reload()
  t.equal((await get(app, '/', 'it')).body, 'Ciao')
})

t.test('loaders run side by side', async t => {
  const tags = ['en', 'it', 'de', 'fr']
  const allStarted = deferred()
  let started = 0
  const loader = tag => async () => {
    if (++started === tags.length) allStarted.resolve()
    await allStarted.promise
    return { hi: tag }
  }
  const app = await buildApp(t, { phrases: Object.fromEntries(tags.map(tag => [tag, loader(tag)])) })
  t.strictSame(tags.map(tag => app.multilingual.polyglot(tag).t('hi')), tags)
})

t.test('a loader or module that hangs at the start is named before Fastify gives up', async t => {
  const server = { pluginTimeout: 1000 }
  const failing = () => Promise.reject(Object.create(null))
  await t.rejects(buildApp(t, { phrases: { en, it: () => new Promise(() => {}), de: failing } }, { server }),
    { code: 'FST_ML_LOAD_FAILED', message: /"it" did not load: its loader took over/ })
  await t.rejects(buildApp(t, { directory: folderOf(t, { 'en.mjs': 'await new Promise(() => {})' }) }, { server }),
    { code: 'FST_ML_LOAD_FAILED', message: /"en" did not load: its module took over/ })
  await t.resolves(buildApp(t, { phrases: { en: () => sleep(20, en) } }, { server: { pluginTimeout: 0 } }))
})

t.test('a link that is swapped during a reload does not mix two releases', async t => {
  const release = name => ({ [`${name}/locales/en.json`]: { hi: name }, [`${name}/locales/it.json`]: { hi: name } })
  const root = folderOf(t, { ...release('one'), ...release('two') })
  swapLink(root, 'current', 'one')
  let loads = 0
  const en = () => {
    if (++loads === 2) swapLink(root, 'current', 'two')
    return {}
  }
  const app = await buildApp(t, { directory: join(root, 'current/locales'), phrases: { en } })
  const texts = () => ['en', 'it'].map(tag => app.multilingual.polyglot(tag).t('hi'))
  await app.multilingual.reload()
  t.strictSame(texts(), ['one', 'one'])
  await app.multilingual.reload()
  t.strictSame(texts(), ['two', 'two'])
})

t.test('a lazy locale comes from the release that was found, or from the current one once that is gone', async t => {
  const release = name => Object.fromEntries(['en', 'it', 'de'].map(tag => [`${name}/${tag}.json`, { hi: name }]))
  const root = folderOf(t, { ...release('one'), ...release('two') })
  swapLink(root, 'current', 'one')
  const app = await buildApp(t, { directory: join(root, 'current'), lazy: true })
  swapLink(root, 'current', 'two')
  t.equal((await get(app, '/', 'it')).body, 'one')
  rmSync(join(root, 'one'), { recursive: true })
  t.equal((await get(app, '/', 'de')).body, 'two')
})

t.test('no request sees two versions, and none fails', async t => {
  let version = 0
  const phrases = {
    en: async () => ({ a: String(++version) }),
    it: async () => {
      await tick()
      return { b: String(version) }
    }
  }
  const app = await buildApp(t, { phrases })
  app.get('/both', async request => {
    const first = request.polyglot.t('a')
    await tick()
    await tick()
    return [first, request.polyglot.t('b')]
  })
  const seen = []
  async function keepReloading () {
    for (let round = 0; round < 30; round++) await Promise.all([app.multilingual.reload(), app.multilingual.reload()])
  }
  async function keepRequesting () {
    for (let round = 0; round < 30; round++) seen.push((await get(app, '/both', 'it')).json())
  }
  await Promise.all([keepReloading(), ...Array.from({ length: 10 }, keepRequesting)])
  t.strictSame(seen.filter(([a, b]) => a !== b), [])
  t.ok(new Set(seen.flat()).size > 5, 'requests did overlap with reloads')
})

t.test('a switch and the accessors stay with the version that the request began with', async t => {
  const directory = folderOf(t, { 'en.json': { hi: 'Old' }, 'it.json': { hi: 'Vecchio' }, 'fr.json': { hi: 'Vieux' } })
  const app = await buildApp(t, { directory })
  app.get('/during', async request => {
    writeFiles(directory, { 'en.json': { hi: 'New' }, 'it.json': { hi: 'Nuovo' }, 'de.json': { hi: 'Neu' } })
    rmSync(join(directory, 'fr.json'), { force: true })
    await app.multilingual.reload()
    const seen = [request['polyglot-en'].t('hi'), request['polyglot-fr'].t('hi')]
    for (const tag of ['it', 'de']) {
      request.currentTranslation = tag
      seen.push(request.polyglot.t('hi'))
    }
    return seen
  })
  t.strictSame(
    (await get(app, '/during')).json(),
    ['Old', 'Vieux', 'Vecchio', 'Neu'],
    'only a locale that it lacked comes from the new one'
  )
  t.strictSame((await get(app, '/during')).json(), ['New', 'New', 'Nuovo', 'Neu'], 'a removed locale gives the default')
})

t.test('a failed reload keeps the last good catalogs in every scope', async t => {
  const directory = folderOf(t, { 'en.json': en, 'it.json': { hi: 'Ciao' } })
  const app = await buildApp(t, { directory })
  app.register(async child => {
    await child.register(multilingual, { phrases: { en: { own: 'Own' } } })
    child.get('/child', async request => request.polyglot.t('hi'))
  })
  await app.ready()
  writeFiles(directory, { 'en.json': { hi: 'Howdy' }, 'it.json': '{' })
  await t.rejects(app.multilingual.reload(), { code: 'FST_ML_INVALID_FILE' })
  t.strictSame([(await get(app, '/')).body, (await get(app, '/child')).body], ['Hello', 'Hello'])
  rmSync(join(directory, 'it.json'))
  await app.multilingual.reload()
  t.strictSame([(await get(app, '/', 'it')).body, (await get(app, '/child')).body], ['Howdy', 'Howdy'])
})

t.test('a lazy reload reads what was loaded, and no more', async t => {
  const directory = folderOf(t, { 'en.json': en, 'it.json': { hi: 'Ciao' }, 'de.json': '{ broken' })
  const app = await buildApp(t, { directory, lazy: true })
  let child
  await app.register(async instance => { child = instance; await instance.register(multilingual, {}) })
  t.throws(() => child.multilingual.polyglot('it'), { code: 'FST_ML_NOT_LOADED' })
  await app.multilingual.load('it')
  writeFiles(directory, { 'it.json': { hi: 'Salve' }, 'fr.json': { hi: 'Salut' } })
  await app.multilingual.reload()
  t.strictSame([app, child].map(({ multilingual }) => multilingual.polyglot('it').t('hi')), ['Salve', 'Salve'])
  await t.rejects(app.multilingual.load('de'), { code: 'FST_ML_INVALID_FILE' })
})

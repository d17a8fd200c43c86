import Polyglot from 'node-polyglot'
import t from 'tap'
import { icu } from '../../src/index.js'
import { buildApp, get, heapGrowthOf, polyglotOf } from '../helpers.js'

t.test('it is a node-polyglot, with bound methods', async t => {
  const polyglot = (await buildApp(t)).multilingual.polyglot('it')
  const { t: translate, has, locale } = polyglot
  t.ok(polyglot instanceof Polyglot)
  t.strictSame(
    [
      translate('welcome', { name: 'Ada' }),
      translate('404.not_found'),
      has('only'),
      has('none'),
      locale(),
      locale('IT'),
      polyglot.dir
    ],
    ['Benvenuto Ada', 'Non trovato', true, false, 'it', 'it', 'ltr']
  )
  t.equal(polyglot.phrases['404.not_found'], 'Non trovato')
  t.throws(() => locale('en'), { code: 'FST_ML_SHARED_POLYGLOT', message: /currentTranslation/ })
})

t.test('changes take effect at once, also for those who borrow', async t => {
  const app = await buildApp(t)
  const [en, it] = ['en', 'it'].map(app.multilingual.polyglot)
  t.strictSame([it.t('only'), it.dictionary.only], ['English only', 'English only'])
  en.extend({ only: 'Changed' })
  it.extend({ a: { b: 'B' } }, 'deep')
  t.strictSame([it.t('only'), it.dictionary.only, it.t('deep.a.b')], ['Changed', 'Changed', 'B'])
  it.unset('hi')
  it.unset({ a: { b: '' } }, 'deep')
  t.strictSame([(await get(app, '/', 'it')).body, it.has('deep.a.b'), it.dictionary.deep], ['Hello', false, undefined])
  t.throws(() => it.replace({ hi: 'Salve', bad: () => {} }), { code: 'FST_ML_INVALID_PHRASE' })
  t.equal(it.t('404.not_found'), 'Non trovato', 'a refused change changes nothing')
  it.replace({ hi: 'Salve' })
  t.strictSame([it.t('hi'), it.t('404.not_found')], ['Salve', 'Not found'])
  en.clear()
  t.equal(it.t('only'), 'only')
})

t.test('a missing key goes to the parents, the listed fallbacks and the default', async t => {
  const phrases = {
    en: { a: 'en', b: 'en', c: 'en', d: 'en', empty: '', unset: null, days: '%{count} day |||| %{count} days' },
    es: { a: 'es', b: 'es', c: 'es' },
    pt: { a: 'pt', b: 'pt' },
    'pt-BR': { a: 'pt-BR', b: '', c: null },
    zh: { a: 'zh' },
    'zh-TW': {},
    ru: {}
  }
  const texts = async (fallback, tag) =>
    ['a', 'b', 'c', 'd'].map(key => polyglots.get(fallback).polyglot(tag).t(key)).join()
  const [list, map] = [['es'], { zh_tw: ['es'] }]
  const polyglots = new Map()
  for (const fallback of [true, false, list, map]) {
    polyglots.set(fallback, (await buildApp(t, { phrases, fallback })).multilingual)
  }
  t.equal(await texts(true, 'pt-BR'), 'pt-BR,pt,en,en')
  t.equal(await texts(true, 'zh-TW'), 'en,en,en,en', 'never from another script')
  t.equal(await texts(list, 'pt-BR'), 'pt-BR,pt,es,en')
  t.strictSame([await texts(map, 'zh-TW'), await texts(map, 'ru')], ['es,es,es,en', 'en,en,en,en'])
  t.equal(await texts(false, 'pt-BR'), 'pt-BR,,c,d')
  const ru = polyglots.get(true).polyglot('ru')
  t.strictSame(
    [ru.t('empty'), ru.t('unset'), ru.t('days', 21)],
    ['', 'unset', '21 days'],
    'a borrowed phrase keeps its own plural rules'
  )
})

t.test('a missing key takes _, then onMissingKey, then allowMissing', async t => {
  const onMissingKey = (key, values, locale) => `${key} ${Object.keys(values)} ${locale}`
  const both = await polyglotOf(t, {}, { allowMissing: true, onMissingKey })
  t.strictSame([both.t('k', { _: 'Hi %{a}', a: 1 }), both.t('k', { a: 1 }), both.t('k')], ['Hi 1', 'k a en', 'k  en'])
  t.equal((await polyglotOf(t, {}, { allowMissing: true })).t('Hi %{a}', { a: 1 }), 'Hi 1')
})

t.test('what onMissingKey gives is handed back', async t => {
  for (const [answer, asHtml] of [
    [null, ''],
    [1, '1'],
    [false, 'false'],
    [['<b>'], '&lt;b&gt;']
  ]) {
    const polyglot = await polyglotOf(t, {}, { onMissingKey: () => answer })
    t.equal(polyglot.t('k'), new Polyglot({ onMissingKey: () => answer }).t('k'))
    t.strictSame([polyglot.html('k'), polyglot.parts('k')], [asHtml, [answer]])
  }
  t.equal((await polyglotOf(t, {}, { onMissingKey: () => {} })).t('k'), 'k')
})

t.test('an unknown key is logged once, and only so many are', async t => {
  const app = await buildApp(t)
  for (const tag of ['en', 'it', 'it']) app.multilingual.polyglot(tag).t('nope')
  t.match(app.logs, [{ key: 'nope', locale: 'en' }])
  t.equal(app.logs.length, 1)
  for (let number = 0; number < 3000; number++) app.multilingual.polyglot('en').t(`key ${number}`)
  t.equal(app.logs.length, 1001)
})

t.test('of a long unknown key, only the start is logged and kept', async t => {
  const app = await buildApp(t)
  const growth = await heapGrowthOf(() => {
    for (let number = 0; number < 200; number++) app.multilingual.polyglot('en').t(String(number).padEnd(100_000, 'k'))
  })
  t.strictSame([app.logs.length, app.logs[0].key.length], [200, 200])
  t.ok(growth < 5, `${growth} MiB`)
})

t.test('names from Object.prototype are ordinary keys', async t => {
  const catalog = JSON.parse('{ "__proto__": { "polluted": "yes" }, "constructor": "Builder", "7": "Seven" }')
  const polyglot = await polyglotOf(t, catalog)
  const keys = ['__proto__.polluted', 'constructor', 'toString', 7]
  t.strictSame(
    keys.map(key => polyglot.t(key)),
    ['yes', 'Builder', 'toString', 'Seven']
  )
  t.strictSame(
    [Object.keys(polyglot.dictionary), polyglot.dictionary.toString, {}.polluted],
    [['7', '__proto__', 'constructor'], undefined, undefined]
  )
})

t.test('the dictionary nests the phrases', async t => {
  const { dictionary } = await polyglotOf(t, {
    hero: { title: 'Hi %{name}' },
    'hero.text': icu('{n}'),
    days: ['Mon', 'Tue'],
    'Saved. Thank you.': 'Yes',
    item: 'Item',
    'item.more': 'More',
    kinds: { number: 1.5, yes: true, big: 1n, none: undefined },
    noted: { value: 'Noted', locations: ['a.js'] },
    cars: { single_value: 'A car', plural_value: 'Cars', locations: [] },
    unwritten: { value: null, locations: [] },
    place: { locations: ['Rome'] }
  })
  t.strictSame(JSON.parse(JSON.stringify(dictionary)), {
    hero: { title: 'Hi %{name}', text: '{n}' },
    days: ['Mon', 'Tue'],
    'Saved. Thank you.': 'Yes',
    item: 'Item',
    'item.more': 'More',
    kinds: { number: '1.5', yes: 'true', big: '1', none: '' },
    noted: 'Noted',
    cars: 'A car |||| Cars',
    unwritten: '',
    place: { locations: ['Rome'] }
  })
  t.ok(Array.isArray(dictionary.days))
  t.throws(() => {
    dictionary.hero.title = 'x'
  }, TypeError)
})

t.test('an invalid phrase names locale and key', async t => {
  const cycle = { inner: {} }
  cycle.inner.back = cycle
  const deep = Array(70)
    .fill()
    .reduce(inner => ({ a: inner }), 'x')
  const refusals = [
    [() => 'x', /"a.bad" of the locale "it" is of the type function/],
    [new Map(), /type map/],
    [cycle, /"a.bad.inner.back".*contains itself/],
    [deep, /64 levels/]
  ]
  for (const [bad, message] of refusals) {
    await t.rejects(polyglotOf(t, { a: { bad } }, {}, 'it'), { code: 'FST_ML_INVALID_PHRASE', message })
  }
})

t.test('keys of the default namespace also answer without it', async t => {
  const en = { Save: '', Both: 'Top', translation: { Save: 'Saved', Both: 'Inner', fastify: { 404: 'Gone' } } }
  const app = await buildApp(t, { phrases: { en }, defaultNamespace: 'translation' })
  const { t: translate, has } = app.multilingual.polyglot()
  t.strictSame(
    ['Save', 'translation.Save', 'Both'].map(key => translate(key)),
    ['Saved', 'Saved', 'Top']
  )
  t.strictSame([has('Save'), (await get(app, '/nowhere')).json().message], [true, 'Gone'])
})

t.test('with emptyIsMissing, a key that is empty everywhere is missing', async t => {
  const options = { emptyIsMissing: true, allowMissing: true, interpolation: { prefix: '{', suffix: '}' } }
  const polyglot = await polyglotOf(t, { 'Hi {name}': '' }, options)
  t.strictSame([polyglot.t('Hi {name}', { name: 'Ada' }), polyglot.t('Hi {name}', { _: 'Yo' })], ['Hi Ada', 'Yo'])
  t.equal(polyglot.has('Hi {name}'), false)
})

t.test('a borrowed ICU phrase keeps its plural rules, and prints numbers for its reader', async t => {
  const en = { days: icu('{n, plural, one {# day} other {# days}}') }
  const app = await buildApp(t, { phrases: { en, de: {}, ru: {} } })
  t.strictSame(
    [app.multilingual.polyglot('de').t('days', { n: 1234.5 }), app.multilingual.polyglot('ru').t('days', { n: 21 })],
    ['1.234,5 days', '21 days']
  )
})

t.test('a regional catalog also takes the fallbacks of its language', async t => {
  const phrases = {
    en: { a: 'en', b: 'en', c: 'en' }, es: { a: 'es', b: 'es' }, it: { a: 'it' }, de: {}, 'de-AT': {}, 'de-CH': {}
  }
  const { multilingual } = await buildApp(t, { phrases, fallback: { de: ['es'], 'de-CH': ['it'] } })
  const texts = tag => ['a', 'b', 'c'].map(key => multilingual.polyglot(tag).t(key)).join()
  t.strictSame([texts('de-AT'), texts('de-CH')], ['es,es,en', 'it,es,en'])
})

t.test('a plural that extend adds is found, also after its key was missing', async t => {
  const { polyglot } = (await buildApp(t)).multilingual
  t.equal(polyglot('it').t('cats', 2), 'cats')
  polyglot('en').extend({ cats: { one: 'A cat', other: 'Cats' } })
  t.equal(polyglot('it').t('cats', 2), 'Cats')
})

t.test("onMissingKey's promise is handed back by t, never printed by html, and logged if it fails", async t => {
  const app = await buildApp(t, { onMissingKey: async () => { throw new Error('Broken') } })
  const polyglot = app.multilingual.polyglot('en')
  t.equal(polyglot.html('<a>'), '&lt;a&gt;')
  await t.rejects(polyglot.t('none'), { message: 'Broken' })
  t.match(app.logs, [{ msg: /"onMissingKey"/, err: { message: 'Broken' } }, { err: { message: 'Broken' } }])
})

t.test('an async plural rule is refused', async t => {
  const pluralRules = { pluralTypes: { late: async () => 0 }, pluralTypeToLanguages: { late: ['en'] } }
  await t.rejects(buildApp(t, { pluralRules }), { code: 'FST_ML_INVALID_OPTION', message: /synchronous/ })
})

import { setImmediate as tick } from 'node:timers/promises'
import fc from 'fast-check'
import i18next from 'i18next'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import t from 'tap'
import { createClient } from '../../../src/browser/client.js'
import { TranslationProvider, useTranslation } from '../../../src/browser/react.js'
import { TranslatedError } from '../../../src/index.js'
import { buildApp, get, polyglotOf, SEEDED, until } from '../../helpers.js'

const MIGRATED = {
  syntax: 'i18next', defaultNamespace: 'translation', allowMissing: true, interpolation: { escapeValue: true }
}
const translation = {
  hi: 'Hi <b>{{name}}</b>',
  raw: '{{- name}} {{ name }} $t(hi)',
  sum: '{{n, number}} {{l, list}}',
  place: '{{lat}}, {{lng}}',
  steps: ['<i>{{name}}</i>', { deep: '$t(hi)' }],
  lines: ['<i>{{name}}</i>', 'b'],
  tips: ['plain'],
  tips_one: ['{{count}} tip'],
  tips_other: ['{{count}} tips', 'more'],
  tips_pro: ['pro'],
  tips_pro_other: { a: 'pros' },
  mixed_one: 'A text',
  mixed_other: ['A list'],
  error: '$t(err.{{code}}, {"defaultValue": "<i>unknown</i>"}) $t(err.gone, {"defaultValue": "none"})',
  err: { a: 'A' },
  cart: { title: 'Cart', list: ['x'] },
  fastify: { 404: 'No {{url}}' }
}
const de = { translation: { hi: 'Hallo {{name}}', sum: '{{n, number}}', lines: ['c'] } }
const phrases = { en: { translation }, de }
const name = '<a href="/">\'&'

t.test("the migration's set-up answers as i18next does by default", async t => {
  const theirs = i18next.createInstance()
  await theirs.init({ lng: 'en', fallbackLng: 'en', resources: phrases })
  const ours = (await buildApp(t, { ...MIGRATED, phrases })).multilingual.polyglot('en')
  const sum = { n: 1234.5, l: ['a', 'b'] }
  const calls = [
    ['hi', { name }],
    ['raw', { name }],
    ['hi', { name, interpolation: { escapeValue: false } }],
    ['hi', { replace: { name, lng: 'de', interpolation: { escapeValue: false } } }],
    ['Up to {{max}} <b>{{name}}</b>', { max: 3, name }],
    ['gone', 'Dear <b>{{name}}</b>', { name }],
    ['hi', { name, lng: 'de' }],
    ['hi', 'Default', { name, lng: 'de-AT' }],
    ['hi', { name, lng: 'en' }],
    ['sum', { ...sum, lng: 'de' }],
    ['lines', { lng: 'de', returnObjects: true }],
    ['sum', { ...sum, formatParams: { n: { locale: 'de' }, l: { lng: 'fr' } } }],
    ['sum', { ...sum, locale: 'de' }],
    ['raw', { name, skipInterpolation: true }],
    ['steps', { name, returnObjects: true }],
    ['lines', { name, joinArrays: '<br>' }],
    [['gone', 'lines'], { name, returnObjects: true }],
    ['gone', { returnObjects: true, defaultValue: [] }],
    ['gone', { name, returnObjects: true, defaultValue: { a: ['<i>{{name}}</i>'], n: 1 } }],
    ['hi', { name, returnObjects: true, defaultValue: [] }],
    ...[undefined, 1, 2].flatMap(count =>
      [undefined, 'pro', 'none'].map(context => ['tips', { count, context, returnObjects: true }])),
    ...[1, 2].map(count => ['mixed', { count, returnObjects: true }]),
    ...['a', 'b'].map(code => ['error', { code }]),
    [undefined],
    [null, 'Default']
  ]
  for (const call of calls) t.strictSame(ours.t(...call), theirs.t(...call), JSON.stringify(call))

  const [oursFixed, theirsFixed] = [ours.with({ keyPrefix: 'err' }).t, theirs.getFixedT('en', null, 'err')]
  for (const call of [['a'], ['title', { keyPrefix: 'cart' }], ['list', { keyPrefix: 'cart', returnObjects: true }]]) {
    t.strictSame(oursFixed(...call), theirsFixed(...call))
  }
  const escapesAlike = text => ours.t('raw', { name: text }) === theirs.t('raw', { name: text })
  const markup = fc.string({ unit: fc.constantFrom(...'a<>&"\'/;#') })
  t.doesNotThrow(() => fc.assert(fc.property(markup, escapesAlike), SEEDED))
})

t.test("a group keeps its own locale's order, its nulls and its sentences, and $t() reads ns", async t => {
  const resources = {
    de: { translation: { steps: { third: '3', second: '2' } } },
    en: {
      translation: {
        steps: { first: 'a', second: 'b', third: 'c' },
        gaps: ['a', null, 'c'],
        faq: { 'Sure. Why not?': 'Yes' },
        title: 'Home',
        link: '$t(title, {"ns": "shop"}), $t(translation:title, {"ns": "shop"})'
      },
      shop: { title: 'Shop' }
    }
  }
  const theirs = i18next.createInstance()
  await theirs.init({ resources })
  const { multilingual } = await buildApp(t, { ...MIGRATED, phrases: resources })
  for (const [lng, key, options] of [
    ['en', 'steps'], ['de', 'steps'], ['en', 'gaps'], ['en', 'gaps', { joinArrays: '+' }], ['en', 'faq'], ['en', 'link']
  ]) {
    const answerOf = translate => JSON.stringify(translate(key, options ?? { returnObjects: true }))
    t.equal(answerOf(multilingual.polyglot(lng).t), answerOf(theirs.getFixedT(lng)), `${lng} ${key}`)
  }
})

t.test('html escapes each value once, whatever a call or a phrase asks for', async t => {
  const { html, parts } = (await buildApp(t, { ...MIGRATED, phrases })).multilingual.polyglot('en')
  const values = { name: '<', interpolation: { escapeValue: false } }
  t.equal(html('raw', values), '&lt; &lt; Hi <b>&lt;</b>')
  t.strictSame(html('steps', { ...values, returnObjects: true }), ['<i>&lt;</i>', { deep: 'Hi <b>&lt;</b>' }])
  t.equal(html('lines', { ...values, joinArrays: '<br>' }), '<i>&lt;</i><br>b')
  t.equal(html('<i>{{name}}', { name: '<' }), '&lt;i&gt;&lt;', 'a missing key is escaped whole')
  t.equal(html('gone', { name: '<', joinArrays: ' ', defaultValue: ['<i>', '{{name}}'] }), '&lt;i&gt; &lt;')
  t.strictSame([html('hi', { name: '<', lng: 'de' }), html(undefined)], ['Hallo &lt;', ''])
  t.strictSame([parts('hi', { name: '<', lng: 'de' }), parts(undefined), parts('a {{n}}', { n: 1 })],
    [['Hallo ', '<'], [], ['a ', 1]])
})

t.test('errors and React get plain text, since others escape it', async t => {
  const app = await buildApp(t, { ...MIGRATED, phrases, expose: { namespaces: '*' } })
  app.get('/error', async () => { throw new TranslatedError('hi', { name: "O'Hara" }) })
  t.equal((await get(app, '/error')).json().message, "Hi <b>O'Hara</b>")
  t.equal((await get(app, '/a/b')).json().message, 'No /a/b')

  const client = await createClient({ initial: app.multilingual.initial('en') })
  t.equal(client.t('hi', { name: '&' }), 'Hi <b>&amp;</b>')
  function Page () {
    const { t: translate } = useTranslation(undefined, { keyPrefix: 'err' })
    return [translate('a'), translate('place', { keyPrefix: '', lat: '&', lng: 1 })].join()
  }
  const render = one => renderToString(createElement(TranslationProvider, { client: one }, createElement(Page)))
  t.equal(render(client), 'A,&amp;, 1')
  function Untrusted () {
    const { t: translate, rich } = useTranslation(undefined, { keyPrefix: 'err' })
    const replace = { keyPrefix: 'cart', defaultValue: 'Theirs', n: 1 }
    return createElement('p', null, translate('title', { replace }), rich('title', 'Ours {{n}}', { replace }))
  }
  const untrusted = renderToString(createElement(TranslationProvider, { client }, createElement(Untrusted)))
  t.equal(untrusted.replaceAll('<!-- -->', ''), '<p>err.titleOurs 1</p>', 'replace holds no options')
  t.equal(render({ namespaces: [], t: key => key }), 'err.a,place', "a test's own client")
  await t.rejects(buildApp(t, { interpolation: { escapeValue: true } }), { message: /needs syntax: 'i18next'/ })
})

for (const tag of ['fr', 'es', 'it', 'pt']) {
  t.test(`a million is a plural in ${tag}`, async t => {
    const catalog = {
      a: 'one', a_other: 'more', b: 'one', b_plural: 'more', c_m: 'one', c_m_other: 'more', d_many: 'many', d_other: 'x'
    }
    const { t: translate } = await polyglotOf(t, catalog, { syntax: 'i18next' }, tag)
    const values = { count: 1_000_000, context: 'm', defaultValue: 'one', defaultValue_other: 'more' }
    t.strictSame(['a', 'b', 'c', 'd', 'e'].map(key => translate(key, values)), ['more', 'more', 'more', 'many', 'more'])
  })
}

t.test('groups of version 3, of a language that lacks a form, and after a change', async t => {
  const catalog = { a: ['one'], a_plural: ['more'], b_other: ['other'] }
  const { t: translate, extend } = await polyglotOf(t, catalog, { syntax: 'i18next' }, 'pl')
  const listFor = (key, count) => translate(key, { count, returnObjects: true })
  t.strictSame([listFor('a', 1), listFor('a', 5), listFor('b', 2)], [['one'], ['more'], ['other']])
  extend({ b_few: ['few'] })
  t.strictSame(listFor('b', 2), ['few'])
  const deep = JSON.parse('['.repeat(5000) + ']'.repeat(5000))
  t.type(translate('gone', { returnObjects: true, defaultValue: deep }), Array, "a client's depth does not throw")
})

t.test('lng keeps the preferences, ignores a longitude, and does not wait for a lazy locale', async t => {
  const en = { hi: 'Hi {{app}}', place: '{{lng}}' }
  const options = { syntax: 'i18next', lazy: true, defaultValues: request => ({ app: request.query.app }) }
  const others = { fr: { place: 'à {{lng}}' }, de: async () => ({ hi: 'Hallo {{app}}' }) }
  const app = await buildApp(t, { ...options, phrases: { en, ...others } })
  app.get('/hi', async request => request.polyglot.t('hi', { lng: 'de' }))
  const french = app.multilingual.polyglot('fr')
  t.strictSame([13.4, '13.4', 'sv'].map(lng => french.t('place', { lng })), ['à 13.4', 'à 13.4', 'sv'])
  t.equal((await get(app, '/hi?app=A')).body, 'Hi A')
  await until(async () => (await get(app, '/hi?app=B')).body === 'Hallo B')
  t.match(app.logs, [{ msg: /"lng" of a call is ignored until the lazy locale "de" has loaded/ }])
})

t.test('what is not supported warns once', async t => {
  const warnings = []
  const collect = ({ code, message }) => warnings.push(`${code} ${message}`)
  const { warn } = console
  process.on('warning', collect)
  console.warn = message => warnings.push(message)
  t.teardown(() => {
    process.off('warning', collect)
    console.warn = warn
  })
  const options = { ...MIGRATED, phrases, keySeparator: false, fallbackNS: 'common', expose: { namespaces: '*' } }
  const { multilingual } = await buildApp(t, options)
  for (const tag of ['en', 'de']) {
    const { t: translate } = multilingual.polyglot(tag)
    t.strictSame([translate('err.a', { returnDetails: true }), translate('err.a', { postProcess: 'x' })], ['A', 'A'])
    translate($ => $.err.a)
    translate('err.a', { fallbackLng: 'de' })
  }
  await tick()
  const client = await createClient({ initial: multilingual.initial('en') })
  t.strictSame(['de', 'de', 'en'].map(lng => client.t('hi', { name: 1, lng })), Array(3).fill('Hi <b>1</b>'))
  const unsupported = /^(?:FST_ML_WARN_UNSUPPORTED )?i18next's (.*) is not supported/
  t.strictSame(warnings.map(warning => unsupported.exec(warning)[1]),
    ['option "keySeparator"', 'option "fallbackNS"', 'returnDetails', 'postProcess', 't($ => $.key)',
      'lngs or fallbackLng in a call', 'lng'])
})

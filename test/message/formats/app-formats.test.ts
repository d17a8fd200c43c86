import i18next from 'i18next'
import t from 'tap'
import { createClient } from '../../../src/browser/client.js'
import { icu } from '../../../src/index.js'
import { findIcuProblem } from '../../../src/message/syntaxes/icu/index.js'
import { buildApp, polyglotOf } from '../../helpers.js'

const money = (value, { format, values }) => format.number(value, { style: 'currency', currency: values.currency })

t.test("ICU's styles may be the app's, also in the client", async t => {
  const formats = {
    money,
    currency: money,
    compact: (value, { format, locale }) => `${format.dateTime(value, { day: 'numeric' })} <${locale}>`,
    percent: () => undefined
  }
  const en = { a: icu('{p, number, money} {p, number, currency} {at, date, compact} {p, number, percent}') }
  const preferences = { formats, formatLocale: 'en-IE', timeZone: 'Asia/Tokyo', defaultValues: { currency: 'EUR' } }
  const app = await buildApp(t, { phrases: { en }, expose: { namespaces: '*' }, ...preferences })
  const initial = app.multilingual.initial('en')
  const values = { p: 5, at: '2026-03-04T20:00Z' }
  for (const { t: translate } of [app.multilingual.polyglot(), await createClient({ initial, ...preferences })]) {
    t.equal(translate('a', { ...values, currency: undefined }), '€5.00 €5.00 5 <en-IE> 5')
    t.equal(translate('a', { p: 5, currency: 'GBP' }), '£5.00 £5.00 {at} 5')
  }
  t.match(app.multilingual.polyglot().html('a', values), '5 &lt;en-IE&gt;')
  t.equal((await createClient({ initial })).t('a', values), '5 5 5/3/2026 500%', 'a client without them still prints')
  t.equal(findIcuProblem('<b>{p, number, currency}</b>', { formats }), undefined)
  t.match(findIcuProblem('{n, plural, other {<b>{p, number, currency}</b>}}'), /"formats"/)
})

t.test("i18next's formats print as its own formatters do", async t => {
  const own = {
    bytes: (value, locale, { binary, digits = 0 }) => `${(value / (binary ? 1024 : 1000)).toFixed(digits)} K ${locale}`,
    upperCase: text => text.toUpperCase(),
    number: value => `#${value}`
  }
  const translation = {
    size: '{{v, bytes}} {{v, bytes(binary: true; digits: 2)}}',
    chain: '{{v, bytes, uppercase}} {{v, number}} {{v, currency(EUR), UpperCase}} {{v, unknown}}',
    word: 'size {{v}}',
    link: '$t(word, uppercase) $t(word, {"v": "x"}, uppercase) $t(gone, uppercase)'
  }
  const real = i18next.createInstance()
  await real.init({ lng: 'de', resources: { de: { translation } }, interpolation: { escapeValue: false } })
  const formats = {}
  for (const [name, format] of Object.entries(own)) {
    real.services.formatter.add(name, format)
    formats[name] = (value, { locale, options }) => format(value, locale, options)
  }
  const polyglot = await polyglotOf(t, translation, { syntax: 'i18next', formats }, 'de')
  for (const values of [{ v: 2500 }, { v: 2500, formatParams: { v: { digits: 1 } } }]) {
    for (const key of Object.keys(translation)) t.equal(polyglot.t(key, values), real.t(key, values), key)
  }
  t.match(polyglot.html('link', { v: '<i>' }), 'SIZE &lt;I&gt;')
})

t.test('a format that fails is logged, and its value is printed unformatted', async t => {
  const formats = { money, later: () => Promise.reject(new Error('Broken')) }
  const en = { a: '{{p, money}} {{p, later}}', b: icu('{p, number, money}') }
  const app = await buildApp(t, { phrases: { en }, syntax: 'i18next', formats })
  const { html } = app.multilingual.polyglot()
  t.strictSame([html('a', { p: '<5>' }), html('b', { p: 5, currency: 'euros' })], ['&lt;5&gt; &lt;5&gt;', '5'])
  await app.ready()
  t.match(app.logs, [
    { format: 'money', err: { type: 'TypeError' }, msg: 'The format "money" failed, so the raw value is printed.' },
    { format: 'later', err: { message: /must be synchronous/ } },
    { format: 'money', err: { type: 'RangeError' } },
    { format: 'later', err: { message: 'Broken' } }
  ])
})

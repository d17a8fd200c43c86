import { inspect } from 'node:util'
import Polyglot from 'node-polyglot'
import t from 'tap'
import { createMultilingual, icu, TranslatedError } from '../../src/index.js'
import { buildApp, polyglotOf } from '../helpers.js'

const at = new Date('2026-03-04T15:30:00Z')

for (const [syntax, text] of [
  ['polyglot', icu('{n, number} {at, date} {app}')],
  ['icu', '{n, plural, other {#}} {at, date} {app}'],
  ['i18next', '{{n, number}} {{at, datetime}} {{app}}']
]) {
  t.test(`with() changes each preference, in the syntax ${syntax}`, async t => {
    const polyglot = await polyglotOf(t, { a: { b: { text } } }, { syntax, defaultValues: { app: 'Acme' } })
    const values = { n: 1234567.5, at }
    const indian = polyglot.with({ formatLocale: 'en_in', keyPrefix: 'a' })
    const all = indian.with({ timeZone: 'Asia/Tokyo', defaultValues: { app: '<B>' }, keyPrefix: 'b' })
    t.equal(indian.t('b.text', values), '12,34,567.5 4/3/2026 Acme')
    t.equal(all.t('text', values), '12,34,567.5 5/3/2026 <B>')
    t.equal(all.html('text', values), '12,34,567.5 5/3/2026 &lt;B&gt;')
    t.equal(all.parts('text', values).join(''), '12,34,567.5 5/3/2026 <B>')
    t.strictSame([all.has('text'), all.has('a.b.text'), all.t('gone')], [true, false, 'a.b.gone'])
    t.equal(all.errorMessage(new TranslatedError('a.b.text', values)), '12,34,567.5 5/3/2026 <B>')
    t.equal(polyglot.t('a.b.text', values), '1,234,567.5 3/4/2026 Acme', 'the first is as it was')
  })
}

async function buildPair (t) {
  const polyglot = await polyglotOf(t, { hi: 'Hi' }, {}, 'ar')
  return { polyglot, other: polyglot.with({ formatLocale: 'de', defaultValues: { token: 'secret' } }) }
}

t.test('with() returns a whole Polyglot of the same locale and phrases', async t => {
  const { polyglot, other } = await buildPair(t)
  t.type(other, Polyglot)
  t.strictSame(
    { locale: other.locale(), dir: other.dir, phrases: other.phrases, dictionary: other.dictionary },
    { locale: 'ar', dir: 'rtl', phrases: { hi: 'Hi' }, dictionary: polyglot.dictionary }
  )
})

t.test('extending a Polyglot with preferences extends the original too', async t => {
  const { polyglot, other } = await buildPair(t)
  other.extend({ bye: 'Bye' })
  t.equal(polyglot.t('bye'), 'Bye')
})

t.test('default values do not show when a Polyglot is logged', async t => {
  const { other } = await buildPair(t)
  t.notMatch(inspect(other) + JSON.stringify(other), 'secret')
})

t.test('inZone keeps the other preferences', async t => {
  const { other } = await buildPair(t)
  t.equal(other.inZone('Asia/Tokyo').format.number(0.5), '0,5')
})

t.test('with({ timeZone }) returns the same Polyglot as inZone', async t => {
  const { polyglot } = await buildPair(t)
  t.equal(polyglot.with({ timeZone: 'Asia/Tokyo' }), polyglot.inZone('Asia/Tokyo'))
})

t.test('with() ignores absent and invalid preferences', async t => {
  const { other } = await buildPair(t)
  for (const bad of [undefined, null, '', 7, () => {}]) {
    t.equal(other.with({ timeZone: bad, formatLocale: bad, defaultValues: bad, keyPrefix: bad }), other)
  }
  for (const formatLocale of ['request', 'zz', 'en--GB', 'en-' + 'x'.repeat(99), ['en-GB']]) {
    t.equal(other.with({ formatLocale }), other)
  }
  t.equal(other.with(), other)
})

t.test("i18next's keys below a prefix", async t => {
  const shop = { cart: { a: 'A $t(top)', list: ['x', 'y'], n_other: '{{count}} n' } }
  const polyglot = await polyglotOf(t, { shop, top: 'Top' }, { syntax: 'i18next' })
  const cart = polyglot.with({ keyPrefix: 'shop:cart' })
  t.strictSame(
    [cart.t(['gone', 'a']), cart.t('n', { count: 2 }), cart.t('gone', 'Default')],
    ['A Top', '2 n', 'Default']
  )
  t.strictSame(cart.t('list', { returnObjects: true }), ['x', 'y'])
  t.equal(polyglot.with({ keyPrefix: 'cart' }).t('a', { ns: 'shop' }), 'A Top')
})

t.test("a call's own values win over the default ones", async t => {
  const defaultValues = { app: 'Acme', site: { url: 'acme.test' }, tone: 'formal', n: 2, b: ([text]) => `*${text}*` }
  const catalog = { hi: '%{app}', all: icu('{tone, select, formal {Dear} other {Hi}} <b>{n, plural, other {#}}</b>') }
  const { t: translate } = await polyglotOf(t, catalog, { defaultValues })
  t.strictSame([undefined, { app: undefined }, { app: 'Own' }, { app: '' }, 3].map(values => translate('hi', values)),
    ['Acme', 'Acme', 'Own', '', 'Acme'])
  t.strictSame([translate('all'), translate('all', { tone: 'x', n: 5 })], ['Dear *2*', 'Hi *5*'])
  const plurals = { a: 'One |||| More', b: { one: 'One', other: 'More' } }
  const counted = await polyglotOf(t, plurals, { defaultValues: { count: 1 } })
  t.strictSame([counted.t('a'), counted.t('b'), counted.t('a', 2)], ['One', 'One', 'More'])
  t.equal(translate('gone', { _: 'At %{app}' }), 'At Acme')

  const nested = { hi: '{{app}} {{site.url}}', link: '$t(hi, {"x": 1})' }
  const { t: i18next } = await polyglotOf(t, nested, { syntax: 'i18next', defaultValues })
  const inEuros = { syntax: 'i18next', defaultValues: { currency: 'EUR' } }
  const { t: priced } = await polyglotOf(t, { a: '{{v, currency}}' }, inEuros)
  t.strictSame([priced('a', { v: 5 }), priced('a', { v: 5, currency: 'GBP' })], ['€5.00', '£5.00'])
  t.strictSame([i18next('link'), i18next('hi', { app: null, site: { url: 'own' } })], ['Acme acme.test', ' own'])
})

t.test('plural forms follow the phrase, lists and names the catalog, numbers and dates the format locale', async t => {
  const phrases = { en: { n: icu('{n, plural, one {# day} other {# days}}') }, fr: {} }
  const multilingual = await createMultilingual({ phrases, defaultTranslation: 'en', formatLocale: 'fr-CH' })
  const { t: translate, format } = multilingual.polyglot('en')
  t.strictSame([translate('n', { n: 1.5 }), multilingual.polyglot('fr').t('n', { n: 0 })], ['1,5 days', '0 days'])
  t.strictSame([format.dateTime(at), format.list(['a', 'b', 'c']), format.displayName('de')],
    ['04.03.2026', 'a, b, and c', 'German'])
  t.equal(multilingual.polyglot('en').with({ formatLocale: 'en-GB' }).format.list(['a', 'b', 'c']), 'a, b and c')
  const { format: withClock } = multilingual.polyglot('en').with({ formatLocale: 'en-US-u-hc-h23' })
  t.equal(withClock.dateTime(at, { timeStyle: 'short' }), '15:30')
})

t.test("outside a request, 'request' takes the region from the tag that is asked for", async t => {
  const phrases = { en: {}, de: async () => ({}) }
  const options = { phrases, defaultTranslation: 'en', formatLocale: 'request', lazy: true }
  const { polyglot, load } = await createMultilingual(options)
  const dates = [polyglot('en-GB'), polyglot('en'), polyglot('fr-CH'), polyglot(), await load('de-CH')]
  t.strictSame(
    dates.map(({ format }) => format.dateTime(at)),
    ['04/03/2026', '3/4/2026', '3/4/2026', '3/4/2026', '4.3.2026']
  )
})

for (const [name, values] of Object.entries({
  formatLocale: ['zz', 'Request', '', 7, async () => 'en'],
  defaultValues: ['Acme', [], null, async () => ({})],
  formats: [{ money: { style: 'currency' } }, { money: async () => '' }, () => '']
})) {
  t.test(`a bad ${name} fails registration`, async t => {
    for (const value of values) {
      await t.rejects(buildApp(t, { [name]: value }), { code: 'FST_ML_INVALID_OPTION', message: new RegExp(name) })
    }
  })
}

import i18next from 'i18next'
import t from 'tap'
import { polyglotOf } from '../helpers.js'

const common = {
  brand: 'Acme',
  spaced: '{{name}}, {{ name }}, {{- name}}, {{user.name}}, {{unset}}, {{user.unset.deeper}}',
  formats: '{{n, number}} on {{d, datetime}}',
  nested: '$t(brand) greets {{name}}: $t(file)',
  foreign: '$t(views/live:title)',
  file_zero: 'no files',
  file_one: '{{count}} plik',
  file_few: '{{count}} pliki',
  file_many: '{{count}} plików',
  user: 'users',
  user_other: 'other users',
  padded: ' {{name}} '
}
const live = { title: 'Live from $t(place)', place: 'Gdańsk' }

t.test('renders what i18next renders', async t => {
  const resources = { pl: { common, 'views/live': live } }
  await i18next.init({ lng: 'pl', resources, defaultNS: 'common', interpolation: { escapeValue: false } })
  const polyglot = await polyglotOf(t, { common, views: { live } }, { syntax: 'i18next' }, 'pl')
  for (const key of ['spaced', 'formats', 'nested', 'file', 'user', 'padded']) {
    const shared = { name: '<Ada>', user: { name: 'Bo' }, n: 12345.5, d: new Date('2026-03-04T12:00:00Z') }
    const cases = [0, 1, 2, 5, 22].map(count => ({ count, ...shared }))
    const ours = cases.map(values => polyglot.t(`common.${key}`, values))
    const theirs = cases.map(values => i18next.t(key, { ...values, formatParams: { d: { timeZone: 'UTC' } } }))
    t.same(ours, theirs, key)
  }
  t.equal(polyglot.t('common.foreign'), 'Live from Gdańsk')
})

t.test('what i18next has beyond that', async t => {
  const catalog = {
    price: '{{n, currency(EUR)}}',
    loop: 'a $t(loop)',
    lost: '$t(nowhere)',
    echo: '{{name}}',
    secret: 'Secret'
  }
  const polyglot = await polyglotOf(t, catalog, { syntax: 'i18next' })
  t.equal(polyglot.t('price', { n: 5 }), '5', 'another format prints the value plain')
  t.same([polyglot.t('loop'), polyglot.t('lost')], ['a a loop', 'nowhere'])
  const echoed = [polyglot.t('echo', { name: '$t(secret)' }), polyglot.t('none', { _: '$t(secret)' })]
  t.same(echoed, ['$t(secret)', 'secret'], 'values reach no other phrase')
})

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
  await i18next.init({ lng: 'pl', resources: { pl: { common, 'views/live': live } }, defaultNS: 'common', interpolation: { escapeValue: false } })
  const polyglot = await polyglotOf(t, { common, views: { live } }, { syntax: 'i18next' }, 'pl')
  for (const key of ['spaced', 'formats', 'nested', 'file', 'user', 'padded']) {
    const cases = [0, 1, 2, 5, 22].map(count => ({ count, name: '<Ada>', user: { name: 'Bo' }, n: 12345.5, d: new Date('2026-03-04T12:00:00Z') }))
    t.same(cases.map(values => polyglot.t(`common.${key}`, values)), cases.map(values => i18next.t(key, { ...values, formatParams: { d: { timeZone: 'UTC' } } })), key)
  }
  t.equal(polyglot.t('common.foreign'), 'Live from Gdańsk')
})

t.test('what i18next has beyond that', async t => {
  const polyglot = await polyglotOf(t, { price: '{{n, currency(EUR)}}', loop: 'a $t(loop)', lost: '$t(nowhere)', echo: '{{name}}', secret: 'Secret' }, { syntax: 'i18next' })
  t.equal(polyglot.t('price', { n: 5 }), '5', 'another format prints the value plain')
  t.same([polyglot.t('loop'), polyglot.t('lost')], ['a a loop', 'nowhere'])
  t.same([polyglot.t('echo', { name: '$t(secret)' }), polyglot.t('none', { _: '$t(secret)' })], ['$t(secret)', 'secret'], 'values reach no other phrase')
})

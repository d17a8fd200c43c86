import i18next from 'i18next'
import t from 'tap'
import { createClient } from '../../../src/browser/client.js'
import { buildApp, polyglotOf } from '../../helpers.js'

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
    t.strictSame(ours, theirs, key)
  }
  t.equal(polyglot.t('common.foreign'), 'Live from Gdańsk')
})

t.test('what i18next has beyond that', async t => {
  const catalog = {
    price: '{{n, bytes}}',
    loop: 'a $t(loop)',
    lost: '$t(nowhere)',
    echo: '{{name}}',
    secret: 'Secret'
  }
  const polyglot = await polyglotOf(t, catalog, { syntax: 'i18next' })
  t.equal(polyglot.t('price', { n: 5 }), '5', 'another format prints the value plain')
  t.strictSame([polyglot.t('loop'), polyglot.t('lost')], ['a a loop', 'nowhere'])
  const echoed = [polyglot.t('echo', { name: '$t(secret)' }), polyglot.t('none', { _: '$t(secret)' })]
  t.strictSame(echoed, ['$t(secret)', 'secret'], 'values reach no other phrase')
})

const SYNTAX = { syntax: 'i18next' }
const numbered = (...forms) => Object.fromEntries(forms.map((form, position) => [`cat_${position}`, form]))

for (const [locale, catalog, expected] of [
  ['en', { cat: '{{count}} cat', cat_plural: '{{count}} cats' }, '0 cats, 1 cat, 2 cats, 5 cats, 1.5 cats'],
  ['fr', { cat: '{{count}} chat', cat_plural: '{{count}} chats' }, '0 chat, 1 chat, 2 chats, 5 chats, 1.5 chat'],
  ['ru', { cat: 'one', cat_plural: 'more' }, 'more, one, more, more, more'],
  ['ru', numbered('one', 'few', 'many'), 'many, one, few, many, many'],
  ['cs', numbered('one', 'few', 'other'), 'other, one, few, other, other'],
  ['sl', numbered('other', 'one', 'two', 'few'), 'other, one, two, other, few'],
  ['lv', numbered('one', 'other', 'zero'), 'zero, one, other, other, other'],
  ['ar', numbered('zero', 'one', 'two', 'few', 'many', 'other'), 'zero, one, two, few, other'],
  ['ja', numbered('all'), 'all, all, all, all, all'],
  ['en', numbered('first', 'second'), 'cat, cat, cat, cat, cat'],
  ['ru', numbered('first', 'second', 'third', 'fourth'), 'cat, cat, cat, cat, cat'],
  ['ru', { cat: ['first', 'second', 'third'] }, 'cat, cat, cat, cat, cat']
]) {
  t.test(`version 3 in ${locale}: ${JSON.stringify(catalog)}`, async t => {
    const polyglot = await polyglotOf(t, catalog, SYNTAX, locale)
    t.equal([0, 1, 2, 5, 1.5].map(count => polyglot.t('cat', { count })).join(', '), expected)
  })
}

t.test('version 3 with a context, and a series that English shows to be one', async t => {
  const steps = { step_0: 'a', step_1: 'b', step_2: 'c' }
  const phrases = { en: steps, ru: { ...steps, cat_m_0: 'кот', cat_m_1: 'кота', cat_m_2: 'котов' } }
  const { t: translate } = (await buildApp(t, { ...SYNTAX, phrases })).multilingual.polyglot('ru')
  t.strictSame(
    [translate('cat', { context: 'm', count: 5 }), translate('step', 1), translate('step_1')],
    ['котов', 'step', 'b']
  )
})

t.test('a value completes a key, and is never read as a phrase or as options', async t => {
  const polyglot = await polyglotOf(
    t,
    {
      role: { admin: '<b>Admin</b>' },
      as: '$t(role.{{r}})',
      echo: '{{name}} {{secret}}',
      pass: '$t(echo, {"name": "{{name}}!"})',
      broken: '$t(echo, {name}) $t() $t(echo, {"secret": "s"}, pad(2)) $t(open'
    },
    SYNTAX
  )
  t.strictSame(
    ['admin', '<i>$t(echo)', '{{r}}'].map(r => polyglot.html('as', { r })),
    ['<b>Admin</b>', 'role.&lt;i&gt;$t(echo)', 'role.{{r}}']
  )
  t.equal(polyglot.t('pass', { name: '", "secret": "$t(role.admin)' }), '", "secret": "$t(role.admin)! {{secret}}')
  t.equal(polyglot.t('broken', { name: 'A' }), '$t(echo, {name}) $t() A s $t(open')
  t.strictSame(
    [polyglot.html('none', '<{{a}}>', { a: 1 }), polyglot.parts('echo', { name: 1, secret: 2 })],
    ['&lt;1&gt;', [1, ' ', 2]]
  )
})

t.test('a value cannot choose a namespace that expose keeps from browsers', async t => {
  const en = {
    app: { any: '$t({{key}})', own: 'Own' },
    shop: { title: 'Shop' },
    secret: { key: 'SECRET' },
    lone: 'SECRET'
  }
  const app = await buildApp(t, { ...SYNTAX, phrases: { en }, expose: { namespaces: ['app', 'shop'] } })
  const keys = ['own', 'shop:title', 'secret:key', 'secret.key', 'lone']
  t.strictSame(
    keys.map(key => app.multilingual.polyglot().t('app.any', { key })),
    ['Own', 'Shop', ...keys.slice(2)]
  )
  t.notMatch(app.multilingual.initial('en', ['app']), 'SECRET')
  t.equal(
    (await polyglotOf(t, en, SYNTAX)).t('app.any', { key: 'secret:key' }),
    'SECRET',
    'with no expose, none is kept'
  )
})

t.test('a value that cannot be formatted is printed unformatted', async t => {
  const polyglot = await polyglotOf(
    t,
    { a: '{{v, relativetime}} {{v, list}} {{n, relativetime(eon)}} {{n, number}}' },
    SYNTAX
  )
  t.equal(polyglot.t('a', { v: 'x', n: 1000, unit: 'no unit' }), 'x x 1000 1,000')
})

t.test('a change reaches a phrase with a context, and a group needs its option', async t => {
  const polyglot = await polyglotOf(t, { a_m: 'Old', group: { b: 'B' } }, SYNTAX)
  polyglot.t('a', { context: 'm' })
  polyglot.extend({ a_m: 'New' })
  t.strictSame([polyglot.t('a', { context: 'm' }), polyglot.t('group', { joinArrays: '' })], ['New', 'group'])
})

t.test('references that multiply stop after 10,000, and the next call starts afresh', async t => {
  const levels = Array.from({ length: 30 }, (_, level) => [`k${level}`, `$t(k${level + 1})`.repeat(10)])
  const catalog = { ...Object.fromEntries(levels), k30: '.', top: '$t(k0)' }
  const polyglot = await polyglotOf(t, catalog, { syntax: 'i18next' })
  t.match(polyglot.t('top'), /^\.{8000,10000}(k\d+)+$/)
  t.equal(polyglot.t('k28'), '.'.repeat(100))
})

t.test('the client also sees that English shows numbered keys to be a series', async t => {
  const steps = { step: 'Krok', step_1: '{{count}} a', step_2: '{{count}} b' }
  const phrases = { en: { app: steps }, pl: { app: steps } }
  const app = await buildApp(t, { ...SYNTAX, phrases, expose: { namespaces: '*' } })
  const client = await createClient({ initial: app.multilingual.initial('pl') })
  t.equal(client.t('app.step', { count: 5 }), 'Krok')
})

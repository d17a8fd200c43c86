import fc from 'fast-check'
import t from 'tap'
import { createClient } from '../../../src/browser/client.js'
import { dt, icu } from '../../../src/index.js'
import { findIcuProblem } from '../../../src/message/syntaxes/icu/index.js'
import { buildApp, polyglotOf, SEEDED } from '../../helpers.js'

process.env.TZ = 'Pacific/Kiritimati'
const when = new Date('2026-03-04T23:30:15Z')
const ORDINAL = '{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}'
const GUESTS = '{n, plural, offset:1 =0 {nobody} =1 {{host}} one {{host} and # other} other {{host} and # others}}'

/** The server runs the build's ICU code, so it is through the client that these tests reach the source. */
async function clientOf (t, catalog, tag = 'en') {
  const app = await buildApp(t, { phrases: { [tag]: catalog }, defaultTranslation: tag, expose: { namespaces: '*' } })
  return createClient({ initial: app.multilingual.initial(tag) })
}

for (const [locale, source, values, expected] of [
  ['de', '{price, number, ::currency/EUR}', { price: 1234.5 }, '1.234,50 €'],
  ['en', '{n, number} {n, number, integer} {n, number, percent}', { n: '0.6' }, '0.6 1 60%'],
  ['en', '{n, number, ::scale/100}', { n: 2 }, '200'],
  ['en', '{n, number}', { n: 9007199254740993n }, '9,007,199,254,740,993'],
  ['en', '{n, number} {d, date} {e, date}', { n: 'many', d: 'soon', e: true }, 'many soon true'],
  ['en', '{d, date} | {d, date, long} | {d, date, ::yMMMd}', { d: when }, '3/4/2026 | March 4, 2026 | Mar 4, 2026'],
  ['de', '{d, time} | {d, time, short} | {d, time, long}', { d: when.getTime() }, '23:30:15 | 23:30 | 23:30:15 UTC'],
  [
    'de',
    '{d, time, short} {e, time, short}',
    { d: '2026-03-04T23:30:15', e: '2026-03-04T23:30:15+01:00' },
    '23:30 22:30'
  ],
  ['en', '{a, plural, other {#}} {b, plural, other {#}}', { a: -0, b: 0 }, '-0 0'],
  ['ru', '{n, plural, other {#}}', { n: NaN }, 'не число'],
  ['en', ORDINAL, { n: 22 }, '22nd'],
  ['en', ORDINAL, { n: 11 }, '11th'],
  ['en', GUESTS, { n: 1, host: 'Ada' }, 'Ada'],
  ['en', GUESTS, { n: 2, host: 'Ada' }, 'Ada and 1 other'],
  ['en', GUESTS, { n: 1201, host: 'Ada' }, 'Ada and 1,200 others'],
  ['pl', '{count, plural, one {# plik} few {# pliki} many {# plików} other {# pliku}}', 5, '5 plików'],
  ['en', '{who, select, her {Hers} other {Theirs}}', { who: 'her' }, 'Hers'],
  ['en', '{who, select, her {Hers} other {Theirs}}', { who: 'constructor' }, 'Theirs'],
  ['en', '{a} {b, number} {c, plural, other {#}} {d, select, other {x}}', undefined, '{a} {b} {c} x'],
  ['en', '{g, select, female {She replied} other {They replied}}', { g: null }, 'They replied'],
  ['en', '{n, plural, one {A file} other {# files}} left', { n: null }, '{n} files left'],
  ['da', '{v, number, ::currency/DKK unit-width-iso-code}', { v: 75 }, '75,00 DKK'],
  ['da', '{v, number, ::currency/DKK unit-width-short}', { v: 75 }, '75,00 kr.'],
  ['en', '{v, number, ::%x100} {v, number, ::percent} {v, number, ::scale/x}', { v: 0.25 }, '25% 25% 0.25'],
  ['en', '{n, plural, other {#}}', { n: 9007199254740993n }, '9,007,199,254,740,993'],
  ['de', '{at}', { at: when }, '04.03.26, 23:30'],
  ['de', '{at}', { at: '2026-03-04T23:30Z' }, '2026-03-04T23:30Z'],
  ['de', '{at}', { at: new Date(NaN) }, 'Invalid Date'],
  ['de', '{at}', { at: { toJSON: () => '2026-03-04', toString: () => 'A day' } }, 'A day'],
  ['en', '😀 {at, time, ::jm} {at, time, ::Hm}', { at: when }, '😀 11:30 PM 23:30'],
  ['en', '<b>{name}</b>', { name: 'Ada' }, '<b>Ada</b>'],
  ['en', '<a href="/">{name}</a><br>', { name: 'Ada', a: () => '' }, '<a href="/">Ada</a><br>'],
  ['en', '{fileCount, plural, one {A file} other {# files}}', { count: 2 }, '2 files'],
  ['en', "It''s '{'literal'}'", undefined, "It's {literal}"],
  ['en', '<b>{name}</b>', { name: 'Ada', b: chunks => `*${chunks}*` }, '*Ada*']
]) {
  t.test(`${locale}: ${source}`, async t => {
    const textOf = polyglot => polyglot.t('phrase', values).replace(/\s/g, ' ')
    t.equal(textOf(await polyglotOf(t, { phrase: icu(source) }, {}, locale)), expected)
    t.equal(textOf(await polyglotOf(t, { phrase: source }, { syntax: 'icu' }, locale)), expected)
    t.equal(textOf(await clientOf(t, { phrase: icu(source) }, locale)), expected)
  })
}

t.test('a tag function gets escaped text in html, and parts in parts', async t => {
  const polyglot = await polyglotOf(t, { hi: icu('Hi <b>dear {name}</b>') })
  const strong = chunks => `<strong>${chunks}</strong>`
  t.equal(polyglot.html('hi', { name: '<i>', b: strong }), 'Hi <strong>dear &lt;i&gt;</strong>')
  t.strictSame(polyglot.parts('hi', { name: 7, b: chunks => ({ chunks }) }), ['Hi ', { chunks: ['dear ', 7] }])
})

t.test('a phrase that does not parse fails loading', async t => {
  await t.rejects(polyglotOf(t, { a: { b: icu('{n, plural, one {x}}') } }), {
    code: 'FST_ML_INVALID_PHRASE',
    message: /"a\.b" of the locale "en" is not valid ICU \(missing other clause\)/
  })
  await t.rejects(polyglotOf(t, { a: '{open' }, { syntax: 'icu' }), { message: /"a" of the locale "en"/ })
  await t.rejects(polyglotOf(t, { a: icu('{n, number, currency}') }), { message: /Name the currency/ })
})

t.test('text that was never loaded cannot throw, whatever format it names', async t => {
  const polyglot = await polyglotOf(t, {}, { syntax: 'icu' })
  t.equal(polyglot.t('none', { _: '{open' }), '{open')
  const letters = [...'ABCDEFGHIJK']
  const codes = letters.flatMap(a => letters.flatMap(b => letters.map(c => a + b + c)))
  t.ok(codes.every(code => polyglot.t('none', { _: `{n, number, ::currency/${code}}`, n: 7 }).includes('7')))
})

const note = { zero: 'No notifications', one: 'notification', other: 'notifications' }

t.test("dt builds a plural for each noun, chosen by that noun's own count", async t => {
  const plural = { user: { one: 'user', other: 'users' }, file: { one: 'file', other: 'files' } }
  const en = await polyglotOf(t, {
    upload: dt('{userCount} {user:plural} uploaded {fileCount} {file:plural}', { plural }),
    apart: dt('{userCount} {note:plural}', { plural: { note } })
  })
  t.equal(en.t('upload', { userCount: 3, fileCount: 7 }), '3 users uploaded 7 files')
  t.equal(en.t('upload', { userCount: 1, fileCount: 2, count: 5 }), '1 user uploaded 2 files')
  t.equal(en.t('apart', { userCount: 4, noteCount: 0 }), '4 No notifications')
})

t.test("dt's zero form replaces the count before the noun too", async t => {
  const en = await polyglotOf(t, { notes: dt('{count} {note:plural}', { plural: { note } }) })
  const texts = [0, 1, 2].map(count => en.t('notes', { count }))
  t.strictSame(texts, ['No notifications', '1 notification', '2 notifications'])
})

t.test("dt's forms may hold placeholders, and # and apostrophes are plain text", async t => {
  const gift = { one: 'gift #1', other: '{count} gifts from {name}' }
  const en = await polyglotOf(t, { inner: dt("{name}'s {gift:plural}", { plural: { gift } }) })
  const texts = [1, 2].map(count => en.t('inner', { name: 'Ada', count }))
  t.strictSame(texts, ["Ada's gift #1", "Ada's 2 gifts from Ada"])
})

t.test('dt fills in a phrase that has no plural', async t => {
  t.equal((await polyglotOf(t, { plain: dt('Hi {name}') })).t('plain', { name: 'Ada' }), 'Hi Ada')
})

t.test("dt follows the locale's plural rules, also without an other form", async t => {
  const plural = { note: { one: 'заметка', few: 'заметки', many: 'заметок' } }
  const ru = await polyglotOf(t, { notes: dt('{count} {note:plural}', { plural }) }, {}, 'ru')
  t.strictSame([21, 3, 1.5].map(count => ru.t('notes', count)), ['21 заметка', '3 заметки', '1.5 заметок'])
})

t.test('dt throws for a noun that has no forms, and names it', async t => {
  t.throws(() => dt('{cat:plural}'), { code: 'FST_ML_INVALID_TEMPLATE', message: /"cat"/ })
})

t.test("dt follows Latvian's zero category", async t => {
  const plural = { day: { zero: 'dienu', one: 'diena', other: 'dienas' } }
  const polyglot = await polyglotOf(t, { days: dt('{count} {day:plural}', { plural }) }, {}, 'lv')
  t.strictSame(
    [10, 11, 21, 2].map(count => polyglot.t('days', count)),
    ['10 dienu', '11 dienu', '21 diena', '2 dienas']
  )
})

t.test('dt prints any other text as it is', async t => {
  const polyglot = await polyglotOf(t, {})
  const text = fc.string({ unit: fc.constantFrom(..."'{}#<>| -") }).filter(text => !text.includes('||||'))
  t.doesNotThrow(() => fc.assert(fc.property(text, text, (outside, form) => {
    polyglot.replace({ key: dt(`${outside}{x:plural}${outside}`, { plural: { x: { other: form } } }) })
    return polyglot.t('key', 2) === outside + form + outside
  }), SEEDED))
})

t.test("a tag's function that gives a promise is refused, and its rejection is handled", async t => {
  const catalog = { bold: icu('<i><b>Hi</b></i>') }
  const [polyglot, client] = [await polyglotOf(t, catalog), await clientOf(t, catalog)]
  const fail = async () => { throw new Error('Broken') }
  for (const b of [fail, async () => 'Hi', () => [fail(), fail()]]) {
    for (const render of [polyglot.t, polyglot.html, client.t]) {
      t.throws(() => render('bold', { b }), { name: 'TypeError', message: /the tag <b> gave a promise/ })
    }
  }
  polyglot.parts('bold', { b: fail })
  t.strictSame(await Promise.all(polyglot.parts('bold', { b: async ([text]) => text })), ['<i>', 'Hi', '</i>'])
})

for (const [text, problem] of [
  ['{n, plural, other {#}}', undefined],
  ['{n, plural, one {x}}', "is not valid ICU (missing other clause). Correct it, or quote a literal brace as '{'"],
  ['Hi {{name}}', 'Write {name}, not {{name}}.'],
  ['Bye {{ user.name }}', 'Write {user_name}, not {{ user.name }}, and pass the value as "user_name"'],
  ['{n, plural, other {{n}}} {{- user, upper}}', 'Write {user}, not {{- user, upper}}.'],
  ["{n, plural, other {l'}}", /The apostrophe before \} turns what follows into plain text/],
  ['{n, number, ::currency/EUR}', undefined],
  ['{n, number, currency}', /Name the currency/]
]) {
  t.test(`the remedy for ${text}`, async t => t.match([findIcuProblem(text)], [problem]))
}

t.test("the hour j follows the user's clock, also in a fallback's phrase", async t => {
  const en = { time: icu('{at, time, ::jm} or {at, time, ::hm}') }
  const { multilingual } = await buildApp(t, { phrases: { en, 'en-GB': {}, de: {} } })
  const british = multilingual.polyglot().with({ formatLocale: 'en-GB' })
  const users = [...['en', 'en-GB', 'de'].map(multilingual.polyglot), british]
  t.strictSame(users.map(user => user.t('time', { at: when }).replace(/\s/g, ' ')),
    ['11:30 PM or 11:30 PM', '23:30 or 11:30 pm', '23:30 or 11:30 PM', '23:30 or 11:30 pm'])
})

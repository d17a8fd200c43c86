import t from 'tap'
import { findNamedForm } from '../../../src/tools/authoring/lint/reference.js'
import { Language } from '../../../src/message/plurals/language.js'
import { folderOf } from '../../helpers.js'
import { polylingual } from './helpers.js'

async function check (t, en, locale, own, settings) {
  const cwd = folderOf(t, { 'package.json': { polylingual: settings }, 'l/en.json': en, [`l/${locale}.json`]: own })
  const { code, output } = await polylingual(cwd, 'check l --json')
  const report = JSON.parse(output)
  return { code, ...report, rules: report.findings?.map(({ rule }) => rule).join(' ') }
}

function table (settings, rows) {
  const catalog = phrases => typeof phrases === 'string' ? { key: phrases } : phrases
  for (const [en, locale, own, rules] of rows) {
    t.test(`${JSON.stringify(en)} as ${locale} ${JSON.stringify(own)}: ${rules || 'clean'}`, async t => {
      t.equal((await check(t, catalog(en), locale, catalog(own), settings)).rules, rules)
    })
  }
}

table({}, [
  ['a |||| b', 'de', 'c |||| ', 'blank-form'],
  ['a |||| ', 'de', 'c |||| ', 'blank-form'],
  ['a ||| b', 'de', 'c ||| d', 'wrong-delimiter'],
  ['a |||| b', 'de', 'c ||| d', 'wrong-delimiter'],
  ['<b>Hi</b>', 'de', ' ', 'only-spaces'],
  ['a <b>b</b>', 'de', { key: '<b>a</b>', other: '<i>b</i>' }, 'surplus-key'],
  [{ a: { one: 'a', other: '<b>b</b>' } }, 'de', { a: { one: 'a', other: '<b>b</b>' } }, ''],
  [{ a: { one: 'a', other: 'b' } }, 'de', { a: { one: 'c' } }, 'too-few-forms'],
  [',', 'fr', ' ', ''],
  ['<b>a</b>', 'de', '<b>a', 'unclosed-markup'],
  ['<0>a</0>', 'de', '</0>a<0>', 'unclosed-markup'],
  ['<b>a', 'de', '<b>b', 'unclosed-markup'],
  ['<a href="/x">a</a>', 'de', 'a <a href="/x"', 'unclosed-markup'],
  ['<a href="/x">a</a>', 'de', '<a href="/x>a</a>', 'unclosed-markup'],
  ['<a href="/x">a</a>', 'it', '<a href="/x" title="l\'a > b">l\'a = "b</a>', ''],
  ['<b>a</b>', 'de', '<i>a</i>', 'different-markup'],
  ['a <0/>', 'de', 'a', 'different-markup'],
  ['<link>a</link>', 'de', 'a', 'different-markup'],
  ['<a href="/x">a</a><br><0>b</0>', 'de', '<0>b</0> <A href="/y">a</A><img src="x">', ''],
  ['a < b, <name>, <0>', 'de', 'a < b > c, <Vorname>, <0>', ''],
  [{}, 'de', '<b>a</b>', 'surplus-key'],
  ['\\usepackage{x}', 'de', '\\usepackage{x} \\usepackage{paket}', ''],
  ['\\usepackage{x} %{name}', 'de', '\\usepackage{x} {name}', 'malformed-placeholder'],
  ['% {name}', 'de', '% {name}', 'malformed-placeholder'],
  [{ '@metadata': { authors: ['A'], note: '' } }, 'de', { '@metadata': { by: '<b>' } }, ''],
  [{ a: { $icu: '{n}' } }, 'it', { a: { $icu: "l'{n}" } }, 'swallowing-apostrophe'],
  [{ a: 'A', a_male: 'B' }, 'de', { a: 'A' }, 'missing-key']
])

const FILES = '{n, plural, one {# file} other {# files}}'
table({ syntax: 'icu' }, [
  [FILES, 'pl', '{n, plural, one {a} other {b}}', 'missing-branch'],
  [FILES, 'pl', '{n, plural, =1 {a} few {b} other {c}}', ''],
  [FILES, 'ru', '{n, plural, =1 {a} few {b} many {c} other {d}}', 'missing-branch'],
  [FILES, 'de', '{n, plural, offset:1 =2 {a} other {b}}', ''],
  [FILES, 'fr', '{n, plural, one {a} other {b}}', ''],
  [FILES, 'de', '{n, plural, other {# Dateien}}', 'missing-branch'],
  [FILES, 'pl', '{n, plural, one {Pliki: #} other {Pliki: #}}', ''],
  [FILES, 'pl', '{n, plural, =0 {Brak} other {<b>#</b>}}', 'different-markup'],
  ['{n, plural, other {# files}}', 'de', '{n, plural, other {# Dateien}}', 'missing-branch'],
  ['{n, selectordinal, one {#st} other {#th}}', 'de', '{n, selectordinal, other {#te}}', 'missing-branch'],
  ['{n, plural, one {File} other {Files}}', 'ja', 'ファイル', ''],
  ['{n, plural, one {A file} other {{n} files}}', 'ja', 'ファイル', 'dropped-variable'],
  [FILES, 'ja', 'ファイル', 'dropped-variable'],
  ['{n', 'ja', 'a', 'invalid-icu'],
  ['{p, number}', 'de', '{p, number, USD}', 'unsupported-format'],
  ['{p, date, yyyy}', 'de', '{p, date, yyyy}', 'unsupported-format'],
  ['{p, number, percent}', 'de', '{p, number, ::currency/EUR} {p, time, medium}', ''],
  ['the <b>tool</b>', 'fr', "l'<b>outil</b>", 'swallowing-apostrophe'],
  ['of {price}', 'it', "dell'{price}", 'swallowing-apostrophe'],
  ['"{name}"', 'nl', "'{name}'", 'swallowing-apostrophe'],
  ['of {price}', 'it', "dell''{price}, l'uno, '{'", ''],
  ["Type '{name}'", 'fr', "Tapez l'{name}'", '']
])

const CATS = { cat: 'A cat', cat_plural: '{{count}} cats' }
const NUMBERED = { cat_0: 'kot', cat_1: '{{count}} koty', cat_2: '{{count}} kotów' }
const PLACES = Object.fromEntries(['one', 'two', 'few', 'other'].map(form => [`place_ordinal_${form}`, '{{count}}th']))
const FRIENDS = { friend: 'A friend', friend_close: 'Dear {{name}}' }
table({ syntax: 'i18next' }, [
  [CATS, 'de', { cat: '{{count}} Katze', cat_plural: '{{count}} Katzen' }, ''],
  [CATS, 'de', { cat: 'Katze' }, 'too-few-forms'],
  [CATS, 'de', { cat_one: 'Katze', cat_other: '{{count}} Katzen' }, ''],
  [CATS, 'pl', NUMBERED, ''],
  [CATS, 'pl', { cat_0: 'kot', cat_1: '{{count}} koty' }, 'too-few-forms'],
  [CATS, 'pl', { cat: 'kot', cat_plural: '{{count}} koty' }, 'too-few-forms'],
  [CATS, 'pl', { ...NUMBERED, cat_3: 'x' }, 'surplus-key'],
  [CATS, 'ru', { ...NUMBERED, cat_0: '1 кот' }, 'literal-one'],
  [CATS, 'ja', { cat_0: '{{count}}匹' }, ''],
  [CATS, 'ja', { cat: '{{count}}匹' }, ''],
  [CATS, 'de', {}, 'missing-key'],
  [CATS, 'pl', { ...NUMBERED, cat_1: '{{ile}} koty' }, 'unknown-variable'],
  [{ cat: '{{count}} cat(s)' }, 'pl', NUMBERED, ''],
  [{ cat: '', cat_plural: '' }, 'pl', { cat_0: 'a', cat_1: 'b', cat_2: 'c' }, 'empty-key empty-key'],
  [{ step_0: 'A', step_1: 'B', step_2: 'C' }, 'pl', { step_0: 'A', step_1: 'B' }, 'missing-key'],
  [PLACES, 'de', { place_ordinal_other: '{{count}}.' }, ''],
  [PLACES, 'de', { place: '{{count}}.' }, ''],
  [PLACES, 'fr', { place_ordinal_other: '{{count}}e' }, 'too-few-forms'],
  [{ n: 'No. {{count}}' }, 'fr', { n: '{{count}}', n_ordinal_one: '1er', n_ordinal_other: '{{count}}e' }, ''],
  [FRIENDS, 'de', { friend: 'Freund {{name}}', friend_female: 'Freundin' }, ''],
  [FRIENDS, 'de', { friend: 'Freund {{nom}}' }, 'unknown-variable'],
  [{ log: 'A', log_in: 'B', sign_up: 'C' }, 'de', { log: 'A', log_formal: 'A', sign_up: 'C' }, 'missing-key'],
  ['{{n, bytes}}', 'de', '{{n, bytes}}', 'unsupported-format'],
  ['{{n, bytes}}', 'de', '{{n, bytes}} {{n, size}}', 'unsupported-format unsupported-format'],
  [CATS, 'de', { cat_other: '{{count}} Katzen' }, 'too-few-forms'],
  [{ a_one: 'A', a_other: 'B' }, 'de', { a_one: 'A' }, 'too-few-forms'],
  [{ a_one: 'A', a_other: 'B' }, 'de', { a: 'A', a_plural: 'B' }, ''],
  ['a', 'de', '$t(nowhere)', 'broken-reference'],
  [{ ...CATS, a: '$t(cat)' }, 'pl', { ...NUMBERED, a: '$t(cat) {{count}}' }, ''],
  [{ a: '{{n}}', b: '{{n}}' }, 'de', { a: '{{n}}', b: '$t(a) $t(role.{{n}})' }, ''],
  [{ a_male: 'A', b: '$t(a, {"context": "male"})' }, 'de', { a_male: 'A', b: 'B' }, '']
])

table({ syntax: 'i18next', prefix: '__', suffix: '__', variables: ['app'], defaultNamespace: 'main' }, [
  [{ a: '__app__', b: 'B' }, 'de', { a: 'A', b: '__app__' }, ''],
  ['__name__', 'de', '{{name}}', 'malformed-placeholder'],
  [{ main: { a: 'A' }, b: '$t(a)' }, 'de', { main: { a: 'A' }, b: '$t(main:a)' }, '']
])

for (const defaultNamespace of [undefined, 'main']) {
  table({ emptyIsMissing: true, defaultNamespace }, [
    [{ 'Hi %{name}': '', b: 'B' }, 'de', { 'Hi %{name}': 'Hallo %{nom}', b: 'B' }, 'unknown-variable'],
    [{ main: { Hi: '' } }, 'de', {}, 'missing-key']
  ])
}

t.test('forms and contexts are one key each', async t => {
  const { coverage } = await check(t, { ...CATS, ...PLACES, ...FRIENDS }, 'pl', NUMBERED, { syntax: 'i18next' })
  t.strictSame(coverage[1], { locale: 'pl', translated: 1, total: 3 })
})

t.test('a plain key is no form', async t => {
  t.equal(findNamedForm({ language: new Language('en'), phrases: new Map([['cat', 'A cat']]) }, 'cat'), undefined)
})

t.test('the setting ignore leaves out findings by rule and by key', async t => {
  const ignoring = (...ignore) => check(t, { a: { b: 'B' }, c: 'C' }, 'gr', { a: { x: 'X' } }, { ignore })
  t.equal((await ignoring('missing-key')).rules, 'unknown-language surplus-key')
  t.equal((await ignoring({ key: 'a.*' })).rules, 'unknown-language missing-key')
  t.equal((await ignoring({ rule: 'missing-key', key: 'a.*' })).rules, 'unknown-language missing-key surplus-key')
  t.match(await ignoring('mising-key'), { code: 2, error: /"mising-key", which is not a rule/ })
  t.match(await ignoring({}), { code: 2, error: /needs a rule or a key/ })
})

t.test('no key or file name can give the terminal a command', async t => {
  const cwd = folderOf(t, { 'en.json': {}, 'de.json': { 'a\n::error::\u001B[2J': 'A' }, '::error::a.json': {} })
  const { output } = await polylingual(cwd, 'check .')
  t.match(output, 'a\\n::error::\\u001b[2J')
  t.notMatch(output, /^\s*::/m)
  t.match((await polylingual(cwd, 'check a\nb')).output, 'a\\nb')
  t.match(JSON.parse((await polylingual(cwd, 'check . --json --fast')).output), { error: /--fast/ })
})

table({ syntax: 'icu', formats: ['money', 'currency'] }, [
  ['{p, number, money} {p, number, currency}', 'de', '{p, number, money}', ''],
  ['{p, number, money}', 'de', '{p, number, geld}', 'unsupported-format'],
  ['{p, number, ::currency/EUR .00 group-auto}', 'de', '{p, number, ::percent scale/100 sign-always}', ''],
  ['{p, number}', 'de', '{p, number, ::curency/EUR group-min2}', 'unsupported-format unsupported-format'],
  ['{p, number, ::scale/abc}', 'de', '{p, time, ::msSSS}', 'unsupported-format unsupported-format'],
  ['{at, date, ::yMMMdjm}', 'de', '{at, date, ::TTMMyy}', 'unsupported-format'],
  ['{p, number, ::currency/EUR permille}', 'de', '{p, number, ::currency/EUR permille}', 'unsupported-format'],
  ['{at, date, ::QQQ}', 'de', '{at, date, ::yT}', 'invalid-icu unknown-variable unsupported-format']
])

table({ syntax: 'i18next', formats: ['relativeDate', 'currency'] }, [
  ['{{v, relativeDate}} {{v, currency}}', 'de', '{{v, relativedate}}', ''],
  ['{{v, relativeDate}}', 'de', '{{v, datum}}', 'unsupported-format']
])

table({ syntax: 'i18next' }, [
  [{ a_one: '<1>{{1}}</1>', a_other: 'B' }, 'fr', { a_one: '<1>un</1> {{1}} MP1', a_other: 'b' }, ''],
  [{ a_one: '<1>A</1>', a_other: '<1>B</1>' }, 'fr', { a_one: '<1>1</1>', a_other: '<1>b</1>' }, 'literal-one'],
  [{ a_singular: 'a', a_plural: '{{count}} b' }, 'ru', { a_singular: 'c', a_plural: '{{count}} d' }, ''],
  [{ noun_plural: 'Plural' }, 'ru', { noun_plural: 'c' }, ''],
  [{ a_plural: '{{count}} b' }, 'de', { a_plural: '{{count}} d' }, 'too-few-forms too-few-forms'],
  [{ by_author_and_other: '{{a}} and {{count}} other' }, 'ru', { by_author_and_other: '{{a}} {{count}}' }, ''],
  ['Done.', 'hi', 'हो गया|||', ''],
  ['Done. Go.', 'hi', 'हो गया||| जाओ||', ''],
  [{ a_one: 'a', a_other: 'b' }, 'hi', { a_one: 'क|| ख', a_other: 'ग||| घ' }, ''],
  ['$t(gone, {"defaultValue": "x"})', 'de', 'y', '']
])

table({}, [
  ['Done.', 'hi', 'हो गया ||| जाओ |||', ''],
  ['a |||| b', 'hi', 'क| |||| ख||', ''],
  ['100%%{n}', 'de', '%{n}', 'foreign-syntax'],
  ['%<n>.2f', 'de', 'x', 'foreign-syntax']
])

table({ default: 'tr' }, [['%{n}%', 'tr', '%%{n}', '']])

table({ emptyIsMissing: true }, [[{ 'Hi %{name}': null }, 'de', { 'Hi %{name}': 'Hallo %{nme}' }, 'unknown-variable']])
table({}, [[{ a: [null] }, 'de', {}, 'empty-key']])

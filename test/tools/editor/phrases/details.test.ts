import t from 'tap'
import { editorApp } from '../editor-app.js'

const forms = { one: '%{count} a', other: '%{count} b' }

for (const [name, en, own, fields, options] of [
  ['named forms', { a: forms }, {}, 'a.one a.few a.many'],
  ["the locale's own spelling", { a: forms }, { a_other: '%{count}' }, 'a_one a_few a_many a_other'],
  ['a zero that the original has', { a: { zero: 'z', ...forms } }, {}, 'a.zero a.one a.few a.many'],
  ['listed forms', { a: 'a |||| b' }, {}, 'a:yes'],
  ['listed forms for named ones', { a: forms }, { a: 'x' }, 'a:yes'],
  ['named forms for listed ones', { a: 'a |||| b' }, { a: forms }, 'a.one a.few a.many a.other'],
  ['a plain text beside forms', { a: 'A', a_one: 'a', a_other: 'b' }, { a_one: 'x' }, 'a a_one a_few a_many'],
  ['a plain text with a count', { a: '%{count} a' }, {}, 'a:may'],
  ['an ICU text with a count', { a: '{count} a' }, {}, 'a', { syntax: 'icu' }],
  ['bars in one ICU phrase', { a: { $icu: 'a |||| b' } }, {}, 'a'],
  ['a key that is nowhere', {}, {}, 'a'],
  ['contexts', { a: 'A', a_male: 'B' }, { a_female: 'C' }, 'a a_male a_female', { syntax: 'i18next' }],
  ['version 3', { a: 'A', a_plural: 'B' }, {}, 'a_0 a_1 a_2', { syntax: 'i18next' }]
]) {
  t.test(`Polish fields for ${name}`, async t => {
    const { details } = await editorApp(t, { 'en.json': en, 'pl.json': own }, options)
    const { rows } = await details('pl', 'a')
    t.equal(rows.map(({ key, listsForms }) => listsForms === 'no' ? key : `${key}:${listsForms}`).join(' '), fields)
  })
}

t.test("names the forms by category, or by position under the app's own rules", async t => {
  const pluralRules = { pluralTypes: { mod: count => count % 4 }, pluralTypeToLanguages: { mod: ['pl'] } }
  const { details } = await editorApp(t, { 'en.json': { a: 'a |||| b', b: '' }, 'pl.json': {} }, { pluralRules })
  const { formNames, originalFormNames } = await details('pl', 'a')
  t.strictSame([formNames, originalFormNames], [['form 1', 'form 2', 'form 3', 'form 4'], ['one', 'other']])
  t.strictSame((await details('pl', 'b')).originals, [])
})

for (const [original, own, chips, options] of [
  ['Hi <a href="%{url}">%{name}</a>&nbsp;%{name}', null, ['<a href="%{url}">', '%{name}', '</a>', '&nbsp;']],
  ['Hi __name__ |||| __count__', null, ['__name__', '__count__'], { interpolation: { prefix: '__', suffix: '__' } }],
  ['{{n, number}} $t(b, {"count": 2})', null, ['{{n, number}}', '$t(b, {"count": 2})'], { syntax: 'i18next' }],
  [{ $icu: "{d, date, long} '{not}'" }, null, ['{d, date, long}']],
  [{ $icu: '{g, select, a {A} other {{b}}}' }, null, ['{g, select, a {} other {}}', '{b}']],
  [{ $icu: '{n, plural, offset:1 other {x}}' }, null, ['{n, plural, offset:1 one {#} few {#} many {#} other {#}}']],
  [{ $icu: '{n, selectordinal, one {#st} other {#th}}' }, null, ['{n, selectordinal, other {#}}']],
  [{ $icu: '{n, number}' }, 'own %{n}', ['%{n}']],
  ['%{n}', { $icu: 'own {n}' }, ['{n}']],
  [undefined, 'own %{n}', ['%{n}']]
]) {
  t.test(`chips for ${JSON.stringify(original)}`, async t => {
    const { details } = await editorApp(t, { 'en.json': { a: original }, 'pl.json': { a: own } }, options)
    t.strictSame((await details('pl', 'a')).chips.map(({ text }) => text), chips)
  })
}

const YAML = `# About the file

# Above
# on two lines
a: A # after
block: |- # at its head
  # Heading
plain: "B # not"
group:
  x: X
# Of the plural
p:
  # Of one
  one: x
  other: y
`
const JSONC = `{
  "first": "F", // of the first
  /* A block
   * of two */
  "a": "A", /* after */ "b": "B",

  // Far

  "c": { "value": "C", "locations": [{ "file": "c.js", "line": 3 }], "hint": "", "max": 20 }
}`
const MODULE = `const a = { value: 'A', locations: ['a.js'], done: true }
  a.self = a
  export default { a, b: 'B' }`

for (const [files, expected] of [
  [{ 'en.yaml': YAML }, { a: ['Above\non two lines', 'after'], plain: [], p: ['Of the plural', 'Of one'] }],
  [{ 'en.yaml': YAML }, { block: ['at its head'] }],
  [{ 'en.yaml': YAML.replaceAll('\n', '\r\n') }, { a: ['Above\non two lines', 'after'], plain: [] }],
  [{ 'en.jsonc': JSONC }, { a: ['A block\nof two', 'after'], b: [], c: ['locations: c.js, 3', 'max: 20'] }],
  [{ 'en.mjs': MODULE }, { a: ['locations: a.js', 'self: A, a.js, A, a.js, A'], b: [] }],
  [{ 'en.json': { a: 'A' }, 'qqq.json': { a: 'Used {{here' }, 'pl.yaml': 'a: B # b' }, { a: ['Used {{here', 'b'] }]
]) {
  t.test(`notes in ${Object.keys(files)}`, async t => {
    const { details } = await editorApp(t, { 'pl/x.json': {}, ...files }, { locales: ['en', 'pl'], syntax: 'icu' })
    for (const [key, notes] of Object.entries(expected)) t.strictSame((await details('pl', key)).notes, notes, key)
  })
}

t.test("gives a regional locale its parent's text", async t => {
  const files = { 'en.json': { a: 'Bus', b: 'B' }, 'en-GB.json': {}, 'pt.json': { a: 'Autocarro' }, 'pt-BR.json': {} }
  const { details } = await editorApp(t, files)
  t.match((await details('pt-BR', 'a')).parent, { locale: { tag: 'pt' }, texts: [{ text: 'Autocarro' }] })
  t.strictSame([(await details('pt-BR', 'b')).parent, (await details('en-GB', 'a')).parent], [undefined, undefined])
})

import fc from 'fast-check'
import Polyglot from 'node-polyglot'
import t from 'tap'
import { polyglotOf, SEEDED } from '../../helpers.js'

const names = fc.constantFrom('a', 'b', ' a', 'a.b', '', 'constructor', '__proto__', 'toString', 'inherited', 'length')
const awkward = ['$&', '$1', '$$', '%{a}', '{{b}}', '', null, undefined, 0, false, NaN, 10n, {}, [1, 2], new Date(0)]
const value = fc.oneof(fc.constantFrom(...awkward), fc.string())
const entry = fc.tuple(fc.oneof(names, fc.constant('smart_count')), value)
const values = fc.oneof(
  fc.constantFrom(undefined, null, 0, 2),
  fc.tuple(fc.array(entry), fc.boolean()).map(([entries, inherits]) =>
    Object.setPrototypeOf(Object.fromEntries(entries), inherits ? { inherited: 'no', a: 'no' } : Object.prototype)))

const interpolations = [
  undefined,
  { prefix: '{{', suffix: '}}' },
  { prefix: '$', suffix: '$' },
  { prefix: '[(' },
  { suffix: '\\*' },
  { prefix: '', suffix: '' }
]
for (const interpolation of interpolations) {
  t.test(`without plurals, the text is node-polyglot's for the tokens ${JSON.stringify(interpolation)}`, async t => {
    const [prefix, suffix] = [interpolation?.prefix || '%{', interpolation?.suffix || '}']
    const placeholder = names.map(name => prefix + name + suffix)
    const stray = fc.constantFrom(prefix, suffix, ' ', '\n', '$&', '%', '|')
    const phrase = fc.array(fc.oneof(placeholder, stray, fc.string()), { minLength: 1 })
      .map(runs => runs.join('')).filter(text => text !== '' && !text.includes('||||'))
    const ours = await polyglotOf(t, {}, { interpolation })
    t.doesNotThrow(() => fc.assert(fc.property(phrase, values, (text, given) => {
      ours.replace({ key: text })
      const expected = new Polyglot({ phrases: { key: text }, interpolation }).t('key', given)
      return ours.t('key', given) === expected && ours.parts('key', given).map(String).join('') === expected
    }), SEEDED))
  })
}

const ATTACK = '<img onerror=x>"\'&'
const ESCAPED = '&lt;img onerror=x&gt;&quot;&#39;&amp;'

const placeholders = [['polyglot', '%{name}'], ['icu', '{name}'], ['i18next', '{{name}}'], ['i18next', '{{- name}}']]
for (const [syntax, name] of placeholders) {
  t.test(`html keeps ${name} text, and t leaves it alone`, async t => {
    const catalog = { hi: `<a title="${name}">${name}</a><br>`, bold: `<b>${name}</b>`, link: name }
    const polyglot = await polyglotOf(t, catalog, { syntax })
    t.equal(polyglot.html('hi', { name: ATTACK }), `<a title="${ESCAPED}">${ESCAPED}</a><br>`)
    t.equal(polyglot.html('bold', { name: [ATTACK] }), `<b>${ESCAPED}</b>`)
    t.equal(polyglot.t('link', { name: 'https://example.com/?a=1&b=<2>' }), 'https://example.com/?a=1&b=<2>')
    t.equal(polyglot.t('link', { name }), name, 'a value is not interpolated again')
  })
}

t.test('what stands in for a missing key is escaped whole', async t => {
  for (const options of [{}, { allowMissing: true }, { onMissingKey: key => key }]) {
    t.equal((await polyglotOf(t, {}, options)).html(ATTACK), ESCAPED)
  }
  t.equal((await polyglotOf(t, {})).html('none', { _: ATTACK }), ESCAPED)
})

t.test('parts leave values untouched', async t => {
  const catalog = { hi: '%{who} has %{count} %{unset}', plain: 'Plain', cars: 'A car |||| %{count} cars' }
  const polyglot = await polyglotOf(t, catalog)
  const who = { type: 'b' }
  const parts = polyglot.parts('hi', { who, count: 0 })
  t.strictSame(parts, [who, ' has ', 0, ' %{unset}'])
  t.equal(parts[0], who)
  t.strictSame(
    [polyglot.t('plain'), polyglot.parts('plain'), polyglot.parts('none'), polyglot.parts('cars', 2)],
    ['Plain', ['Plain'], ['none'], [2, ' cars']]
  )
})

t.test('a value that cannot become text does not throw', async t => {
  const polyglot = await polyglotOf(t, { hi: 'Hi %{name}' })
  t.equal(polyglot.t('hi', JSON.parse('{ "name": { "toString": 1 } }')), 'Hi [object Object]')
})

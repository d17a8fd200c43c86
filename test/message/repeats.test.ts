import fc from 'fast-check'
import t from 'tap'
import { icu } from '../../src/index.js'
import { renderToText } from '../../src/message/message.js'
import { Language } from '../../src/message/plurals/language.js'
import { createRepeatLimit } from '../../src/message/repeats.js'
import { compileIcu } from '../../src/message/syntaxes/icu/compile.js'
import { polyglotOf, seeded } from '../helpers.js'

const PLACEHOLDERS = { polyglot: name => `%{${name}}`, icu: name => `{${name}}`, i18next: name => `{{${name}}}` }

const language = new Language('en')
const polyglots = {}
for (const [syntax, placeholder] of Object.entries(PLACEHOLDERS)) {
  polyglots[syntax] = await polyglotOf(t, { many: placeholder('a').repeat(200) }, { syntax, allowMissing: true })
}

for (const [syntax, placeholder] of Object.entries(PLACEHOLDERS)) {
  const { t: translate, html, parts } = polyglots[syntax]
  const a = 'x'.repeat(1000)

  t.test(`${syntax}: a default text cannot multiply itself`, async t => {
    const text = ` ${placeholder('_').repeat(30_000)}`
    const values = { _: text, smart_count: 1 }
    for (const result of [translate('none', values), html('none', values), parts('none', values).join('')]) {
      t.ok(result.length < 4 * text.length)
    }
  })

  t.test(`${syntax}: past the budget, placeholders stay as they are written`, async t => {
    t.ok(translate(placeholder('a').repeat(200), { a }) === a.repeat(102) + placeholder('a').repeat(98))
    t.equal(translate(placeholder('a').repeat(200), { a: [1] }), '1'.repeat(100) + placeholder('a').repeat(100))
  })

  t.test(`${syntax}: short values, first uses and a catalog's phrases have no limit`, async t => {
    t.ok(translate(placeholder('a').repeat(20_000), { a: 'x'.repeat(100) }) === 'x'.repeat(2e6))
    const long = { a: 'a'.repeat(1e6), b: 'b'.repeat(1e6), c: 'c' }
    t.ok(translate(['a', 'b', 'c'].map(placeholder).join(''), long) === long.a + long.b + long.c)
    t.ok(translate('many', { a }) === a.repeat(200))
  })

  t.test(`${syntax}: no repeated fragment throws or prints more than its share`, async t => {
    const piece = fc.constantFrom(...['_', 'a', 'a.b', 'defaultValue'].map(placeholder), '||||', '$t(', ')', '{', '}',
      '"', '$t(k,{"defaultValue":"', '"})', '{a,plural,other{', '#', '}}', '<b>', '</b>', ',', ' ')
    const run = fc.array(piece, { maxLength: 3 }).map(pieces => pieces.join(''))
    const isBounded = (start, fragment, end) => {
      const text = start + fragment.repeat(300) + end
      return translate('none', { _: text, defaultValue: text, a, 'a.b': a }).length < 110_000 + 10 * text.length
    }
    t.doesNotThrow(() => fc.assert(fc.property(run, run, run, isBounded), seeded(200)))
  })
}

t.test("ICU's # cannot multiply a long name", async t => {
  const name = 'n'.repeat(60_000)
  const message = compileIcu(`{${name}, plural, other {#####}}`, { language, admit: createRepeatLimit() })
  t.ok(renderToText(message) === `{${name}}`.repeat(3) + '##')
})

t.test('an ICU skeleton has up to 500 characters', async t => {
  const { t: translate, extend } = await polyglotOf(t, {}, { syntax: 'icu' })
  const nested = style => `<b>{n, select, other {{n, number} {n, number, integer} {n, number, ${style}}}}</b>`
  t.equal(renderToText(compileIcu(nested('::percent'.padEnd(500)), { language }), { n: 1 }), '<b>1 1 100%</b>')
  for (const text of [nested('::percent'.padEnd(501)), `{n, date, ::${"'}'d".repeat(200)}}`]) {
    t.equal(translate('none', { _: text, n: 1 }), text)
    t.throws(() => compileIcu(text, { language }), RangeError)
    t.throws(() => extend({ long: icu(text) }), { message: /a skeleton has more than 500 characters/ })
  }
})

t.test('i18next', async t => {
  const catalog = { shop: { title: 'Shop', title_vip: 'VIP' }, views: { live: { title: 'Live' } } }
  const formats = { twice: text => text + text }
  const { t: translate } = await polyglotOf(t, catalog, { syntax: 'i18next', formats })
  const names = Array.from({ length: 20_000 }, (_, position) => `name${position}`)

  t.test('the options of $t() may hold any number of placeholders', async t => {
    const text = `$t(a, {"x": "\\"{{a}}\\"", "y": {{a}}, "defaultValue": "${'{{a}}'.repeat(20_000)}"})`
    t.ok(translate('none', text, { a: '.' }) === '.'.repeat(20_000))
  })

  t.test('the texts of a default group share one budget', async t => {
    const defaultValue = Array(5000).fill('{{defaultValue}}')
    t.ok(translate('none', { defaultValue, joinArrays: '' }).length < 300_000)
  })

  t.test('a placeholder applies 8 formats', async t => {
    t.equal(translate('none', `{{a${', twice'.repeat(100)}}}`, { a: '.' }), '.'.repeat(256))
  })

  t.test('long lists of keys and namespaces still find their phrase', async t => {
    t.equal(translate([...names, 'title'], { ns: [...names, 'shop'], context: 'vip' }), 'VIP')
    t.equal(translate(['title', ...names], { keyPrefix: 'shop' }), 'Shop')
    t.equal(translate('title', { ns: [...names, 'views/live', 'shop'] }), 'Live')
  })

  t.test('a huge context or prefix matches nothing', async t => {
    const huge = 'x'.repeat(1e6)
    t.equal(translate([...names, 'shop:title'], { context: huge }), 'Shop')
    t.ok(translate([...names, 'last'], { keyPrefix: huge }) === `${huge}.last`)
  })
})

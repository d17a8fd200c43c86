import fc from 'fast-check'
import t from 'tap'
import { findSyntaxSpans } from '../../../../src/tools/editor/syntax-spans.js'
import {
  pickFormByCategory, joinForms, mergeForms, listFormLabels, spreadForms
} from '../../../../src/tools/editor/ui/panel/listed-forms.js'
import { ShownText } from '../../../../src/tools/editor/ui/field/shown-text.js'
import { SEEDED, seeded } from '../../../helpers.js'

const POLYGLOT = { isIcu: false, tokens: { prefix: '%{', suffix: '}' } }
const ICU = { isIcu: true, tokens: { prefix: '{', suffix: '}' } }
const PIECES = ['%{', '{', '}', '%{a}', '{a, number}', '{n, plural, ', 'one', '<b>', '||||', "'", ' ', 'ب', '😀', '\n']
const OWN_MARKS = ['\u2066', '\u2069', '\u200F', '\u00A0']
const textOf = pieces => fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map(parts => parts.join(''))
const text = textOf([...PIECES, ...OWN_MARKS])
const spelling = fc.constantFrom(ICU, POLYGLOT)
const viewOf = (text, spelling = POLYGLOT) => new ShownText(text, findSyntaxSpans(text, spelling))

for (const [text, found] of [
  ['a {b} {c, number, ::currency/EUR}', ['{b}', '{c, number, ::currency/EUR}']],
  ['{n, plural, offset:1 =0 {none} other {{a} <b>}} {z}', ['n, plural, offset:1', '=0', 'other', '{a}', '<b>', '{z}']],
  ["'{a}' l''{b}", ['{b}']],
  ['{g, select, a {half', ['g, select,', 'a']]
]) {
  t.strictSame(findSyntaxSpans(text, ICU).map(({ start, end }) => text.slice(start, end)), found, text)
}

t.doesNotThrow(() => fc.assert(fc.property(text, spelling, (text, spelling) => {
  const edges = [0, ...findSyntaxSpans(text, spelling).flatMap(({ start, end }) => [start, end]), text.length]
  return edges.every((edge, position) => position === 0 || edge >= edges[position - 1])
}), SEEDED), 'spans are in order and within any text')

const selection = fc.tuple(fc.nat(), fc.nat())
t.doesNotThrow(() => fc.assert(fc.property(text, spelling, text, selection, (text, spelling, typed, at) => {
  const [start, end] = at.map(number => number % (text.length + 1)).sort((low, high) => low - high)
  const view = viewOf(text, spelling)
  const upToCaret = view.shown.slice(0, view.toShownOffset(start)) + typed
  const field = { text: upToCaret + view.shown.slice(view.toShownOffset(end)), caret: upToCaret.length }
  const replaced = { start: view.toShownOffset(start), end: view.toShownOffset(end) }
  const after = view.readEdit(field, 'backward', replaced)
  return after.text === text.slice(0, start) + typed + text.slice(end) && after.caret === start + typed.length
}), seeded(5000)), 'a paste into what is shown is the same paste into the text')

t.doesNotThrow(() => fc.assert(fc.property(text, spelling, fc.nat(), (text, spelling, at) => {
  const position = at % (text.length + 1)
  const view = viewOf(text, spelling)
  const place = view.toShownOffset(position)
  const typed = { text: `${view.shown.slice(0, place)}ب${view.shown.slice(place)}`, caret: place + 1 }
  const after = view.readEdit(typed, 'backward')
  return after.text === `${text.slice(0, position)}ب${text.slice(position)}` && after.caret === position + 1
}), SEEDED), 'a typed letter lands at the caret')

t.test('deleting a hidden character deletes the letter beyond it', async t => {
  const view = viewOf('😀%{a}')
  const without = place => ({ text: view.shown.slice(0, place) + view.shown.slice(place + 1), caret: place })
  t.strictSame(view.readEdit(without(view.shown.length - 1), 'backward'), { text: '😀%{a', caret: 5 })
  t.strictSame(view.readEdit(without(2), 'forward'), { text: '😀{a}', caret: 2 })
  t.strictSame(view.readEdit(without(2), 'backward'), { text: '%{a}', caret: 0 })
  t.strictSame(view.readEdit(without(view.shown.length - 1), 'forward'), { text: '😀%{a}', caret: 6 })
})

t.test('text that comes back from what was shown loses its hidden characters, and a carriage return stays', async t => {
  const { shown } = viewOf('{a, number}', ICU)
  t.equal(viewOf('').readEdit({ text: `x${shown}y`, caret: 0 }, 'backward').text, 'x{a, number}y')
  t.equal(viewOf('a\r\nb').readEdit({ text: 'a\nbc', caret: 4 }, 'backward').text, 'a\r\nbc')
})

const polish = ['one', 'few', 'many']

t.test("a plural's forms are spread over the locale's fields", async t => {
  t.strictSame(spreadForms('a |||| b', polish), ['a', 'b', 'b'])
  t.strictSame(spreadForms('a |||| b', ['zero', 'one', 'other']), ['b', 'a', 'b'])
  t.strictSame(spreadForms('a |||| b |||| c |||| d', polish), ['a', 'b', 'c', 'd'])
})

t.test('pickFormByCategory finds the form of a plural category', async t => {
  t.strictSame(['zero', 'few', 'one'].map(name => pickFormByCategory(name, 'a |||| b |||| c', polish)), ['c', 'b', 'a'])
})

t.test('two edits of a plural are merged form by form', async t => {
  t.strictSame(mergeForms(['a', 'b', 'c'], ['A', 'b', 'C'], ['a', 'B', 'x']), ['A', 'B', 'C'])
  t.strictSame(mergeForms(['a', 'b'], ['A', 'b'], ['a', 'B', 'c']), ['A', 'b'])
})

t.test("every form gets a name, also beyond the locale's categories", async t => {
  t.strictSame([listFormLabels(2, ['other']), listFormLabels(4, polish)], [['one', 'other'], [...polish, 'extra']])
})

t.test('forms are joined with the spacing that the phrase had', async t => {
  t.strictSame([joinForms([' a', 'b '], ''), joinForms(['a', 'b'], 'x||||y')], ['a |||| b', 'a||||b'])
})

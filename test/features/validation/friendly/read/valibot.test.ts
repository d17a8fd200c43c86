import { File } from 'node:buffer'
import t from 'tap'
import * as v from 'valibot'
import { createMultilingual } from '../../../../../src/index.js'
import { TAGGED_OPTIONS } from '../../valibot-schemas.js'
import { friendlyApp, standardCompiler } from '../../validators.js'

const INVALID = 'This value is not valid.'
const REQUIRED = 'This field is required.'
const validation = { fields: { pin: 'PIN' }, messages: { pin: { pattern: 'Digits only.' } } }
const phrases = { en: { validation, big: '%{field} has over %{limit} bytes', pick: 'Pick %{choices}' } }
const { fieldErrors, errorMessage } = (await createMultilingual({ phrases, validation: 'friendly' })).polyglot('en')
const text = (...actions) => v.pipe(v.string(), ...actions)
const file = new File([new Uint8Array(2000)], 'a.txt', { type: 'text/plain' })

function ownLines (schema, input, config) {
  const error = new v.ValiError(v.safeParse(v.object({ a: schema }), { a: input }, config).issues)
  return fieldErrors(error).map(({ field, message }) => `${field}: ${message}`)
}

async function routeLines (t, schema, input, validatorCompiler = standardCompiler) {
  const route = { schema: { body: v.objectAsync({ a: schema }) }, validatorCompiler }
  if (!schema.async) route.schema.body = v.object({ a: schema })
  return (await (await friendlyApp(t, { route }))({ a: input })).lines
}

for (const [title, schema, input, sentence] of [
  ['a blank text', text(v.nonEmpty()), '', REQUIRED],
  ['null', v.string(), null, REQUIRED],
  ['a check', text(v.check(() => false)), 'hunter2', INVALID],
  ['a raw check', text(v.rawCheck(({ addIssue }) => addIssue({ label: 'password' }))), 'hunter2', INVALID],
  ['a lone value', text(v.value('key-123')), 'hunter2', 'This value does not match.'],
  ['several values', v.pipe(v.number(), v.values([1, 2])), 3, 'Choose 1 or 2.'],
  ['choices with odd signs', v.picklist(['a | b', '5" (x)', 'c']), 'x', 'Choose a | b, 5" (x), or c.'],
  ['nested choices', v.union([v.picklist([-1, 2.5]), v.literal('c'), v.null()]), 'x', 'Choose -1, 2.5, or c.'],
  ['yes or no', v.union([v.literal(true), v.literal(false)]), 'x', 'Choose yes or no.'],
  ['a forbidden field', v.never(), 1, 'This field is not allowed.'],
  ['a text that is no number', text(v.toNumber()), 'x', 'Enter a number.'],
  ['a date limit', v.pipe(v.date(), v.maxValue(new Date(0))), new Date(), 'Enter January 1, 1970 or an earlier date.'],
  ['an ISO date limit', text(v.minValue('2026-01-01')), '2025-01-01', 'Enter January 1, 2026 or a later date.'],
  ['a limit on other text', text(v.minValue('m')), 'a', INVALID],
  ['a bigint limit', v.pipe(v.bigint(), v.minValue(2n)), 1n, 'Enter 2 or more.'],
  ['no file', v.file(), 'x', 'Choose a file.'],
  ['a large file', v.pipe(v.file(), v.maxSize(1000)), file, 'Choose a file of at most 1 kB.'],
  ['a small buffer', v.pipe(v.any(), v.minLength(3000)), Buffer.alloc(1), 'Choose a file of at least 3 kB.'],
  ['a kind of file', v.pipe(v.file(), v.mimeType(['image/png'])), file, 'Choose a file of type PNG.'],
  ['too few entries', v.pipe(v.any(), v.minEntries(2)), { x: 1 }, 'Add at least 2 items.'],
  ['too many entries', v.pipe(v.any(), v.maxEntries(1)), { x: 1, y: 2 }, 'At most 1 item is allowed.'],
  ['an exact number of entries', v.pipe(v.any(), v.entries(2)), { x: 1 }, 'Exactly 2 items are needed.'],
  ['too many bytes', text(v.maxBytes(4)), 'hunter2', 'Invalid bytes: Expected <=4 but received 7'],
  ['too few bytes', text(v.minBytes(8)), 'hunter2', 'Invalid bytes: Expected >=8 but received 7'],
  ['an exact number of bytes', text(v.bytes(8)), 'hunter2', 'Invalid bytes: Expected 8 but received 7'],
  ['too many words', text(v.maxWords('en', 1)), 'my secret', 'Invalid words: Expected <=1 but received 2'],
  ['too few words', text(v.minWords('en', 3)), 'my secret', 'Invalid words: Expected >=3 but received 2'],
  ['an exact number of words', text(v.words('en', 3)), 'my secret', 'Invalid words: Expected 3 but received 2'],
  ['a forbidden length', text(v.notLength(7)), 'hunter2', 'Invalid length: Expected !7 but received 7'],
  ['a forbidden value, whose message quotes the input', text(v.notValue('hunter2')), 'hunter2', INVALID],
  ['a sentence of ours beside a byte limit', text(v.maxBytes(4), v.email()), 'hunter2', 'Enter a valid email address.'],
  ["the app's key for a byte limit", text(v.maxBytes(4, 'big')), 'hunter2', 'a has over 4 bytes'],
  ["the app's message", text(v.email('Invalid email: try again')), 'x', 'Invalid email: try again'],
  ["the app's message beside Valibot's", text(v.email(), v.minLength(2, 'Short')), 'x', 'Short'],
  ["the app's message for a union", v.union([v.number(), v.array(v.any())], 'Mine'), 'x', 'Mine'],
  ['a key with a limit', v.pipe(v.file(), v.maxSize(1000, 'big')), file, 'a has over 1000 bytes'],
  ['a key with choices', v.picklist(['S', 'M'], 'pick'), 'x', 'Pick S or M'],
  ['a union with no options', v.union([]), 'x', INVALID],
  ['a union of objects, with no schema at hand', v.union(TAGGED_OPTIONS), { kind: 'bank' }, INVALID]
]) {
  t.test(`a ValiError: ${title}`, async t => t.strictSame(ownLines(schema, input), [`a: ${sentence}`]))
}

t.test('a variant gives the sentences of the option that its tag names', async t => {
  const schema = v.variant('kind', TAGGED_OPTIONS)
  t.strictSame(ownLines(schema, { kind: 'bank' }), [`a.iban: ${REQUIRED}`])
  t.strictSame(ownLines(schema, { kind: 'cash' }), ['a.kind: Choose card or bank.'])
  t.strictSame(ownLines(schema, {}), [`a.kind: ${REQUIRED}`])
  t.strictSame(ownLines(schema, 'x'), [`a: ${INVALID}`])
})

t.test("a field gets its label and the catalog's sentence", async t => {
  t.equal(errorMessage(v.safeParse(v.object({ pin: text(v.regex(/^\d+$/)) }), { pin: 'x' })), 'PIN: Digits only.')
})

t.test("a message from Valibot's global settings stays", async t => {
  v.setSpecificMessage(v.email, ({ received }) => `Ungültige E-Mail: ${received}`, 'de')
  t.teardown(() => v.deleteSpecificMessage(v.email, 'de'))
  t.strictSame(ownLines(text(v.email()), 'x', { lang: 'de' }), ['a: Ungültige E-Mail: "x"'])
})

t.test('100 fields are shown where each has several issues', async t => {
  t.equal(ownLines(v.array(text(v.email(), v.minLength(2))), Array(5000).fill('x')).length, 100)
})

t.test('a blank field with a word limit is required', async t => {
  t.strictSame(await routeLines(t, text(v.minWords('en', 2)), ''), [`a: ${REQUIRED}`])
})

t.test("a byte limit's message is not cached, since it has one user's count", async t => {
  const route = { schema: { body: v.object({ a: text(v.maxBytes(2)) }) }, validatorCompiler: standardCompiler }
  const send = await friendlyApp(t, { route })
  t.strictSame((await send({ a: 'abc' })).lines, ['a: Invalid bytes: Expected <=2 but received 3'])
  t.strictSame((await send({ a: 'abcd' })).lines, ['a: Invalid bytes: Expected <=2 but received 4'])
})

const tagged = (kind, x) => v.object({ kind: v.literal(kind), x })

t.test('options that share their keys are told apart', async t => {
  const schema = v.union([tagged('a', v.string()), tagged('b', v.number()), tagged('c', v.boolean())])
  t.strictSame(await routeLines(t, schema, { kind: 'b', x: 's' }), ['a.x: Enter a number.'])
})

t.test("another option's union at the same path is not taken for the one that failed", async t => {
  const throwing = v.pipe(v.object({}), v.check(() => { throw new Error('Not for this value') }))
  const schema = v.variant('kind', [
    tagged('s', v.string()),
    tagged('a', v.union([throwing, v.object({})])),
    tagged('b', v.union([v.object({ other: v.string() }), v.object({ more: v.number() })])),
    tagged('c', v.union(TAGGED_OPTIONS))
  ])
  t.strictSame(await routeLines(t, schema, { kind: 'c', x: { kind: 'bank' } }), [`a.x.iban: ${REQUIRED}`])
})

t.test('an async option is not run again', async t => {
  let calls = 0
  const counted = v.pipeAsync(v.any(), v.checkAsync(async () => ++calls > 0), TAGGED_OPTIONS[0])
  const schema = v.unionAsync([v.pipeAsync(v.object({}), counted), TAGGED_OPTIONS[1]])
  const compiler = ({ schema }) => async data => { throw (await v.safeParseAsync(schema, data)).issues }
  t.strictSame(await routeLines(t, schema, { kind: 'bank' }, compiler), [`a: ${INVALID}`])
  t.equal(calls, 1)
})

t.test('unions are read within the budget', async t => {
  const node = v.lazy(() => v.union([v.string(), v.object({ next: node })]))
  const nest = levels => levels === 0 ? 1 : { next: nest(levels - 1) }
  t.strictSame(await routeLines(t, node, nest(2)), [`a.next.next: ${INVALID}`])
  t.match(await routeLines(t, node, nest(300)), [/^a(\.next){1,99}: This value is not valid\.$/])
  const large = { kind: 'bank', padding: Array(6000).fill(0) }
  t.strictSame(await routeLines(t, v.union(TAGGED_OPTIONS), large), [`a: ${INVALID}`])
  const rows = await routeLines(t, v.array(v.union(TAGGED_OPTIONS)), Array(500).fill({ kind: 'bank' }))
  t.strictSame({ count: rows.length, first: rows[0] }, { count: 100, first: `a.0.iban: ${REQUIRED}` })
})

t.test('whether a blank field may be left out is found through wrappers', async t => {
  const row = v.object({ site: v.nullish(text(v.url())) })
  const schema = v.lazy(() => v.record(v.string(), v.tupleWithRest([v.array(row)], row)))
  t.strictSame(await routeLines(t, schema, { b: [[{ site: '' }], { site: '' }] }),
    ['a.b.0.0.site: Enter a valid web address.', 'a.b.1.site: Enter a valid web address.'])
})

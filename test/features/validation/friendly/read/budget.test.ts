import { Type as Type0 } from '@sinclair/typebox'
import t from 'tap'
import * as v from 'valibot'
import { z as zod4 } from 'zod'
import { z as zod3 } from 'zod-3'
import { createMultilingual } from '../../../../../src/index.js'
import { friendlyApp, SETUPS } from '../../validators.js'

const { polyglot } = await createMultilingual({ phrases: { en: {} }, validation: 'friendly' })
const { fieldErrors } = polyglot('en')
const TYPEBOX_0 = SETUPS["TypeBox 0.34's compiler"]
const INVALID = 'This value is not valid.'

function nest (levels, leaves, fields = { name: 'a' }) {
  let node = { ...fields, children: leaves }
  for (let level = 1; level < levels; level++) node = { ...fields, children: [node] }
  return node
}

async function linesFor (t, body, { server, validatorCompiler }, payload) {
  const send = await friendlyApp(t, { server, route: { schema: { body }, validatorCompiler } })
  return (await send(payload)).lines
}

const deepTree = nest(48, Array(100).fill({ name: '' }))
const firstLeaf = `${'children.0.'.repeat(43)}name`
const tree = nest(43, Array(100).fill({ name: '' }))
/** A leaf of `tree` has 87 names in its path, and fields are shown until their paths have 1,500. */
const AFFORDABLE_LEAVES = 18

for (const [name, z] of [['Zod', zod4], ['Zod 3', zod3]]) {
  const setup = SETUPS[name]
  const nodeOf = self => z.object({ name: z.string().min(1), children: z.array(self).optional() })

  t.test(`${name}: deep errors are read as far as the budget pays, with one call of the lazy getter`, async t => {
    let calls = 0
    const node = z.lazy(() => { calls++; return nodeOf(node) })
    const validatorCompiler = route => data => {
      const result = setup.validatorCompiler(route)(data)
      calls = 0
      return result
    }
    const lines = await linesFor(t, node, { validatorCompiler }, tree)
    t.strictSame({ count: lines.length, first: lines[0], calls },
      { count: AFFORDABLE_LEAVES, first: `${firstLeaf}: This field is required.`, calls: 1 })
    t.equal(fieldErrors(node.safeParse(tree).error).length, AFFORDABLE_LEAVES)
  })

  t.test(`${name}: a recursive union of any depth gives a sentence`, async t => {
    const node = z.lazy(() => z.union([z.string(), nodeOf(node)]))
    t.strictSame(await linesFor(t, node, setup, nest(3, [{ name: 1 }])),
      ['children.0.children.0.children.0.name: Enter some text.'])
    t.strictSame(await linesFor(t, node, setup, nest(200, [{ name: 1 }])), [`: ${INVALID}`])
  })

  t.test(`${name}: branches with the wrong tag do not use up the budget`, async t => {
    const group = kind => z.object({ children: z.array(node), kind: z.literal(kind) })
    const node = z.lazy(() => z.union([group('and'), group('or'), group('not')]))
    t.strictSame(await linesFor(t, node, setup, nest(6, [{ kind: 'or' }], { kind: 'not' })),
      [`${'children.0.'.repeat(6)}children: This field is required.`])
  })

  t.test(`${name}: 100 rows with a wide union of literals all get their sentence`, async t => {
    const codes = z.array(z.union(Array.from({ length: 40 }, (_, number) => z.literal(`c${number}`))))
    t.strictSame(await linesFor(t, codes, setup, Array(100).fill('x')),
      Array.from({ length: 100 }, (_, row) => `${row}: Choose one of the available options.`))
  })
}

t.test('unions that are nested without end do not overflow the stack', async t => {
  let issue = { code: 'custom', path: [], message: 'No' }
  for (let level = 0; level < 50_000; level++) {
    issue = { code: 'invalid_union', path: [], message: 'Invalid input', errors: [[issue]] }
  }
  t.strictSame(fieldErrors([issue]), [{ field: '', message: INVALID }])
})

t.test('a union with one branch reads as that branch', async t => {
  const inner = { code: 'invalid_value', path: [], values: [true], message: 'Invalid input' }
  const union = { code: 'invalid_union', path: [], message: 'Invalid input', errors: [[inner]] }
  t.strictSame(fieldErrors([union]), fieldErrors([inner]))
})

t.test('a union under a very long name is left out', async t => {
  const record = zod4.record(zod4.string(), zod4.union([zod4.string(), zod4.number()]))
  const { error } = zod4.union([record, zod4.null()]).safeParse({ ['x'.repeat(600)]: true, b: true })
  t.strictSame(fieldErrors(error), [{ field: 'b', message: INVALID }])
})

t.test('Ajv and TypeBox 0.34 have the same budget', async t => {
  const node = Type0.Recursive(self =>
    Type0.Object({ name: Type0.String({ minLength: 1 }), children: Type0.Optional(Type0.Array(self)) }))
  const reference = { $ref: '#/definitions/node' }
  const properties = { name: { type: 'string', minLength: 1 }, children: { type: 'array', items: reference } }
  const json = { ...reference, definitions: { node: { type: 'object', required: ['name'], properties } } }
  for (const [body, setup] of [[json, SETUPS['JSON Schema, allErrors']], [node, TYPEBOX_0]]) {
    const lines = await linesFor(t, body, setup, tree)
    t.strictSame({ count: lines.length, first: lines[0] },
      { count: AFFORDABLE_LEAVES, first: `${firstLeaf}: This field is required.` })
  }
})

t.test('a Standard Schema has the same budget', async t => {
  const node = v.lazy(() =>
    v.object({ name: v.pipe(v.string(), v.minLength(1, 'No')), children: v.optional(v.array(node)) }))
  t.equal(fieldErrors(v.safeParse(node, tree)).length, AFFORDABLE_LEAVES)
  t.strictSame(fieldErrors(v.safeParse(node, deepTree)), [{ field: '', message: INVALID }])
})

t.test('TypeBox 0.34 does not validate a large value again for each branch', async t => {
  const body = Type0.Union([Type0.Array(Type0.Number()), Type0.Null()])
  t.strictSame(await linesFor(t, body, TYPEBOX_0, [1, 'x']), ['1: Enter a number.'])
  t.strictSame(await linesFor(t, body, TYPEBOX_0, Array(5000).fill('x')), [`: ${INVALID}`])
  t.strictSame(await linesFor(t, body, TYPEBOX_0, Array(1000).fill('x')), [`: ${INVALID}`])
})

// Invalid bodies that are costly to report. Each shape gives a route's options, and a body for a size.
import { TypeBoxValidatorCompiler } from '@fastify/type-provider-typebox'
import { Type as Type0 } from '@sinclair/typebox'
import { scope } from 'arktype'
import { validatorCompiler as zodCompiler } from 'fastify-type-provider-zod'
import { validatorCompiler as zod3Compiler } from 'fastify-type-provider-zod-4'
import { TypeBoxValidatorCompiler as TypeBox0Compiler } from 'typebox-provider-5'
import * as v from 'valibot'
import { z as zod4 } from 'zod'
import { z as zod3 } from 'zod-3'

const listOf = (count, item) => `[${Array(count).fill(item).join()}]`
const nest = (levels, leaves) => '{"name":"ab","children":['.repeat(levels) + leaves + ']}'.repeat(levels)

const BODIES = {
  rows: count => listOf(count, '{}'),
  tree: levels => nest(levels, Array(100).fill('{"name":""}').join()),
  union: levels => nest(levels, Array(100).fill('{"name":1}').join()),
  constants: count => listOf(count, '"none"')
}
const CODES = Array.from({ length: 250 }, (_, number) => `c${number}`)

function jsonSchemas () {
  const reference = { $ref: '#/definitions/node' }
  const recursive = node => ({ ...reference, definitions: { node } })
  const nodeWith = name =>
    ({ type: 'object', required: ['name'], properties: { name, children: { type: 'array', items: reference } } })
  return {
    rows: { type: 'array', items: { type: 'object', required: ['name', 'email', 'age'] } },
    tree: recursive(nodeWith({ type: 'string', minLength: 1 })),
    union: recursive({ anyOf: [{ type: 'string' }, nodeWith({ type: 'string', minLength: 2 })] }),
    constants: { type: 'array', items: { anyOf: CODES.map(code => ({ const: code })) } }
  }
}

function typeBox0Schemas () {
  const node = self =>
    Type0.Object({ name: Type0.String({ minLength: 1 }), children: Type0.Optional(Type0.Array(self)) })
  return {
    tree: Type0.Recursive(node),
    union: Type0.Recursive(self => Type0.Union([Type0.String(), node(self)])),
    constants: Type0.Array(Type0.Union(CODES.map(code => Type0.Literal(code))))
  }
}

function zodSchemas (z) {
  const node = self => z.object({ name: z.string().min(1), children: z.array(self).optional() })
  const tree = z.lazy(() => node(tree))
  const union = z.lazy(() => z.union([z.string(), node(union)]))
  return { tree, union, constants: z.array(z.union(CODES.map(code => z.literal(code)))) }
}

function valibotSchemas () {
  const node = self => v.object({ name: v.pipe(v.string(), v.minLength(1)), children: v.optional(v.array(self)) })
  const tree = v.lazy(() => node(tree))
  const union = v.lazy(() => v.union([v.string(), node(union)]))
  return { tree, union, constants: v.array(v.union(CODES.map(code => v.literal(code)))) }
}

function arkTypeSchemas () {
  return scope({ tree: { name: 'string >= 1', 'children?': 'tree[]' } }).export()
}

const standardCompiler = ({ schema }) => data => ({ error: schema['~standard'].validate(data).issues })

const VALIDATORS = {
  Ajv: [jsonSchemas],
  'TypeBox 1': [jsonSchemas, TypeBoxValidatorCompiler],
  'TypeBox 0.34': [typeBox0Schemas, TypeBox0Compiler],
  'Zod 4': [() => zodSchemas(zod4), zodCompiler],
  'Zod 3': [() => zodSchemas(zod3), zod3Compiler],
  Valibot: [valibotSchemas, standardCompiler],
  ArkType: [arkTypeSchemas, standardCompiler]
}

/** The validators that have a schema for every shape but `rows`. ArkType has only `tree`. */
export const MAIN_VALIDATORS = Object.keys(VALIDATORS).filter(name => name !== 'ArkType')

export function buildShape (validator, shape) {
  const [buildSchemas, validatorCompiler] = VALIDATORS[validator]
  return { schema: buildSchemas()[shape], validatorCompiler, buildBody: BODIES[shape] }
}

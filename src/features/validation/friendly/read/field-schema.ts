// What a route's schema says of one field, beyond what its error does. It reads JSON Schema and Zod 3 and 4.
import { valueAt } from '../../../../message/values.js'
import type { Validated } from '../issue.js'
import { rootSchemaOf, schemaAt } from './schema.js'

type Schema = Readonly<Record<string, unknown>>

/** A schema, and the one that its `#/…` references start from. */
interface Found {
  readonly schema: Schema
  readonly root: unknown
}

/** Recursive schemas are followed no further. */
const MAX_SCHEMAS = 200
const OPTIONAL_IN_ZOD = ['optional', 'default', 'prefault', 'ZodOptional', 'ZodDefault']

/** Every schema that may apply to the value at `path`, the outermost first. */
export function schemasOf (path: readonly string[], validated: Validated, root = rootSchemaOf(validated)): Schema[] {
  let found = withInner([{ schema: root, root }], validated)
  for (const name of path) {
    const children = found.map(parent => ({ schema: childOf(parent.schema, name), root: parent.root }))
    found = withInner(children, validated)
  }
  return found.map(({ schema }) => schema)
}

/** False also where the schema does not tell. */
export function isOptional (path: readonly string[], validated: Validated): boolean {
  const name = path.at(-1) as string
  const holders = schemasOf(path.slice(0, -1), validated)
  const declaring = holders.filter(holder => valueAt(holder, ['properties', name]) !== undefined)
  if (declaring.length > 0) {
    // What only a branch of `anyOf` requires, another branch may do without.
    const binding = [...declaring, ...holders.flatMap(holder => holder.allOf ? [holder, holder.allOf].flat() : [])]
    return !binding.some(holder => (valueAt(holder, ['required']) as string[] | undefined)?.includes(name))
  }
  return schemasOf(path, validated).map(zodDefinitionOf)
    .some(definition => OPTIONAL_IN_ZOD.includes((definition?.typeName ?? definition?.type) as string))
}

function zodDefinitionOf (schema: Schema): Schema | undefined {
  return (schema._zod as { def?: Schema } | undefined)?.def ?? schema._def as Schema | undefined
}

function childOf (schema: Schema, name: string): unknown {
  const zod = zodDefinitionOf(schema)
  if (zod) {
    const shape: unknown = typeof zod.shape === 'function' ? (zod.shape as () => unknown)() : zod.shape
    // Zod 3 keeps an array's items under `type`.
    return shape ? valueAt(shape, [name]) : zod.element ?? zod.valueType ?? valueAt(zod.items, [name]) ?? zod.type
  }
  const { properties, prefixItems, items, patternProperties = {}, additionalProperties } = schema
  const item = valueAt(prefixItems, [name]) ?? (Array.isArray(items) ? valueAt(items, [name]) : items)
  return valueAt(properties, [name]) ?? item ?? Object.values(patternProperties as object)[0] ?? additionalProperties
}

/** Adds what each schema wraps, refers to, or has as a branch. */
function withInner (start: Array<{ schema: unknown, root: unknown }>, validated: Validated): Found[] {
  const found = new Map<Schema, Found>()
  function add (schema: unknown, root: unknown): void {
    const isNew = typeof schema === 'object' && schema !== null && !found.has(schema as Schema)
    if (isNew && found.size < MAX_SCHEMAS) found.set(schema as Schema, { schema: schema as Schema, root })
  }

  for (const { schema, root } of start) add(schema, root)
  // A map also visits what is added while it is walked.
  for (const { schema, root } of found.values()) {
    for (const inner of innerSchemasOf(schema)) add(inner, root)
    const { $ref: reference } = schema
    if (typeof reference !== 'string') continue
    const [id] = reference.split('#') as [string]
    add(schemaAt(validated, reference, root), schemaAt(validated, id, root))
  }
  return [...found.values()]
}

function innerSchemasOf (schema: Schema): unknown[] {
  const zod = zodDefinitionOf(schema)
  if (!zod) return ([] as unknown[]).concat(schema.allOf, schema.anyOf, schema.oneOf)
  const lazy: unknown = typeof zod.getter === 'function' ? (zod.getter as () => unknown)() : undefined
  return [zod.innerType, zod.schema, zod.in, zod.out, zod.left, zod.right, zod.options, lazy].flat()
}

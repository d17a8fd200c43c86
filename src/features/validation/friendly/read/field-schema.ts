// Looks up facts about a field that validation errors do not include, such as whether the field is optional. It reads
// the route's schema, which may be JSON Schema, Zod or Valibot.
import { BoundedCache } from '../../../../common/cache.js'
import { getValueAtPath } from '../../../../message/values.js'
import type { SchemaValueTest } from '../../schema-values.js'
import { getZodDefinition, getZodShape } from '../../zod-definition.js'
import type { Validated } from '../issue.js'
import { getRootSchema, resolveSchema } from './schema.js'

type Schema = Readonly<Record<string, unknown>>

/** Pairs a subschema with the root schema against which its `#/…` references are resolved. */
interface RootedSchema {
  readonly schema: Schema
  readonly root: unknown
}

const kWalker = Symbol('polylingual.walker')

/** The maximum number of subschemas collected for one value, which stops the expansion of recursive schemas. */
const MAX_SCHEMAS = 200
const OPTIONAL_IN_ZOD = ['optional', 'default', 'prefault', 'ZodOptional', 'ZodDefault']
const OPTIONAL_IN_VALIBOT = ['optional', 'exact_optional', 'nullish']
/**
 * Matches the names that mean "integer" in a schema, such as `int32` or `safe_integer`. The name is found in `format`
 * (Zod 4), in `kind` or `typeName` (Zod 3), or in `type` (JSON Schema and Valibot).
 */
const WHOLE_NUMBER = /^(safeint|u?int(32|64)?|(safe_)?integer|bigint|ZodBigInt|to_bigint|digits)$/

/**
 * Caches the results of `findFieldSchemas` by route validator, then by root schema, then by field path. Each validator
 * has its own `isInSchema` function, so that function serves as the first key.
 */
const cachesByRoute = new WeakMap<SchemaValueTest, WeakMap<object, BoundedCache<readonly Schema[]>>>()

/** The result of a schema lookup for one value in the request data, such as `address`. */
interface SchemaNode {
  /** The subschemas that may apply to the value. */
  readonly found: readonly RootedSchema[]
  /** The cached results for the value's properties, keyed by name: `city` for `address.city`. */
  readonly members: Map<string, SchemaNode>
}

/**
 * Finds the subschemas that apply to a path in the request data, such as `items.0.size`, one segment at a time.
 *
 * Paths that lead to the same schema, such as `items.0` and `items.1`, share one cached result. The cache also holds
 * property names sent by the client, which must not outlive the request. So each failed validation gets a new walker.
 */
class SchemaWalker {
  readonly #validated: Validated
  readonly #ids = new Map<unknown, number>()
  readonly #nodes = new Map<string, SchemaNode>()
  readonly #innerSchemas = new Map<Schema, unknown[]>()

  constructor (validated: Validated) {
    this.#validated = validated
  }

  follow (path: readonly string[], root: unknown): SchemaNode {
    let node = this.#findNode([{ schema: root, root }])
    for (const name of path) {
      if (node.found.length === 0) break
      node = node.members.get(name) ?? this.#findMember(node, name)
    }
    return node
  }

  #findMember ({ found, members }: SchemaNode, name: string): SchemaNode {
    const member = this.#findNode(found.map(({ schema, root }) => ({ schema: getChildSchema(schema, name), root })))
    members.set(name, member)
    return member
  }

  #findNode (candidates: ReadonlyArray<{ schema: unknown, root: unknown }>): SchemaNode {
    const start = candidates.filter((candidate): candidate is RootedSchema => isSchema(candidate.schema))
    const key = start.map(({ schema, root }) => `${this.#getId(schema)} ${this.#getId(root)}`).join()
    const node = this.#nodes.get(key) ?? { found: this.#expand(start), members: new Map<string, SchemaNode>() }
    this.#nodes.set(key, node)
    return node
  }

  #getId (schema: unknown): number {
    const id = this.#ids.get(schema) ?? this.#ids.size
    this.#ids.set(schema, id)
    return id
  }

  /**
   * Returns the `start` schemas plus all schemas inside them that describe the same value: `$ref` targets, the
   * alternatives of a union, and wrapped schemas such as the `z.string()` in `z.optional(z.string())`.
   */
  #expand (start: readonly RootedSchema[]): RootedSchema[] {
    const found = new Map<Schema, RootedSchema>()
    function add (schema: unknown, root: unknown): void {
      if (isSchema(schema) && !found.has(schema) && found.size < MAX_SCHEMAS) found.set(schema, { schema, root })
    }

    for (const { schema, root } of start) add(schema, root)
    // This loop expands nested schemas too, because iterating a Map also visits the entries added during the loop.
    for (const { schema, root } of found.values()) {
      // Cache each schema's inner schemas, because the getter of `z.lazy` builds a new schema on every call.
      const innerSchemas = this.#innerSchemas.get(schema) ?? listInnerSchemas(schema)
      this.#innerSchemas.set(schema, innerSchemas)
      for (const inner of innerSchemas) add(inner, root)
      const { $ref: reference } = schema
      if (typeof reference !== 'string') continue
      const [id] = reference.split('#') as [string]
      add(resolveSchema(this.#validated, reference, root), resolveSchema(this.#validated, id, root))
    }
    return [...found.values()]
  }
}

/**
 * Returns every subschema that may apply to the value at `path`, the outermost first. `path` is relative to `root`,
 * which defaults to the route's schema.
 */
export function findFieldSchemas (
  path: readonly string[],
  validated: Validated & { [kWalker]?: SchemaWalker },
  root = getRootSchema(validated)
): readonly Schema[] {
  function walk (): Schema[] {
    const walker = validated[kWalker] ??= new SchemaWalker(validated)
    return walker.follow(path, root).found.map(({ schema }) => schema)
  }

  // Cache only paths whose segments all appear in the schema. The cache outlives the request, so it must not store
  // property names that a client made up.
  const isInSchema = validated.route?.isInSchema
  if (!isInSchema || !isSchema(root) || !path.every(isInSchema)) return walk()
  return getSchemaCache(isInSchema, root).get(`${path.length}\0${path.join('\0')}`, walk)
}

function getSchemaCache (isInSchema: SchemaValueTest, root: object): BoundedCache<readonly Schema[]> {
  let caches = cachesByRoute.get(isInSchema)
  if (!caches) cachesByRoute.set(isInSchema, caches = new WeakMap())
  let cache = caches.get(root)
  if (!cache) caches.set(root, cache = new BoundedCache(MAX_SCHEMAS))
  return cache
}

/**
 * Whether the schema requires an integer at `path`. We ask the schema because the validation error may not mention it.
 * For example, given the string `'1,5'`, Zod and Valibot report "expected number" and skip their integer check.
 */
export function mustBeWhole (path: readonly string[], validated: Validated): boolean {
  return findFieldSchemas(path, validated).some(schema => {
    const definition = getZodDefinition(schema) ?? schema
    const checks = (definition.checks ?? []) as Schema[]
    return [definition, ...checks.map(check => getZodDefinition(check) ?? check)].some(isRuleForWholeNumbers)
  })
}

function isRuleForWholeNumbers ({ type, typeName, format, kind, multipleOf }: Schema): boolean {
  const names = [type, typeName, format, kind].flat()
  return Number.isInteger(multipleOf) || names.some(name => typeof name === 'string' && WHOLE_NUMBER.test(name))
}

/**
 * Whether the schema allows the field at `path` to be omitted. Returns false if the schema does not make that clear.
 */
export function isOptional (path: readonly string[], validated: Validated): boolean {
  const name = path.at(-1) as string
  const holders = findFieldSchemas(path.slice(0, -1), validated)
  const declaring = holders.filter(holder => getValueAtPath(holder, ['properties', name]) !== undefined)
  if (declaring.length > 0) {
    // In JSON Schema, a field is optional unless a `required` list names it. But some lists apply only to one
    // alternative. With `anyOf: [{ required: ['email'] }, { required: ['phone'] }]`, the user may omit `email`. So
    // check only these `required` lists:
    // - The list of a schema that has the field in its `properties`.
    // - The lists of a schema that has an `allOf`, and of the schemas inside that `allOf`.
    const binding = [...declaring, ...holders.flatMap(holder => holder.allOf ? [holder, holder.allOf].flat() : [])]
    return !binding.some(holder => (getValueAtPath(holder, ['required']) as string[] | undefined)?.includes(name))
  }
  return findFieldSchemas(path, validated).some(schema => {
    if (isValibotSchema(schema)) return OPTIONAL_IN_VALIBOT.includes(schema.type as string)
    const definition = getZodDefinition(schema)
    return OPTIONAL_IN_ZOD.includes((definition?.typeName ?? definition?.type) as string)
  })
}

/** Whether an object is a Valibot schema or action. Those have a `reference` to the function that created them. */
function isValibotSchema (schema: Schema): boolean {
  return typeof schema.reference === 'function'
}

function isSchema (value: unknown): value is Schema {
  return typeof value === 'object' && value !== null
}

function getChildSchema (schema: Schema, name: string): unknown {
  if (isValibotSchema(schema)) {
    return getValueAtPath(schema.entries ?? schema.items, [name]) ?? schema.item ?? schema.rest ?? schema.value
  }
  const zod = getZodDefinition(schema)
  if (zod) {
    const shape = getZodShape(zod)
    if (shape) return getValueAtPath(shape, [name])
    // Zod 3 stores the schema of an array's items in `type`.
    return zod.element ?? zod.valueType ?? getValueAtPath(zod.items, [name]) ?? zod.type
  }
  const { properties, prefixItems, items, patternProperties = {}, additionalProperties } = schema
  const item = getValueAtPath(prefixItems, [name]) ?? (Array.isArray(items) ? getValueAtPath(items, [name]) : items)
  const declared = getValueAtPath(properties, [name]) ?? item
  return declared ?? Object.values(patternProperties as object)[0] ?? additionalProperties
}

function listInnerSchemas (schema: Schema): unknown[] {
  if (isValibotSchema(schema)) {
    // `v.lazy(getter)` gets its schema by calling `getter(input)`. The input is not available here, so call the getter
    // only if it declares no parameter and is synchronous.
    const { getter, async: isAsync } = schema as { getter?: () => unknown, async: boolean }
    return [schema.pipe, schema.wrapped, schema.options, getter?.length === 0 && !isAsync ? getter() : undefined].flat()
  }
  const zod = getZodDefinition(schema)
  if (!zod) return ([] as unknown[]).concat(schema.allOf, schema.anyOf, schema.oneOf)
  const lazy: unknown = typeof zod.getter === 'function' ? (zod.getter as () => unknown)() : undefined
  return [zod.innerType, zod.schema, zod.in, zod.out, zod.left, zod.right, zod.options, lazy].flat()
}

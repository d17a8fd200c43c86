// What a route's schema says of one field, beyond what its error does. It reads JSON Schema, Zod and Valibot.
import { BoundedCache } from '../../../../common/cache.js'
import { valueAt } from '../../../../message/values.js'
import type { WordTest } from '../../schema-words.js'
import { zodDefinitionOf, zodShapeOf } from '../../zod-definition.js'
import type { Validated } from '../issue.js'
import { rootSchemaOf, schemaAt } from './schema.js'

type Schema = Readonly<Record<string, unknown>>

/** A schema, and the one that its `#/…` references start from. */
interface Found {
  readonly schema: Schema
  readonly root: unknown
}

const kWalker = Symbol('polylingual.walker')

/** Recursive schemas are followed no further. */
const MAX_SCHEMAS = 200
const OPTIONAL_IN_ZOD = ['optional', 'default', 'prefault', 'ZodOptional', 'ZodDefault']
const OPTIONAL_IN_VALIBOT = ['optional', 'exact_optional', 'nullish']
/** The names of the checks for a whole number: Zod 4's formats, Zod 3's kind, and the types of the others. */
const WHOLE_NUMBER = /^(safeint|u?int(32|64)?|(safe_)?integer|bigint|ZodBigInt|to_bigint|digits)$/

/** For each route's word test, and each of that route's schemas: what `schemasOf` has found, by path. */
const foundByRoute = new WeakMap<WordTest, WeakMap<object, BoundedCache<readonly Schema[]>>>()

/** All the schemas that may apply to one value, and where the names of its members have led so far. */
interface Place {
  readonly found: readonly Found[]
  readonly members: Map<string, Place>
}

/**
 * Follows paths through a schema, and takes each step once. The rows of a list and the levels of a recursive schema
 * lead to the same place. It holds names that a client chose, so it lives only as long as one error is read.
 */
class SchemaWalker {
  readonly #validated: Validated
  readonly #ids = new Map<unknown, number>()
  readonly #places = new Map<string, Place>()
  readonly #innerSchemas = new Map<Schema, unknown[]>()

  constructor (validated: Validated) {
    this.#validated = validated
  }

  follow (path: readonly string[], root: unknown): Place {
    let place = this.#findPlace([{ schema: root, root }])
    for (const name of path) {
      if (place.found.length === 0) break
      place = place.members.get(name) ?? this.#findMember(place, name)
    }
    return place
  }

  #findMember ({ found, members }: Place, name: string): Place {
    const member = this.#findPlace(found.map(({ schema, root }) => ({ schema: childOf(schema, name), root })))
    members.set(name, member)
    return member
  }

  #findPlace (candidates: ReadonlyArray<{ schema: unknown, root: unknown }>): Place {
    const start = candidates.filter((candidate): candidate is Found => isSchema(candidate.schema))
    const key = start.map(({ schema, root }) => `${this.#idOf(schema)} ${this.#idOf(root)}`).join()
    const place = this.#places.get(key) ?? { found: this.#withInner(start), members: new Map<string, Place>() }
    this.#places.set(key, place)
    return place
  }

  #idOf (schema: unknown): number {
    const id = this.#ids.get(schema) ?? this.#ids.size
    this.#ids.set(schema, id)
    return id
  }

  /** Adds what each schema wraps, refers to, or has as a branch. */
  #withInner (start: readonly Found[]): Found[] {
    const found = new Map<Schema, Found>()
    function add (schema: unknown, root: unknown): void {
      if (isSchema(schema) && !found.has(schema) && found.size < MAX_SCHEMAS) found.set(schema, { schema, root })
    }

    for (const { schema, root } of start) add(schema, root)
    // A map also visits what is added while it is walked.
    for (const { schema, root } of found.values()) {
      // The getter of `z.lazy` builds a new schema at each call.
      const innerSchemas = this.#innerSchemas.get(schema) ?? innerSchemasOf(schema)
      this.#innerSchemas.set(schema, innerSchemas)
      for (const inner of innerSchemas) add(inner, root)
      const { $ref: reference } = schema
      if (typeof reference !== 'string') continue
      const [id] = reference.split('#') as [string]
      add(schemaAt(this.#validated, reference, root), schemaAt(this.#validated, id, root))
    }
    return [...found.values()]
  }
}

/** Every schema that may apply to the value at `path`, the outermost first. `root` defaults to the route's. */
export function schemasOf (
  path: readonly string[],
  validated: Validated & { [kWalker]?: SchemaWalker },
  root = rootSchemaOf(validated)
): readonly Schema[] {
  function walk (): Schema[] {
    const walker = validated[kWalker] ??= new SchemaWalker(validated)
    return walker.follow(path, root).found.map(({ schema }) => schema)
  }

  // The cache outlives the request, so it takes no path with a name that only the client has written.
  const isInSchema = validated.route?.isInSchema
  if (!isInSchema || !isSchema(root) || !path.every(isInSchema)) return walk()
  return cacheFor(isInSchema, root).get(`${path.length}\0${path.join('\0')}`, walk)
}

function cacheFor (isInSchema: WordTest, root: object): BoundedCache<readonly Schema[]> {
  let caches = foundByRoute.get(isInSchema)
  if (!caches) foundByRoute.set(isInSchema, caches = new WeakMap())
  let cache = caches.get(root)
  if (!cache) caches.set(root, cache = new BoundedCache(MAX_SCHEMAS))
  return cache
}

/** Zod and Valibot refuse a text as no number, even where they would go on to ask for a whole one. */
export function mustBeWhole (path: readonly string[], validated: Validated): boolean {
  return schemasOf(path, validated).some(schema => {
    const definition = zodDefinitionOf(schema) ?? schema
    const checks = (definition.checks ?? []) as Schema[]
    return [definition, ...checks.map(check => zodDefinitionOf(check) ?? check)].some(isRuleForWholeNumbers)
  })
}

function isRuleForWholeNumbers ({ type, typeName, format, kind, multipleOf }: Schema): boolean {
  const names = [type, typeName, format, kind].flat()
  return Number.isInteger(multipleOf) || names.some(name => typeof name === 'string' && WHOLE_NUMBER.test(name))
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
  return schemasOf(path, validated).some(schema => {
    if (isOfValibot(schema)) return OPTIONAL_IN_VALIBOT.includes(schema.type as string)
    const definition = zodDefinitionOf(schema)
    return OPTIONAL_IN_ZOD.includes((definition?.typeName ?? definition?.type) as string)
  })
}

/** Each of Valibot's schemas and actions refers to the function that built it. */
function isOfValibot (schema: Schema): boolean {
  return typeof schema.reference === 'function'
}

function isSchema (value: unknown): value is Schema {
  return typeof value === 'object' && value !== null
}

function childOf (schema: Schema, name: string): unknown {
  if (isOfValibot(schema)) {
    return valueAt(schema.entries ?? schema.items, [name]) ?? schema.item ?? schema.rest ?? schema.value
  }
  const zod = zodDefinitionOf(schema)
  if (zod) {
    const shape = zodShapeOf(zod)
    // Zod 3 keeps an array's items under `type`.
    return shape ? valueAt(shape, [name]) : zod.element ?? zod.valueType ?? valueAt(zod.items, [name]) ?? zod.type
  }
  const { properties, prefixItems, items, patternProperties = {}, additionalProperties } = schema
  const item = valueAt(prefixItems, [name]) ?? (Array.isArray(items) ? valueAt(items, [name]) : items)
  return valueAt(properties, [name]) ?? item ?? Object.values(patternProperties as object)[0] ?? additionalProperties
}

function innerSchemasOf (schema: Schema): unknown[] {
  if (isOfValibot(schema)) {
    // A getter that takes the input, or that is async, cannot be asked here.
    const { getter, async: isAsync } = schema as { getter?: () => unknown, async: boolean }
    return [schema.pipe, schema.wrapped, schema.options, getter?.length === 0 && !isAsync ? getter() : undefined].flat()
  }
  const zod = zodDefinitionOf(schema)
  if (!zod) return ([] as unknown[]).concat(schema.allOf, schema.anyOf, schema.oneOf)
  const lazy: unknown = typeof zod.getter === 'function' ? (zod.getter as () => unknown)() : undefined
  return [zod.innerType, zod.schema, zod.in, zod.out, zod.left, zod.right, zod.options, lazy].flat()
}

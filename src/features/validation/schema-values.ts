// Tests whether a value appears in a route's schema. We use this test to keep user input out of the cache of error
// messages, which is shared between requests. A message is cached only if all its names and values appear in the
// schema. For example, a message that names an unknown property sent by the client is not cached.
import type { FastifyRequest } from 'fastify'
import { listAjvEnvironments, type RequestPart } from '../../server/fastify-internals.js'
import { getZodDefinition, getZodShape } from './zod-definition.js'

/**
 * The maximum number of objects to visit in one schema, since getters can make a Zod schema infinite. Values in
 * unvisited objects count as not in the schema, so messages that use them are not cached.
 */
const MAX_OBJECTS = 2000

/**
 * Values that count as part of every schema, so that messages which contain them may be cached. They are Ajv's
 * comparison operators and the array indexes 0 to 99, none of which can reveal user input.
 */
const COMMON_VALUES = new Set(['<', '<=', '>', '>=', ...Array.from({ length: 100 }, (_, position) => String(position))])

/** Tests whether a property name, string, number or date appears anywhere in a route's schema. */
export type SchemaValueTest = (value: unknown) => boolean

const testsByValidator = new WeakMap<object, SchemaValueTest>()

/**
 * Returns a function that tests whether a value appears in the route's schema for one request part, such as the body.
 */
export function getSchemaValueTest (request: FastifyRequest, part: RequestPart): SchemaValueTest {
  // The validator may be `undefined`, which is not a valid WeakMap key, so `Object()` turns it into `{}`. That happens
  // if an app throws its own error with `validationContext: 'body'` on a route that has no body schema.
  const validator = Object(request.getValidationFunction(part)) as object
  let test = testsByValidator.get(validator)
  if (!test) {
    // Search the `schemaEnv` of Ajv's compiled validator if there is one. Unlike the route's schema, it also contains
    // the schemas that `$ref` points to.
    const environments = listAjvEnvironments(request, part)
    test = createValueTest(environments.length > 0 ? environments : [request.routeOptions.schema?.[part]])
    testsByValidator.set(validator, test)
  }
  return test
}

function createValueTest (schemas: readonly unknown[]): SchemaValueTest {
  const values = new Set<string>()
  const objects = new Set<object>()
  function add (value: unknown): void {
    const word = toComparable(value)
    if (word !== undefined) values.add(word)
    else if (typeof value === 'object' && value !== null && objects.size < MAX_OBJECTS) objects.add(value)
  }

  schemas.forEach(add)
  // This loop walks the whole schema, because iterating a Set also visits the items added during the loop.
  for (const object of objects) {
    const definition = getZodDefinition(object)
    const members = definition ? { ...definition, shape: getZodShape(definition) } : object
    Object.entries(members).flat().forEach(add)
  }
  return value => {
    const word = toComparable(value)
    return word !== undefined && (values.has(word) || COMMON_VALUES.has(word))
  }
}

/**
 * Converts a primitive or a date to a string for comparison, and returns `undefined` for other values. A date becomes
 * its timestamp, because Zod's errors report a date limit as a timestamp while its schemas hold a `Date`.
 */
function toComparable (value: unknown): string | undefined {
  if (typeof value === 'string') return value
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value)
  return value instanceof Date ? String(value.getTime()) : undefined
}

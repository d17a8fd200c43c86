// Detects limits and constants that came from the request, so that messages do not reveal them. With Ajv's `$data`, a
// rule such as `{ const: { $data: '1/password' } }` takes its value from another field, and Ajv's error does not
// distinguish that value from a literal in the schema.
import { isDeepStrictEqual } from 'node:util'
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { getValueAtPath } from '../../../../message/values.js'
import { listAjvEnvironments, getRequestPartSchema } from '../../../../server/fastify-internals.js'
import type { ValidatedRoute, Validated } from '../issue.js'
import { getSchemaPointer, isDataReference, resolveSchema } from './schema.js'

const keywordsBySchema = new WeakMap<object, ReadonlySet<string>>()

/**
 * Whether a value in an Ajv error, such as a minimum, might have come from the request. Ajv's `$data` allows that:
 * `{ minimum: { $data: '1/start' } }` takes its minimum from the field `start`.
 *
 * The result is false if the route's schema never uses `$data` with the error's keyword. It is also false if the schema
 * spells out the same value, as in `minimum: 5`.
 */
export function mayComeFromRequest (value: unknown, entry: Entry, validated: Validated): boolean {
  if (!validated.route || !usesData(entry.keyword, validated.route)) return false
  // Behind some `$ref`s, the failed rule cannot be found. `written` is then `undefined`, and the result is true.
  const written = getValueAtPath(resolveSchema(validated, getSchemaPointer(entry)), [entry.keyword])
  return !isDeepStrictEqual(written, value)
}

function usesData (keyword: string, { request, part }: ValidatedRoute): boolean {
  // Search Ajv's `schemaEnv` objects, which hold the route's schema and the schemas that `$ref` points to. There can be
  // several, because a body can have one schema per content type. Routes may share a `schemaEnv`, so it is the cache
  // key.
  const environments = listAjvEnvironments(request, part)
  if (environments.length > 0) return environments.some(one => getDataKeywords(one, () => [one]).has(keyword))
  // No `schemaEnv` is available if the app's validator compiler wraps Ajv's function in its own function. Search the
  // route's schema and all shared schemas instead.
  const schema = Object(getRequestPartSchema(request, part)) as object
  return getDataKeywords(schema, () => [schema, request.server.getSchemas()]).has(keyword)
}

function getDataKeywords (owner: object, schemas: () => unknown[]): ReadonlySet<string> {
  const keywords = keywordsBySchema.get(owner) ?? findDataKeywords(schemas())
  keywordsBySchema.set(owner, keywords)
  return keywords
}

function findDataKeywords (schemas: readonly unknown[]): Set<string> {
  const keywords = new Set<string>()
  // This loop visits every nested object once, because iterating a Set also visits the items added during the loop.
  const values = new Set(schemas)
  for (const value of values) {
    if (typeof value !== 'object' || value === null) continue
    for (const [name, member] of Object.entries(value)) {
      if (isDataReference(member)) keywords.add(name)
      else values.add(member)
    }
  }
  return keywords
}

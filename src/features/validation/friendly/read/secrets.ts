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
 * Whether `value`, the limit or constant in an Ajv error, might have come from the request through `$data`.
 *
 * It returns false in the two cases where `value` is known to come from the schema:
 * - The route's schema never uses `$data` with the error's keyword.
 * - The failed rule has `value` written in it, as in `minimum: 5` for the value 5.
 *
 * If the failed rule cannot be found, as happens behind some `$ref`s, the second test fails and the result is true.
 */
export function mayComeFromRequest (value: unknown, entry: Entry, validated: Validated): boolean {
  if (!validated.route || !usesData(entry.keyword, validated.route)) return false
  const written = getValueAtPath(resolveSchema(validated, getSchemaPointer(entry)), [entry.keyword])
  return !isDeepStrictEqual(written, value)
}

function usesData (keyword: string, { request, part }: ValidatedRoute): boolean {
  // Search the `schemaEnv` of Ajv's compiled validator, which also contains the schemas that `$ref` points to. A body
  // can have a validator for each content type. The result is cached per `schemaEnv`, because routes may share one.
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

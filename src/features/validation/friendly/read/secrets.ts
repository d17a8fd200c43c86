// Ajv's `$data` takes a rule's value from the request, as `{ const: { $data: '1/password' } }` does.
// Its errors do not tell such a value from one that stands in the schema.
import { isDeepStrictEqual } from 'node:util'
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { valueAt } from '../../../../message/values.js'
import { ajvEnvironmentsOf, schemaOfPart } from '../../../../server/fastify-internals.js'
import type { Route, Validated } from '../issue.js'
import { isDataReference, schemaAt, schemaPointerOf } from './schema.js'

const keywordsBySchema = new WeakMap<object, ReadonlySet<string>>()

/** An entry's schema cannot always be found, behind a `$ref`. In doubt, its value counts as one from the request. */
export function mayComeFromRequest (value: unknown, entry: Entry, validated: Validated): boolean {
  if (!validated.route || !usesData(entry.keyword, validated.route)) return false
  const written = valueAt(schemaAt(validated, schemaPointerOf(entry)), [entry.keyword])
  return !isDeepStrictEqual(written, value)
}

function usesData (keyword: string, { request, part }: Route): boolean {
  // Ajv's own record has all that a schema refers to. A body has one for each content type, and routes may share some.
  const environments = ajvEnvironmentsOf(request, part)
  if (environments.length > 0) return environments.some(one => dataKeywordsOf(one, () => [one]).has(keyword))
  // A compiler that wraps Ajv's function hides that record.
  const schema = Object(schemaOfPart(request, part)) as object
  return dataKeywordsOf(schema, () => [schema, request.server.getSchemas()]).has(keyword)
}

function dataKeywordsOf (owner: object, schemas: () => unknown[]): ReadonlySet<string> {
  const keywords = keywordsBySchema.get(owner) ?? findDataKeywords(schemas())
  keywordsBySchema.set(owner, keywords)
  return keywords
}

function findDataKeywords (schemas: readonly unknown[]): Set<string> {
  const keywords = new Set<string>()
  // A set also visits what is added while it is walked, and each object once.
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

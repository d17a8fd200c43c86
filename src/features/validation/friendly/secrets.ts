// Ajv's `$data` takes a rule's value from the request, as `{ const: { $data: '1/password' } }` does.
// Its errors do not tell such a value from one that stands in the schema.
import { isDeepStrictEqual } from 'node:util'
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { valueAt } from '../../../message/values.js'
import { ajvEnvironmentsOf, schemaOfPart } from '../../../server/fastify-internals.js'
import type { Validated } from './issue.js'
import { isDataReference, schemaAt, schemaPointerOf } from './schema.js'

const keywordsBySchema = new WeakMap<object, ReadonlySet<string>>()

/** An entry's schema cannot always be found, behind a `$ref`. In doubt, its value counts as one from the request. */
export function mayComeFromRequest (value: unknown, entry: Entry, validated: Validated): boolean {
  if (!keywordsUsingData(validated).has(entry.keyword)) return false
  const written = valueAt(schemaAt(validated, schemaPointerOf(entry)), [entry.keyword])
  return !isDeepStrictEqual(written, value)
}

function keywordsUsingData ({ request, part }: Validated): ReadonlySet<string> {
  const environments = ajvEnvironmentsOf(request, part)
  const owner = environments[0] ?? Object(schemaOfPart(request, part)) as object
  let keywords = keywordsBySchema.get(owner)
  if (!keywords) {
    // Ajv's own record has all that the schema refers to. A compiler that wraps Ajv's function hides it.
    keywords = findDataKeywords(environments.length > 0 ? environments : [owner, request.server.getSchemas()])
    keywordsBySchema.set(owner, keywords)
  }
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

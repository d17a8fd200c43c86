// Locates the JSON Schema that a validation error refers to, in the route's schema or in a shared schema.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { getValueAtPath } from '../../../../message/values.js'
import { getRequestPartSchema } from '../../../../server/fastify-internals.js'
import { parsePointer } from '../../labels.js'
import type { Validated } from '../issue.js'

/**
 * Returns the JSON Pointer of the schema whose rule failed, such as `#/properties/name`. TypeBox reports exactly that
 * as the error's `schemaPath`. Ajv appends the keyword (`#/properties/name/minLength`), so this function removes it.
 */
export function getSchemaPointer ({ schemaPath: pointer, keyword }: Entry): string {
  const isPropertysName = pointer.endsWith(`/properties/${keyword}`)
  return pointer.endsWith(`/${keyword}`) && !isPropertysName ? pointer.slice(0, -keyword.length - 1) : pointer
}

/**
 * Returns the schema that a `$ref`-style reference points to. `#/properties/a` is looked up in `root`, which defaults
 * to the route's schema. `card#/properties/a` is looked up in the schema that the app added with `$id: 'card'`.
 */
export function resolveSchema ({ route }: Validated, reference: string, root = getRootSchema({ route })): unknown {
  const [id, pointer = ''] = reference.split('#') as [string, string?]
  return getValueAtPath(id === '' ? root : route?.request.server.getSchema(id), parsePointer(pointer))
}

export function getRootSchema ({ route }: Validated): unknown {
  return route && getRequestPartSchema(route.request, route.part)
}

export function isDataReference (value: unknown): boolean {
  return typeof getValueAtPath(value, ['$data']) === 'string'
}

/** Returns the values of a schema's `const` or `enum`, or `undefined` if it has neither or they use Ajv's `$data`. */
export function getAllowedValues (schema: unknown): unknown[] | undefined {
  const constant = getValueAtPath(schema, ['const'])
  if (constant !== undefined) return isDataReference(constant) ? undefined : [constant]
  const listed = getValueAtPath(schema, ['enum'])
  return Array.isArray(listed) ? listed : undefined
}

import type { FastifySchemaValidationError as Entry } from 'fastify'
import { valueAt } from '../../../../message/values.js'
import { schemaOfPart } from '../../../../server/fastify-internals.js'
import { pathOfPointer } from '../../labels.js'
import type { Validated } from '../issue.js'

/** The place of the schema that an entry is about. Ajv ends its `schemaPath` with the keyword, and TypeBox does not. */
export function schemaPointerOf ({ schemaPath: pointer, keyword }: Entry): string {
  const isPropertysName = pointer.endsWith(`/properties/${keyword}`)
  return pointer.endsWith(`/${keyword}`) && !isPropertysName ? pointer.slice(0, -keyword.length - 1) : pointer
}

/** Follows `#/properties/a` in the route's schema, or `card#/properties/a` in a shared one. */
export function schemaAt ({ route }: Validated, reference: string, root = rootSchemaOf({ route })): unknown {
  const [id, pointer = ''] = reference.split('#') as [string, string?]
  return valueAt(id === '' ? root : route?.request.server.getSchema(id), pathOfPointer(pointer))
}

export function rootSchemaOf ({ route }: Validated): unknown {
  return route && schemaOfPart(route.request, route.part)
}

export function isDataReference (value: unknown): boolean {
  return typeof valueAt(value, ['$data']) === 'string'
}

/** The values that a schema allows, if it lists them. */
export function allowedValuesOf (schema: unknown): unknown[] | undefined {
  const constant = valueAt(schema, ['const'])
  if (constant !== undefined) return isDataReference(constant) ? undefined : [constant]
  const listed = valueAt(schema, ['enum'])
  return Array.isArray(listed) ? listed : undefined
}

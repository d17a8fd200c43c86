import type { FastifySchemaValidationError as Entry } from 'fastify'
import { pathOfPointer } from '../labels.js'
import { valueAt } from './issue.js'

/** The place of the schema that an entry is about. Ajv ends its `schemaPath` with the keyword, and TypeBox does not. */
export function schemaPointerOf ({ schemaPath: pointer, keyword }: Entry): string {
  const isPropertysName = pointer.endsWith(`/properties/${keyword}`)
  return pointer.endsWith(`/${keyword}`) && !isPropertysName ? pointer.slice(0, -keyword.length - 1) : pointer
}

/** Gives nothing for a pointer into another document. */
export function schemaAt (root: unknown, pointer: string): unknown {
  return pointer.startsWith('#') ? valueAt(root, pathOfPointer(pointer)) : undefined
}

/** The values that a schema allows, if it lists them. */
export function choicesOf (schema: unknown): unknown[] | undefined {
  const constant = valueAt(schema, ['const'])
  return constant === undefined ? valueAt(schema, ['enum']) as unknown[] | undefined : [constant]
}

import type { FastifyRequest, FastifySchemaValidationError } from 'fastify'
import { valueAt } from '../../../message/values.js'
import type { RequestPart } from '../../../server/fastify-internals.js'

/** More than are worded, since a field may have several entries, as it has one for each branch of a union. */
export const MAX_ENTRIES_READ = 500

/** What is wrong with one field, whichever validator found it. */
export interface Issue {
  readonly path: readonly string[]
  /** Ajv's keyword, such as `minLength`. */
  readonly rule: string
  /** For a rule that has one. */
  readonly limit?: unknown
  /** For `enum` and `const`. */
  readonly choices?: readonly unknown[]
  /** Set where a client must not learn the limit or the choices. */
  readonly isSecret?: boolean
  /** For `type`, by JSON Schema's names. */
  readonly types?: readonly string[]
  /** For `format`. */
  readonly format?: string
  /** The text or catalog key that the app wrote into its schema. */
  readonly ownMessage?: string
  /** Set for a keyword that the app added. The catalog may have a better text for it than `ownMessage`. */
  readonly isOwnRule?: boolean
  /** The validator's entry that it comes from. */
  readonly origin: FastifySchemaValidationError
}

/** The part of a request that was validated. */
export interface Validated {
  readonly request: FastifyRequest
  readonly part: RequestPart
  readonly data: unknown
}

/** Whether the object that should hold a field is there, and the field is not. */
export function isAbsent (data: unknown, path: readonly string[]): boolean {
  const holder = valueAt(data, path.slice(0, -1))
  return typeof holder === 'object' && holder !== null && valueAt(data, path) === undefined
}

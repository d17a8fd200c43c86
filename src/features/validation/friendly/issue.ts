import type { FastifyRequest, FastifySchemaValidationError } from 'fastify'
import { valueAt } from '../../../message/values.js'
import type { RequestPart } from '../../../server/fastify-internals.js'

/** The length is limited because each branch of a union may ask about the same megabyte of spaces. */
const BLANK = /^\s{0,1000}$/

/** What is wrong with one field, whichever validator found it. */
export interface Issue {
  readonly path: readonly string[]
  /** Ajv's keyword, such as `minLength`. */
  readonly rule: string
  /** The key below `validation` of a sentence that says more than the rule's, such as `files.maximum`. */
  readonly variant?: string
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
  /** For `requiredAny`: the fields of each way to fill in the form. */
  readonly alternatives?: ReadonlyArray<ReadonlyArray<Issue['path']>>
  /** Those of a refinement or a keyword of the app's, for its sentence. */
  readonly params?: Readonly<Record<string, unknown>>
  /** Set where the field must be filled, and is `null` or blank. */
  readonly isBlank?: boolean
  /** The field's place in each list above it, counted from 1. Unset in the only row. */
  readonly row?: string
  /** Set for a validator whose rules we do not know. All its issues are kept. */
  readonly isForeign?: boolean
  /** The text or catalog key that the app wrote into its schema. */
  readonly ownMessage?: string
  /** Set for a keyword that the app added. The catalog may have a better text for it than `ownMessage`. */
  readonly isOwnRule?: boolean
  /** The validator's entry that it comes from. */
  readonly origin: FastifySchemaValidationError
}

/** The part of a request that a route's schema has validated. */
export interface Route {
  readonly request: FastifyRequest
  readonly part: RequestPart
}

/** Both are unknown for an error of a handler's own validation. */
export interface Validated {
  readonly route?: Route
  readonly data?: unknown
}

/** Whether the object that should hold a field is there, and the field is not. */
export function isAbsent (data: unknown, path: readonly string[]): boolean {
  const holder = valueAt(data, path.slice(0, -1))
  return typeof holder === 'object' && holder !== null && valueAt(data, path) === undefined
}

/** What an HTML form sends for a field that was not filled, and what scripts often make of that. */
export function isBlankAt (data: unknown, path: readonly string[]): boolean {
  const value = valueAt(data, path)
  return path.length > 0 && (value === null || (typeof value === 'string' && BLANK.test(value)))
}

/** For a rule whose lower and upper limit are the same. */
export function exactVariantOf (rule: string): string | undefined {
  if (rule === 'minLength' || rule === 'maxLength') return 'exactLength'
  return rule === 'minItems' || rule === 'maxItems' ? 'exactItems' : undefined
}

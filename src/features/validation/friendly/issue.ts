import { Blob } from 'node:buffer'
import type { FastifyRequest, FastifySchemaValidationError } from 'fastify'
import { valueAt } from '../../../message/values.js'
import type { RequestPart } from '../../../server/fastify-internals.js'
import type { WordTest } from '../schema-words.js'

/** The length is limited because each branch of a union may ask about the same megabyte of spaces. */
const BLANK = /^\s{0,1000}$/

/** What is wrong with one field, whichever validator found it. */
export interface Issue {
  readonly path: readonly string[]
  /** The validator's own path, where it leads into a part of a multipart form, as `name.value` does. */
  readonly pathInPart?: readonly string[]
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
  /** A short text that a field for a number has refused. It may be a number in the user's own notation. */
  readonly refusedNumber?: { readonly text: string, readonly mustBeWhole: boolean }
  /** The field's place in each list above it, counted from 1. Unset in the only row. */
  readonly row?: string
  /** Set for a validator's message that is passed on as it is. All such issues of a field are kept. */
  readonly isForeign?: boolean
  /** The text or catalog key that the app wrote into its schema. */
  readonly ownMessage?: string
  /**
   * The validator's English message, for a limit that no built-in sentence states. It is set only where the message
   * prints counts and never the input, as in `Invalid bytes: Expected <=72 but received 80`.
   */
  readonly stockMessage?: string
  /** Set for a keyword that the app added. The catalog may have a better text for it than `ownMessage`. */
  readonly isOwnRule?: boolean
  /** The validator's entry that it comes from. */
  readonly origin: FastifySchemaValidationError
}

/** The part of a request that a route's schema has validated. */
export interface Route {
  readonly request: FastifyRequest
  readonly part: RequestPart
  readonly isInSchema: WordTest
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
  return path.length > 0 && isBlankValue(valueAt(data, path))
}

/** For a file input with no file, a browser sends a file that has no name and no bytes. */
export function isBlankValue (value: unknown): boolean {
  if (typeof value === 'string') return BLANK.test(value)
  if (value instanceof Blob) return value.size === 0 && !(value as { name?: string }).name
  return value === null || (Buffer.isBuffer(value) && value.length === 0)
}

/** For a rule whose lower and upper limit are the same. */
export function exactVariantOf (rule: string): string | undefined {
  if (rule === 'minLength' || rule === 'maxLength') return 'exactLength'
  return rule === 'minItems' || rule === 'maxItems' ? 'exactItems' : undefined
}

// Defines `Issue`, the common format to which the errors of Ajv, Zod, Valibot and TypeBox are converted.
import { Blob } from 'node:buffer'
import type { FastifyRequest, FastifySchemaValidationError } from 'fastify'
import { getValueAtPath } from '../../../message/values.js'
import type { RequestPart } from '../../../server/fastify-internals.js'
import type { SchemaValueTest } from '../schema-values.js'

/**
 * Matches a string that is empty or has only whitespace, up to 1000 characters. The cap is for speed: a client could
 * send a megabyte of spaces, and the test may run once for each alternative of a union schema (`anyOf`).
 */
const BLANK = /^\s{0,1000}$/

/** Describes one validation error of one field, in a form that is the same for every validator. */
export interface Issue {
  readonly path: readonly string[]
  /**
   * The path as the validator reported it, set only for multipart forms. @fastify/multipart wraps each field in an
   * object, so the validator reports `['name', 'value']`, whereas `path` is shortened to `['name']`.
   */
  readonly pathInPart?: readonly string[]
  /** The rule that failed, named by its Ajv keyword for every validator, such as `minLength`. */
  readonly rule: string
  /**
   * The key of a special message to use instead of the rule's usual message. For example, a file that is too large
   * fails the rule `maximum`, but has the variant `files.maximum`. That selects the message `validation.files.maximum`.
   */
  readonly variant?: string
  /** The limit that the value violated, such as `8` for `minLength: 8`. Rules without a limit leave it unset. */
  readonly limit?: unknown
  /** The allowed values, if the failed rule is `enum` or `const`. */
  readonly choices?: readonly unknown[]
  /** Whether the message must not reveal `limit` or `choices`, which may hold a password or an API key. */
  readonly isSecret?: boolean
  /** The expected JSON Schema types, such as `['integer']`, if the failed rule is `type`. */
  readonly types?: readonly string[]
  /** The expected format, such as `email`, if the failed rule is `format`. */
  readonly format?: string
  /**
   * The options for a message such as "Fill in Email or Phone." The user must complete one option. Each option is a
   * list of field paths, so this example is stored as `[[['email']], [['phone']]]`.
   */
  readonly alternatives?: ReadonlyArray<ReadonlyArray<Issue['path']>>
  /** Extra placeholder values for the message, such as the `params` of a Zod refinement or a custom Ajv keyword. */
  readonly params?: Readonly<Record<string, unknown>>
  /** Whether the field is required but is `null` or blank. Such a field gets the "required" message. */
  readonly isBlank?: boolean
  /**
   * The text that the user typed into a number field, if the validator rejected it. With the text, the message can tell
   * a user who typed the German `0,5` to write `0.5`.
   */
  readonly rejectedNumber?: { readonly text: string, readonly mustBeWhole: boolean }
  /**
   * The field's 1-based position in each enclosing array, for labels such as "Size (item 2)". Nested positions are
   * joined by dots. It is unset if the field is in no array, or if each array has only one item.
   */
  readonly row?: string
  /**
   * Whether the user sees the validator's own message instead of one of our built-in messages. A field normally shows
   * only one issue, but issues with this flag are all shown.
   */
  readonly isPassThrough?: boolean
  /** The custom message that the app wrote in its schema, either as literal text or as a catalog key. */
  readonly customMessage?: string
  /**
   * The validator's default English message, such as Valibot's `Invalid bytes: Expected <=72 but received 80`. It is
   * set, and shown to the user, only if we have no built-in message for the rule and the text quotes no user input.
   */
  readonly stockMessage?: string
  /**
   * Whether the failed rule is an Ajv keyword that the app defined, such as `isEven`. If so, the catalog message
   * `validation.isEven` takes precedence over the keyword's own text in `customMessage`.
   */
  readonly isCustomKeyword?: boolean
  /** The validator's original error, from which this issue was converted. */
  readonly origin: FastifySchemaValidationError
}

/** Identifies the request and the request part, such as the body or the query, that a route's schema validated. */
export interface ValidatedRoute {
  readonly request: FastifyRequest
  readonly part: RequestPart
  readonly isInSchema: SchemaValueTest
}

/**
 * Holds the route and the data that failed validation. Both are unset if the error comes from validation that a handler
 * ran itself, such as `schema.parse()`.
 */
export interface Validated {
  readonly route?: ValidatedRoute
  readonly data?: unknown
}

/** Whether the field at `path` is missing although its parent object exists. */
export function isAbsent (data: unknown, path: readonly string[]): boolean {
  const holder = getValueAtPath(data, path.slice(0, -1))
  return typeof holder === 'object' && holder !== null && getValueAtPath(data, path) === undefined
}

/**
 * Whether the field at `path` was left empty. Both `''` and `null` count as empty: an HTML form sends `''`, and
 * client-side code often converts that to `null`.
 */
export function isBlankAt (data: unknown, path: readonly string[]): boolean {
  return path.length > 0 && isBlankValue(getValueAtPath(data, path))
}

/**
 * Whether a value means "not filled in": an empty or whitespace-only string, `null`, an empty buffer, or a file with no
 * name and no bytes. Browsers send such a file for a file input that was left empty.
 */
export function isBlankValue (value: unknown): boolean {
  if (typeof value === 'string') return BLANK.test(value)
  if (value instanceof Blob) return value.size === 0 && !(value as { name?: string }).name
  return value === null || (Buffer.isBuffer(value) && value.length === 0)
}

/**
 * Returns the key of the "exactly N" message for a length or item-count rule, or `undefined` for other rules. That
 * message is used when a schema's minimum and maximum are equal.
 */
export function getExactVariant (rule: string): string | undefined {
  if (rule === 'minLength' || rule === 'maxLength') return 'exactLength'
  return rule === 'minItems' || rule === 'maxItems' ? 'exactItems' : undefined
}

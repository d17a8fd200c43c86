// Converts Zod 3 issues to the format of Zod 4, so that `zod.ts` only has to handle one format.
/** The properties of a Zod 4 issue that this plugin reads. */
export interface ZodIssue {
  readonly code: string
  readonly path: readonly PropertyKey[]
  readonly message: string
  readonly expected?: string
  readonly received?: unknown
  readonly origin?: string
  readonly minimum?: unknown
  readonly maximum?: unknown
  readonly inclusive?: boolean
  readonly divisor?: number
  readonly format?: string
  readonly values?: readonly unknown[]
  readonly options?: readonly unknown[]
  readonly keys?: readonly string[]
  /** Whether `message` is Zod's default and not a custom message. It is `undefined` if that is not known yet. */
  readonly isStock?: boolean
  readonly exact?: boolean
  readonly params?: Readonly<Record<string, unknown>>
  readonly errors?: ReadonlyArray<readonly ZodIssue[]>
}

interface Zod3Issue extends Omit<ZodIssue, 'expected'> {
  readonly expected?: unknown
  readonly type?: string
  readonly validation?: unknown
  readonly multipleOf?: number
  readonly unionErrors?: ReadonlyArray<{ readonly issues: readonly ZodIssue[] }>
}

/** Matches Zod 3's default English messages, keyed by issue code. Zod does not flag a message as default or custom. */
const STOCK_MESSAGES: Readonly<Record<string, RegExp>> = {
  invalid_type: /^(Required|Expected .+, received \w+)$/,
  invalid_literal: /^Invalid literal value, expected /,
  invalid_enum_value: /^Invalid enum value\. Expected /,
  invalid_date: /^Invalid date$/,
  invalid_intersection_types: /^Intersection results could not be merged$/,
  not_finite: /^Number must be finite$/,
  not_multiple_of: /^Number must be a multiple of /,
  too_small: /^(String|Array|Number|BigInt|Date) must (contain|be) (at|exactly|greater|over|more)/,
  too_big: /^(String|Array|Number|BigInt|Date) must (contain|be) (at|exactly|less|smaller|under)/,
  unrecognized_keys: /^Unrecognized key\(s\) in object: /
}

/** Converts a Zod 3 issue to the format of Zod 4. It is safe to pass an issue that is already in that format. */
export function toZod4Issue (issue: Zod3Issue): ZodIssue {
  const changes = getZod4Overrides(issue)
  const isOfZod3 = Object.keys(changes).length > 0 || (issue.code === 'invalid_type' && 'received' in issue)
  const hasStockMessage = hasZod3StockMessage(issue)
  // Set `isStock`, which tells whether the message is Zod's default rather than the app's custom message:
  // - `true` if the message matches one of Zod 3's defaults.
  // - `false` if the issue is clearly from Zod 3 and its message does not start with "Invalid input".
  // - `undefined` otherwise. The caller then compares the message with Zod 4's defaults.
  const isKnown = hasStockMessage || (isOfZod3 && !issue.message.startsWith('Invalid input'))
  return Object.assign({}, issue, changes, { isStock: isKnown ? hasStockMessage : undefined })
}

function hasZod3StockMessage (issue: Zod3Issue): boolean {
  const { code, message, validation } = issue
  // Rule out Zod 4 issues first. In Zod 4, a message such as "Required" was written by the app, even though it equals a
  // Zod 3 default. Two signs identify Zod 4: an `origin` property, or a type error without `received`.
  if ('origin' in issue || (code === 'invalid_type' && !('received' in issue))) return false
  if (code !== 'invalid_string') return STOCK_MESSAGES[code]?.test(message) === true
  if (typeof validation !== 'string') return message.startsWith('Invalid input: must ')
  return message === (validation === 'regex' ? 'Invalid' : `Invalid ${validation}`)
}

function getZod4Overrides (issue: Zod3Issue): Partial<ZodIssue> {
  const { code, expected, type, validation, multipleOf, unionErrors } = issue
  if (type !== undefined) return { origin: type }
  if (multipleOf !== undefined) return { divisor: multipleOf }
  if (unionErrors) return { errors: unionErrors.map(({ issues }) => issues) }
  if (code === 'invalid_literal') return { code: 'invalid_value', values: [expected] }
  if (code === 'invalid_enum_value') return { code: 'invalid_value' }
  if (code === 'invalid_date') return { code: 'invalid_type', expected: 'date' }
  if (code === 'invalid_string') {
    return { code: 'invalid_format', format: typeof validation === 'string' ? validation : 'regex' }
  }
  // If an enum receives a value of the wrong type, Zod 3 lists the choices in `expected`, as in `'a' | 'b'`.
  const choices = typeof expected === 'string' && /^['\d-]/.test(expected) ? expected.split(' | ') : undefined
  return choices ? { values: choices.map(choice => choice.replace(/^'|'$/g, '')) } : {}
}

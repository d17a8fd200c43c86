/** An issue of Zod 4, as far as it is read here. */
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
  /** Set where it is known whether the message is Zod's own. */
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

/** By code. Zod does not say whether a message is its own. */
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

/** An issue of Zod 3 as Zod 4 would give it. One of Zod 4 stays as it is. */
export function asZod4Issue (issue: Zod3Issue): ZodIssue {
  const changes = changesFor(issue)
  const isOfZod3 = Object.keys(changes).length > 0 || (issue.code === 'invalid_type' && 'received' in issue)
  const hasStockMessage = isStock(issue)
  // Both versions have some codes with the same properties, and then either's wording counts.
  const isKnown = hasStockMessage || (isOfZod3 && !issue.message.startsWith('Invalid input'))
  return Object.assign({}, issue, changes, { isStock: isKnown ? hasStockMessage : undefined })
}

function isStock (issue: Zod3Issue): boolean {
  const { code, message, validation } = issue
  // In Zod 4, "Required" is the app's word.
  if ('origin' in issue || (code === 'invalid_type' && !('received' in issue))) return false
  if (code !== 'invalid_string') return STOCK_MESSAGES[code]?.test(message) === true
  if (typeof validation !== 'string') return message.startsWith('Invalid input: must ')
  return message === (validation === 'regex' ? 'Invalid' : `Invalid ${validation}`)
}

function changesFor (issue: Zod3Issue): Partial<ZodIssue> {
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
  // An enum that gets another type lists its choices in the place of a type: `'a' | 'b'`.
  const choices = typeof expected === 'string' && /^['\d-]/.test(expected) ? expected.split(' | ') : undefined
  return choices ? { values: choices.map(choice => choice.replace(/^'|'$/g, '')) } : {}
}

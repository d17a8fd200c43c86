// Maps a Valibot issue to the equivalent Ajv keyword and its limit, such as `min_length` to `minLength`.
import { Blob } from 'node:buffer'
import { getExactVariant, type Issue } from '../issue.js'

export interface ValibotIssue {
  readonly kind: string
  readonly type: string
  readonly input: unknown
  readonly expected: string | null
  readonly received: string
  readonly message: string
  readonly requirement?: unknown
  readonly path?: ReadonlyArray<{ readonly key: unknown, readonly origin: string }>
  /** For a failed union, the issues of all its options in one flat list. Their paths are relative to the union. */
  readonly issues?: readonly ValibotIssue[]
}

export type Constants = readonly unknown[] | null
type Rule = Omit<Issue, 'path' | 'origin'>

const KINDS = ['schema', 'validation', 'transformation']

/** Maps the `type` of a Valibot schema or action to the JSON Schema type that it requires. */
const TYPES = new Map(Object.entries({
  string: 'string',
  number: 'number',
  to_number: 'number',
  decimal: 'number',
  finite: 'number',
  integer: 'integer',
  safe_integer: 'integer',
  bigint: 'integer',
  to_bigint: 'integer',
  boolean: 'boolean',
  parse_boolean: 'boolean',
  null: 'null'
}))

/** Maps the `expected` text of a Valibot issue, such as `Array`, to our name for that type, such as `array`. */
const EXPECTED_TYPES = new Map(Object.entries({ Array: 'array', Object: 'object', File: 'file', Blob: 'file' }))

const FORMATS = new Map(Object.entries({
  email: 'email',
  rfc_email: 'email',
  url: 'url',
  uuid: 'uuid',
  ip: 'ip',
  ipv4: 'ipv4',
  ipv6: 'ipv6',
  domain: 'hostname',
  date: 'date',
  to_date: 'date',
  iso_date: 'date',
  iso_time: 'time',
  iso_time_second: 'time',
  iso_date_time: 'date-time',
  iso_date_time_second: 'date-time',
  iso_timestamp: 'date-time'
}))

const PATTERNS = ['regex', 'starts_with', 'ends_with', 'includes', 'excludes']
const CHOICES = ['literal', 'picklist', 'enum', 'variant']

/** Maps each Valibot comparison to two Ajv keywords: the first for numbers, and the second for dates and times. */
const VALUE_LIMITS = new Map<string, readonly [string, string]>([
  ['min_value', ['minimum', 'formatMinimum']],
  ['max_value', ['maximum', 'formatMaximum']],
  ['gt_value', ['exclusiveMinimum', 'formatExclusiveMinimum']],
  ['lt_value', ['exclusiveMaximum', 'formatExclusiveMaximum']]
])

const SIZE_ACTION = /^(?:(min|max)_)?(?:length|graphemes|code_points|size|entries)$/
/**
 * Matches Valibot's length and size checks that have no built-in message, such as `maxBytes` and `notLength`. The user
 * sees Valibot's English message instead. That message is safe to show, because it contains only the expected and the
 * actual size, and never the input.
 */
const COUNT_WITHOUT_SENTENCE =
  /^(?:(?:min_|max_|not_)?(?:bytes|words)|not_(?:length|graphemes|code_points|size|entries))$/
const ISO_DATE_OR_TIME = /^(\d{4}-\d\d-\d\d|\d\d:\d\d)/
/**
 * Matches one alternative in Valibot's `expected` text, such as `("a" | "b" | 3)`. Valibot does not escape quotes
 * inside a string, so a string ends only at a quote that is followed by ` | ` or by the end of the list.
 */
const ALTERNATIVE = /"(.*?)"(?=\)*(?: \| |$))|[^\s|()]+/gs

export function isValibotIssue (issue: object): issue is ValibotIssue {
  const { kind, type, received } = issue as Partial<ValibotIssue>
  return KINDS.includes(kind as string) && typeof type === 'string' && typeof received === 'string'
}

/**
 * Whether an issue has Valibot's default message, such as `Invalid length: Expected >=2 but received 1`. Any other
 * message counts as the app's custom message, whether it is from the schema, `setGlobalMessage` or @valibot/i18n.
 */
export function hasStockMessage ({ message, expected, received }: ValibotIssue): boolean {
  const [start] = /^Invalid [^:]+: /.exec(message) ?? []
  return message === `${start}${expected ? `Expected ${expected} but received` : 'Received'} ${received}`
}

/**
 * Returns the Ajv keyword for a Valibot issue, with its limit, format or choices. `findConstants` is a cached version
 * of `parseConstants`.
 */
export function getValibotRule (issue: ValibotIssue, findConstants: (issue: ValibotIssue) => Constants): Rule {
  const { kind, type, input, expected, requirement, path } = issue
  if (kind === 'schema' && input === undefined && path) return { rule: 'required' }
  if (path?.at(-1)?.origin === 'key' || type === 'never') return { rule: 'additionalProperties' }

  const choices = CHOICES.includes(type) ? findConstants(issue) : getRequiredValues(issue)
  const variant = type === 'mime_type' ? 'files.enum' : undefined
  if (choices) return { rule: choices.length === 1 ? 'const' : 'enum', choices, variant }
  if (FORMATS.has(type)) return { rule: 'format', format: FORMATS.get(type) }
  const expectedType = TYPES.get(type) ?? (kind === 'schema' ? EXPECTED_TYPES.get(String(expected)) : undefined)
  if (expectedType !== undefined) return { rule: 'type', types: [expectedType] }
  if (type === 'multiple_of') return { rule: 'multipleOf', limit: requirement }
  if (PATTERNS.includes(type) && typeof input === 'string') return { rule: 'pattern' }
  // Treat actions such as `slug` and `ulid`, which test a predefined regular expression, as named formats.
  if (requirement instanceof RegExp) return { rule: 'format', format: type }
  if (COUNT_WITHOUT_SENTENCE.test(type) && hasStockMessage(issue)) {
    return { rule: 'custom', stockMessage: issue.message }
  }
  return getValueLimitRule(issue) ?? getSizeLimitRule(issue) ?? { rule: 'custom' }
}

function getRequiredValues ({ type, requirement }: ValibotIssue): readonly unknown[] | undefined {
  if (type === 'value') return [requirement]
  return type === 'values' || type === 'mime_type' ? requirement as unknown[] : undefined
}

/**
 * Parses the allowed values from an issue's `expected` text, such as `("a" | 3)`, because Valibot reports them only as
 * text. Returns `null` if any alternative is a type name such as `string` instead of a literal.
 */
export function parseConstants (expected: string): Constants {
  const constants = new Set<unknown>()
  for (const [word, text] of expected.matchAll(ALTERNATIVE)) {
    if (text !== undefined) constants.add(text)
    else if (word === 'true' || word === 'false') constants.add(word === 'true')
    else if (word === 'null' || word === 'undefined') constants.add(null)
    else if (Number.isNaN(Number(word))) return null
    else constants.add(Number(word))
  }
  return [...constants]
}

function getValueLimitRule ({ type, requirement: limit }: ValibotIssue): Rule | undefined {
  const [forNumbers, forDates] = VALUE_LIMITS.get(type) ?? []
  if (forNumbers === undefined || forDates === undefined) return undefined
  if (typeof limit === 'number' || typeof limit === 'bigint') return { rule: forNumbers, limit }
  return limit instanceof Date || ISO_DATE_OR_TIME.test(String(limit)) ? { rule: forDates, limit } : undefined
}

function getSizeLimitRule ({ type, input, received, requirement }: ValibotIssue): Rule | undefined {
  const measure = typeof input === 'string' ? 'Length' : 'Items'
  if (type === 'non_empty') return { rule: `min${measure}`, limit: 1 }
  const action = SIZE_ACTION.exec(type)
  if (!action) return undefined
  const limit = requirement as number
  const isExact = action[1] === undefined
  const side = action[1] ?? (Number(received) < limit ? 'min' : 'max')
  if (input instanceof Blob || Buffer.isBuffer(input)) {
    const rule = side === 'min' ? 'minimum' : 'maximum'
    return { rule, limit, variant: `files.${rule}` }
  }
  return { rule: side + measure, limit, variant: isExact ? getExactVariant(side + measure) : undefined }
}

// What one issue of Valibot says, by Ajv's names for the rules.
import { Blob } from 'node:buffer'
import { exactVariantOf, type Issue } from '../issue.js'

export interface ValibotIssue {
  readonly kind: string
  readonly type: string
  readonly input: unknown
  readonly expected: string | null
  readonly received: string
  readonly message: string
  readonly requirement?: unknown
  readonly path?: ReadonlyArray<{ readonly key: unknown, readonly origin: string }>
  /** For a union: the issues of all its branches in one list, with paths that start at the union. */
  readonly issues?: readonly ValibotIssue[]
}

export type Constants = readonly unknown[] | null
type Rule = Omit<Issue, 'path' | 'origin'>

const KINDS = ['schema', 'validation', 'transformation']

/** By the `type` of a schema or an action. */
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

/** For the other schemas, by what they expect. */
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

/** The rules for a limit on a number, and on a date or a time. */
const VALUE_LIMITS = new Map<string, readonly [string, string]>([
  ['min_value', ['minimum', 'formatMinimum']],
  ['max_value', ['maximum', 'formatMaximum']],
  ['gt_value', ['exclusiveMinimum', 'formatExclusiveMinimum']],
  ['lt_value', ['exclusiveMaximum', 'formatExclusiveMaximum']]
])

const SIZE_ACTION = /^(?:(min|max)_)?(?:length|graphemes|code_points|size|entries)$/
/**
 * Matches the actions that limit a count and have no built-in sentence, such as `maxBytes` and `notLength`. Valibot's
 * own message is kept for these actions, because it prints two numbers and never the input.
 */
const COUNT_WITHOUT_SENTENCE =
  /^(?:(?:min_|max_|not_)?(?:bytes|words)|not_(?:length|graphemes|code_points|size|entries))$/
const ISO_DATE_OR_TIME = /^(\d{4}-\d\d-\d\d|\d\d:\d\d)/
/** One alternative in `("a" | "b" | 3)`. Valibot does not escape a quote within a text. */
const ALTERNATIVE = /"(.*?)"(?=\)*(?: \| |$))|[^\s|()]+/gs

export function isValibotIssue (issue: object): issue is ValibotIssue {
  const { kind, type, received } = issue as Partial<ValibotIssue>
  return KINDS.includes(kind as string) && typeof type === 'string' && typeof received === 'string'
}

/**
 * Valibot builds its own message from the issue: `Invalid length: Expected >=2 but received 1`. Any other message is
 * the app's, whether from the schema, from `setGlobalMessage` or from @valibot/i18n.
 */
export function hasStockMessage ({ message, expected, received }: ValibotIssue): boolean {
  const [start] = /^Invalid [^:]+: /.exec(message) ?? []
  return message === `${start}${expected ? `Expected ${expected} but received` : 'Received'} ${received}`
}

/** `findConstants` gives the result of `parseConstants`. */
export function ruleOf (issue: ValibotIssue, findConstants: (issue: ValibotIssue) => Constants): Rule {
  const { kind, type, input, expected, requirement, path } = issue
  if (kind === 'schema' && input === undefined && path) return { rule: 'required' }
  if (path?.at(-1)?.origin === 'key' || type === 'never') return { rule: 'additionalProperties' }

  const choices = CHOICES.includes(type) ? findConstants(issue) : requiredValuesOf(issue)
  const variant = type === 'mime_type' ? 'files.enum' : undefined
  if (choices) return { rule: choices.length === 1 ? 'const' : 'enum', choices, variant }
  if (FORMATS.has(type)) return { rule: 'format', format: FORMATS.get(type) }
  const expectedType = TYPES.get(type) ?? (kind === 'schema' ? EXPECTED_TYPES.get(String(expected)) : undefined)
  if (expectedType !== undefined) return { rule: 'type', types: [expectedType] }
  if (type === 'multiple_of') return { rule: 'multipleOf', limit: requirement }
  if (PATTERNS.includes(type) && typeof input === 'string') return { rule: 'pattern' }
  // Actions such as `slug` and `ulid` test a pattern that has a name.
  if (requirement instanceof RegExp) return { rule: 'format', format: type }
  if (COUNT_WITHOUT_SENTENCE.test(type) && hasStockMessage(issue)) {
    return { rule: 'custom', stockMessage: issue.message }
  }
  return valueLimitOf(issue) ?? sizeLimitOf(issue) ?? { rule: 'custom' }
}

function requiredValuesOf ({ type, requirement }: ValibotIssue): readonly unknown[] | undefined {
  if (type === 'value') return [requirement]
  return type === 'values' || type === 'mime_type' ? requirement as unknown[] : undefined
}

/** An issue has its schema's constants only as text. Gives `null` if any alternative is a type, such as `string`. */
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

function valueLimitOf ({ type, requirement: limit }: ValibotIssue): Rule | undefined {
  const [forNumbers, forDates] = VALUE_LIMITS.get(type) ?? []
  if (forNumbers === undefined || forDates === undefined) return undefined
  if (typeof limit === 'number' || typeof limit === 'bigint') return { rule: forNumbers, limit }
  return limit instanceof Date || ISO_DATE_OR_TIME.test(String(limit)) ? { rule: forDates, limit } : undefined
}

function sizeLimitOf ({ type, input, received, requirement }: ValibotIssue): Rule | undefined {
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
  return { rule: side + measure, limit, variant: isExact ? exactVariantOf(side + measure) : undefined }
}

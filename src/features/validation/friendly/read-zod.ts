import type { FastifySchemaValidationError as Entry } from 'fastify'
import { valueAt } from '../../../message/values.js'
import { withShortLists } from '../limits.js'
import { isAbsent, type Issue, MAX_ENTRIES_READ, type Validated } from './issue.js'
import { resolveUnion } from './union.js'

/** An issue of Zod 4, as far as it is read here. */
export interface ZodIssue {
  readonly code: string
  readonly path: readonly PropertyKey[]
  readonly message: string
  readonly expected?: string
  readonly origin?: string
  readonly minimum?: unknown
  readonly maximum?: unknown
  readonly inclusive?: boolean
  readonly divisor?: number
  readonly format?: string
  readonly values?: readonly unknown[]
  readonly options?: readonly unknown[]
  readonly keys?: readonly string[]
  readonly errors?: ReadonlyArray<readonly ZodIssue[]>
}

type Rule = Omit<Issue, 'path' | 'origin'>

const ZOD_MARK = Symbol.for('ZodFastifySchemaValidationError')

const MAX_STEPS_IN_KEY = 10

const TYPE_NAMES: Readonly<Record<string, string>> = { int: 'integer', bigint: 'integer', tuple: 'array' }
const PATTERN_FORMATS = new Set(['regex', 'starts_with', 'ends_with', 'includes', 'lowercase', 'uppercase'])

/** By what was measured: the rules for a lower and an upper limit. */
const SIZE_RULES: Readonly<Record<string, readonly [string, string]>> = {
  string: ['minLength', 'maxLength'],
  array: ['minItems', 'maxItems'],
  set: ['minItems', 'maxItems'],
  date: ['formatMinimum', 'formatMaximum']
}

// Zod does not say whether a message is its own, so we know its English ones by how they start.
const STOCK_MESSAGE = new RegExp('^(?:' + [
  'Invalid input(?:$|: (?:expected|more than one option))',
  'Too (?:small|big): expected',
  'Invalid (?:option|string|number): (?:expected|must)',
  'Invalid (?:key|value) in \\w+$',
  'Invalid discriminator value',
  'Unrecognized keys?: "'
].join('|') + ')')
const STOCK_FORMAT_MESSAGE = new RegExp('^Invalid (?:' + [
  'email address', 'URL', 'UUID(?:v\\d)?', 'GUID', 'ULID', 'XID', 'KSUID', 'JWT', 'IBAN', 'ISO \\w+', 'MAC address',
  'IPv\\d (?:address|range)', 'base64(?:url)?-encoded string', 'JSON string', 'E\\.164 number', 'currency code',
  'credit card number'
].join('|') + ')$')

export function isZodEntry (entry: Entry): boolean {
  return ZOD_MARK in entry
}

/** Undoes what fastify-type-provider-zod did to an issue. */
function zodIssueOf ({ keyword, instancePath, params, message }: Entry, data: unknown): ZodIssue {
  return { ...params, code: keyword, path: pathIn(data, instancePath.slice(1)), message: String(message) }
}

/** The provider joins the path with no escapes, so only the data tells the key `a/b` from `b` inside `a`. */
function pathIn (data: unknown, joined: string): string[] {
  const steps = joined === '' ? [] : joined.split('/')
  const path: string[] = []
  let holder = data
  while (steps.length > 0) {
    const names = steps.slice(0, MAX_STEPS_IN_KEY).map((_, last) => steps.slice(0, last + 1).join('/'))
    const last = Math.max(0, names.findIndex(name => valueAt(holder, [name]) !== undefined))
    const name = steps.splice(0, last + 1).join('/')
    path.push(name)
    holder = valueAt(holder, [name])
  }
  return path
}

/** For a validator that gives Fastify the `ZodError` itself. */
export function entryOfZodIssue ({ code, path, message, ...params }: ZodIssue): Entry {
  const entry = { keyword: code, instancePath: `/${path.map(String).join('/')}`, schemaPath: '', params, message }
  return Object.assign(entry, { [ZOD_MARK]: true })
}

export function readZod (entries: readonly Entry[], { data }: Validated): Issue[] {
  function read (issue: ZodIssue, parentPath: readonly string[], origin: Entry): readonly Issue[] {
    const path = [...parentPath, ...issue.path.map(String)]
    const ownMessage = isStock(issue) ? undefined : issue.message
    const common = { path, origin, ownMessage }
    if (issue.keys) return issue.keys.map(key => ({ ...common, path: [...path, key], rule: 'additionalProperties' }))
    // Zod reports a missing field as one of the wrong type or value. A branch's tag stays a choice for now.
    if (issue.code !== 'custom' && issue.code !== 'invalid_value' && isAbsent(data, path)) {
      return [{ ...common, rule: 'required' }]
    }
    if (!issue.errors?.length || ownMessage !== undefined) return [{ ...common, ...ruleOf(issue) }]
    const branches = issue.errors.map(branch => branch.flatMap(inner => read(inner, path, origin)))
    return resolveUnion({ ...common, rule: 'anyOf' }, branches)
  }

  const issues: Issue[] = []
  for (const whole of entries) {
    // One entry may stand for many issues.
    if (issues.length >= MAX_ENTRIES_READ) break
    const entry = { ...whole, params: withShortLists(whole.params) }
    issues.push(...read(zodIssueOf(entry, data), [], entry).slice(0, MAX_ENTRIES_READ))
  }
  return issues
}

function isStock ({ message, format }: ZodIssue): boolean {
  if (STOCK_MESSAGE.test(message)) return true
  // Zod's text for an email names the "email address", so "Invalid email" is the app's.
  const namesFormat = message === `Invalid ${String(format)}` && !/^(email|url|uuid|date|time)$/.test(String(format))
  return format !== undefined && (namesFormat || STOCK_FORMAT_MESSAGE.test(message))
}

function ruleOf (issue: ZodIssue): Rule {
  const { code, expected = '', format = '', values = issue.options } = issue
  if (values) return { rule: values.length === 1 ? 'const' : 'enum', choices: values }
  switch (code) {
    case 'invalid_type':
      if (expected === 'date') return { rule: 'format', format: 'date' }
      return { rule: 'type', types: [TYPE_NAMES[expected] ?? expected] }
    case 'invalid_format': return PATTERN_FORMATS.has(format) ? { rule: 'pattern' } : { rule: 'format', format }
    case 'too_small': return { rule: limitRules(issue)[0], limit: issue.minimum }
    case 'too_big': return { rule: limitRules(issue)[1], limit: issue.maximum }
    case 'not_multiple_of': return { rule: 'multipleOf', limit: issue.divisor }
    case 'invalid_key': return { rule: 'additionalProperties' }
    case 'invalid_union': return { rule: 'anyOf' }
    default: return { rule: code }
  }
}

function limitRules ({ origin, inclusive }: ZodIssue): readonly [string, string] {
  const forNumbers = inclusive ? ['minimum', 'maximum'] as const : ['exclusiveMinimum', 'exclusiveMaximum'] as const
  return SIZE_RULES[String(origin)] ?? forNumbers
}

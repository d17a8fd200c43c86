import type { FastifySchemaValidationError as Entry } from 'fastify'
import { valueAt } from '../../../../message/values.js'
import { withShortLists } from '../../limits.js'
import { exactVariantOf, isAbsent, type Issue, MAX_ENTRIES_READ, type Validated } from '../issue.js'
import { resolveUnion } from './union.js'
import { asZod4Issue, type ZodIssue } from './zod-3.js'

type Rule = Omit<Issue, 'path' | 'origin'>

const ZOD_MARK = Symbol.for('ZodFastifySchemaValidationError')

const kPath = Symbol('polylingual.path')
const ZOD_CODE = /^(invalid_\w+|too_small|too_big|not_multiple_of|not_finite|unrecognized_keys|custom)$/
const MEDIA_TYPE = /^(application|audio|font|image|model|text|video)\/\S+$/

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

export function isZodEntry (entry: Partial<Entry>): boolean {
  // Version 3 of the provider has no mark.
  return ZOD_MARK in entry || isZodIssue(Object(entry.params?.issue) as object)
}

/** Undoes what fastify-type-provider-zod did to an issue. For Zod 3 it keeps the issue whole. */
function zodIssueOf (entry: Entry & { [kPath]?: ZodIssue['path'] }, data: unknown): ZodIssue {
  const { keyword, instancePath, params, message } = entry
  if (params.issue !== undefined) return params.issue as ZodIssue
  const path = entry[kPath] ?? pathIn(data, instancePath.slice(1))
  return { ...params, code: keyword, path, message: String(message) }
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

/** For an issue that no provider has turned into an entry. */
export function entryOfZodIssue (issue: ZodIssue): Entry {
  const { code, path, message, ...params } = issue
  const entry = { keyword: code, instancePath: `/${path.map(String).join('/')}`, schemaPath: '', params, message }
  return Object.assign(entry, { [ZOD_MARK]: true, [kPath]: path })
}

export function isZodIssue (issue: object): issue is ZodIssue {
  const { code, path } = issue as Partial<ZodIssue>
  return ZOD_CODE.test(String(code)) && Array.isArray(path)
}

export function readZod (entries: readonly Entry[], validated: Validated): Issue[] {
  const { data } = validated

  function read (given: ZodIssue, parentPath: readonly string[], origin: Entry): readonly Issue[] {
    const issue = asZod4Issue(given)
    const path = [...parentPath, ...issue.path.map(String)]
    const ownMessage = issue.isStock ?? isStock(issue) ? undefined : issue.message
    const common = { path, origin, ownMessage, params: issue.params }
    if (issue.keys) return issue.keys.map(key => ({ ...common, path: [...path, key], rule: 'additionalProperties' }))
    // Zod reports a missing field as one of the wrong type or value. A branch's tag stays a choice for now.
    const isMissing = isAbsent(data, path) || (path.length > 0 && receivedBy(issue) === 'undefined')
    if (isMissing && issue.code !== 'custom' && issue.code !== 'invalid_value') return [{ ...common, rule: 'required' }]
    if (!issue.errors?.length || ownMessage !== undefined) {
      const isNull = !validated.route && path.length > 0 && receivedBy(issue) === 'null'
      return [{ ...common, isBlank: isNull, ...fileRuleOf(issue, path, validated) ?? ruleOf(issue) }]
    }
    // Within a union, Zod 3 gives whole paths, and Zod 4 the rest of one.
    const start = 'unionErrors' in given ? [] : path
    const branches = issue.errors.map(branch => branch.flatMap(inner => read(inner, start, origin)))
    return resolveUnion({ ...common, rule: 'anyOf' }, branches, data)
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

/** The type of the value, for when there is no data to look at. Zod 4 has it only in its message. */
function receivedBy ({ code, received, message }: ZodIssue): unknown {
  return code === 'invalid_type' ? received ?? /, received (\w+)$/.exec(message)?.[1] : undefined
}

function isStock ({ message, format }: ZodIssue): boolean {
  if (STOCK_MESSAGE.test(message)) return true
  // Zod's text for an email names the "email address", so "Invalid email" is the app's.
  const namesFormat = message === `Invalid ${String(format)}` && !/^(email|url|uuid|date|time)$/.test(String(format))
  return format !== undefined && (namesFormat || STOCK_FORMAT_MESSAGE.test(message))
}

function ruleOf (issue: ZodIssue): Rule {
  const { code, expected = '', format = '', values = issue.options } = issue
  if (expected === 'stringbool') return { rule: 'enum', variant: 'types.boolean', choices: values }
  if (values) return { rule: values.length === 1 ? 'const' : 'enum', choices: values }
  switch (code) {
    case 'invalid_type':
      if (expected === 'date') return { rule: 'format', format: 'date' }
      return { rule: 'type', types: [TYPE_NAMES[expected] ?? expected] }
    case 'invalid_format': return PATTERN_FORMATS.has(format) ? { rule: 'pattern' } : { rule: 'format', format }
    case 'too_small': return limitOf(issue, 0, issue.minimum)
    case 'too_big': return limitOf(issue, 1, issue.maximum)
    case 'not_multiple_of': return { rule: 'multipleOf', limit: issue.divisor }
    case 'invalid_key': return { rule: 'additionalProperties' }
    case 'invalid_union': return { rule: 'anyOf' }
    default: return { rule: code }
  }
}

function limitOf ({ origin = '', inclusive, exact }: ZodIssue, side: 0 | 1, limit: unknown): Rule {
  const forNumbers = inclusive ? ['minimum', 'maximum'] as const : ['exclusiveMinimum', 'exclusiveMaximum'] as const
  const rule = (SIZE_RULES[origin] ?? forNumbers)[side]
  return { rule, limit, variant: exact === true ? exactVariantOf(rule) : undefined }
}

/** Zod reports a file's size as a number, and its media types as choices. */
function fileRuleOf (issue: ZodIssue, path: readonly string[], { route, data }: Validated): Rule | undefined {
  const { code, origin, values } = issue
  if (origin === 'file') {
    const [rule, limit] = code === 'too_small' ? ['minimum', issue.minimum] : ['maximum', issue.maximum]
    return { rule, limit, variant: `files.${rule}` }
  }
  const mayBeFile = !route || typeof valueAt(data, path) === 'object'
  if (!mayBeFile || !values?.every(value => MEDIA_TYPE.test(String(value)))) return undefined
  return { ...ruleOf(issue), variant: 'files.enum' }
}

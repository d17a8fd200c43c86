import type { FastifySchemaValidationError as Entry } from 'fastify'
import { valueAt } from '../../../../message/values.js'
import { hasUsablePath, isUsablePath, MAX_ERRORS, MAX_PATH_LENGTH } from '../../limits.js'
import { exactVariantOf, isAbsent, type Issue, type Validated } from '../issue.js'
import { Budget, MAX_ENTRIES_READ, MAX_NESTED_UNIONS, withShortLists } from './budget.js'
import { type Branch, missedTagOf, resolveUnion } from './union.js'
import { asZod4Issue, type ZodIssue } from './zod-3.js'

type Rule = Omit<Issue, 'path' | 'origin'>
type ZodBranches = ReadonlyArray<readonly ZodIssue[]>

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
  let start = 0
  while (start < steps.length) {
    const length = countStepsInKey(holder, steps, start)
    const name = joinSteps(steps, start, length)
    path.push(name)
    holder = valueAt(holder, [name])
    start += length
  }
  return path
}

/** How many steps from `start` make up the shortest key that `holder` has. One, if it has no such key. */
function countStepsInKey (holder: unknown, steps: readonly string[], start: number): number {
  for (let count = 1; count <= MAX_STEPS_IN_KEY; count++) {
    if (valueAt(holder, [joinSteps(steps, start, count)]) !== undefined) return count
  }
  return 1
}

function joinSteps (steps: readonly string[], start: number, count: number): string {
  return count === 1 ? steps[start] as string : steps.slice(start, start + count).join('/')
}

/** For an issue that no provider has turned into an entry. */
export function entryOfZodIssue (issue: ZodIssue): Entry {
  const { code, path, message, ...params } = issue
  // A path with more names than this is left out, however it goes on.
  const names = path.slice(0, MAX_PATH_LENGTH + 1).map(String)
  const entry = { keyword: code, instancePath: `/${names.join('/')}`, schemaPath: '', params, message }
  return Object.assign(entry, { [ZOD_MARK]: true, [kPath]: path })
}

export function isZodIssue (issue: object): issue is ZodIssue {
  const { code, path } = issue as Partial<ZodIssue>
  return ZOD_CODE.test(String(code)) && Array.isArray(path)
}

export function readZod (entries: readonly Entry[], validated: Validated, budget: Budget): Issue[] {
  const { data } = validated
  /** For each issue that stands for a union, the function that reads its branches. */
  const unopened = new Map<Issue, (nesting: number) => Branch>()

  /** Reads one issue, and leaves a union unopened. */
  function read (given: ZodIssue, parentPath: readonly string[], origin: Entry): Branch {
    const issue = asZod4Issue(given)
    const path = parentPath.concat(issue.path.map(String))
    budget.spend(path.length)
    const ownMessage = issue.isStock ?? isStock(issue) ? undefined : issue.message
    const common = { path, origin, ownMessage, params: issue.params }
    // Node 20 is many times slower at a spread that more properties follow.
    const withRule = (rule: Partial<Issue>): Issue => Object.assign({}, common, rule) as Issue
    if (issue.keys) {
      const keys = issue.keys.slice(0, MAX_ERRORS)
      budget.spend(path.length, keys.length)
      return keys.map(key => withRule({ path: [...path, key], rule: 'additionalProperties' }))
    }
    // Zod reports a missing field as one of the wrong type or value. A branch's tag stays a choice for now.
    const isMissing = isAbsent(data, path) || (path.length > 0 && receivedBy(issue) === 'undefined')
    if (isMissing && issue.code !== 'custom' && issue.code !== 'invalid_value') return [withRule({ rule: 'required' })]
    const { errors: branches } = issue
    if (!branches?.length || ownMessage !== undefined) {
      const isNull = !validated.route && path.length > 0 && receivedBy(issue) === 'null'
      return [withRule({ isBlank: isNull, ...fileRuleOf(issue, path, validated) ?? ruleOf(issue) })]
    }
    const union = withRule({ rule: 'anyOf' })
    // Within a union, Zod 3 gives whole paths, and Zod 4 the rest of one.
    const start = 'unionErrors' in given ? [] : path
    unopened.set(union, nesting => readUnion(union, branches.slice(0, MAX_ERRORS), start, nesting))
    return [union]
  }

  /** A union that the budget does not pay for stays as it is, and reads "This value is not valid". */
  function openUnions (issues: Branch, nesting: number): Branch {
    if (nesting === MAX_NESTED_UNIONS) return issues
    return issues.flatMap(issue => unopened.get(issue)?.(nesting + 1) ?? issue)
  }

  /** Every branch is read before any union inside one, so that the budget cannot end between two branches. */
  function readUnion (union: Issue, given: ZodBranches, start: readonly string[], nesting: number): Branch {
    const depth = union.path.length
    const constants = constantsOf(given, depth - start.length)
    if (constants) {
      const [first] = read(given[0]?.[0] as ZodIssue, start, union.origin)
      // Copying a constant is so cheap that ten cost as much as one error.
      budget.spend(0, given.length / 10)
      return [{ ...first as Issue, rule: 'enum', choices: constants }]
    }
    const share = Math.min(MAX_ERRORS, Math.floor(budget.countAffordable(depth) / given.length))
    if (share < 1 || !isUsablePath(union.path)) {
      budget.spend(depth, given.length)
      return [union]
    }
    const branches = given.map(branch => branch.slice(0, share).flatMap(inner => read(inner, start, union.origin)))

    // Zod also checks the children of a branch that has the wrong tag, so their errors multiply with each level.
    // Such a branch loses to any other of the value's type, whatever its children say.
    const hasRivals = branches.filter(branch => branch.every(({ path }) => path.length > depth)).length > 1
    const isRuledOut = (branch: Branch): boolean => hasRivals && missedTagOf(branch, depth) !== undefined
    return resolveUnion(union, branches.map(branch => isRuledOut(branch) ? branch : openUnions(branch, nesting)), data)
  }

  const listBudget = new Budget()
  const issues: Issue[] = []
  for (const entry of entries) {
    // One entry may stand for many issues.
    if (issues.length >= MAX_ENTRIES_READ || budget.isSpent) break
    if (!hasUsablePath(entry)) continue
    const origin = { ...entry, params: withShortLists(entry.params, listBudget) }
    issues.push(...openUnions(read(zodIssueOf(entry, data), [], origin), 0))
  }
  return issues
}

/** The values of a union of literals or enums. `pathLength` is that of an issue about the union's own value. */
function constantsOf (branches: ZodBranches, pathLength: number): unknown[] | undefined {
  const constants = new Set<unknown>()
  for (const [issue, another] of branches) {
    if (another || issue?.path.length !== pathLength) return undefined
    const values = issue.code === 'invalid_literal' ? [issue.expected] : issue.values
    if (!values) return undefined
    for (const value of values) constants.add(value)
  }
  return branches.length > 1 ? [...constants] : undefined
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

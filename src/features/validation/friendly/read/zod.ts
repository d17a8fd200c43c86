// Converts Zod's errors to issues, whether they come from a `ZodError` or through fastify-type-provider-zod.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { getValueAtPath } from '../../../../message/values.js'
import { hasUsablePath, isUsablePath, MAX_ERRORS, MAX_PATH_LENGTH } from '../../limits.js'
import { getExactVariant, isAbsent, type Issue, type Validated } from '../issue.js'
import { Budget, MAX_ENTRIES_READ, MAX_NESTED_UNIONS, truncateLists } from './budget.js'
import { type Branch, findDiscriminatorIssue, resolveUnion } from './union.js'
import { toZod4Issue, type ZodIssue } from './zod-3.js'

type Rule = Omit<Issue, 'path' | 'origin'>
type ZodBranches = ReadonlyArray<readonly ZodIssue[]>

const ZOD_MARK = Symbol.for('ZodFastifySchemaValidationError')

const kPath = Symbol('polylingual.path')
const ZOD_CODE = /^(invalid_\w+|too_small|too_big|not_multiple_of|not_finite|unrecognized_keys|custom)$/
const MEDIA_TYPE = /^(application|audio|font|image|model|text|video)\/\S+$/

const MAX_STEPS_IN_KEY = 10

const TYPE_NAMES: Readonly<Record<string, string>> = { int: 'integer', bigint: 'integer', tuple: 'array' }
const PATTERN_FORMATS = new Set(['regex', 'starts_with', 'ends_with', 'includes', 'lowercase', 'uppercase'])

/** Maps the kind of value in a Zod `too_small` or `too_big` error to the Ajv keywords for its minimum and maximum. */
const SIZE_RULES: Readonly<Record<string, readonly [string, string]>> = {
  string: ['minLength', 'maxLength'],
  array: ['minItems', 'maxItems'],
  set: ['minItems', 'maxItems'],
  date: ['formatMinimum', 'formatMaximum']
}

// Matches the start of Zod 4's default English messages. Zod does not flag a message as default or custom, so any other
// message is treated as the app's custom message.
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
  // Version 3 of fastify-type-provider-zod does not set the marker symbol, so also check for `params.issue`.
  return ZOD_MARK in entry || isZodIssue(Object(entry.params?.issue) as object)
}

/**
 * Restores the Zod issue that fastify-type-provider-zod converted to Fastify's error format. With Zod 3, the provider
 * keeps the original issue in `params.issue`.
 */
function restoreZodIssue (entry: Entry & { [kPath]?: ZodIssue['path'] }, data: unknown): ZodIssue {
  const { keyword, instancePath, params, message } = entry
  if (params.issue !== undefined) return params.issue as ZodIssue
  const path = entry[kPath] ?? splitJoinedPath(data, instancePath.slice(1))
  return { ...params, code: keyword, path, message: String(message) }
}

/**
 * Splits a path that fastify-type-provider-zod joined with `/`. The provider does not escape slashes, so the request
 * data is needed to tell the single key `a/b` from the key `b` inside `a`.
 */
function splitJoinedPath (data: unknown, joined: string): string[] {
  const steps = joined === '' ? [] : joined.split('/')
  const path: string[] = []
  let holder = data
  let start = 0
  while (start < steps.length) {
    const length = countStepsInKey(holder, steps, start)
    const name = joinSteps(steps, start, length)
    path.push(name)
    holder = getValueAtPath(holder, [name])
    start += length
  }
  return path
}

/**
 * Returns how many path segments make up the next property name in the object `holder`. `steps` is a path that was
 * split at every `/`, and `start` is the index of the next segment.
 *
 * For `['a', 'b']`, the result is 2 if `holder` is `{ 'a/b': … }`, and 1 if it is `{ a: … }`. If both properties exist,
 * or neither does, the result is 1.
 */
function countStepsInKey (holder: unknown, steps: readonly string[], start: number): number {
  for (let count = 1; count <= MAX_STEPS_IN_KEY; count++) {
    if (getValueAtPath(holder, [joinSteps(steps, start, count)]) !== undefined) return count
  }
  return 1
}

function joinSteps (steps: readonly string[], start: number, count: number): string {
  return count === 1 ? steps[start] as string : steps.slice(start, start + count).join('/')
}

/** Converts a raw Zod issue, such as one thrown by `schema.parse()`, to Fastify's validation error format. */
export function convertZodIssue (issue: ZodIssue): Entry {
  const { code, path, message, ...params } = issue
  // Convert only the first segments of a very deep path. The error is dropped later anyway, as its path is too long.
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
  /** Maps each union's issue to a function that reads the union's branches, so that reading them can be deferred. */
  const deferredUnions = new Map<Issue, (nesting: number) => Branch>()

  /** Converts one Zod issue. A union becomes a single issue for now, and `expandUnions` reads its branches later. */
  function read (given: ZodIssue, parentPath: readonly string[], origin: Entry): Branch {
    const issue = toZod4Issue(given)
    const path = parentPath.concat(issue.path.map(String))
    budget.spend(path.length)
    const customMessage = issue.isStock ?? hasZod4StockMessage(issue) ? undefined : issue.message
    const common = { path, origin, customMessage, params: issue.params }
    // Use `Object.assign`, because on Node 20 an object spread followed by more properties is many times slower.
    const withRule = (rule: Partial<Issue>): Issue => Object.assign({}, common, rule) as Issue
    if (issue.keys) {
      const keys = issue.keys.slice(0, MAX_ERRORS)
      budget.spend(path.length, keys.length)
      return keys.map(key => withRule({ path: [...path, key], rule: 'additionalProperties' }))
    }
    // Zod reports a missing field as a wrong type or value, so convert that error to `required`.
    // Two error codes are not converted here:
    // - `custom` is the app's own check, and stays as it is.
    // - `invalid_value` lists the allowed values, such as `kind: 'card'`. We need those to tell a union's alternatives
    //   apart. `keepOnePerField` converts this error afterwards.
    const isMissing = isAbsent(data, path) || (path.length > 0 && getReceivedType(issue) === 'undefined')
    if (isMissing && issue.code !== 'custom' && issue.code !== 'invalid_value') return [withRule({ rule: 'required' })]
    const { errors: branches } = issue
    if (!branches?.length || customMessage !== undefined) {
      const isNull = !validated.route && path.length > 0 && getReceivedType(issue) === 'null'
      return [withRule({ isBlank: isNull, ...getFileRule(issue, path, validated) ?? getZodRule(issue) })]
    }
    const union = withRule({ rule: 'anyOf' })
    // Choose the base path for the issues inside the union. Zod 3 reports their full paths, while Zod 4 reports paths
    // relative to the union.
    const start = 'unionErrors' in given ? [] : path
    deferredUnions.set(union, nesting => readUnion(union, branches.slice(0, MAX_ERRORS), start, nesting))
    return [union]
  }

  /**
   * Replaces each union's issue with the relevant issues of its branches. A union that exceeds the work budget or the
   * nesting limit is left unexpanded, and gets the message "This value is not valid."
   */
  function expandUnions (issues: Branch, nesting: number): Branch {
    if (nesting === MAX_NESTED_UNIONS) return issues
    return issues.flatMap(issue => deferredUnions.get(issue)?.(nesting + 1) ?? issue)
  }

  /**
   * Converts the errors of a union's alternatives, and chooses the issues to report. Every alternative is read before
   * any union nested inside them. Otherwise a deeply nested first alternative could use up the work budget, leaving
   * nothing for the others.
   */
  function readUnion (union: Issue, given: ZodBranches, start: readonly string[], nesting: number): Branch {
    const depth = union.path.length
    const constants = getUnionConstants(given, depth - start.length)
    if (constants) {
      const [first] = read(given[0]?.[0] as ZodIssue, start, union.origin)
      // Collecting a literal's value is very cheap, so ten alternatives use only as much work budget as one error.
      budget.spend(0, given.length / 10)
      return [{ ...first as Issue, rule: 'enum', choices: constants }]
    }
    const share = Math.min(MAX_ERRORS, Math.floor(budget.countAffordable(depth) / given.length))
    if (share < 1 || !isUsablePath(union.path)) {
      budget.spend(depth, given.length)
      return [union]
    }
    const branches = given.map(branch => branch.slice(0, share).flatMap(inner => read(inner, start, union.origin)))

    // Do not read the unions nested in an alternative that the user clearly did not mean. For example, the user sent
    // `kind: 'bank'` and the alternative requires `kind: 'card'`. This saves work, because Zod's errors multiply with
    // each level of nesting.
    const hasRivals = branches.filter(branch => branch.every(({ path }) => path.length > depth)).length > 1
    // Skip an alternative only if at least two alternatives accept the value's type (`hasRivals`). Otherwise
    // `resolveUnion` might report the alternative despite its wrong `kind`, and would need all of its issues.
    const isRuledOut = (branch: Branch): boolean => hasRivals && findDiscriminatorIssue(branch, depth) !== undefined
    const expanded = branches.map(branch => isRuledOut(branch) ? branch : expandUnions(branch, nesting))
    return resolveUnion(union, expanded, data)
  }

  const listBudget = new Budget()
  const issues: Issue[] = []
  for (const entry of entries) {
    // Count the converted issues rather than Zod's errors. One "unknown keys" error yields an issue for each key.
    if (issues.length >= MAX_ENTRIES_READ || budget.isSpent) break
    if (!hasUsablePath(entry)) continue
    const origin = { ...entry, params: truncateLists(entry.params, listBudget) }
    issues.push(...expandUnions(read(restoreZodIssue(entry, data), [], origin), 0))
  }
  return issues
}

/**
 * Returns the allowed values of a union of literals or enums, such as `['a', 'b']` for `'a' | 'b'`. Returns `undefined`
 * for any other union.
 */
function getUnionConstants (branches: ZodBranches, pathLength: number): unknown[] | undefined {
  const constants = new Set<unknown>()
  for (const [issue, another] of branches) {
    // A literal or enum reports exactly one issue, and its path has `pathLength` segments. A longer path points to a
    // property inside the value, which means that the alternative is an object or array.
    if (another || issue?.path.length !== pathLength) return undefined
    const values = issue.code === 'invalid_literal' ? [issue.expected] : issue.values
    if (!values) return undefined
    for (const value of values) constants.add(value)
  }
  return branches.length > 1 ? [...constants] : undefined
}

/**
 * Returns the type of the value that Zod rejected, such as `'undefined'` or `'null'`. This is useful when we do not
 * have the value itself. Zod 3 reports the type in `received`, while Zod 4 names it only in the message.
 */
function getReceivedType ({ code, received, message }: ZodIssue): unknown {
  return code === 'invalid_type' ? received ?? /, received (\w+)$/.exec(message)?.[1] : undefined
}

function hasZod4StockMessage ({ message, format }: ZodIssue): boolean {
  if (STOCK_MESSAGE.test(message)) return true
  // Zod 4's default message for a format is usually `Invalid <format>`, such as "Invalid cuid".
  // Exception: `email`, `url`, `uuid`, `date` and `time` have other defaults, such as "Invalid email address". So the
  // message "Invalid email" can only be the app's custom message.
  const namesFormat = message === `Invalid ${String(format)}` && !/^(email|url|uuid|date|time)$/.test(String(format))
  return format !== undefined && (namesFormat || STOCK_FORMAT_MESSAGE.test(message))
}

function getZodRule (issue: ZodIssue): Rule {
  const { code, expected = '', format = '', values = issue.options } = issue
  if (expected === 'stringbool') return { rule: 'enum', variant: 'types.boolean', choices: values }
  if (values) return { rule: values.length === 1 ? 'const' : 'enum', choices: values }
  switch (code) {
    case 'invalid_type':
      if (expected === 'date') return { rule: 'format', format: 'date' }
      return { rule: 'type', types: [TYPE_NAMES[expected] ?? expected] }
    case 'invalid_format': return PATTERN_FORMATS.has(format) ? { rule: 'pattern' } : { rule: 'format', format }
    case 'too_small': return getLimitRule(issue, 0, issue.minimum)
    case 'too_big': return getLimitRule(issue, 1, issue.maximum)
    case 'not_multiple_of': return { rule: 'multipleOf', limit: issue.divisor }
    case 'invalid_key': return { rule: 'additionalProperties' }
    case 'invalid_union': return { rule: 'anyOf' }
    default: return { rule: code }
  }
}

function getLimitRule ({ origin = '', inclusive, exact }: ZodIssue, side: 0 | 1, limit: unknown): Rule {
  const forNumbers = inclusive ? ['minimum', 'maximum'] as const : ['exclusiveMinimum', 'exclusiveMaximum'] as const
  const rule = (SIZE_RULES[origin] ?? forNumbers)[side]
  return { rule, limit, variant: exact === true ? getExactVariant(rule) : undefined }
}

/**
 * Returns the file-specific rule for an issue about a file's size or media type, or else `undefined`. Zod reports those
 * as ordinary numeric limits and enum values, whose general messages would not mention a file.
 */
function getFileRule (issue: ZodIssue, path: readonly string[], { route, data }: Validated): Rule | undefined {
  const { code, origin, values } = issue
  if (origin === 'file') {
    const [rule, limit] = code === 'too_small' ? ['minimum', issue.minimum] : ['maximum', issue.maximum]
    return { rule, limit, variant: `files.${rule}` }
  }
  const mayBeFile = !route || typeof getValueAtPath(data, path) === 'object'
  if (!mayBeFile || !values?.every(value => MEDIA_TYPE.test(String(value)))) return undefined
  return { ...getZodRule(issue), variant: 'files.enum' }
}

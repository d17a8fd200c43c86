// Converts Valibot's issues to our issues. The app's custom messages are kept, and most of Valibot's default messages
// are replaced with built-in translated messages.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { isUsablePath } from '../../limits.js'
import type { Issue, Validated } from '../issue.js'
import { type Budget, MAX_NESTED_UNIONS, spendOnValidation } from './budget.js'
import { findFieldSchemas } from './field-schema.js'
import { getRootSchema } from './schema.js'
import { resolveUnion } from './union.js'
import { type Constants, getValibotRule, hasStockMessage, parseConstants, type ValibotIssue } from './valibot-rules.js'

const kSource = Symbol('polylingual.valibotIssue')

/** Adds a reference to the original Valibot issue to an object that was converted from that issue. */
type WithSource<Made> = Made & { readonly [kSource]: ValibotIssue }

interface Option {
  readonly async: boolean
  readonly '~standard': { readonly validate: (value: unknown) => { readonly issues?: readonly ValibotIssue[] } }
}

/** The issues that one option of a Valibot union reported. `schema` is set only if we validated that option again. */
interface OptionIssues {
  readonly issues: readonly ValibotIssue[]
  readonly schema?: Option
}

/**
 * Tells where a union is. Valibot gives the issues inside a union paths that are relative to the union, so the union's
 * location is needed to complete them. `path` leads to the union's value in the request data. `pathInSchema` leads from
 * `schema` to the union's schema.
 */
interface PathBase {
  readonly path: readonly string[]
  readonly schema: unknown
  readonly pathInSchema: readonly string[]
  readonly origin: Entry
  readonly nesting: number
}

/**
 * Attaches the original Valibot issue to a converted error. The property is not enumerable, because the Valibot issue
 * contains the whole input, which must not be copied into `error.validation`.
 */
export function attachValibotIssue (entry: Entry, source: ValibotIssue): Entry {
  return Object.defineProperty(entry, kSource, { value: source })
}

export function isValibotEntry (entry: Entry): entry is WithSource<Entry> {
  return kSource in entry
}

export function readValibot (entries: ReadonlyArray<WithSource<Entry>>, validated: Validated, budget: Budget): Issue[] {
  // Cache the parsed choices, because every item of an array may fail the same picklist of a thousand values.
  const constantsByText = new Map<string | null, Constants>()
  function findConstants ({ expected }: ValibotIssue): Constants {
    if (!constantsByText.has(expected)) constantsByText.set(expected, parseConstants(String(expected)))
    return constantsByText.get(expected) as Constants
  }

  function read (source: ValibotIssue, start: PathBase): readonly Issue[] {
    const names = source.path?.map(({ key }) => String(key)) ?? []
    const path = start.path.concat(names)
    budget.spend(path.length)
    const isNull = !validated.route && path.length > 0 && source.input === null
    const rule = getValibotRule(source, findConstants)
    const issue = { path, origin: start.origin, isBlank: isNull, [kSource]: source, ...rule }

    // Valibot reports a tuple with too many items as an error on the first extra item. That item's index is the limit:
    // an error at index 2 means that the tuple allows 2 items.
    if (source.type === 'strict_tuple' && source.expected === 'never') {
      return [{ ...issue, path: path.slice(0, -1), rule: 'maxItems', limit: Number(path.at(-1)), isBlank: false }]
    }
    const isAboutKey = issue.rule === 'required' || issue.rule === 'additionalProperties'
    if (source.type !== 'union' || isAboutKey) return [issue]
    const inside = { ...start, path, pathInSchema: start.pathInSchema.concat(names), nesting: start.nesting + 1 }
    return readUnion({ ...issue, rule: 'anyOf', types: undefined }, inside)
  }

  /**
   * Chooses the issues to report for a failed union. If the issues cannot be assigned to the union's options, or the
   * work budget is used up, returns the union's own issue, whose message is "This value is not valid."
   */
  function readUnion (union: WithSource<Issue>, start: PathBase): readonly Issue[] {
    const source = union[kSource]
    const { issues = [] } = source
    const constants = issues.every(({ kind }) => kind === 'schema') ? findConstants(source) : null
    if (constants) return [{ ...union, rule: 'enum', choices: constants }]

    const canAfford = (count: number): boolean => count <= budget.countAffordable(start.path.length)
    if (!canAfford(issues.length) || start.nesting > MAX_NESTED_UNIONS || !isUsablePath(start.path)) return [union]
    if (!hasStockMessage(source)) return [union]
    const branches = splitBranches(issues) ?? validateBranches(source, start)
    if (!branches || !canAfford(branches.flatMap(branch => branch.issues).length)) return [union]
    return resolveUnion(union, branches.map(({ issues, schema }) =>
      issues.flatMap(inner => read(inner, schema ? { ...start, schema, pathInSchema: [] } : start))), validated.data)
  }

  /**
   * Finds out which issues belong to which alternative of a union, by validating the input against each alternative
   * separately. The issue does not say which union failed, and the schema may have several unions at this path. So each
   * union is tried, and the first that reproduces the original issues is used.
   */
  function validateBranches ({ input, expected, issues }: ValibotIssue, start: PathBase): OptionIssues[] | undefined {
    for (const { type, expects, options } of findFieldSchemas(start.pathInSchema, validated, start.schema)) {
      if (type !== 'union' || expects !== expected) continue
      const branches: OptionIssues[] = []
      for (const schema of options as Option[]) {
        if (schema.async || !spendOnValidation(input, budget)) return undefined
        branches.push({ schema, issues: tryValidate(schema, input) })
      }
      const found = new Set(branches.flatMap(branch => branch.issues).map(summarize))
      const isSame = branches.every(branch => branch.issues.length > 0) &&
        (issues as ValibotIssue[]).every(issue => found.has(summarize(issue)))
      if (isSame) return branches
    }
    return undefined
  }

  const schema = getRootSchema(validated)
  const issues: Issue[] = []
  for (const origin of entries) {
    if (budget.isSpent) break
    const found = read(origin[kSource], { path: [], schema, pathInSchema: [], origin, nesting: 0 })
    issues.push(...found.map(issue => addCustomMessage(issue as WithSource<Issue>)))
  }
  // Keep all of the app's custom messages, and drop the built-in messages of each field that has a custom message.
  const customizedFields = new Set(issues.filter(issue => issue.isPassThrough).map(({ path }) => path.join('.')))
  return issues.filter(issue => issue.isPassThrough ?? !customizedFields.has(issue.path.join('.')))
}

/**
 * Groups the issues of a failed union by the alternative that reported them. Valibot lists them all together, so the
 * groups are inferred from two facts:
 * - An alternative that rejects the value's type reports exactly one issue, which has no path.
 * - Each alternative creates its own path objects. Issues whose `path[0]` is the same object (`===`) therefore come
 *   from the same alternative.
 *
 * Returns `undefined` unless all issues other than the type mismatches are known to come from one alternative.
 */
function splitBranches (issues: readonly ValibotIssue[]): OptionIssues[] | undefined {
  const isTypeMismatch = ({ kind, path }: ValibotIssue): boolean => kind === 'schema' && !path
  const mismatches = issues.filter(isTypeMismatch).map(issue => ({ issues: [issue] }))
  const [first, ...more] = issues.filter(issue => !isTypeMismatch(issue))
  if (!first) return mismatches
  const areOfOneOption = more.every(({ path }) => path !== undefined && path[0] === first.path?.[0])
  return areOfOneOption ? [...mismatches, { issues: [first, ...more] }] : undefined
}

/**
 * Validates a value against one alternative of a union, and returns no issues if the validation throws. It can throw
 * because the caller tries every union at a path, including unions whose custom checks were not written for this value.
 */
function tryValidate (schema: Option, value: unknown): readonly ValibotIssue[] {
  try {
    return schema['~standard'].validate(value).issues ?? []
  } catch {
    return []
  }
}

function summarize ({ type, expected, path }: ValibotIssue): string {
  return `${type} ${String(expected)} ${String(path?.length)}`
}

/**
 * Adds the app's custom message to an issue. A message is custom if it differs from Valibot's default.
 *
 * That comparison can be slow, because a message may quote a megabyte of input. So it runs only on the issues that
 * remain after unions are resolved.
 *
 * In a custom message, `%{limit}` is Valibot's raw limit. A file size is a number of bytes, and not "1 kB".
 */
function addCustomMessage ({ [kSource]: source, ...issue }: WithSource<Issue>): Issue {
  if (hasStockMessage(source)) return issue
  const { message, requirement } = source
  const isPlainLimit = typeof requirement === 'number' || requirement instanceof Date
  const limits = isPlainLimit ? { limit: undefined, params: { limit: requirement } } : {}
  return { ...issue, ...limits, customMessage: message, isPassThrough: true }
}

// Reads Valibot's issues. A message that the app wrote stays, and Valibot's own is replaced with our sentence.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { isUsablePath } from '../../limits.js'
import type { Issue, Validated } from '../issue.js'
import { type Budget, MAX_NESTED_UNIONS, payForValidating } from './budget.js'
import { schemasOf } from './field-schema.js'
import { rootSchemaOf } from './schema.js'
import { resolveUnion } from './union.js'
import { type Constants, hasStockMessage, parseConstants, ruleOf, type ValibotIssue } from './valibot-rules.js'

const kSource = Symbol('polylingual.valibotIssue')

/** An entry or an issue of ours, with the issue of Valibot that it was made from. */
type WithSource<Made> = Made & { readonly [kSource]: ValibotIssue }

interface Option {
  readonly async: boolean
  readonly '~standard': { readonly validate: (value: unknown) => { readonly issues?: readonly ValibotIssue[] } }
}

/** The issues of one of a union's options. Its `schema` is known if it was validated again. */
interface Branch {
  readonly issues: readonly ValibotIssue[]
  readonly schema?: Option
}

/** Where an issue's path starts: at `path` in the data, and at `pathInSchema` below `schema`. */
interface Start {
  readonly path: readonly string[]
  readonly schema: unknown
  readonly pathInSchema: readonly string[]
  readonly origin: Entry
  readonly nesting: number
}

/** The source holds the whole input, so it is not enumerable and stays out of `error.validation`. */
export function withValibotIssue (entry: Entry, source: ValibotIssue): Entry {
  return Object.defineProperty(entry, kSource, { value: source })
}

export function isValibotEntry (entry: Entry): entry is WithSource<Entry> {
  return kSource in entry
}

export function readValibot (entries: ReadonlyArray<WithSource<Entry>>, validated: Validated, budget: Budget): Issue[] {
  // Every row of a list may fail the same list of a thousand choices.
  const constantsByText = new Map<string | null, Constants>()
  function findConstants ({ expected }: ValibotIssue): Constants {
    if (!constantsByText.has(expected)) constantsByText.set(expected, parseConstants(String(expected)))
    return constantsByText.get(expected) as Constants
  }

  function read (source: ValibotIssue, start: Start): readonly Issue[] {
    const names = source.path?.map(({ key }) => String(key)) ?? []
    const path = start.path.concat(names)
    budget.spend(path.length)
    const isNull = !validated.route && path.length > 0 && source.input === null
    const issue = { path, origin: start.origin, isBlank: isNull, [kSource]: source, ...ruleOf(source, findConstants) }

    // A tuple that is too long is reported at its first extra item, whose position is the tuple's length.
    if (source.type === 'strict_tuple' && source.expected === 'never') {
      return [{ ...issue, path: path.slice(0, -1), rule: 'maxItems', limit: Number(path.at(-1)), isBlank: false }]
    }
    const isAboutKey = issue.rule === 'required' || issue.rule === 'additionalProperties'
    if (source.type !== 'union' || isAboutKey) return [issue]
    const inside = { ...start, path, pathInSchema: start.pathInSchema.concat(names), nesting: start.nesting + 1 }
    return readUnion({ ...issue, rule: 'anyOf', types: undefined }, inside)
  }

  /** A union whose branches cannot be told apart, or paid for, reads "This value is not valid". */
  function readUnion (union: WithSource<Issue>, start: Start): readonly Issue[] {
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

  /** Asks each option of the route's union. Several unions may apply to a path, so the issues must be the same. */
  function validateBranches ({ input, expected, issues }: ValibotIssue, start: Start): Branch[] | undefined {
    for (const { type, expects, options } of schemasOf(start.pathInSchema, validated, start.schema)) {
      if (type !== 'union' || expects !== expected) continue
      const branches: Branch[] = []
      for (const schema of options as Option[]) {
        if (schema.async || !payForValidating(input, budget)) return undefined
        branches.push({ schema, issues: tryValidate(schema, input) })
      }
      const found = new Set(branches.flatMap(branch => branch.issues).map(summarize))
      const isSame = branches.every(branch => branch.issues.length > 0) &&
        (issues as ValibotIssue[]).every(issue => found.has(summarize(issue)))
      if (isSame) return branches
    }
    return undefined
  }

  const schema = rootSchemaOf(validated)
  const issues: Issue[] = []
  for (const origin of entries) {
    if (budget.isSpent) break
    const found = read(origin[kSource], { path: [], schema, pathInSchema: [], origin, nesting: 0 })
    issues.push(...found.map(issue => withOwnMessage(issue as WithSource<Issue>)))
  }
  // Every message of the app's is shown, and a field that has one needs no sentence of ours.
  const worded = new Set(issues.filter(issue => issue.isForeign).map(({ path }) => path.join('.')))
  return issues.filter(issue => issue.isForeign ?? !worded.has(issue.path.join('.')))
}

/**
 * Valibot does not mark where one branch's issues end. An option that refuses the value's type gives exactly one.
 * The others are surely of one option if they share their first path item, which Valibot creates anew for each option.
 */
function splitBranches (issues: readonly ValibotIssue[]): Branch[] | undefined {
  const isRefusal = ({ kind, path }: ValibotIssue): boolean => kind === 'schema' && !path
  const refusals = issues.filter(isRefusal).map(issue => ({ issues: [issue] }))
  const [first, ...more] = issues.filter(issue => !isRefusal(issue))
  if (!first) return refusals
  const areOfOneOption = more.every(({ path }) => path !== undefined && path[0] === first.path?.[0])
  return areOfOneOption ? [...refusals, { issues: [first, ...more] }] : undefined
}

/** An option of another union at the same path has never seen this value, and a check in it may throw. */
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
 * This runs once the unions are resolved, because the message of every branch may quote the same megabyte.
 * A catalog key gets Valibot's own limit as a plain value, so a file's size is a number of bytes there.
 */
function withOwnMessage ({ [kSource]: source, ...issue }: WithSource<Issue>): Issue {
  if (hasStockMessage(source)) return issue
  const { message, requirement } = source
  const isPlainLimit = typeof requirement === 'number' || requirement instanceof Date
  const limits = isPlainLimit ? { limit: undefined, params: { limit: requirement } } : {}
  return { ...issue, ...limits, ownMessage: message, isForeign: true }
}

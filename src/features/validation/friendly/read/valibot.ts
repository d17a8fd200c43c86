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

/** The type `Made` plus a `kSource` property, which holds the Valibot issue that the object was converted from. */
type WithSource<Made> = Made & { readonly [kSource]: ValibotIssue }

interface Option {
  readonly async: boolean
  readonly '~standard': { readonly validate: (value: unknown) => { readonly issues?: readonly ValibotIssue[] } }
}

/**
 * The issues of one alternative of a Valibot union. `schema` is that alternative's schema. It is set only if we got the
 * issues by running that schema ourselves, in `validateBranches`.
 */
interface OptionIssues {
  readonly issues: readonly ValibotIssue[]
  readonly schema?: Option
}

/**
 * The location of a union in the request data and in the schema.
 *
 * Valibot's issues inside a union have relative paths. For a union at `payment`, Valibot reports `iban` instead of
 * `payment.iban`. We prepend the union's `path` to get the full path.
 */
interface PathBase {
  readonly path: readonly string[]
  readonly schema: unknown
  /** The path to follow from `schema` to find the union's own schema. */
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
   * Chooses the issues to report for a failed union, normally those of the alternative that the user most likely meant.
   *
   * It falls back to one generic issue ("This value is not valid.") if we cannot tell which alternative reported which
   * issue, or if `budget` is used up.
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
   * separately.
   *
   * That requires the union's schema, which Valibot's issue does not include. The route's schema may have several
   * unions at the issue's path. So each of them is tried, and the first that reproduces the original issues is used.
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
  // If a field has any custom message from the app (`isPassThrough`), show only its custom messages. Every other field
  // keeps its issues, which get our built-in messages.
  const customizedFields = new Set(issues.filter(issue => issue.isPassThrough).map(({ path }) => path.join('.')))
  return issues.filter(issue => issue.isPassThrough ?? !customizedFields.has(issue.path.join('.')))
}

/**
 * Groups the issues of a failed union by the alternative that reported them. Valibot gives them as one flat list, so
 * the groups have to be inferred. Returns `undefined` if that is not possible.
 */
function splitBranches (issues: readonly ValibotIssue[]): OptionIssues[] | undefined {
  // An alternative that rejects the value's type reports exactly one issue, without a path. Each such issue is
  // therefore a group of its own.
  const isTypeMismatch = ({ kind, path }: ValibotIssue): boolean => kind === 'schema' && !path
  const mismatches = issues.filter(isTypeMismatch).map(issue => ({ issues: [issue] }))
  const [first, ...more] = issues.filter(issue => !isTypeMismatch(issue))
  if (!first) return mismatches
  // Each alternative creates its own path objects. So if the remaining issues all have the same object as `path[0]`,
  // they come from one alternative.
  const areOfOneOption = more.every(({ path }) => path !== undefined && path[0] === first.path?.[0])
  return areOfOneOption ? [...mismatches, { issues: [first, ...more] }] : undefined
}

/**
 * Validates a value against one alternative of a union, and returns the issues. Returns `[]` if the validation throws.
 *
 * It can throw because the caller guesses which union failed, and may pass an alternative of the wrong union. The app's
 * custom checks then run on a value that they were not written for.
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
 * Comparing the two can be slow, because a message may quote a megabyte of input. So call this function only after the
 * issues of a union's irrelevant alternatives have been dropped.
 */
function addCustomMessage ({ [kSource]: source, ...issue }: WithSource<Issue>): Issue {
  if (hasStockMessage(source)) return issue
  const { message, requirement } = source
  // Give the custom message an unformatted `%{limit}`. For example, a file size stays 1000 and does not become "1 kB".
  const isPlainLimit = typeof requirement === 'number' || requirement instanceof Date
  const limits = isPlainLimit ? { limit: undefined, params: { limit: requirement } } : {}
  return { ...issue, ...limits, customMessage: message, isPassThrough: true }
}

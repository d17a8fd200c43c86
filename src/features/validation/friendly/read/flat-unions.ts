// Regroups the errors of `anyOf` and `oneOf` by branch. Ajv and TypeBox report them as a flat list: first the errors of
// all branches, then one error for the union itself. `contains` is reported in the same way, with an error for each
// array item that does not match.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { getValueAtPath } from '../../../../message/values.js'
import { parsePointer } from '../../labels.js'
import { hasUsablePath } from '../../limits.js'
import type { Issue, Validated } from '../issue.js'
import { Budget, MAX_ENTRIES_READ, truncateLists } from './budget.js'
import { readEntry } from './json-schema.js'
import { getAllowedValues, getSchemaPointer, resolveSchema } from './schema.js'
import { resolveUnion } from './union.js'

/**
 * Pairs a validator's error with the issues that we converted it to. A failed `anyOf` or `oneOf` ends up as a single
 * pair, whose `issues` holds everything to report for the whole union.
 */
interface ConvertedEntry {
  readonly entry: Entry
  readonly issues: readonly Issue[]
}

const TYPEBOX_MAX_ENTRIES = 8
const BRANCH_STEP = /\/(anyOf|oneOf)\/\d+/
/** Matches the start of an error's `schemaPath` if Ajv followed a `$ref`, such as `#/$defs/card` or `card#`. */
const REFERENCED_SCHEMA = /^(?:[^#]*#\/(?:definitions|\$defs)\/[^/]+|[^#/][^#]*#|[^#/][^#/]*)/

export function readJsonSchema (given: readonly Entry[], validated: Validated, budget: Budget): Issue[] {
  const listBudget = new Budget()
  const entries = selectEntries(given, budget).map(entry => normalizeEntry(entry, listBudget))
  const read: ConvertedEntry[] = []
  entries.push(...restoreCutOffUnion(entries))
  for (const entry of entries) {
    read.push({ entry, issues: isUnion(entry) ? readUnion(entry, read, validated) : readEntry(entry, validated) })
  }
  const found: Issue[] = []
  for (const { issues } of read) found.push(...issues)
  return found
}

/**
 * Fills in defaults for an error's missing properties, and truncates long lists in its `params`. Errors of validators
 * other than Ajv may have nothing but a message.
 */
function normalizeEntry (entry: Partial<Entry>, listBudget: Budget): Entry {
  const { keyword = 'invalid', instancePath = '', schemaPath = '', params = {} } = entry
  return { ...entry, keyword, instancePath, schemaPath, params: truncateLists(params, listBudget) }
}

function isUnion ({ keyword }: Entry): boolean {
  return keyword === 'anyOf' || keyword === 'oneOf' || keyword === 'contains'
}

/**
 * Truncates a long list of validation errors to as many as `budget` allows.
 *
 * The cut may fall in the middle of the errors of one `anyOf` or `oneOf`. We need to see every alternative of that
 * union to choose its message. So the union's errors after the cut are kept too, but only one for each schema rule
 * (`schemaPath`).
 */
function selectEntries (all: readonly Entry[], budget: Budget): Entry[] {
  const first = budget.takeEntries(all)
  if (first.length < MAX_ENTRIES_READ && !budget.isSpent) return first
  const last = first.at(-1) as Entry
  const end = all.findLastIndex(entry => isUnion(entry) && hasUsablePath(entry) && isWithin(last, entry))
  const byRule = new Map<string, Entry>()
  for (let position = all.indexOf(last) + 1; position <= end; position++) {
    const entry = all[position] as Entry
    if (!byRule.has(entry.schemaPath) && hasUsablePath(entry)) byRule.set(entry.schemaPath, entry)
  }
  return [...first, ...byRule.values()]
}

function isWithin ({ instancePath: inner }: Entry, { instancePath: outer }: Entry): boolean {
  return inner === outer || (inner[outer.length] === '/' && inner.startsWith(outer))
}

/**
 * Returns the issues to report for a failed union. `entry` is the union's `anyOf`, `oneOf` or `contains` error.
 *
 * `earlier` holds the errors read so far, and ends with the errors of this union's alternatives. This function removes
 * those errors from `earlier`, because the returned issues replace them.
 */
function readUnion (entry: Entry, earlier: ConvertedEntry[], validated: Validated): readonly Issue[] {
  const pointer = `${getSchemaPointer(entry)}/${entry.keyword}`
  const union: Issue = { path: parsePointer(entry.instancePath), rule: entry.keyword, origin: entry }

  const firstOwn = earlier.findLastIndex(other => getBranchName(other.entry, entry, pointer) === undefined) + 1
  const branches = new Map<string | undefined, Issue[]>()
  for (const { entry: inner, issues } of earlier.splice(firstOwn)) {
    const name = getBranchName(inner, entry, pointer)
    const branch = branches.get(name) ?? []
    branch.push(...issues)
    branches.set(name, branch)
  }
  const fitsSeveral = Array.isArray(entry.params.passingSchemas) && entry.params.passingSchemas.length > 1
  if (fitsSeveral || entry.keyword === 'contains') return [union]

  // Compare the value with the constants of each alternative, such as `kind: 'card'`, to rule out the alternatives that
  // the user did not mean. The validator may have stopped at an earlier error without checking those constants.
  const schemas = resolveSchema(validated, pointer)
  for (const [position, schema] of (Array.isArray(schemas) ? schemas as unknown[] : []).entries()) {
    const reference = getValueAtPath(schema, ['$ref']) as string | undefined
    const name = reference ?? String(position)
    const target = reference === undefined ? schema : resolveSchema(validated, reference)
    const missed = findUnmatchedChoices(target, union, validated.data)
    if (missed.length > 0) branches.set(name, [...missed, ...branches.get(name) ?? []])
  }
  return resolveUnion(union, [...branches.values()], validated.data)
}

/**
 * Returns a name for the union alternative that produced an error, so that errors can be grouped by alternative. The
 * name is the alternative's index (`'1'` for `#/anyOf/1/type`), or the target of its `$ref` (`#/$defs/card`). Returns
 * `undefined` if the error is not from this union.
 */
function getBranchName (entry: Entry, union: Entry, unionPointer: string): string | undefined {
  if (!isWithin(entry, union)) return undefined
  const { schemaPath } = entry
  if (schemaPath.startsWith(`${unionPointer}/`)) return schemaPath.slice(unionPointer.length + 1).split('/')[0]
  const referenced = REFERENCED_SCHEMA.exec(schemaPath)?.[0]
  return referenced !== undefined && !unionPointer.startsWith(`${referenced}/`) ? referenced : undefined
}

/**
 * Checks the request's value against the fixed values that one alternative of a union demands, and returns an issue for
 * each mismatch. For example, `{ kind: 'bank' }` gives an issue if the alternative demands `kind: 'card'`.
 *
 * The fixed values come from the alternative's own `enum` or `const`, and from each of its required properties that
 * allows only one value.
 */
export function findUnmatchedChoices (schema: unknown, union: Issue, data: unknown): Issue[] {
  const value = getValueAtPath(data, union.path)
  const isObject = typeof value === 'object' && value !== null
  const properties = Object.entries((isObject ? getValueAtPath(schema, ['properties']) : undefined) ?? {})
  const required = getValueAtPath(schema, ['required']) as string[] | undefined
  const tags = properties
    .filter(([name, property]) => required?.includes(name) && getAllowedValues(property)?.length === 1)
  const candidates = [
    { path: union.path, choices: getAllowedValues(schema) },
    ...tags.map(([name, property]) => ({ path: [...union.path, name], choices: getAllowedValues(property) }))
  ]
  return candidates
    .filter(({ path, choices }) => choices !== undefined && !choices.includes(getValueAtPath(data, path)))
    .map(({ path, choices }) => ({ path, choices, rule: 'const', origin: union.origin }))
}

/**
 * Recreates a union's own error if TypeBox cut it off. A failed `anyOf` or `oneOf` normally reports the errors of its
 * alternatives, followed by one error for the union itself. TypeBox stops after eight errors, so that last error can be
 * missing. Returns it in an array, or returns `[]` if nothing is missing.
 */
function restoreCutOffUnion (entries: readonly Entry[]): Entry[] {
  const last = entries.at(-1) as Entry
  const step = entries.length === TYPEBOX_MAX_ENTRIES ? BRANCH_STEP.exec(last.schemaPath) : null
  if (!step) return []
  const pointer = last.schemaPath.slice(0, step.index)
  const levelsBelow = last.schemaPath.slice(step.index).match(/\/properties\/[^/]+|\/items/g)?.length ?? 0
  const instancePath = last.instancePath.split('/').slice(0, -levelsBelow || undefined).join('/')
  return [{ ...last, keyword: step[1] as string, schemaPath: pointer, instancePath, params: {} }]
}

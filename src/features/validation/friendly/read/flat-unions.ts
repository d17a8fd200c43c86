// Ajv and TypeBox list the entries of a union's branches flat, and then one entry for the union itself.
// `contains` is listed so too, with an entry for each item that is not the one it asks for.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { valueAt } from '../../../../message/values.js'
import { pathOfPointer } from '../../labels.js'
import { hasUsablePath } from '../../limits.js'
import type { Issue, Validated } from '../issue.js'
import { Budget, MAX_ENTRIES_READ, withShortLists } from './budget.js'
import { readEntry } from './json-schema.js'
import { allowedValuesOf, schemaAt, schemaPointerOf } from './schema.js'
import { resolveUnion } from './union.js'

/** An entry, or a whole union that has been resolved, with its issues. */
interface Read {
  readonly entry: Entry
  readonly issues: readonly Issue[]
}

const TYPEBOX_MAX_ENTRIES = 8
const BRANCH_STEP = /\/(anyOf|oneOf)\/\d+/
/** The start of a `schemaPath` that Ajv reached through a `$ref`. */
const REFERENCED_SCHEMA = /^(?:[^#]*#\/(?:definitions|\$defs)\/[^/]+|[^#/][^#]*#|[^#/][^#/]*)/

export function readJsonSchema (given: readonly Entry[], validated: Validated, budget: Budget): Issue[] {
  const listBudget = new Budget()
  const entries = entriesToRead(given, budget).map(entry => completed(entry, listBudget))
  const read: Read[] = []
  entries.push(...cutOffUnion(entries))
  for (const entry of entries) {
    read.push({ entry, issues: isUnion(entry) ? readUnion(entry, read, validated) : readEntry(entry, validated) })
  }
  const found: Issue[] = []
  for (const { issues } of read) found.push(...issues)
  return found
}

/** Other validators' entries may have no more than a message. */
function completed (entry: Partial<Entry>, listBudget: Budget): Entry {
  const { keyword = 'invalid', instancePath = '', schemaPath = '', params = {} } = entry
  return { ...entry, keyword, instancePath, schemaPath, params: withShortLists(params, listBudget) }
}

function isUnion ({ keyword }: Entry): boolean {
  return keyword === 'anyOf' || keyword === 'oneOf' || keyword === 'contains'
}

/** The first entries. If they end inside a union, one more for each of its rules lets it be resolved. */
function entriesToRead (all: readonly Entry[], budget: Budget): Entry[] {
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

/** Takes the union's branches off the end of `earlier`. */
function readUnion (entry: Entry, earlier: Read[], validated: Validated): readonly Issue[] {
  const pointer = `${schemaPointerOf(entry)}/${entry.keyword}`
  const union: Issue = { path: pathOfPointer(entry.instancePath), rule: entry.keyword, origin: entry }

  const firstOwn = earlier.findLastIndex(other => branchNameOf(other.entry, entry, pointer) === undefined) + 1
  const branches = new Map<string | undefined, Issue[]>()
  for (const { entry: inner, issues } of earlier.splice(firstOwn)) {
    const name = branchNameOf(inner, entry, pointer)
    const branch = branches.get(name) ?? []
    branch.push(...issues)
    branches.set(name, branch)
  }
  const fitsSeveral = Array.isArray(entry.params.passingSchemas) && entry.params.passingSchemas.length > 1
  if (fitsSeveral || entry.keyword === 'contains') return [union]

  // The schema knows the constants and tags that the validator stopped short of.
  const schemas = schemaAt(validated, pointer)
  for (const [position, schema] of (Array.isArray(schemas) ? schemas as unknown[] : []).entries()) {
    const reference = valueAt(schema, ['$ref']) as string | undefined
    const name = reference ?? String(position)
    const target = reference === undefined ? schema : schemaAt(validated, reference)
    const missed = missedChoices(target, union, validated.data)
    if (missed.length > 0) branches.set(name, [...missed, ...branches.get(name) ?? []])
  }
  return resolveUnion(union, [...branches.values()], validated.data)
}

/** The position of the branch that an entry belongs to, or the schema that the branch refers to. */
function branchNameOf (entry: Entry, union: Entry, unionPointer: string): string | undefined {
  if (!isWithin(entry, union)) return undefined
  const { schemaPath } = entry
  if (schemaPath.startsWith(`${unionPointer}/`)) return schemaPath.slice(unionPointer.length + 1).split('/')[0]
  const referenced = REFERENCED_SCHEMA.exec(schemaPath)?.[0]
  return referenced !== undefined && !unionPointer.startsWith(`${referenced}/`) ? referenced : undefined
}

/** The choices of a branch, and the constants of its properties, that the value does not match. */
export function missedChoices (schema: unknown, union: Issue, data: unknown): Issue[] {
  const value = valueAt(data, union.path)
  const isObject = typeof value === 'object' && value !== null
  const properties = Object.entries((isObject ? valueAt(schema, ['properties']) : undefined) ?? {})
  const required = valueAt(schema, ['required']) as string[] | undefined
  const tags = properties
    .filter(([name, property]) => required?.includes(name) && allowedValuesOf(property)?.length === 1)
  const candidates = [
    { path: union.path, choices: allowedValuesOf(schema) },
    ...tags.map(([name, property]) => ({ path: [...union.path, name], choices: allowedValuesOf(property) }))
  ]
  return candidates
    .filter(({ path, choices }) => choices !== undefined && !choices.includes(valueAt(data, path)))
    .map(({ path, choices }) => ({ path, choices, rule: 'const', origin: union.origin }))
}

/** TypeBox stops after eight entries, which may be in the middle of a union. This gives the union's own entry. */
function cutOffUnion (entries: readonly Entry[]): Entry[] {
  const last = entries.at(-1) as Entry
  const step = entries.length === TYPEBOX_MAX_ENTRIES ? BRANCH_STEP.exec(last.schemaPath) : null
  if (!step) return []
  const pointer = last.schemaPath.slice(0, step.index)
  const levelsBelow = last.schemaPath.slice(step.index).match(/\/properties\/[^/]+|\/items/g)?.length ?? 0
  const instancePath = last.instancePath.split('/').slice(0, -levelsBelow || undefined).join('/')
  return [{ ...last, keyword: step[1] as string, schemaPath: pointer, instancePath, params: {} }]
}

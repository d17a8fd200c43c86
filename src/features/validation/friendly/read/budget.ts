// A client chooses how many errors a body has and how deep they lie. Reading them stops when a budget is spent.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { hasUsablePath, MAX_ERRORS } from '../../limits.js'

/** More than are worded, since a field may have several entries, as it has one for each branch of a union. */
export const MAX_ENTRIES_READ = 500

/** Showing a field walks its path many times, for its label and its row. This allows 100 fields that lie 15 deep. */
export const MAX_NAMES_SHOWN = 1500

/** Unions can nest with no step in the path, which costs so little that the stack would end before the budget. */
export const MAX_NESTED_UNIONS = 100

const STEPS = 5000
/** What an error costs beside the steps of its path. */
const STEPS_PER_ERROR = 4

/** Pays for over 800 errors at a path such as `address.city`, or for 50 errors that lie 96 names deep. */
export class Budget {
  #stepsLeft = STEPS

  get isSpent (): boolean {
    return this.#stepsLeft <= 0
  }

  /** How many more errors it pays for, if each has `depth` names in its path. */
  countAffordable (depth: number): number {
    return Math.floor(this.#stepsLeft / (STEPS_PER_ERROR + depth))
  }

  spend (depth: number, errors = 1): void {
    this.#stepsLeft -= errors * (STEPS_PER_ERROR + depth)
  }

  /** Pays for a validator's first entries, of those with a usable path, and gives them. */
  takeEntries (entries: readonly Entry[]): Entry[] {
    const taken: Entry[] = []
    for (const entry of entries) {
      if (taken.length === MAX_ENTRIES_READ || this.isSpent) break
      if (!hasUsablePath(entry)) continue
      this.spend(depthOf(entry))
      taken.push(entry)
    }
    return taken
  }
}

/** Validating a value again may find an error in each of its members, so each costs as much as one. */
export function payForValidating (value: unknown, budget: Budget): boolean {
  const affordable = budget.countAffordable(0)
  const members = [value]
  // An array also visits what is added while it is walked.
  for (const member of members) {
    if (typeof member !== 'object' || member === null) continue
    const inner: unknown[] = Array.isArray(member) ? member : Object.values(member)
    if (members.length + inner.length > affordable) {
      budget.spend(0, members.length)
      return false
    }
    members.push(...inner)
  }
  budget.spend(0, members.length)
  return !budget.isSpent
}

function depthOf ({ instancePath = '' }: Partial<Entry>): number {
  let depth = 0
  for (let slash = instancePath.indexOf('/'); slash !== -1; slash = instancePath.indexOf('/', slash + 1)) depth++
  return depth
}

/** The params in which one entry lists a client's properties or further errors. Zod 3's provider adds `issue`. */
const LISTS = [
  'keys', 'errors', 'unionErrors', 'issues', 'propertyNames', 'additionalProperties', 'unevaluatedProperties', 'issue'
]

/**
 * An entry's params with each list cut, since the entry is repeated for every field that it names. Nested errors are
 * paid for by how deeply they are nested, and once the budget is spent, lists are left empty.
 */
export function withShortLists<Params extends object> (params: Params, budget: Budget, depth = 0): Params {
  let short = params
  // Only own properties count, because a `ZodError` of Zod 3 has a getter `errors` that repeats its `issues`.
  for (const name of Object.keys(params)) {
    if (!LISTS.includes(name)) continue
    const member = (params as Record<string, unknown>)[name]
    const cut = shorten(member, budget, depth + 1)
    if (cut !== member) short = { ...short, [name]: cut }
  }
  return short
}

/** What has nothing to cut stays the same object. */
function shorten (value: unknown, budget: Budget, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (!Array.isArray(value)) return withShortLists(value, budget, depth)
  const kept = value.slice(0, budget.isSpent ? 0 : MAX_ERRORS)
  budget.spend(depth, kept.length)
  const items = kept.map(item => shorten(item, budget, depth))
  return value.length === items.length && items.every((item, position) => item === value[position]) ? value : items
}

// Caps the work spent on reading one request's validation errors. The client controls how many errors a body has and
// how deeply they are nested, so reading stops when a fixed budget of steps is used up.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { hasUsablePath, MAX_ERRORS } from '../../limits.js'

/**
 * The maximum number of validator errors to read. It exceeds the number shown to the user, because one field can have
 * several errors, such as one for each branch of a union.
 */
export const MAX_ENTRIES_READ = 500

/**
 * The maximum total of path segments across all reported fields, enough for 100 fields nested 15 levels deep. It is
 * capped because each path is walked many times to find the field's label and row number.
 */
export const MAX_SEGMENTS_SHOWN = 1500

/**
 * The maximum nesting depth of unions to resolve. A union directly inside a union adds no path segment and costs very
 * little of the work budget, so without this limit the call stack could overflow first.
 */
export const MAX_NESTED_UNIONS = 100

const STEPS = 5000
/** The fixed cost of reading one error, in budget steps. Each segment of the error's path costs one more step. */
const STEPS_PER_ERROR = 4

/**
 * Counts the work left for reading one request's validation errors. A full budget covers over 800 errors at a short
 * path such as `address.city`, or 50 errors nested 96 levels deep.
 */
export class Budget {
  #stepsLeft = STEPS

  get isSpent (): boolean {
    return this.#stepsLeft <= 0
  }

  /** Returns how many more errors the budget covers, if each error's path has `depth` segments. */
  countAffordable (depth: number): number {
    return Math.floor(this.#stepsLeft / (STEPS_PER_ERROR + depth))
  }

  spend (depth: number, errors = 1): void {
    this.#stepsLeft -= errors * (STEPS_PER_ERROR + depth)
  }

  /** Returns as many leading errors as the budget covers, and deducts their cost. Skips errors with overlong paths. */
  takeEntries (entries: readonly Entry[]): Entry[] {
    const taken: Entry[] = []
    for (const entry of entries) {
      if (taken.length === MAX_ENTRIES_READ || this.isSpent) break
      if (!hasUsablePath(entry)) continue
      this.spend(getPathDepth(entry))
      taken.push(entry)
    }
    return taken
  }
}

/**
 * Returns whether the work budget allows running a validator on `value` a second time, and deducts the cost. Every
 * value nested in `value` could produce an error, so each is charged as one error: `{ a: 1, b: 2 }` costs three.
 */
export function spendOnValidation (value: unknown, budget: Budget): boolean {
  const affordable = budget.countAffordable(0)
  const members = [value]
  // This loop walks all nested values, because iterating an array also visits the items pushed during the loop.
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

function getPathDepth ({ instancePath = '' }: Partial<Entry>): number {
  let depth = 0
  for (let slash = instancePath.indexOf('/'); slash !== -1; slash = instancePath.indexOf('/', slash + 1)) depth++
  return depth
}

/**
 * The properties of an error's `params` that hold a list whose length the client controls, such as the unknown `keys`
 * of a body. `issue` is included because fastify-type-provider-zod puts Zod 3's lists inside `params.issue`.
 */
const LIST_PARAMS = [
  'keys', 'errors', 'unionErrors', 'issues', 'propertyNames', 'additionalProperties', 'unevaluatedProperties', 'issue'
]

/**
 * Returns an error's `params` with each list truncated to `MAX_ERRORS` items. The params are repeated for every field
 * that the error names, so long lists would bloat the response. Deeper lists cost more of the budget, and once the
 * budget is used up, the remaining lists are emptied.
 */
export function truncateLists<Params extends object> (params: Params, budget: Budget, depth = 0): Params {
  let short = params
  // Visit only own properties, because Zod 3's `ZodError` inherits an `errors` getter that duplicates its `issues`.
  for (const name of Object.keys(params)) {
    if (!LIST_PARAMS.includes(name)) continue
    const member = (params as Record<string, unknown>)[name]
    const cut = truncateValue(member, budget, depth + 1)
    if (cut !== member) short = { ...short, [name]: cut }
  }
  return short
}

/** Truncates the lists in a value recursively. Returns the same object, not a copy, if nothing was truncated. */
function truncateValue (value: unknown, budget: Budget, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (!Array.isArray(value)) return truncateLists(value, budget, depth)
  const kept = value.slice(0, budget.isSpent ? 0 : MAX_ERRORS)
  budget.spend(depth, kept.length)
  const items = kept.map(item => truncateValue(item, budget, depth))
  return value.length === items.length && items.every((item, position) => item === value[position]) ? value : items
}

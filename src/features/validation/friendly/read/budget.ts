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
 * Limits the combined length of the field paths in one response, counted in segments (`address.city` has two). The
 * limit allows 100 fields that are each nested 15 levels deep. It bounds the time spent on looking up labels and array
 * positions, which walks each path many times.
 */
export const MAX_SEGMENTS_SHOWN = 1500

/**
 * The maximum depth to which we follow unions nested in unions (`anyOf` inside `anyOf`). Each level is a recursive
 * call, so this limit prevents a stack overflow.
 *
 * The work limit in `Budget` is not enough for that. It detects deep nesting by an error's long path, but a union
 * directly inside another union does not make the path longer.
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
 * Returns whether there is enough budget left to validate `value` again, and deducts the cost. Callers validate again
 * to learn why each alternative of a union failed.
 *
 * The cost assumes the worst case: one error for `value` itself, and one for each value nested in it. For example,
 * `{ a: 1, b: 2 }` costs as much as three errors.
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
 * The names of the error `params` that can hold a very long list. For example, `keys` lists a body's unknown keys, and
 * a client can send any number of those.
 *
 * `issue` is included because fastify-type-provider-zod stores the whole Zod 3 issue there, with such lists inside.
 */
const LIST_PARAMS = [
  'keys', 'errors', 'unionErrors', 'issues', 'propertyNames', 'additionalProperties', 'unevaluatedProperties', 'issue'
]

/**
 * Returns an error's `params` with each list truncated to `MAX_ERRORS` items. This keeps the response small. For
 * example, an error about 50 unknown keys is repeated for each key, and each repetition includes the list of all 50.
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
  // Every kept item uses up some of the budget. Once the budget is spent, the remaining lists become empty.
  const kept = value.slice(0, budget.isSpent ? 0 : MAX_ERRORS)
  budget.spend(depth, kept.length)
  const items = kept.map(item => truncateValue(item, budget, depth))
  return value.length === items.length && items.every((item, position) => item === value[position]) ? value : items
}

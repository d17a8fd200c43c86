// With `allErrors`, a body of `[{},{},…]` has a million errors. These limits keep its cost near Fastify's own.
import type { FastifySchemaValidationError as Entry } from 'fastify'

/** As many as a person can use. The rest are left out. */
export const MAX_ERRORS = 100
/** Clients choose how deep a field lies and how long its name is. An error with a longer path is left out too. */
export const MAX_PATH_LENGTH = 500

/** The params in which one entry lists a client's properties or further errors. Zod 3's provider adds `issue`. */
const LISTS = [
  'keys', 'errors', 'unionErrors', 'issues', 'propertyNames', 'additionalProperties', 'unevaluatedProperties', 'issue'
]

/** A validator's first `count` entries, of those with a usable path. */
export function firstEntries (entries: readonly Entry[], count: number): Entry[] {
  const first: Entry[] = []
  for (const entry of entries) {
    if (first.length === count) break
    if (hasUsablePath(entry)) first.push(entry)
  }
  return first
}

/** Other validators' entries may have no path. */
export function hasUsablePath ({ instancePath = '' }: Partial<Entry>): boolean {
  return instancePath.length <= MAX_PATH_LENGTH
}

/** An entry's params, or an issue of Zod, with each list cut. The entry is repeated for every field that it names. */
export function withShortLists<Params extends object> (params: Params): Params {
  let short = params
  for (const name of LISTS) {
    const member = (params as Record<string, unknown>)[name]
    const cut = shortened(member)
    if (cut !== member) short = { ...short, [name]: cut }
  }
  return short
}

/** What has nothing to cut stays the same object. */
function shortened (value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (!Array.isArray(value)) return withShortLists(value)
  const items = value.slice(0, MAX_ERRORS).map(shortened)
  return value.length === items.length && items.every((item, position) => item === value[position]) ? value : items
}

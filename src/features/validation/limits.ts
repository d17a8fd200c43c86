// With `allErrors`, a body of `[{},{},…]` has a million errors. These limits keep its cost near Fastify's own.
import type { FastifySchemaValidationError as Entry } from 'fastify'

/** As many as a person can use. The rest are left out. */
export const MAX_ERRORS = 100
/** Clients choose how deep a field lies and how long its name is. An error with a longer path is left out too. */
export const MAX_PATH_LENGTH = 500

/** The params in which one entry lists a client's properties, or further errors. */
const LISTS = ['keys', 'errors', 'propertyNames', 'additionalProperties', 'unevaluatedProperties']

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
    const list = (params as Record<string, unknown>)[name]
    if (Array.isArray(list)) short = { ...short, [name]: shortList(list) }
  }
  return short
}

function shortList (list: readonly unknown[]): unknown[] {
  return list.slice(0, MAX_ERRORS).map(item => {
    if (Array.isArray(item)) return shortList(item)
    return typeof item === 'object' && item !== null ? withShortLists(item) : item
  })
}

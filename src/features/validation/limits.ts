// With `allErrors`, a body of `[{},{},…]` has a million errors. These limits keep its cost near Fastify's own.
import type { FastifySchemaValidationError as Entry } from 'fastify'

/** As many as a person can use. The rest are left out. */
export const MAX_ERRORS = 100
/** Clients choose how deep a field lies and how long its name is. An error with a longer path is left out too. */
export const MAX_PATH_LENGTH = 500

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

/** The same test for a path that is a list of names. It joins nothing, since a name may be a megabyte long. */
export function isUsablePath (path: readonly string[]): boolean {
  let length = -1
  return path.every(name => (length += name.length + 1) <= MAX_PATH_LENGTH)
}

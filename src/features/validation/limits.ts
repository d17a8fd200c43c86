// Limits how many validation errors are translated. With Ajv's `allErrors`, a body such as `[{},{},…]` can produce a
// million errors. These limits keep the cost of such a request close to its cost without this plugin.
import type { FastifySchemaValidationError as Entry } from 'fastify'

/** The maximum number of validation errors in a response. Further errors are dropped, as no user would read them. */
export const MAX_ERRORS = 100
/**
 * The maximum length of an error's field path, in characters. Errors with a longer path are dropped, because the client
 * controls how long property names are and how deeply they nest.
 */
export const MAX_PATH_LENGTH = 500

/** Returns the first `count` validation errors, skipping errors whose path exceeds `MAX_PATH_LENGTH`. */
export function takeFirstEntries (entries: readonly Entry[], count: number): Entry[] {
  const first: Entry[] = []
  for (const entry of entries) {
    if (first.length === count) break
    if (hasUsablePath(entry)) first.push(entry)
  }
  return first
}

/**
 * Whether an error's path is short enough to process. A missing path, which validators other than Ajv may give, counts
 * as short enough.
 */
export function hasUsablePath ({ instancePath = '' }: Partial<Entry>): boolean {
  return instancePath.length <= MAX_PATH_LENGTH
}

/**
 * Whether a path, given as segments, is at most `MAX_PATH_LENGTH` characters long. It adds up the lengths instead of
 * joining the segments, because a client can send a property name that is a megabyte long.
 */
export function isUsablePath (path: readonly string[]): boolean {
  let length = -1
  return path.every(name => (length += name.length + 1) <= MAX_PATH_LENGTH)
}

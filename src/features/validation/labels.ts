// Looks up the labels that an app's catalogs define for form fields, under `validation.fields`.
import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'

/** Parses a JSON Pointer (RFC 6901) into its segments: `/items/0/a~1b` becomes `['items', '0', 'a/b']`. */
export function parsePointer (pointer: string): string[] {
  // Use a manual loop, which is faster than `split` because `split` calls into V8's runtime. This function runs for
  // every validation error.
  const names: string[] = []
  let slash = pointer.indexOf('/')
  while (slash !== -1) {
    const next = pointer.indexOf('/', slash + 1)
    names.push(pointer.slice(slash + 1, next === -1 ? undefined : next))
    slash = next
  }
  return pointer.includes('~') ? names.map(name => name.replaceAll('~1', '/').replaceAll('~0', '~')) : names
}

/**
 * Returns the names to try when looking up a field in the catalogs, the most specific first. Array indexes are dropped,
 * so the path `items.0.size` returns `['items.size', 'size']`.
 */
export function listFieldNames (path: readonly string[]): string[] {
  const names = path.filter(name => !/^\d+$/.test(name))
  return names.length === 0 ? [] : [names.join('.'), names.at(-1) as string]
}

export function findFieldLabel (path: readonly string[], polyglot: SharedPolyglot): string | undefined {
  const key = listFieldNames(path).map(name => `validation.fields.${name}`).find(polyglot.has)
  return (key && polyglot.message(key)) || undefined
}

/**
 * Holds a field's name for the `%{field}` placeholder, and sets `isPrinted` when a message uses that placeholder. The
 * caller normally puts the field's label before a message ("Email: …"). It omits the label if `isPrinted` is set, so
 * that the field is not named twice.
 */
export class FieldName {
  isPrinted = false
  readonly #name: string

  constructor (name: string) {
    this.#name = name
  }

  toString (): string {
    this.isPrinted = true
    return this.#name
  }
}

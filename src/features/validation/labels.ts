import type { SharedPolyglot } from '../../catalog/polyglot/shared-polyglot.js'

/** `/items/0/a~1b` gives `items`, `0` and `a/b` (RFC 6901). */
export function pathOfPointer (pointer: string): string[] {
  // This loop is faster than `split`, which calls into V8's runtime. Every failed form comes through here.
  const names: string[] = []
  let slash = pointer.indexOf('/')
  while (slash !== -1) {
    const next = pointer.indexOf('/', slash + 1)
    names.push(pointer.slice(slash + 1, next === -1 ? undefined : next))
    slash = next
  }
  return pointer.includes('~') ? names.map(name => name.replaceAll('~1', '/').replaceAll('~0', '~')) : names
}

/** The names under which the catalogs may know a field: `items.0.size` is `items.size`, or else `size`. */
export function fieldNames (path: readonly string[]): string[] {
  const names = path.filter(name => !/^\d+$/.test(name))
  return names.length === 0 ? [] : [names.join('.'), names.at(-1) as string]
}

export function labelOf (path: readonly string[], polyglot: SharedPolyglot): string | undefined {
  const key = fieldNames(path).map(name => `validation.fields.${name}`).find(polyglot.has)
  return (key && polyglot.message(key)) || undefined
}

/** Prints as a label, and notes that. A sentence that names its field needs no label in front. */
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

// Finds catalog keys by prefix, and has small helpers that the other `extract` files share.
import type { ProjectLocale } from '../project.js'

const indexes = new WeakMap<ProjectLocale, ReadonlyMap<string, readonly string[]>>()

/**
 * Lists a locale's keys that start with a prefix such as `cart.` or `item_`. This runs for many translation calls, so
 * each locale's keys are indexed once and the index is cached.
 */
export function listKeysStartingWith (prefix: `${string}${'.' | '_'}`, locale: ProjectLocale): readonly string[] {
  const index = indexes.get(locale) ?? buildPrefixIndex(locale)
  indexes.set(locale, index)
  return index.get(prefix) ?? []
}

function buildPrefixIndex ({ entries }: ProjectLocale): Map<string, string[]> {
  const index = new Map<string, string[]>()
  for (const key of entries.keys()) {
    for (const separator of key.matchAll(/[._]/g)) appendToList(index, key.slice(0, separator.index + 1), key)
  }
  return index
}

/** Appends `value` to the list stored under `name`, and creates the list if it does not exist. */
export function appendToList<Name, Value> (lists: Map<Name, Value[]>, name: Name, value: Value): void {
  const list = lists.get(name)
  if (list) list.push(value)
  else lists.set(name, [value])
}

/** Lists the keys of the groups that contain a key. For `a.b.c`, it returns `a` and `a.b`. */
export function listParentKeys (key: string): string[] {
  return [...key.matchAll(/\./g)].map(dot => key.slice(0, dot.index))
}

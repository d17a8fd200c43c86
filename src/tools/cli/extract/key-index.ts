import type { ProjectLocale } from '../project.js'

const indexes = new WeakMap<ProjectLocale, ReadonlyMap<string, readonly string[]>>()

/** The keys with a start that ends in `.` or `_`. Many calls ask, so a locale's keys are gone through only once. */
export function keysStartingWith (start: `${string}${'.' | '_'}`, locale: ProjectLocale): readonly string[] {
  const index = indexes.get(locale) ?? indexOf(locale)
  indexes.set(locale, index)
  return index.get(start) ?? []
}

function indexOf ({ entries }: ProjectLocale): Map<string, string[]> {
  const index = new Map<string, string[]>()
  for (const key of entries.keys()) {
    for (const separator of key.matchAll(/[._]/g)) addTo(index, key.slice(0, separator.index + 1), key)
  }
  return index
}

export function addTo<Name, Value> (lists: Map<Name, Value[]>, name: Name, value: Value): void {
  const list = lists.get(name)
  if (list) list.push(value)
  else lists.set(name, [value])
}

/** `a.b.c` gives `a` and `a.b`. */
export function groupsAround (key: string): string[] {
  return [...key.matchAll(/\./g)].map(dot => key.slice(0, dot.index))
}

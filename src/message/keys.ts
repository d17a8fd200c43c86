import { stringify } from './values.js'

export type Syntax = 'polyglot' | 'icu' | 'i18next'

/** What decides which keys a call may mean. */
export interface KeySettings {
  /** Whether a key may name its namespace before a colon, as in `shop:title`. */
  readonly hasColonNamespaces?: boolean
  /** Its keys also answer without it. */
  readonly defaultNamespace?: string
}

/**
 * No catalog has a longer prefix or context. Each is joined to every key of a list, which would take quadratic time if
 * a client chose both.
 */
export const MAX_AFFIX_LENGTH = 1000

const NAMESPACE_AND_COLON = /^([^\s:]+):(?=\S)/

/** i18next writes a namespace before a colon: `views/live:title` gives `views.live.title`. */
export function dottedKey (key: string): string {
  return key.replace(NAMESPACE_AND_COLON, (_, namespace: string) => namespace.replaceAll('/', '.') + '.')
}

/** The keys in the catalogs that the key of a call may mean, the likeliest first. */
export function keyCandidates (key: string, { hasColonNamespaces, defaultNamespace }: KeySettings): string[] {
  const candidates = [key]
  if (hasColonNamespaces) candidates.push(dottedKey(key))
  if (defaultNamespace !== undefined) candidates.push(`${defaultNamespace.replaceAll('/', '.')}.${key}`)
  return candidates.filter((candidate, position) => candidates.indexOf(candidate) === position)
}

/** A call's key below a prefix. i18next also takes a list of keys. */
export function withPrefix (prefix: string, key: string): string {
  if (prefix === '' || key as unknown == null) return key
  const whole = (one: unknown): string => `${prefix}.${stringify(one)}`
  if (!Array.isArray(key)) return whole(key)
  // If no key can be found, only the last one is needed, to be printed.
  const keys: unknown[] = key
  return keys.slice(prefix.length > MAX_AFFIX_LENGTH ? -1 : 0).map(whole) as never
}

export type Tree<Leaf> = Map<string, Leaf | Tree<Leaf>>

/** A dot beside a space or at an end is punctuation: "Saved. Thank you." is one name. */
export function splitKey (key: string): string[] {
  return key.split(/(?<=[^\s.])\.(?=[^\s.])/)
}

/** Nests dotted keys. Under a key that is a phrase itself, the rest stays dotted, so that nothing is hidden. */
export function nest<Leaf> (leaves: ReadonlyMap<string, Leaf>, split = splitKey): Tree<Leaf> {
  const root: Tree<Leaf> = new Map()
  for (const [key, leaf] of leaves) {
    const names = split(key)
    let group = root
    let depth = 0
    for (; depth < names.length - 1 && !leaves.has(names.slice(0, depth + 1).join('.')); depth++) {
      const name = names[depth] as string
      if (!group.has(name)) group.set(name, new Map())
      group = group.get(name) as Tree<Leaf>
    }
    group.set(names.slice(depth).join('.'), leaf)
  }
  return root
}

/** Whether its names are `0`, `1` and so on. */
export function isList (tree: Tree<unknown>): boolean {
  return tree.size > 0 && [...tree.keys()].every((_, position) => tree.has(String(position)))
}

/** A tree as objects and arrays. `finish` gets each of them. */
export function toPlain (tree: Tree<string | null>, finish = (group: object) => group): object {
  const members = [...tree].map(([name, member]) =>
    [name, member instanceof Map ? toPlain(member, finish) : member] as const)
  const group = Object.fromEntries(members)
  return finish(isList(tree) ? Object.values(group) : group)
}

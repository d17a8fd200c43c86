// Provides helpers for translation keys: namespaces, key prefixes, and converting dotted keys to nested objects.
import { stringify } from './values.js'

export type Syntax = 'polyglot' | 'icu' | 'i18next'

/** The settings that determine which catalog keys are tried for the key passed to `t`. */
export interface KeySettings {
  /** Whether a key may start with a namespace and a colon, as in i18next's `shop:title`. */
  readonly hasColonNamespaces?: boolean
  /** The namespace whose keys can be used without their prefix: with `'common'`, `t('ok')` also finds `common.ok`. */
  readonly defaultNamespace?: string
}

/**
 * The maximum length of a key prefix or an i18next `context` option. Real ones are far shorter.
 *
 * `t` accepts an array of keys to try, and joins the prefix and the context to each key. Without this limit, a client
 * that sends both a long array and a long prefix could cause quadratic work.
 */
export const MAX_AFFIX_LENGTH = 1000

const NAMESPACE_AND_COLON = /^([^\s:]+):(?=\S)/

/** Converts a key with an i18next namespace to a dotted key: `views/live:title` becomes `views.live.title`. */
export function toDottedKey (key: string): string {
  return key.replace(NAMESPACE_AND_COLON, (_, namespace: string) => namespace.replaceAll('/', '.') + '.')
}

/**
 * Lists the catalog keys to try for the key passed to `t`, in this order:
 * 1. The key as it was passed.
 * 2. The key with its i18next namespace converted to dots: `shop.title` for `shop:title`.
 * 3. The key inside the default namespace: `common.ok` for `ok`.
 */
export function listKeyCandidates (key: string, { hasColonNamespaces, defaultNamespace }: KeySettings): string[] {
  const candidates = [key]
  if (hasColonNamespaces) candidates.push(toDottedKey(key))
  if (defaultNamespace !== undefined) candidates.push(`${defaultNamespace.replaceAll('/', '.')}.${key}`)
  return candidates.filter((candidate, position) => candidates.indexOf(candidate) === position)
}

/**
 * Prepends a key prefix: `cart` and `title` become `cart.title`. For an i18next array of keys, it prefixes each key.
 */
export function addKeyPrefix (prefix: string, key: string): string {
  if (prefix === '' || key as unknown == null) return key
  const addPrefix = (item: unknown): string => `${prefix}.${stringify(item)}`
  if (!Array.isArray(key)) return addPrefix(key)
  // No real key has a prefix longer than `MAX_AFFIX_LENGTH`, so every lookup would fail. In that case, save the work
  // and keep only the array's last key, which is the one that `t` prints when no key is found.
  const keys: unknown[] = key
  return keys.slice(prefix.length > MAX_AFFIX_LENGTH ? -1 : 0).map(addPrefix) as never
}

export type Tree<Leaf> = Map<string, Leaf | Tree<Leaf>>

/**
 * Splits a dotted key into its segments. A dot next to whitespace, next to another dot or at either end is treated as
 * punctuation, so a sentence used as a key, such as "Saved. Thank you.", stays one segment.
 */
export function splitKey (key: string): string[] {
  return key.split(/(?<=[^\s.])\.(?=[^\s.])/)
}

/**
 * Converts a flat map of dotted keys to a tree: `a.b` and `a.c` become `{ a: { b, c } }`.
 *
 * A node cannot be both a phrase and a group. So if `a` is itself a phrase, `a.b` is not split, and the result is
 * `{ a, 'a.b' }`.
 */
export function nestKeys<Leaf> (leaves: ReadonlyMap<string, Leaf>, split = splitKey): Tree<Leaf> {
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

/** Whether a tree represents an array, which means that its keys are exactly `0`, `1`, `2` and so on. */
export function isList (tree: Tree<unknown>): boolean {
  return tree.size > 0 && [...tree.keys()].every((_, position) => tree.has(String(position)))
}

/** Converts a tree to nested plain objects and arrays. Each object or array is passed through `finish`. */
export function treeToPlainObject (tree: Tree<string | null>, finish = (group: object) => group): object {
  const members = [...tree].map(([name, member]) =>
    [name, member instanceof Map ? treeToPlainObject(member, finish) : member] as const)
  const group = Object.fromEntries(members)
  return finish(isList(tree) ? Object.values(group) : group)
}

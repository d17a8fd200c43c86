// Works out where in a JSON or YAML catalog file each new key goes, and whether it is nested or written with dots.
import type { Document } from '../../../catalog/files/document.js'
import type { Group, Member } from '../../../catalog/files/tree.js'
import { EditRefused } from '../../../common/error-codes.js'
import { nestKeys, splitKey, type Tree } from '../../../message/keys.js'
import type { StoredPhrase } from '../../../message/message.js'
import { isSentence } from './choose-document.js'
import { insertIntoBlock } from './insert-block.js'
import { insertIntoBrackets } from './insert-brackets.js'
import type { FileStyle } from './layout.js'
import type { Splice } from './splice.js'

/**
 * Decides whether a new nested object may be created under a key. If it returns true for `cat`, the key `cat.name` is
 * written as `"cat": { "name": … }`. If it returns false, the key is written as `"cat.name": …`.
 */
export type CanNest = (key: string) => boolean

/** Identifies the JSON object or YAML mapping (a "map") in a catalog file that a new key is inserted into. */
interface TargetMap {
  readonly group: Group
  /** Holds the dotted path to this object, with a final dot: `shop.cart.` for `{ "shop": { "cart": { … } } }`. */
  readonly keyStart: string
}

/**
 * Holds the new phrases to insert into one JSON object or YAML mapping. The keys of `leaves` are relative to that
 * object. In the object `shop.cart`, the phrase `shop.cart.title` has the key `title`.
 */
interface MapAddition extends TargetMap {
  readonly leaves: Map<string, StoredPhrase>
}

const membersByName = new WeakMap<Group, ReadonlyMap<string, Member>>()

/**
 * Returns the text edits that insert new keys into a JSON or YAML file. Each key is appended to the deepest object that
 * already exists on its path. For example, `cart.title` goes inside `"cart": { … }` if the file has that object.
 */
export function buildInsertions (
  document: Document,
  phrases: ReadonlyMap<string, StoredPhrase>,
  style: FileStyle,
  canNest: CanNest
): Splice[] {
  const additions = groupByTargetMap(document, phrases)
  // Handle the most deeply nested objects first. In YAML, an object and its parent can end on the same line, so the new
  // keys of both are inserted at the same position. If the parent's new keys came first, they would end the inner
  // object, and the inner object's new keys would land outside it.
  additions.sort((first, second) => second.keyStart.length - first.keyStart.length)
  return additions.flatMap(addition => {
    const { group } = addition
    const tree = nestNewKeys(addition, canNest)
    if (group.blockIndent === undefined) return insertIntoBrackets(document.text, group, tree, style)
    return [insertIntoBlock(document.text, group, tree, style)]
  })
}

function groupByTargetMap (document: Document, phrases: ReadonlyMap<string, StoredPhrase>): MapAddition[] {
  const { file, text, entries } = document
  const rootKeyStart = file.prefix !== '' ? `${file.prefix}.` : ''
  const root = { group: document.root ?? createEmptyYamlRoot(text), keyStart: rootKeyStart }
  const phraseStarts = new Set(entries.map(entry => entry.offset))
  const additions = new Map<Group, MapAddition>()
  for (const [key, phrase] of phrases) {
    const { group, keyStart } = findDeepestMap(key, root, phraseStarts)
    const rest = key.slice(keyStart.length)
    if (findMember(rest, group)) {
      throw new EditRefused(`"${key}" is a group of phrases in ${file.path}. Choose another key.`)
    }
    const addition = additions.get(group) ?? { group, keyStart, leaves: new Map<string, StoredPhrase>() }
    addition.leaves.set(rest, phrase)
    additions.set(group, addition)
  }
  return [...additions.values()]
}

function createEmptyYamlRoot (text: string): Group {
  return { kind: 'map', members: [], start: 0, end: text.length, blockIndent: '' }
}

function findMember (name: string, group: Group): Member | undefined {
  const members = membersByName.get(group) ?? new Map(group.members.map(member => [member.name, member]))
  membersByName.set(group, members)
  return members.get(name)
}

/**
 * Returns the deepest existing object that a key can be inserted into. For `shop.cart.title`, that is `shop.cart` if it
 * exists, or else `shop`, or else the root. An object such as `{ "$icu": "…" }` is never chosen, because it is a phrase
 * and not a group of keys.
 */
function findDeepestMap (key: string, target: TargetMap, phraseStarts: ReadonlySet<number>): TargetMap {
  const { group, keyStart } = target
  const rest = key.slice(keyStart.length)
  for (const dot of rest.matchAll(/\./g)) {
    const member = findMember(rest.slice(0, dot.index), group)
    if (member?.node.kind !== 'map' || phraseStarts.has(member.start)) continue
    return findDeepestMap(key, { group: member.node, keyStart: `${keyStart}${member.name}.` }, phraseStarts)
  }
  return target
}

/**
 * Decides how each new key is written into its target object. The key `a.b` normally becomes `"a": { "b": … }`. It is
 * written as the single property `"a.b"` in these cases:
 * - The target object already has dotted keys, or already has a member named `a`.
 * - The key is a sentence, such as "Saved. Thank you."
 * - `canNest` forbids an object at `a`.
 */
function nestNewKeys ({ group: { members }, keyStart, leaves }: MapAddition, canNest: CanNest): Tree<StoredPhrase> {
  // Collect the names that a new nested object must not have: the text before the first dot of each existing key. For
  // example, the key "Saved. Thank you." rules out an object named "Saved". i18next would split that key at the dot,
  // look for the rest inside the new object, and no longer find the phrase.
  const takenNames = new Set(members.map(({ name }) => name.split('.', 1).join()))
  const isFlat = members.some(({ name }) => !isSentence(name) && name.includes('.'))
  return nestKeys(leaves, key => {
    const names = splitKey(key)
    if (isFlat || isSentence(key) || takenNames.has(names[0] as string)) return [key]
    const isLast = (depth: number): boolean =>
      depth === names.length - 1 || !canNest(keyStart + names.slice(0, depth + 1).join('.'))
    const last = names.findIndex((_, depth) => isLast(depth))
    return [...names.slice(0, last), names.slice(last).join('.')]
  })
}

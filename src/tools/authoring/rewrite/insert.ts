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
 * Returns whether a new nested map may be created at a key. If it returns false for `cat`, the key `cat.name` is
 * written as the single property `"cat.name"`.
 */
export type CanNest = (key: string) => boolean

/** Identifies the existing map in a catalog file that a new key is inserted into. */
interface TargetMap {
  readonly group: Group
  /** Holds the prefix that all the full keys in this map share, such as `shop.cart.`. */
  readonly keyStart: string
}

/** Holds the phrases to insert into one map. The keys of `leaves` are relative to that map. */
interface MapAddition extends TargetMap {
  readonly leaves: Map<string, StoredPhrase>
}

const membersByName = new WeakMap<Group, ReadonlyMap<string, Member>>()

/**
 * Returns the text edits that insert new keys. Each key is appended to the deepest existing map on its path, so
 * `cart.title` goes into the map `cart` if the file has that map.
 */
export function buildInsertions (
  document: Document,
  phrases: ReadonlyMap<string, StoredPhrase>,
  style: FileStyle,
  canNest: CanNest
): Splice[] {
  const additions = groupByTargetMap(document, phrases)
  // Handle the deepest maps first. Nested YAML maps can end on the same line, and the inner map's new keys must then
  // come before the outer map's.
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

/** Returns the deepest existing map on a key's path. It does not enter a map that is one phrase, such as `{ $icu }`. */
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
 * Nests the new keys in the style of the map that receives them. A key stays flat, as `"a.b"`, if the map already uses
 * dotted keys or already has a member named `a`. A sentence is never split at its dots.
 */
function nestNewKeys ({ group: { members }, keyStart, leaves }: MapAddition, canNest: CanNest): Tree<StoredPhrase> {
  // A sentence such as "Saved. Thank you." reserves the name before its first dot too. If a map named "Saved" were
  // created, i18next would look for the sentence only inside that map.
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

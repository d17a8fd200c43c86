import type { Document } from '../../../catalog/files/document.js'
import type { Group, Member } from '../../../catalog/files/tree.js'
import { EditRefused } from '../../../common/error-codes.js'
import { nest, splitKey, type Tree } from '../../../message/keys.js'
import type { StoredPhrase } from '../../../message/message.js'
import { isSentence } from './document-for.js'
import { insertIntoBlock } from './insert-block.js'
import { insertIntoBrackets } from './insert-brackets.js'
import type { Layout } from './layout.js'
import type { Splice } from './splice.js'

/** Whether a new map may stand at a full key. If not, the keys below it are written with their dots. */
export type MayNest = (key: string) => boolean

/** The map that a new key goes into. */
interface Target {
  readonly group: Group
  /** What the full keys in that map start with. */
  readonly keyStart: string
}

/** What one map gains, by what is left of each key below it. */
interface Addition extends Target {
  readonly leaves: Map<string, StoredPhrase>
}

const membersByName = new WeakMap<Group, ReadonlyMap<string, Member>>()

/** Puts each new key at the end of the deepest map that its path already has. */
export function insertions (
  document: Document,
  phrases: ReadonlyMap<string, StoredPhrase>,
  layout: Layout,
  mayNest: MayNest
): Splice[] {
  const additions = additionsFor(document, phrases)
  // YAML maps can end on the same line, where the inner one's additions must come first.
  additions.sort((first, second) => second.keyStart.length - first.keyStart.length)
  return additions.flatMap(addition => {
    const { group } = addition
    const tree = nestLike(addition, mayNest)
    if (group.blockIndent === undefined) return insertIntoBrackets(document.text, group, tree, layout)
    return [insertIntoBlock(document.text, group, tree, layout)]
  })
}

function additionsFor (document: Document, phrases: ReadonlyMap<string, StoredPhrase>): Addition[] {
  const { file, text, entries } = document
  const root = { group: document.root ?? emptyYamlRoot(text), keyStart: file.prefix !== '' ? `${file.prefix}.` : '' }
  const phraseStarts = new Set(entries.map(entry => entry.offset))
  const additions = new Map<Group, Addition>()
  for (const [key, phrase] of phrases) {
    const { group, keyStart } = descend(key, root, phraseStarts)
    const rest = key.slice(keyStart.length)
    if (memberNamed(rest, group)) {
      throw new EditRefused(`"${key}" is a group of phrases in ${file.path}. Choose another key.`)
    }
    const addition = additions.get(group) ?? { group, keyStart, leaves: new Map<string, StoredPhrase>() }
    addition.leaves.set(rest, phrase)
    additions.set(group, addition)
  }
  return [...additions.values()]
}

function emptyYamlRoot (text: string): Group {
  return { kind: 'map', members: [], start: 0, end: text.length, blockIndent: '' }
}

function memberNamed (name: string, group: Group): Member | undefined {
  const members = membersByName.get(group) ?? new Map(group.members.map(member => [member.name, member]))
  membersByName.set(group, members)
  return members.get(name)
}

/** Follows the key through the maps that exist. A map that is one phrase, such as `{ $icu }`, is not entered. */
function descend (key: string, target: Target, phraseStarts: ReadonlySet<number>): Target {
  const { group, keyStart } = target
  const rest = key.slice(keyStart.length)
  for (const dot of rest.matchAll(/\./g)) {
    const member = memberNamed(rest.slice(0, dot.index), group)
    if (member?.node.kind !== 'map' || phraseStarts.has(member.start)) continue
    return descend(key, { group: member.node, keyStart: `${keyStart}${member.name}.` }, phraseStarts)
  }
  return target
}

/** Keys stay dotted where the map's own are, and where their first name is taken. */
function nestLike ({ group: { members }, keyStart, leaves }: Addition, mayNest: MayNest): Tree<StoredPhrase> {
  // i18next would look for "Saved. Thank you." in a map named "Saved", and no further.
  const takenNames = new Set(members.map(({ name }) => name.split('.', 1).join()))
  const isFlat = members.some(({ name }) => !isSentence(name) && name.includes('.'))
  return nest(leaves, key => {
    const names = splitKey(key)
    if (isFlat || isSentence(key) || takenNames.has(names[0] as string)) return [key]
    const isLast = (depth: number): boolean =>
      depth === names.length - 1 || !mayNest(keyStart + names.slice(0, depth + 1).join('.'))
    const last = names.findIndex((_, depth) => isLast(depth))
    return [...names.slice(0, last), names.slice(last).join('.')]
  })
}

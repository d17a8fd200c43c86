import type { Document } from '../../catalog/files/document.js'
import type { Group } from '../../catalog/files/tree.js'
import { EditRefused } from '../../errors.js'
import { nest, splitKey, type Tree } from '../../message/keys.js'
import type { Phrase } from '../../message/message.js'
import { isSentence } from './document-for.js'
import { insertIntoBlock } from './insert-block.js'
import { insertIntoBrackets } from './insert-brackets.js'
import type { Layout } from './layout.js'
import type { Splice } from './splice.js'

/** The map that a new key goes into. */
interface Target {
  readonly group: Group
  readonly depth: number
  /** What is left of the key below that map. */
  readonly rest: string
}

/** What one map gains. */
interface Addition {
  readonly group: Group
  readonly depth: number
  readonly leaves: Map<string, Phrase>
}

/** Puts each new key at the end of the deepest map that its path already has. */
export function insertions (document: Document, phrases: ReadonlyMap<string, Phrase>, layout: Layout): Splice[] {
  const additions = additionsFor(document, phrases)
  // YAML maps can end on the same line, where the inner one's additions must come first.
  additions.sort((first, second) => second.depth - first.depth)
  return additions.flatMap(({ group, leaves }) => {
    const tree = nestLike(group, leaves)
    if (group.blockIndent === undefined) return insertIntoBrackets(document.text, group, tree, layout)
    return [insertIntoBlock(document.text, group, tree, layout)]
  })
}

function additionsFor (document: Document, phrases: ReadonlyMap<string, Phrase>): Addition[] {
  const { file, text, entries } = document
  const root = document.root ?? emptyYamlRoot(text)
  const phraseStarts = new Set(entries.map(entry => entry.offset))
  const additions = new Map<Group, Addition>()
  for (const [key, phrase] of phrases) {
    const keyInFile = file.prefix === '' ? key : key.slice(file.prefix.length + 1)
    const { group, depth, rest } = descend({ group: root, depth: 0, rest: keyInFile }, phraseStarts)
    if (group.members.some(({ name }) => name === rest)) {
      throw new EditRefused(`"${key}" is a group of phrases in ${file.path}. Choose another key.`)
    }
    const addition = additions.get(group) ?? { group, depth, leaves: new Map<string, Phrase>() }
    addition.leaves.set(rest, phrase)
    additions.set(group, addition)
  }
  return [...additions.values()]
}

function emptyYamlRoot (text: string): Group {
  return { kind: 'map', members: [], start: 0, end: text.length, blockIndent: '' }
}

/** Follows the key through the maps that exist. A map that is one phrase, such as `{ $icu }`, is not entered. */
function descend (target: Target, phraseStarts: ReadonlySet<number>): Target {
  const { group, depth, rest } = target
  for (const { name, node, start } of group.members) {
    if (node.kind !== 'map' || phraseStarts.has(start) || !rest.startsWith(name + '.')) continue
    return descend({ group: node, depth: depth + 1, rest: rest.slice(name.length + 1) }, phraseStarts)
  }
  return target
}

/** Keys stay dotted where the map's own are, and where their first name is taken. */
function nestLike ({ members }: Group, leaves: ReadonlyMap<string, Phrase>): Tree<Phrase> {
  const takenNames = new Set(members.map(({ name }) => name))
  const isFlat = [...takenNames].some(name => !isSentence(name) && name.includes('.'))
  return nest(leaves, key => {
    const names = splitKey(key)
    const staysDotted = isFlat || isSentence(key) || takenNames.has(names[0] as string)
    return staysDotted ? [key] : names
  })
}

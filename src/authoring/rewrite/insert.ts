import { createScanner } from 'jsonc-parser'
import { EditRefused } from '../../errors.js'
import { unicodeEscape } from '../../message/escape.js'
import type { Phrase } from '../../message/message.js'
import { nest, splitKey, type Tree } from '../../catalog/nest.js'
import type { Document } from '../../catalog/files/document.js'
import type { Group } from '../../catalog/files/tree.js'

export interface Splice {
  readonly start: number
  readonly end: number
  readonly insert: string
}

/** The habits of a file, for what is added to it. */
export interface Layout {
  readonly isYaml: boolean
  readonly newline: string
  readonly indent: string
}

export function layoutOf ({ file, text }: Document): Layout {
  return {
    isYaml: file.format === 'yaml',
    newline: /\r\n?|\n/.exec(text)?.[0] ?? '\n',
    indent: /^[ \t]+(?=[^\s#/*-])/m.exec(text)?.[0] ?? '  '
  }
}

export function isSentence (key: string): boolean {
  return /\s|[.!?…。！？]$/.test(key)
}

/** A string for both JSON and YAML, which also wants these few characters escaped. */
export function quote (text: string): string {
  return JSON.stringify(text).replace(/[\x7F-\x9F\u2028\u2029\uFEFF]/g, unicodeEscape)
}

/** Puts each new key at the end of the deepest map that its path already has. */
export function insertions (document: Document, phrases: ReadonlyMap<string, Phrase>, layout: Layout): Splice[] {
  const { file, text, entries } = document
  const root = document.root ?? { kind: 'map', members: [], start: 0, end: text.length, blockIndent: '' }
  const phraseStarts = new Set(entries.map(entry => entry.offset))
  const additions = new Map<Group, { depth: number, leaves: Map<string, Phrase> }>()
  for (const [key, phrase] of phrases) {
    let group = root
    let rest = file.prefix === '' ? key : key.slice(file.prefix.length + 1)
    let depth = 0
    for (let inner; (inner = group.members.find(({ name, node, start }) => node.kind === 'map' && !phraseStarts.has(start) && rest.startsWith(name + '.'))); depth++) {
      group = inner.node as Group
      rest = rest.slice(inner.name.length + 1)
    }
    if (group.members.some(({ name }) => name === rest)) throw new EditRefused(`"${key}" is a group of phrases in ${file.path}. Choose another key.`)
    const addition = additions.get(group) ?? { depth, leaves: new Map<string, Phrase>() }
    addition.leaves.set(rest, phrase)
    additions.set(group, addition)
  }
  // YAML maps can end on the same line, where the inner one's additions must come first.
  return [...additions].sort(([, first], [, second]) => second.depth - first.depth).flatMap(([group, { leaves }]) => {
    const tree = shaped(leaves, group)
    return group.blockIndent === undefined ? intoBrackets(text, group, tree, layout) : [intoBlock(text, group, tree, layout)]
  })
}

/** Keys stay dotted where the map's own are, and where their first name is taken. */
function shaped (leaves: ReadonlyMap<string, Phrase>, { members }: Group): Tree<Phrase> {
  const names = new Set(members.map(({ name }) => name))
  const isFlat = [...names].some(name => !isSentence(name) && name.includes('.'))
  return nest(leaves, key => isFlat || isSentence(key) || names.has(splitKey(key)[0] as string) ? [key] : splitKey(key))
}

function branchesOf (value: Phrase | Tree<Phrase>): Tree<Phrase> | string {
  return typeof value === 'string' || value instanceof Map ? value : new Map([['$icu', value.$icu]])
}

function intoBlock (text: string, group: Group, tree: Tree<Phrase>, { newline, indent }: Layout): Splice {
  const linesOf = (members: Tree<Phrase>, margin: string): string[] => [...members].flatMap(([name, member]) => {
    const key = margin + (/^(?!(?:y|n|yes|no|on|off|true|false|null)$)[a-z_$][\w.-]*$/i.test(name) ? name : quote(name))
    const value = branchesOf(member)
    return typeof value === 'string' ? [`${key}: ${quote(value)}`] : [`${key}:`, ...linesOf(value, margin + indent)]
  })
  const lines = linesOf(tree, group.blockIndent as string).join(newline)
  const contentEnd = text.slice(0, group.end).trimEnd().length
  if (contentEnd === 0) return { start: 0, end: 0, insert: lines + newline }
  const start = contentEnd + text.slice(contentEnd).search(/[\r\n]|$/)
  return { start, end: start, insert: newline + lines }
}

function intoBrackets (text: string, group: Group, tree: Tree<Phrase>, layout: Layout): Splice[] {
  const last = group.members.at(-1)
  const isOneLine = last !== undefined && !/[\r\n]/.test(text.slice(group.start, last.start))
  const [newline, indent] = isOneLine ? [' ', ''] : [layout.newline, layout.indent]
  const marginAt = (offset: number): string => {
    const lineStart = Math.max(text.lastIndexOf('\n', offset), text.lastIndexOf('\r', offset)) + 1
    return isOneLine ? '' : text.slice(lineStart, offset).replace(/\S.*/, '')
  }
  const render = (members: Tree<Phrase>, margin: string): string => [...members].map(([name, member]) => {
    const value = branchesOf(member)
    return `${newline}${margin}${quote(name)}: ${typeof value === 'string' ? quote(value) : `{${render(value, margin + indent)}${newline}${margin}}`}`
  }).join(',')

  const close = group.end - 1
  const start = text.slice(0, close).trimEnd().length
  if (!last) {
    const margin = marginAt(group.start)
    return [{ start, end: close, insert: render(tree, margin + indent) + newline + margin }]
  }
  const { end } = last.node
  const scanner = createScanner(text.slice(end, close), true)
  scanner.scan()
  const hasTrailingComma = text[end + scanner.getTokenOffset()] === ','
  const members = render(tree, marginAt(last.start))
  // The comma goes before a comment on the last line, and the new members after it.
  return hasTrailingComma
    ? [{ start, end: start, insert: members + ',' }]
    : [{ start: end, end, insert: ',' }, { start, end: start, insert: members }]
}

import { createScanner } from 'jsonc-parser'
import type { Group } from '../../../catalog/files/tree.js'
import type { Tree } from '../../../message/keys.js'
import type { StoredPhrase } from '../../../message/message.js'
import { asScalarOrMap, type Layout, quote } from './layout.js'
import { insertAt, type Splice } from './splice.js'

type Spacing = Pick<Layout, 'newline' | 'indent'>

const ON_ONE_LINE: Spacing = { newline: ' ', indent: '' }

/** Appends to a map in braces: any in JSON, or a flow map in YAML. */
export function insertIntoBrackets (text: string, group: Group, tree: Tree<StoredPhrase>, layout: Layout): Splice[] {
  const closingBrace = group.end - 1
  const contentEnd = text.slice(0, closingBrace).trimEnd().length
  const last = group.members.at(-1)
  if (!last) {
    const margin = marginAt(text, group.start)
    const insert = renderMembers(tree, margin + layout.indent, layout) + layout.newline + margin
    return [{ start: contentEnd, end: closingBrace, insert }]
  }

  const isOneLine = !/[\r\n]/.test(text.slice(group.start, last.start))
  const members = isOneLine
    ? renderMembers(tree, '', ON_ONE_LINE)
    : renderMembers(tree, marginAt(text, last.start), layout)
  const hasTrailingComma = startsWithComma(text.slice(last.node.end, closingBrace))
  if (hasTrailingComma) return [insertAt(contentEnd, members + ',')]
  // The comma goes before a comment on the last line, and the new members after it.
  return [insertAt(last.node.end, ','), insertAt(contentEnd, members)]
}

function renderMembers (tree: Tree<StoredPhrase>, margin: string, spacing: Spacing): string {
  const members = [...tree].map(([name, member]) => {
    const value = renderValue(asScalarOrMap(member), margin, spacing)
    return `${spacing.newline}${margin}${quote(name)}: ${value}`
  })
  return members.join(',')
}

function renderValue (value: string | Tree<StoredPhrase>, margin: string, spacing: Spacing): string {
  if (typeof value === 'string') return value
  const members = renderMembers(value, margin + spacing.indent, spacing)
  return `{${members}${spacing.newline}${margin}}`
}

/** The white space that starts the line of `offset`. */
function marginAt (text: string, offset: number): string {
  let lineStart = offset
  while (lineStart > 0 && !'\r\n'.includes(text.charAt(lineStart - 1))) lineStart--
  return text.slice(lineStart, offset).replace(/\S.*/, '')
}

/** White space and JSON comments before the comma are skipped. */
function startsWithComma (text: string): boolean {
  const ignoreTrivia = true
  const scanner = createScanner(text, ignoreTrivia)
  scanner.scan()
  return text[scanner.getTokenOffset()] === ','
}

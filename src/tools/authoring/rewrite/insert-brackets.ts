import { createScanner } from 'jsonc-parser'
import type { Group } from '../../../catalog/files/tree.js'
import type { Tree } from '../../../message/keys.js'
import type { StoredPhrase } from '../../../message/message.js'
import { type FileStyle, quoteString, toScalarOrMap } from './layout.js'
import { insertAt, type Splice } from './splice.js'

type Spacing = Pick<FileStyle, 'newline' | 'indent'>

const ON_ONE_LINE: Spacing = { newline: ' ', indent: '' }

/** Returns the text edits that append new keys to an object written in braces, `{ … }`, in a JSON or YAML file. */
export function insertIntoBrackets (text: string, group: Group, tree: Tree<StoredPhrase>, style: FileStyle): Splice[] {
  const closingBrace = group.end - 1
  const contentEnd = text.slice(0, closingBrace).trimEnd().length
  const last = group.members.at(-1)
  if (!last) {
    const margin = getLineIndent(text, group.start)
    const insert = renderMembers(tree, margin + style.indent, style) + style.newline + margin
    return [{ start: contentEnd, end: closingBrace, insert }]
  }

  const isOneLine = !/[\r\n]/.test(text.slice(group.start, last.start))
  const members = isOneLine
    ? renderMembers(tree, '', ON_ONE_LINE)
    : renderMembers(tree, getLineIndent(text, last.start), style)
  const hasTrailingComma = startsWithComma(text.slice(last.node.end, closingBrace))
  if (hasTrailingComma) return [insertAt(contentEnd, members + ',')]
  // The last value may be followed by a comment, as in `"a": "x" // note`. Put the comma before that comment, and the
  // new members after it.
  return [insertAt(last.node.end, ','), insertAt(contentEnd, members)]
}

function renderMembers (tree: Tree<StoredPhrase>, margin: string, spacing: Spacing): string {
  const members = [...tree].map(([name, member]) => {
    const value = renderValue(toScalarOrMap(member), margin, spacing)
    return `${spacing.newline}${margin}${quoteString(name)}: ${value}`
  })
  return members.join(',')
}

function renderValue (value: string | Tree<StoredPhrase>, margin: string, spacing: Spacing): string {
  if (typeof value === 'string') return value
  const members = renderMembers(value, margin + spacing.indent, spacing)
  return `{${members}${spacing.newline}${margin}}`
}

/** Returns the indentation of the line that contains `offset`. */
function getLineIndent (text: string, offset: number): string {
  let lineStart = offset
  while (lineStart > 0 && !'\r\n'.includes(text.charAt(lineStart - 1))) lineStart--
  return text.slice(lineStart, offset).replace(/\S.*/, '')
}

/** Returns whether a text starts with a comma, ignoring white space and JSON comments before the comma. */
function startsWithComma (text: string): boolean {
  const ignoreTrivia = true
  const scanner = createScanner(text, ignoreTrivia)
  scanner.scan()
  return text[scanner.getTokenOffset()] === ','
}

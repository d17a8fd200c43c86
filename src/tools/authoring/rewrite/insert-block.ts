import type { Group } from '../../../catalog/files/tree.js'
import type { Tree } from '../../../message/keys.js'
import type { StoredPhrase } from '../../../message/message.js'
import { type FileStyle, quoteString, toScalarOrMap } from './layout.js'
import { insertAt, type Splice } from './splice.js'

const PLAIN_NAME = /^[a-z_$][\w.-]*$/i
/** Matches the words that YAML 1.1 reads as a boolean or null unless they are quoted. */
const RESERVED_WORD = /^(?:y|n|yes|no|on|off|true|false|null)$/i

/** Returns the text edit that appends new members to a YAML block mapping, which is an indented map without braces. */
export function insertIntoBlock (text: string, group: Group, tree: Tree<StoredPhrase>, style: FileStyle): Splice {
  const { newline, indent } = style
  const block = renderBlockLines(tree, group.blockIndent as string, indent).join(newline)
  const contentEnd = text.slice(0, group.end).trimEnd().length
  const isBlankFile = contentEnd === 0
  if (isBlankFile) return insertAt(0, block + newline)
  // Insert at the end of the map's last line, so that a trailing comment stays on that line.
  const lineEnd = contentEnd + text.slice(contentEnd).search(/[\r\n]|$/)
  return insertAt(lineEnd, newline + block)
}

function renderBlockLines (tree: Tree<StoredPhrase>, margin: string, indent: string): string[] {
  return [...tree].flatMap(([name, member]) => {
    const label = `${margin}${formatYamlKey(name)}:`
    const value = toScalarOrMap(member)
    if (typeof value === 'string') return [`${label} ${value}`]
    return [label, ...renderBlockLines(value, margin + indent, indent)]
  })
}

/** Formats a name as a YAML key, and quotes it unless it is a plain word. */
export function formatYamlKey (name: string): string {
  return PLAIN_NAME.test(name) && !RESERVED_WORD.test(name) ? name : quoteString(name)
}

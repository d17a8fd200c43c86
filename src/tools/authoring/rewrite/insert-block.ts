import type { Group } from '../../../catalog/files/tree.js'
import type { Tree } from '../../../message/keys.js'
import type { StoredPhrase } from '../../../message/message.js'
import { asScalarOrMap, type Layout, quote } from './layout.js'
import { insertAt, type Splice } from './splice.js'

const PLAIN_NAME = /^[a-z_$][\w.-]*$/i
/** Without quotes, YAML 1.1 reads these as booleans or null. */
const RESERVED_WORD = /^(?:y|n|yes|no|on|off|true|false|null)$/i

/** Appends to a YAML map that is laid out by indentation. */
export function insertIntoBlock (text: string, group: Group, tree: Tree<StoredPhrase>, layout: Layout): Splice {
  const { newline, indent } = layout
  const block = linesOf(tree, group.blockIndent as string, indent).join(newline)
  const contentEnd = text.slice(0, group.end).trimEnd().length
  const isBlankFile = contentEnd === 0
  if (isBlankFile) return insertAt(0, block + newline)
  // The last line may go on with a comment.
  const lineEnd = contentEnd + text.slice(contentEnd).search(/[\r\n]|$/)
  return insertAt(lineEnd, newline + block)
}

function linesOf (tree: Tree<StoredPhrase>, margin: string, indent: string): string[] {
  return [...tree].flatMap(([name, member]) => {
    const label = `${margin}${spellName(name)}:`
    const value = asScalarOrMap(member)
    if (typeof value === 'string') return [`${label} ${value}`]
    return [label, ...linesOf(value, margin + indent, indent)]
  })
}

export function spellName (name: string): string {
  return PLAIN_NAME.test(name) && !RESERVED_WORD.test(name) ? name : quote(name)
}

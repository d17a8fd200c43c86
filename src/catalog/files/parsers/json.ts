import { printParseErrorCode, visit } from 'jsonc-parser'
import { MAX_DEPTH } from '../../loading/flatten.js'
import { type Fail, type Group, type Node, TOO_DEEP, TOO_MANY_ENTRIES } from '../tree.js'

/** Bounds the memory that a file of tiny values takes. */
const MAX_VALUES = 1_000_000

export function parse (text: string, fail: Fail): Node | undefined {
  const open: Group[] = []
  let root: Node | undefined
  let name = ''
  let nameStart = 0
  let values = 0

  function add (node: Node): void {
    if (++values > MAX_VALUES) fail(node.start, TOO_MANY_ENTRIES)
    const group = open.at(-1)
    if (!group) root = node
    else if (group.kind === 'map') group.members.push({ name, start: nameStart, node })
    else group.members.push({ name: String(group.members.length), start: node.start, node })
  }

  const begin = (kind: Group['kind']) => (start: number): void => {
    if (open.length === MAX_DEPTH) fail(start, TOO_DEEP)
    const group = { kind, members: [], start, end: start }
    add(group)
    open.push(group)
  }

  function end (offset: number): void {
    (open.pop() as Group).end = offset + 1
  }

  visit(text, {
    onObjectBegin: begin('map'),
    onArrayBegin: begin('list'),
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty (property, start) {
      name = property
      nameStart = start
    },
    onLiteralValue (value: unknown, start, length) {
      const end = start + length
      const isAsTyped = typeof value === 'number' || typeof value === 'boolean'
      add({ kind: 'scalar', text: isAsTyped ? text.slice(start, end) : value as string | null, start, end })
    },
    onError (code, offset) {
      fail(offset, `This is not valid JSON: ${printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&').toLowerCase()}.`)
    }
  }, { allowTrailingComma: true, allowEmptyContent: true })
  return root
}

import { printParseErrorCode, visit } from 'jsonc-parser'
import { MAX_DEPTH } from '../../phrases/flatten.js'
import { type Fail, type Group, type Node, TOO_DEEP, TOO_MANY_ENTRIES } from '../tree.js'

/** The maximum number of values in a file. It limits the memory that a file of many tiny values can take. */
const MAX_VALUES = 1_000_000
/**
 * The maximum length of a string or a run of whitespace in a JSON file. It limits memory use: jsonc-parser 3 builds
 * such a token from many small strings, and each of those can take over 30 bytes.
 */
const MAX_TOKEN_LENGTH = 4_000_000

/** Common mistakes in JSON files, with advice. Each pattern is tested on the text that starts at the syntax error. */
const MISTAKES: ReadonlyArray<readonly [pattern: RegExp, advice: string]> = [
  [/^(```|~~~)/, 'The file has a Markdown code fence. Remove the fences, and any text outside them.'],
  [/^[+-]?(NaN|Infinity|undefined|None)\b/, 'JSON has no $&. Write the text in double quotes, or null for none.'],
  [/^(<{7}|={7}|>{7})/, 'This line marks a merge conflict. Resolve it.'],
  [/^['‘’“”„]/, 'Write keys and texts in straight double quotes, not in $&.']
]

export function parse (text: string, fail: Fail): Node | undefined {
  rejectLongTokens(text, fail)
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

  /**
   * Returns a copy of a parsed string that takes less memory.
   * jsonc-parser builds a string with escapes, such as `"a\nb"`, by concatenating pieces, and V8 keeps all those pieces
   * in memory. Parsing the string again with `JSON.parse` gives it in one piece.
   */
  function flattenString (value: string, start: number, length: number): string {
    const hasEscapes = value.length < length - 2
    return hasEscapes ? JSON.parse(text.slice(start, start + length)) as string : value
  }

  visit(text, {
    onObjectBegin: begin('map'),
    onArrayBegin: begin('list'),
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty (property, start, length) {
      name = flattenString(property, start, length)
      nameStart = start
    },
    onLiteralValue (value: unknown, start, length) {
      const end = start + length
      if (typeof value === 'string') add({ kind: 'scalar', text: flattenString(value, start, length), start, end })
      else add({ kind: 'scalar', text: value === null ? null : text.slice(start, end), start, end })
    },
    onError (code, offset) {
      const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&').toLowerCase()
      fail(offset, `This is not valid JSON: ${cause}. ${findAdvice(text, offset)}`.trimEnd())
    }
  }, { allowTrailingComma: true, allowEmptyContent: true })
  return root
}

function findAdvice (text: string, offset: number): string {
  const rest = text.slice(offset)
  // Also look for a Markdown code fence further down. In text pasted from a chatbot, the syntax error is often at a
  // sentence before the fence, such as "Here is the translation:".
  const candidates = [rest, .../^```/m.exec(rest) ?? []]
  for (const candidate of candidates) {
    for (const [pattern, advice] of MISTAKES) {
      const [written] = pattern.exec(candidate) ?? []
      if (written !== undefined) return written.replace(pattern, advice)
    }
  }
  return ''
}

/**
 * Fails if the file has a string or a run of whitespace that is longer than `MAX_TOKEN_LENGTH`. To check that without
 * parsing, it measures the distance from each unescaped `"` to the next. Every such stretch is either a string or the
 * text between two strings.
 */
function rejectLongTokens (text: string, fail: Fail): void {
  if (text.length <= MAX_TOKEN_LENGTH) return
  let start = 0
  for (let position = 0; position < text.length; position++) {
    if (text[position] === '\\') position++
    else if (text[position] === '"') start = position
    if (position - start > MAX_TOKEN_LENGTH) {
      fail(start, `A string, or the whitespace after it, is longer than ${MAX_TOKEN_LENGTH} characters. Shorten it.`)
    }
  }
}

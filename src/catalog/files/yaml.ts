import { CST, isAlias, isScalar, isSeq, Lexer, type ParsedNode, parseDocument, type YAMLMap } from 'yaml'
import { MAX_DEPTH } from '../flatten.js'
import { type Fail, type Group, type Member, type Node, TOO_DEEP } from './tree.js'

const MAX_ALIASED_NODES = 100_000
const QUOTE_IT = 'If this is text, put it in quotes.'

export function parse (written: string, fail: Fail): Node | undefined {
  // The parser does not know the classic Mac line end. Offsets stay as they are.
  const text = written.replace(/\r(?!\n)/g, '\n')
  refuseDeepBrackets(text, fail)
  // The parser's own check for repeated keys is quadratic, and it would refuse a harmless repeat.
  const document = parseDocument(text, { uniqueKeys: false, prettyErrors: false, schema: 'core' })
  const problem = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED')
  if (problem) fail(problem.pos[0], `This is not valid YAML: ${problem.message}. ${QUOTE_IT}`)

  const anchors = new Map<string, { node: Node, size: number }>()
  let nodes = 0
  let aliasedNodes = 0

  function convert (parsed: ParsedNode, depth: number): Node {
    const [start, end] = parsed.range
    if (isAlias(parsed)) {
      const { node, size } = anchors.get(parsed.source) ?? fail(start, `The alias *${parsed.source} has no finished anchor before it. ${QUOTE_IT}`)
      nodes += size
      aliasedNodes += size
      if (aliasedNodes > MAX_ALIASED_NODES) fail(start, `The aliases expand to more than ${MAX_ALIASED_NODES} entries. Use fewer.`)
      return node.kind === 'scalar' ? { ...node, start, end } : node
    }
    const before = nodes++
    let node: Node
    if (isScalar(parsed)) {
      node = { kind: 'scalar', text: parsed.value === null ? null : parsed.source, start, end }
    } else {
      if (depth === MAX_DEPTH) fail(start, TOO_DEEP)
      const members = isSeq(parsed)
        ? parsed.items.map((item, position) => ({ name: String(position), start: item.range[0], node: convert(item, depth + 1) }))
        : membersOf(parsed, depth + 1)
      const blockIndent = parsed.flow ? undefined : ' '.repeat(start - text.lastIndexOf('\n', start - 1) - 1)
      node = { kind: isSeq(parsed) ? 'list' : 'map', members, start, end, blockIndent }
    }
    if (parsed.anchor) anchors.set(parsed.anchor, { node, size: nodes - before })
    return node
  }

  function membersOf (map: YAMLMap.Parsed, depth: number): Member[] {
    const own: Member[] = []
    const merged: Member[] = []
    for (const { key, value } of map.items) {
      const [start] = key.range
      // `title: {name}` and `title: {{name}}` are maps to YAML, and phrases to their authors.
      if (!isScalar(key) || value === null) fail(start, `This reads as a map with no value. ${QUOTE_IT}`)
      if (key.type === 'PLAIN' && /^\s/.test(key.source)) fail(start, 'This line is indented with a space that YAML does not count, such as a no-break space. Use plain spaces.')
      const node = convert(value, depth)
      if (key.type === 'PLAIN' && key.source === '<<' && node.kind !== 'scalar') {
        for (const member of mergeSources(node).flatMap(source => source.members)) merged.push(member)
      } else {
        own.push({ name: key.source, start, node })
      }
    }
    const names = new Set(own.map(({ name }) => name))
    return [...merged.filter(({ name }) => !names.has(name) && names.add(name)), ...own]
  }

  function mergeSources (group: Group): Group[] {
    if (group.kind === 'map') return [group]
    return group.members.map(({ node }) => node.kind === 'map' ? node : fail(node.start, 'Only maps can be merged with "<<".'))
  }

  const root = document.contents ? convert(document.contents, 0) : undefined
  return root?.kind === 'scalar' && root.text === null ? undefined : root
}

/** The parser would work through megabytes of `[[[[` before it ran out of stack. */
function refuseDeepBrackets (text: string, fail: Fail): void {
  if (!/[[{](?:[^\]}[{]*[[{]){64}/.test(text)) return
  let depth = 0
  let offset = 0
  for (const token of new Lexer().lex(text)) {
    if ((token === '[' || token === '{') && ++depth > MAX_DEPTH) fail(offset, TOO_DEEP)
    if (token === ']' || token === '}') depth--
    if (![CST.DOCUMENT, CST.SCALAR, CST.FLOW_END].includes(token)) offset += token.length
  }
}

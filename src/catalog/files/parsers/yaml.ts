import {
  type Alias, isAlias, isPair, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap, type YAMLSeq
} from 'yaml'
import type { Fail, Group, Member, Node } from '../tree.js'
import { composeYaml, ODD_SPACE_AFTER_KEY, QUOTE_IT, USE_PLAIN_SPACES } from './yaml-syntax.js'

const MAX_ALIASED_NODES = 100_000
/**
 * `MAX_ALIASED_NODES` limits how much content YAML aliases may repeat. For that limit, a text counts as one node, plus
 * one more for every 300 characters. So a text of 900 characters counts as 4 nodes.
 */
const CHARACTERS_PER_NODE = 300
const TOO_MANY_ALIASES = `The aliases expand to more than ${MAX_ALIASED_NODES} entries. Use fewer.`
const USE_PLAIN_MAP = 'The tags !!omap and !!pairs are not read. Write a plain map, which keeps its order too.'

export function parse (source: string, fail: Fail): Node | undefined {
  // The YAML parser does not accept a lone CR as a line ending, so replace it with LF. Offsets stay the same.
  const text = source.replace(/\r(?!\n)/g, '\n')
  const anchors = new Map<string, { node: Node, size: number }>()
  const lineBefore = (offset: number): string => text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset)
  let nodes = 0
  let aliasedNodes = 0

  function convert (parsed: ParsedNode): Node {
    if (isAlias(parsed)) return resolveAlias(parsed)
    const nodesBefore = nodes++
    const node = isScalar(parsed) ? convertScalar(parsed) : convertGroup(parsed)
    if (node.kind === 'scalar') nodes += Math.floor((node.end - node.start) / CHARACTERS_PER_NODE)
    if (parsed.anchor) anchors.set(parsed.anchor, { node, size: nodes - nodesBefore })
    return node
  }

  function resolveAlias ({ source: name, range: [start, end] }: Alias.Parsed): Node {
    const anchor = anchors.get(name) ?? fail(start, `The alias *${name} has no finished anchor before it. ${QUOTE_IT}`)
    nodes += anchor.size
    aliasedNodes += anchor.size
    if (aliasedNodes > MAX_ALIASED_NODES) fail(start, TOO_MANY_ALIASES)
    return anchor.node.kind === 'scalar' ? { ...anchor.node, start, end } : anchor.node
  }

  function convertScalar ({ type, value, source: sourceText, range: [start, end] }: Scalar.Parsed): Node {
    // Reject a line that looks like `title: Hello`, but has a no-break space after the colon. YAML needs a normal space
    // there. It would silently read the whole line as one string, and the key `title` would be missing.
    const isMisreadKey = type === 'PLAIN' && ODD_SPACE_AFTER_KEY.test(sourceText) && lineBefore(start).trim() === ''
    if (isMisreadKey) fail(start, USE_PLAIN_SPACES)
    return { kind: 'scalar', text: value === null ? null : sourceText, start, end }
  }

  function convertGroup (parsed: YAMLMap.Parsed | YAMLSeq.Parsed): Node {
    const [start, end] = parsed.range
    const blockIndent = parsed.flow ? undefined : ' '.repeat(lineBefore(start).length)
    if (!isSeq(parsed)) return { kind: 'map', members: convertMembers(parsed), start, end, blockIndent }
    if (parsed.items.some(isPair)) fail(start, USE_PLAIN_MAP)
    const members = parsed.items.map((item, position) =>
      ({ name: String(position), start: item.range[0], node: convert(item) }))
    return { kind: 'list', members, start, end, blockIndent }
  }

  function convertMembers (map: YAMLMap.Parsed): Member[] {
    const own: Member[] = []
    const mergedMaps: Group[] = []
    for (const { key, value } of map.items) {
      const [start] = key.range
      // Reject an unquoted `title: {name}` or `title: {{name}}`. The author meant a phrase, but YAML parses a map.
      if (!isScalar(key) || value === null) fail(start, `This reads as a map with no value. ${QUOTE_IT}`)
      if (key.type === 'PLAIN' && /^\s/.test(key.source)) fail(start, USE_PLAIN_SPACES)
      const node = convert(value)
      const isMergeKey = key.type === 'PLAIN' && key.source === '<<'
      if (isMergeKey && node.kind !== 'scalar') mergedMaps.push(...listMergedMaps(node))
      else own.push({ name: key.source, start, node })
    }
    return [...listInheritedMembers(mergedMaps, own), ...own]
  }

  function listMergedMaps (merged: Group): Group[] {
    if (merged.kind === 'map') return [merged]
    return merged.members.map(({ node }) =>
      node.kind === 'map' ? node : fail(node.start, 'Only maps can be merged with "<<".'))
  }

  const contents = composeYaml(text, fail)
  const root = contents ? convert(contents) : undefined
  const isEmpty = root?.kind === 'scalar' && root.text === null
  return isEmpty ? undefined : root
}

/**
 * Returns the members that a map inherits through YAML's merge key `<<`. The map's own keys override merged keys, and
 * an earlier merged map overrides a later merged map.
 */
function listInheritedMembers (mergedMaps: readonly Group[], own: readonly Member[]): Member[] {
  const taken = new Set(own.map(({ name }) => name))
  const inherited: Member[] = []
  for (const member of mergedMaps.flatMap(({ members }) => members)) {
    if (!taken.has(member.name)) inherited.push(member)
    taken.add(member.name)
  }
  return inherited
}

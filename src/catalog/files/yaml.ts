import { Composer, type CST, type Document, isAlias, isPair, isScalar, isSeq, Lexer, type ParsedNode, Parser, type YAMLMap } from 'yaml'
import { MAX_DEPTH } from '../loading/flatten.js'
import { type Fail, type Group, type Member, type Node, TOO_DEEP, TOO_MANY_ENTRIES } from './tree.js'

const MAX_ALIASED_NODES = 100_000
/** The parser keeps some hundred bytes for each. A line with a phrase has about seven. */
const MAX_LEXEMES = 750_000
const MAX_PROBLEMS = 100
const QUOTE_IT = 'If this is text, put it in quotes.'
const USE_PLAIN_MAP = 'The tags !!omap and !!pairs are not read. Write a plain map, which keeps its order too.'
const USE_PLAIN_SPACES = 'This line has a space that YAML does not count, such as a no-break space. Use plain spaces.'
const ODD_SPACE_AFTER_KEY = /^[\w.-]+:[^\S \t\r\n]/

export function parse (written: string, fail: Fail): Node | undefined {
  // The parser does not know the classic Mac line end. Offsets stay as they are.
  const text = written.replace(/\r(?!\n)/g, '\n')
  const contents = compose(text, fail)
  const anchors = new Map<string, { node: Node, size: number }>()
  const lineBefore = (offset: number): string => text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset)
  let nodes = 0
  let aliasedNodes = 0

  function convert (parsed: ParsedNode): Node {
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
      // An only child that is written so would become its parent's text.
      if (parsed.type === 'PLAIN' && ODD_SPACE_AFTER_KEY.test(parsed.source) && lineBefore(start).trim() === '') fail(start, USE_PLAIN_SPACES)
      node = { kind: 'scalar', text: parsed.value === null ? null : parsed.source, start, end }
    } else {
      if (isSeq(parsed) && parsed.items.some(isPair)) fail(start, USE_PLAIN_MAP)
      const members = isSeq(parsed)
        ? parsed.items.map((item, position) => ({ name: String(position), start: item.range[0], node: convert(item) }))
        : membersOf(parsed)
      const blockIndent = parsed.flow ? undefined : ' '.repeat(lineBefore(start).length)
      node = { kind: isSeq(parsed) ? 'list' : 'map', members, start, end, blockIndent }
    }
    if (parsed.anchor) anchors.set(parsed.anchor, { node, size: nodes - before })
    return node
  }

  function membersOf (map: YAMLMap.Parsed): Member[] {
    const own: Member[] = []
    const merged: Member[] = []
    for (const { key, value } of map.items) {
      const [start] = key.range
      // `title: {name}` and `title: {{name}}` are maps to YAML, and phrases to their authors.
      if (!isScalar(key) || value === null) fail(start, `This reads as a map with no value. ${QUOTE_IT}`)
      if (key.type === 'PLAIN' && /^\s/.test(key.source)) fail(start, USE_PLAIN_SPACES)
      const node = convert(value)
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

  const root = contents ? convert(contents) : undefined
  return root?.kind === 'scalar' && root.text === null ? undefined : root
}

function compose (text: string, fail: Fail): ParsedNode | null {
  // The parser's own check for repeated keys is quadratic, and it would refuse a harmless repeat.
  const composer = new Composer({ uniqueKeys: false, schema: 'core' })
  keepFirstProblems(composer)
  const [document, ...others] = [...composer.compose(tokensOf(text, fail), true, text.length)] as [Document.Parsed, ...Document.Parsed[]]
  const problem = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED')
  if (problem) {
    const [offset] = problem.pos
    const remedy = ODD_SPACE_AFTER_KEY.test(text.slice(offset)) ? USE_PLAIN_SPACES : problem.code === 'TAB_AS_INDENT' ? 'Use spaces.' : QUOTE_IT
    fail(offset, `This is not valid YAML: ${problem.message}. ${remedy}`)
  }
  const second = others.find(({ contents }) => !isScalar(contents) || contents.value !== null)
  if (second) fail(second.range[0], 'A second YAML document starts here. Join it to the first, or give it a file of its own.')
  return document.contents
}

/** The composer keeps an `Error` for every fault, and a file can have a million. It has no option for this. */
function keepFirstProblems (composer: Composer): void {
  const internals = composer as unknown as { onError: (...problem: [unknown, string, string, boolean?]) => void }
  const record = internals.onError
  const counts = new Map<string, number>()
  internals.onError = (source, code, message, isWarning) => {
    const count = counts.get(code) ?? 0
    counts.set(code, count + 1)
    if (count < MAX_PROBLEMS) record(source, code, message, isWarning)
  }
}

/** Stops as soon as the text is too deep or too long. Left alone, the parser would read all of `[[[[…` first. */
function * tokensOf (text: string, fail: Fail): Iterable<CST.Token> {
  const parser = new Parser()
  let lexemes = 0
  for (const lexeme of new Lexer().lex(text)) {
    if (++lexemes > MAX_LEXEMES) fail(parser.offset, TOO_MANY_ENTRIES)
    yield * parser.next(lexeme)
    // The document and the current scalar are on the stack too.
    if (parser.stack.length > MAX_DEPTH + 2) fail(parser.offset, TOO_DEEP)
  }
  yield * parser.end()
}

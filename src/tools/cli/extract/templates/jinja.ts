// The expressions of Nunjucks and Twig, and Liquid's arguments, as the JavaScript that they stand for.
import type { Node } from '@babel/types'
import { ANY_TEXT, COMPUTED, literal } from '../code/expressions.js'
import { partnerOf, splitAt, type Token } from './tags.js'

/** Bounds the recursion. */
const MAX_TOKENS = 1000
/** The engines agree on these. They read `\u00e9` differently, so a string with any other escape is not known. */
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', "'": "'", '\\': '\\' }

/** The calls of a chain such as `p.with(…).t(…)`, whose first name stands at `start`. */
export function jinjaChainAt (start: number, tokens: readonly Token[]): Node[] {
  const chain: Node[] = []
  let callee = { type: 'Identifier', name: tokens[start]?.text } as Node
  let position = start + 1
  while (/^[.(]$/.test(String(tokens[position]?.text))) {
    if (tokens[position]?.text === '.') {
      callee = { type: 'MemberExpression', object: callee, property: nameAt(position + 1, tokens) } as Node
      position += 2
    } else {
      const end = partnerOf(position, tokens)
      if (end === tokens.length) break
      callee = { type: 'CallExpression', callee, arguments: argumentsOf(tokens.slice(position + 1, end)) } as Node
      chain.push(callee)
      position = end + 1
    }
  }
  return chain
}

/** Named arguments come last, as one object. */
export function argumentsOf (tokens: readonly Token[]): Node[] {
  const isNamed = (item: readonly Token[]): boolean => /^[:=]$/.test(String(item[1]?.text))
  const items = itemsOf(tokens)
  const positional = items.filter(item => !isNamed(item)).map(expressionOf)
  return items.some(isNamed) ? [...positional, objectOf(items.filter(isNamed))] : positional
}

/** The operators are tried from the weakest to the strongest. */
export function expressionOf (tokens: readonly Token[]): Node {
  if (tokens.length > MAX_TOKENS) return COMPUTED
  const inlineIf = splitOnce(/^if$/, tokens)
  if (inlineIf) return choiceOf(inlineIf.left, splitOnce(/^else$/, inlineIf.right)?.right)
  const ternary = splitOnce(/^\?$/, tokens)
  if (ternary) {
    const branches = splitOnce(/^:$/, ternary.right)
    return choiceOf(branches?.left ?? ternary.right, branches?.right)
  }
  const logical = splitOnce(/^(or|and|\?\?|\|\|)$/, tokens)
  if (logical) return { type: 'LogicalExpression', operator: '||', ...operandsOf(logical) } as Node
  const joined = splitOnce(/^[~+]$/, tokens)
  if (joined) return { type: 'BinaryExpression', operator: '+', ...operandsOf(joined) } as Node
  return tokens.length <= 1 ? valueOf(tokens[0]) : bracketsOf(tokens)
}

/** A string or a whole number. Twig fills in `#{…}` between double quotes. */
export function valueOf (token: Token | undefined): Node {
  const text = token?.text ?? ''
  if (/^\d+$/.test(text)) return literal(text)
  if (!/^["']./.test(text)) return COMPUTED
  const content = text.slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => ESCAPES[escaped] ?? ANY_TEXT)
  return literal(text.startsWith('"') ? content.replace(/#\{.*?\}/g, ANY_TEXT) : content)
}

interface Sides {
  readonly left: readonly Token[]
  readonly right: readonly Token[]
}

function splitOnce (operator: RegExp, tokens: readonly Token[]): Sides | undefined {
  const [left, next] = splitAt(operator, tokens)
  return next && { left, right: tokens.slice(left.length + 1) }
}

function operandsOf ({ left, right }: Sides): { left: Node, right: Node } {
  return { left: expressionOf(left), right: expressionOf(right) }
}

/** Without its second branch, a choice gives nothing. */
function choiceOf (first: readonly Token[], second: readonly Token[] | undefined): Node {
  const alternate = second ? expressionOf(second) : literal('')
  return { type: 'ConditionalExpression', test: COMPUTED, consequent: expressionOf(first), alternate } as Node
}

function bracketsOf (tokens: readonly Token[]): Node {
  const { text: opening } = tokens[0] as Token
  if (!/^[([{]/.test(opening) || partnerOf(0, tokens) !== tokens.length - 1) return COMPUTED
  const inside = tokens.slice(1, -1)
  if (opening === '(') return expressionOf(inside)
  if (opening === '{') return objectOf(itemsOf(inside))
  return { type: 'ArrayExpression', elements: itemsOf(inside).map(expressionOf) } as Node
}

function itemsOf (tokens: readonly Token[]): Token[][] {
  return splitAt(/^,$/, tokens).filter(item => item.length > 0)
}

/** Each item is a name, `:` or `=`, and a value. */
function objectOf (items: ReadonlyArray<readonly Token[]>): Node {
  const properties = items.map(item =>
    ({ type: 'ObjectProperty', key: nameAt(0, item), value: expressionOf(item.slice(2)) }))
  return { type: 'ObjectExpression', properties } as Node
}

function nameAt (position: number, tokens: readonly Token[]): Node {
  return literal(String(tokens[position]?.text).replace(/^["']|["']$/g, ''))
}

// Parses Nunjucks and Twig expressions, and Liquid filter arguments, into the equivalent Babel AST nodes. The code that
// analyses JavaScript calls can then analyse template calls too.
import type { Node } from '@babel/types'
import { COMPUTED, createLiteral, WILDCARD } from '../code/expressions.js'
import { findMatchingBracket, splitTokens, type TemplateToken } from './tags.js'

/** An expression with more tokens than this is not parsed, so that the recursive parser cannot overflow the stack. */
const MAX_TOKENS = 1000
/**
 * Lists the backslash escapes that mean the same in every supported template engine. Any other escape, such as
 * `\u00e9`, is treated as unknown text, because its meaning depends on the engine.
 */
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', "'": "'", '\\': '\\' }

/** Parses a method chain such as `p.with(…).t(…)` that begins at the token `start`. Returns a node for each call. */
export function parseJinjaChain (start: number, tokens: readonly TemplateToken[]): Node[] {
  const chain: Node[] = []
  let callee = { type: 'Identifier', name: tokens[start]?.text } as Node
  let position = start + 1
  while (/^[.(]$/.test(String(tokens[position]?.text))) {
    if (tokens[position]?.text === '.') {
      callee = { type: 'MemberExpression', object: callee, property: parseNameAt(position + 1, tokens) } as Node
      position += 2
    } else {
      const end = findMatchingBracket(position, tokens)
      if (end === tokens.length) break
      const args = parseJinjaArguments(tokens.slice(position + 1, end))
      callee = { type: 'CallExpression', callee, arguments: args } as Node
      chain.push(callee)
      position = end + 1
    }
  }
  return chain
}

/** Parses an argument list. Named arguments are collected into a final object: `'a', n=1` becomes `'a', { n: 1 }`. */
export function parseJinjaArguments (tokens: readonly TemplateToken[]): Node[] {
  const isNamed = (item: readonly TemplateToken[]): boolean => /^[:=]$/.test(String(item[1]?.text))
  const items = splitAtCommas(tokens)
  const positional = items.filter(item => !isNamed(item)).map(parseJinjaExpression)
  return items.some(isNamed) ? [...positional, parseObjectEntries(items.filter(isNamed))] : positional
}

/** Parses an expression by splitting it at its operators, from the lowest precedence to the highest. */
export function parseJinjaExpression (tokens: readonly TemplateToken[]): Node {
  if (tokens.length > MAX_TOKENS) return COMPUTED
  const inlineIf = splitOnce(/^if$/, tokens)
  if (inlineIf) return parseConditional(inlineIf.left, splitOnce(/^else$/, inlineIf.right)?.right)
  const ternary = splitOnce(/^\?$/, tokens)
  if (ternary) {
    const branches = splitOnce(/^:$/, ternary.right)
    return parseConditional(branches?.left ?? ternary.right, branches?.right)
  }
  const logical = splitOnce(/^(or|and|\?\?|\|\|)$/, tokens)
  if (logical) return { type: 'LogicalExpression', operator: '||', ...parseOperands(logical) } as Node
  const joined = splitOnce(/^[~+]$/, tokens)
  if (joined) return { type: 'BinaryExpression', operator: '+', ...parseOperands(joined) } as Node
  return tokens.length <= 1 ? parseLiteralToken(tokens[0]) : parseBracketed(tokens)
}

/**
 * Converts a string or integer token to a string literal node. Any other token is treated as computed. Twig
 * interpolates `#{…}` in double-quoted strings, so that part of the string becomes a wildcard.
 */
export function parseLiteralToken (token: TemplateToken | undefined): Node {
  const text = token?.text ?? ''
  if (/^\d+$/.test(text)) return createLiteral(text)
  if (!/^["']./.test(text)) return COMPUTED
  const content = text.slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => ESCAPES[escaped] ?? WILDCARD)
  return createLiteral(text.startsWith('"') ? content.replace(/#\{.*?\}/g, WILDCARD) : content)
}

interface Sides {
  readonly left: readonly TemplateToken[]
  readonly right: readonly TemplateToken[]
}

function splitOnce (operator: RegExp, tokens: readonly TemplateToken[]): Sides | undefined {
  const [left, next] = splitTokens(operator, tokens)
  return next && { left, right: tokens.slice(left.length + 1) }
}

function parseOperands ({ left, right }: Sides): { left: Node, right: Node } {
  return { left: parseJinjaExpression(left), right: parseJinjaExpression(right) }
}

/** Builds the node for `a if x else b` or `x ? a : b`. A missing else branch evaluates to the empty string. */
function parseConditional (first: readonly TemplateToken[], second: readonly TemplateToken[] | undefined): Node {
  const alternate = second ? parseJinjaExpression(second) : createLiteral('')
  return { type: 'ConditionalExpression', test: COMPUTED, consequent: parseJinjaExpression(first), alternate } as Node
}

function parseBracketed (tokens: readonly TemplateToken[]): Node {
  const { text: opening } = tokens[0] as TemplateToken
  if (!/^[([{]/.test(opening) || findMatchingBracket(0, tokens) !== tokens.length - 1) return COMPUTED
  const inside = tokens.slice(1, -1)
  if (opening === '(') return parseJinjaExpression(inside)
  if (opening === '{') return parseObjectEntries(splitAtCommas(inside))
  return { type: 'ArrayExpression', elements: splitAtCommas(inside).map(parseJinjaExpression) } as Node
}

function splitAtCommas (tokens: readonly TemplateToken[]): TemplateToken[][] {
  return splitTokens(/^,$/, tokens).filter(item => item.length > 0)
}

/** Builds an object node from entries such as `name: value` or `name=value`, each given as a list of tokens. */
function parseObjectEntries (items: ReadonlyArray<readonly TemplateToken[]>): Node {
  const properties = items.map(item =>
    ({ type: 'ObjectProperty', key: parseNameAt(0, item), value: parseJinjaExpression(item.slice(2)) }))
  return { type: 'ObjectExpression', properties } as Node
}

function parseNameAt (position: number, tokens: readonly TemplateToken[]): Node {
  return createLiteral(String(tokens[position]?.text).replace(/^["']|["']$/g, ''))
}

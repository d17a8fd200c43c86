// `'key' | t`, as Liquid, Nunjucks and Twig call.
import type { Node } from '@babel/types'
import type { Site } from './calls.js'
import { optionsOf } from './code.js'
import { ANY_TEXT, COMPUTED, literal, type Options, shapeOf } from './expressions.js'
import type { Parser } from './parse.js'

interface Token {
  readonly text: string
  readonly offset: number
}

type Filter = Omit<Site, 'line'> & Pick<Token, 'offset'>

const STRING = /"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'/.source
/** Not Handlebars's `{{#each list as |t|}}`. A tag that is never closed takes the rest, so that is read only once. */
const TAG = new RegExp(String.raw`\{\{(?!~?#)(?:${STRING}|[^])*?(?=\}\}|$)|\{%(?:${STRING}|[^])*?(?=%\}|$)`, 'g')
const TOKEN = new RegExp(String.raw`${STRING}|[\w$]+|\|\||[=!<>]=+|\?\?|\S`, 'g')
const KEYWORD = /^(if|else|elif|elseif|and|or|not|in)$/

export function filtersIn (code: string, names: ReadonlySet<string>, parser: Parser): Filter[] {
  return [...code.matchAll(TAG)].flatMap(statementsOf).flatMap(({ text, offset }) => {
    // Without the `-` of `-}}`, which only trims white space.
    const found = text.replace(/[-~]$/, '').matchAll(TOKEN)
    const tokens = [...found].map(match => ({ text: match[0], offset: offset + match.index }))
    // Liquid has no brackets and no `? :`. Only its `| name:` makes it read differently from the others.
    const isLiquid = !tokens.some(token => token.text === '(' || token.text === '?') && tokens.some(isLiquidFilter)
    return isLiquid ? liquidFilters(tokens, names) : jinjaFilters(tokens, names, parser)
  })
}

/** In `{% liquid %}`, each line is a tag. */
function statementsOf ({ 0: text, index: offset }: RegExpExecArray): Token[] {
  if (!/^\{%-?\s*liquid\b/.test(text)) return [{ text, offset }]
  return [...text.matchAll(/.+/g)].map(line => ({ text: line[0], offset: offset + line.index }))
}

function isLiquidFilter ({ text }: Token, position: number, tokens: readonly Token[]): boolean {
  return text === '|' && tokens[position + 2]?.text === ':'
}

/** The value goes through the filters from left to right: `'errors.' | append: code | t: name: user`. */
function liquidFilters (tokens: readonly Token[], names: ReadonlySet<string>): Filter[] {
  const stages: Token[][] = [[]]
  for (const token of tokens) {
    if (token.text === '|') stages.push([])
    else stages.at(-1)?.push(token)
  }
  const filters: Filter[] = []
  let key = valueOf(stages.shift()?.at(-1))
  for (const [name, , ...args] of stages) {
    if (name && names.has(name.text)) filters.push(filterOf(name, key, args))
    key = afterLiquidFilter(name?.text, key, valueOf(args[0]))
  }
  return filters
}

function afterLiquidFilter (name: string | undefined, input: Node, argument: Node): Node {
  if (name === 'append') return literal(shapeOf(input) + shapeOf(argument))
  if (name === 'prepend') return literal(shapeOf(argument) + shapeOf(input))
  if (name === 'default') return { type: 'LogicalExpression', operator: '||', left: input, right: argument } as Node
  return COMPUTED
}

/** A filter takes what stands just before it, and its arguments are in brackets: `('errors.' ~ code) | t({ n: 1 })`. */
function jinjaFilters (tokens: readonly Token[], names: ReadonlySet<string>, parser: Parser): Filter[] {
  return tokens.flatMap((name, position) => {
    if (!names.has(name.text) || tokens[position - 1]?.text !== '|') return []
    const args = tokens[position + 1]?.text === '(' ? tokens.slice(position + 2, partnerOf(position + 1, tokens)) : []
    return filterOf(name, operandEndingAt(position - 2, tokens, parser), args)
  })
}

function operandEndingAt (end: number, tokens: readonly Token[], parser: Parser): Node {
  if (tokens[end]?.text !== ')') return valueOf(tokens[end])
  const start = partnerOf(end, tokens)
  const before = String(tokens[start - 1]?.text)
  const isCall = /^\w/.test(before) && !KEYWORD.test(before)
  if (isCall) return COMPUTED
  return expressionOf(tokens.slice(start + 1, end), parser)
}

/** Reads the tokens as JavaScript, where `a ~ b` is `a + b`, and `a if test else b` is `test ? a : b`. */
function expressionOf (tokens: readonly Token[], parser: Parser): Node {
  const words = tokens.map(token =>
    isString(token) ? JSON.stringify(shapeOf(valueOf(token))) : token.text.replace('~', '+'))
  const [ifAt, elseAt] = [words.indexOf('if'), words.indexOf('else')]
  const script = elseAt < 0 ? words : ['test ?', ...words.slice(0, ifAt), ':', ...words.slice(elseAt + 1)]
  try {
    return parser.parseExpression(script.join(' '))
  } catch {
    return COMPUTED
  }
}

/** The position of the bracket that belongs to the one at `from`, or the one past the tokens. */
function partnerOf (from: number, tokens: readonly Token[]): number {
  const step = tokens[from]?.text === '(' ? 1 : -1
  let position = from
  for (let depth = 0; tokens[position]; position += step) {
    const { text } = tokens[position] as Token
    depth += Number(text === '(') - Number(text === ')')
    if (depth === 0) break
  }
  return position
}

function filterOf ({ text: method, offset }: Token, key: Node, args: readonly Token[]): Filter {
  const isWhole = (position: number): boolean => /^[,}]$/.test(args[position + 1]?.text ?? ',')
  const argumentAt = (position: number): Node => isWhole(position) ? valueOf(args[position]) : COMPUTED
  const named = args.flatMap((token, position) => {
    const isName = /^[:=]$/.test(String(args[position + 1]?.text))
    return isName ? [[isString(token) ? token.text.slice(1, -1) : token.text, argumentAt(position + 2)] as const] : []
  })
  const options: Options = new Map([...optionsOf([argumentAt(0)]), ...named])
  return { offset, key, options, method }
}

function isString ({ text }: Token): boolean {
  return /^["']./.test(text)
}

/** Twig fills in `#{…}` between double quotes. */
function valueOf (token: Token | undefined): Node {
  if (!token || !isString(token)) return COMPUTED
  const text = token.text.slice(1, -1).replace(/\\(["'\\])/g, '$1')
  return literal(token.text.startsWith('"') ? text.replace(/#\{.*?\}/g, ANY_TEXT) : text)
}

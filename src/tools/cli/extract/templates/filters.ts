// `'key' | t`, as Liquid, Nunjucks and Twig call.
import type { Node } from '@babel/types'
import type { Site } from '../code/calls.js'
import { optionsOf } from '../code/scan.js'
import { COMPUTED, literal, shapeOf } from '../code/expressions.js'
import { argumentsOf, expressionOf, valueOf } from './jinja.js'
import { partnerOf, type Token } from './tags.js'

type Filter = Omit<Site, 'line'> & Pick<Token, 'offset'>

const KEYWORD = /^(if|else|elif|elseif|and|or|not|in)$/

export function filtersIn (tokens: readonly Token[], names: ReadonlySet<string>): Filter[] {
  // Liquid has no brackets and no `? :`. Only its `| name:` makes it read differently from the others.
  const isLiquid = !tokens.some(token => token.text === '(' || token.text === '?') && tokens.some(isLiquidFilter)
  return isLiquid ? liquidFilters(tokens, names) : jinjaFilters(tokens, names)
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
function jinjaFilters (tokens: readonly Token[], names: ReadonlySet<string>): Filter[] {
  return tokens.flatMap((name, position) => {
    if (!names.has(name.text) || tokens[position - 1]?.text !== '|') return []
    const args = tokens[position + 1]?.text === '(' ? tokens.slice(position + 2, partnerOf(position + 1, tokens)) : []
    return filterOf(name, operandEndingAt(position - 2, tokens), args)
  })
}

function operandEndingAt (end: number, tokens: readonly Token[]): Node {
  if (tokens[end]?.text !== ')') return valueOf(tokens[end])
  const start = partnerOf(end, tokens)
  const before = String(tokens[start - 1]?.text)
  const isCall = /^\w/.test(before) && !KEYWORD.test(before)
  if (isCall || tokens[start]?.text !== '(') return COMPUTED
  return expressionOf(tokens.slice(start + 1, end))
}

function filterOf ({ text: method, offset }: Token, key: Node, args: readonly Token[]): Filter {
  return { offset, key, options: optionsOf(argumentsOf(args), method), method }
}

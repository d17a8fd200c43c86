// Finds translation filters, such as `{{ 'key' | t }}`, in Liquid, Nunjucks and Twig templates.
import type { Node } from '@babel/types'
import type { CallSite } from '../code/calls.js'
import { readCallOptions } from '../code/scan.js'
import { COMPUTED, createLiteral, toTextPattern } from '../code/expressions.js'
import { parseJinjaArguments, parseJinjaExpression, parseLiteralToken } from './jinja.js'
import { findMatchingBracket, type TemplateToken } from './tags.js'

type Filter = Omit<CallSite, 'line'> & Pick<TemplateToken, 'offset'>

const KEYWORD = /^(if|else|elif|elseif|and|or|not|in)$/

export function findFilters (tokens: readonly TemplateToken[], names: ReadonlySet<string>): Filter[] {
  // Guess the template engine from the way that filter arguments are written. Liquid uses a colon, as in `| t: name`,
  // and has no `(` or `?`. Nunjucks and Twig use parentheses, as in `| t(name)`. For a filter without arguments, `| t`,
  // the guess does not matter.
  const isLiquid = !tokens.some(token => token.text === '(' || token.text === '?') && tokens.some(isLiquidFilter)
  return isLiquid ? findLiquidFilters(tokens, names) : findJinjaFilters(tokens, names)
}

function isLiquidFilter ({ text }: TemplateToken, position: number, tokens: readonly TemplateToken[]): boolean {
  return text === '|' && tokens[position + 2]?.text === ':'
}

/**
 * Finds the translation filters in a Liquid tag. Filters before `t` are applied to the key. For example,
 * `'errors.' | append: code | t` is read like `t('errors.' + code)`.
 */
function findLiquidFilters (tokens: readonly TemplateToken[], names: ReadonlySet<string>): Filter[] {
  const stages: TemplateToken[][] = [[]]
  for (const token of tokens) {
    if (token.text === '|') stages.push([])
    else stages.at(-1)?.push(token)
  }
  const filters: Filter[] = []
  let key = parseLiteralToken(stages.shift()?.at(-1))
  for (const [name, , ...args] of stages) {
    if (name && names.has(name.text)) filters.push(createFilterSite(name, key, args, names))
    key = applyLiquidFilter(name?.text, key, parseLiteralToken(args[0]))
  }
  return filters
}

/** Returns the output of the Liquid filter `append`, `prepend` or `default`. Any other filter's output is unknown. */
function applyLiquidFilter (name: string | undefined, input: Node, argument: Node): Node {
  if (name === 'append') return createLiteral(toTextPattern(input) + toTextPattern(argument))
  if (name === 'prepend') return createLiteral(toTextPattern(argument) + toTextPattern(input))
  if (name === 'default') return { type: 'LogicalExpression', operator: '||', left: input, right: argument } as Node
  return COMPUTED
}

/**
 * Finds the translation filters in a Nunjucks or Twig tag. The key is the operand just before the `|`, and the filter's
 * arguments are in parentheses: `('errors.' ~ code) | t({ n: 1 })`.
 */
function findJinjaFilters (tokens: readonly TemplateToken[], names: ReadonlySet<string>): Filter[] {
  return tokens.flatMap((name, position) => {
    if (!names.has(name.text) || tokens[position - 1]?.text !== '|') return []
    const hasArguments = tokens[position + 1]?.text === '('
    const args = hasArguments ? tokens.slice(position + 2, findMatchingBracket(position + 1, tokens)) : []
    return createFilterSite(name, parseOperandEndingAt(position - 2, tokens), args, names)
  })
}

function parseOperandEndingAt (end: number, tokens: readonly TemplateToken[]): Node {
  if (tokens[end]?.text !== ')') return parseLiteralToken(tokens[end])
  const start = findMatchingBracket(end, tokens)
  const before = String(tokens[start - 1]?.text)
  const isCall = /^\w/.test(before) && !KEYWORD.test(before)
  if (isCall || tokens[start]?.text !== '(') return COMPUTED
  return parseJinjaExpression(tokens.slice(start + 1, end))
}

function createFilterSite (
  { text: method, offset }: TemplateToken,
  key: Node,
  args: readonly TemplateToken[],
  names: ReadonlySet<string>
): Filter {
  return { offset, key, options: readCallOptions(parseJinjaArguments(args), method, names), method }
}

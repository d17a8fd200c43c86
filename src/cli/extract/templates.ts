// Templates have no one grammar, so calls are looked for in their text.
import type { Node } from '@babel/types'
import { lineFinder } from '../../catalog/files/encoding.js'
import type { Site } from './calls.js'
import { isCall, sitesOfCall } from './code.js'
import { ANY_TEXT, literal } from './expressions.js'
import { filtersIn } from './filters.js'
import { Meanings, type Vocabulary } from './meanings.js'
import type { Parser } from './parse.js'
import { newScope } from './scopes.js'
import { codeOfTemplate } from './template-text.js'

/** `it.t(`, as Eta, EJS, Pug and Nunjucks call. */
const CALL_START = /(?<![\w$.'’])(?:[\w$]+\??\.)*([\w$]+)\(/g
/** `{{t "key" _="Text"}}` and `(@root.t "key")`, as Handlebars calls. */
const HELPER = /(?:\{\{[{~]*|\()\s*(?:@root\.|\.\.\/)*([\w$]+)\s+(["'])(.+?)\2((?:"[^"]*"|'[^']*'|[^})])*)/g
const HELPER_OPTION = /(\w+)=(?:(["'])(.*?)\2)?/g
const MAX_CALL_LENGTH = 2000

export function sitesInTemplate (template: string, file: string, vocabulary: Vocabulary, parser: Parser): Site[] {
  const { names } = vocabulary
  const code = codeOfTemplate(template, file)
  const lineAt = lineFinder(code)
  const filters = filtersIn(code, names, parser)
  // In `'key' | t('Text')`, the brackets do not hold the key.
  const filterOffsets = new Set(filters.map(({ offset }) => offset))

  const meanings = new Meanings(vocabulary)
  const functionCalls = [...code.matchAll(CALL_START)].flatMap(({ 1: name, index }) => {
    const mayTranslate = (names.has(name as string) || name === 'with') && !filterOffsets.has(index)
    const calls = mayTranslate ? chainAtStartOf(code.slice(index, index + MAX_CALL_LENGTH), parser).filter(isCall) : []
    return calls.flatMap(call => sitesOfCall(call, newScope(), meanings)).map(site => ({ ...site, offset: index }))
  })
  const helperCalls = [...code.matchAll(HELPER)].filter(([, name]) => names.has(name as string)).map(match => {
    const [, method, , key, hash] = match as unknown as [string, string, string, string, string]
    const named = [...hash.matchAll(HELPER_OPTION)]
    const options = new Map(named.map(([, name, , text]) => [name as string, literal(text ?? ANY_TEXT)]))
    return { offset: match.index, key: literal(key), options, method }
  })
  return [...functionCalls, ...helperCalls, ...filters].map(site => ({ ...site, line: lineAt(site.offset) }))
}

/** A call ends at the first bracket up to which it parses. After a dot comes the next, as in `with(…).t(…)`. */
function chainAtStartOf (text: string, parser: Parser): Node[] {
  const chain: Node[] = []
  for (const { index } of text.matchAll(/\)/g)) {
    try {
      chain.push(parser.parseExpression(text.slice(0, index + 1)))
      if (!/^\.[\w$]+\(/.test(text.slice(index + 1))) break
    } catch {}
  }
  return chain
}

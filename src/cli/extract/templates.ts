// Templates have no one grammar, so calls are looked for in their text.
import { lineFinder } from '../../catalog/files/encoding.js'
import { type Call, readOptions, translatingCall } from './calls.js'
import type { Parser } from './parse.js'

const COMMENT = /\{\{!--.*?--\}\}|\{\{!.*?\}\}|\{#.*?#\}|<%#.*?%>/gs
/** `it.t(`, as Eta, EJS, Pug and Nunjucks call. */
const CALL_START = /(?<![\w$.'’])(?:[\w$]+\??\.)*([\w$]+)\(/g
/** `{{t "key" _="Text"}}` and `(@root.t "key")`, as Handlebars calls. */
const HELPER = /(?:\{\{[{~]*|\()\s*(?:@root\.|\.\.\/)*([\w$]+)\s+(["'])(.+?)\2((?:"[^"]*"|'[^']*'|[^})])*)/g
const HELPER_OPTION = /(\w+)=(?:(["'])(.*?)\2)?/g
const MAX_CALL_LENGTH = 2000

export function callsInTemplate (template: string, file: string, names: ReadonlySet<string>, parser: Parser): Call[] {
  const text = template.replace(COMMENT, comment => comment.replace(/./g, ' '))
  const lineAt = lineFinder(text)
  const named = (pattern: RegExp): RegExpExecArray[] =>
    [...text.matchAll(pattern)].filter(([, name]) => names.has(name as string))

  const functionCalls = named(CALL_START).flatMap(({ index }) => {
    const call = callAtStartOf(text.slice(index, index + MAX_CALL_LENGTH), file, names, parser)
    return call ? [{ ...call, line: lineAt(index) }] : []
  })
  const helperCalls = named(HELPER).map(match => {
    const [, , , key, hash] = match as unknown as [string, string, string, string, string]
    const options = new Map([...hash.matchAll(HELPER_OPTION)].map(([, name, , text]) => [name as string, text]))
    return { file, line: lineAt(match.index), keys: [key], isComputed: false, shapes: [key], ...readOptions(options) }
  })
  return [...functionCalls, ...helperCalls]
}

/** The call ends at the first bracket up to which it parses. */
function callAtStartOf (text: string, file: string, names: ReadonlySet<string>, parser: Parser): Call | undefined {
  for (const { index } of text.matchAll(/\)/g)) {
    try {
      return translatingCall(parser.parseExpression(text.slice(0, index + 1)), file, names)
    } catch {}
  }
  return undefined
}

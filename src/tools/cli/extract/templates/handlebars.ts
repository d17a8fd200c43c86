// Finds translation helpers in Handlebars templates, such as `{{t "key" _="Text"}}` and `(@root.t "key")`.
import type { Node } from '@babel/types'
import { escapeRegExp } from '../../../../message/escape.js'
import type { CallSite } from '../code/calls.js'
import { COMPUTED, createLiteral } from '../code/expressions.js'

type Helper = Omit<CallSite, 'line'> & { readonly offset: number }

/** Matches a Handlebars string literal, in which a backslash escapes only the enclosing kind of quote. */
const STRING = /"(?:\\"|[^"])*"|'(?:\\'|[^'])*'/.source
const START = /(?:\{\{[{~]*|\()\s*(?:@root\.|\.\.\/)*/.source
/**
 * Matches a named argument such as `_="Text"`. It also matches a plain string argument, so that the search skips over
 * the string's contents. Otherwise the string `"a=b"` would be read as an argument named `a`.
 */
const OPTION = new RegExp(String.raw`(\w+)\s*=\s*(${STRING})?|${STRING}`, 'g')

export function findHelpers (code: string, names: ReadonlySet<string>): Helper[] {
  const anyName = [...names].filter(name => name !== '').map(escapeRegExp).join('|')
  const helper = new RegExp(String.raw`${START}(${anyName})\s+(${STRING})((?:${STRING}|[^})])*)`, 'g')
  return [...code.matchAll(helper)].map(match => {
    const [, method, key, hash] = match as unknown as [string, string, string, string]
    const named = [...hash.matchAll(OPTION)].filter(([, name]) => name !== undefined)
    const options = new Map(named.map(([, name, string]) => [name as string, string ? parseString(string) : COMPUTED]))
    return { offset: match.index, key: parseString(key), options, method }
  })
}

function parseString (string: string): Node {
  const quote = string.charAt(0)
  return createLiteral(string.slice(1, -1).replaceAll(`\\${quote}`, quote))
}

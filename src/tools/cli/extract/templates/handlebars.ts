// `{{t "key" _="Text"}}` and `(@root.t "key")`, as Handlebars calls.
import type { Node } from '@babel/types'
import { escapeRegExp } from '../../../../message/escape.js'
import type { Site } from '../code/calls.js'
import { COMPUTED, literal } from '../code/expressions.js'

type Helper = Omit<Site, 'line'> & { readonly offset: number }

/** A backslash escapes only the string's own quote. */
const STRING = /"(?:\\"|[^"])*"|'(?:\\'|[^'])*'/.source
const START = /(?:\{\{[{~]*|\()\s*(?:@root\.|\.\.\/)*/.source
/** A string that stands alone is matched too, so that no option is found inside it. */
const OPTION = new RegExp(String.raw`(\w+)\s*=\s*(${STRING})?|${STRING}`, 'g')

export function helpersIn (code: string, names: ReadonlySet<string>): Helper[] {
  const anyName = [...names].filter(name => name !== '').map(escapeRegExp).join('|')
  const helper = new RegExp(String.raw`${START}(${anyName})\s+(${STRING})((?:${STRING}|[^})])*)`, 'g')
  return [...code.matchAll(helper)].map(match => {
    const [, method, key, hash] = match as unknown as [string, string, string, string]
    const named = [...hash.matchAll(OPTION)].filter(([, name]) => name !== undefined)
    const options = new Map(named.map(([, name, string]) => [name as string, string ? textOf(string) : COMPUTED]))
    return { offset: match.index, key: textOf(key), options, method }
  })
}

function textOf (string: string): Node {
  const quote = string.charAt(0)
  return literal(string.slice(1, -1).replaceAll(`\\${quote}`, quote))
}

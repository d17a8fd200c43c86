import { createRequire } from 'node:module'
import type * as Parser from '@formatjs/icu-messageformat-parser'
import type { Phrase } from '../../../message/message.js'
import type { Dialect } from '../../../message/syntaxes/compile.js'

let parser: typeof Parser | undefined

/** The text of a phrase that is ICU, by itself or by the catalog's syntax. */
export function icuText (phrase: Phrase, { syntax }: Dialect): string | undefined {
  if (typeof phrase !== 'string') return phrase.$icu
  return syntax === 'icu' ? phrase : undefined
}

/** Every element of an ICU phrase, nested ones too. None for another syntax. */
export function icuElements (phrase: Phrase, dialect: Dialect): Parser.MessageFormatElement[] {
  const text = icuText(phrase, dialect)
  if (!text?.includes('{')) return []
  parser ??= createRequire(import.meta.url)('@formatjs/icu-messageformat-parser') as typeof Parser
  try {
    return flatten(parser.parse(text, { ignoreTag: true, shouldParseSkeletons: false }))
  } catch {
    // An original that does not parse has a finding of its own.
    return []
  }
}

function flatten (elements: Parser.MessageFormatElement[]): Parser.MessageFormatElement[] {
  return elements.flatMap(element => {
    const branches = 'options' in element ? Object.values(element.options) : []
    return [element, ...branches.flatMap(branch => flatten(branch.value))]
  })
}

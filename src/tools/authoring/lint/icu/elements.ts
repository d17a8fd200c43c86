import type * as Parser from '@formatjs/icu-messageformat-parser'
import { loadIcu } from '../../../../catalog/options/dialects.js'
import type { Phrase } from '../../../../message/message.js'
import type { Dialect } from '../../../../message/syntaxes/dialect.js'

export function isNumberElement (element: Parser.MessageFormatElement): boolean {
  return loadIcu().parser.isNumberElement(element)
}

/** The text of a phrase that is ICU, by itself or by the catalog's syntax. */
export function icuText (phrase: Phrase, { isIcu }: Dialect): string | undefined {
  if (typeof phrase !== 'string') return phrase.$icu
  return isIcu ? phrase : undefined
}

/** Every element of an ICU phrase, nested ones too. None for another syntax. */
export function icuElements (phrase: Phrase, dialect: Dialect): Parser.MessageFormatElement[] {
  const text = icuText(phrase, dialect)
  return text === undefined ? [] : loadIcu().allElements(parseIcu(text))
}

/** The elements at the top of a text that has placeholders. */
export function parseIcu (text: string): Parser.MessageFormatElement[] {
  if (!text.includes('{')) return []
  const { parse } = loadIcu().parser
  try {
    return parse(text, { ignoreTag: true, shouldParseSkeletons: false })
  } catch {
    // An original that does not parse has a finding of its own.
    return []
  }
}

/** The variables that choose a plural's branch, and are printed nowhere. */
export function unprintedCounts (phrase: Phrase, dialect: Dialect): string[] {
  const elements = icuElements(phrase, dialect)
  const plurals = elements.filter(element => 'pluralType' in element)
  const printsPound = elements.some(element => !('value' in element))
  const isPrinted = (name: string): boolean =>
    elements.some(element => !('pluralType' in element) && 'value' in element && element.value === name)
  return printsPound ? [] : plurals.map(({ value }) => value).filter(name => !isPrinted(name))
}

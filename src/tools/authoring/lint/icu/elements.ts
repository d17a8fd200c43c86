// Parses ICU phrases into AST elements for the lint checks and the editor.
import type * as Parser from '@formatjs/icu-messageformat-parser'
import { loadIcu } from '../../../../catalog/options/dialects.js'
import type { Phrase } from '../../../../message/message.js'
import type { Dialect } from '../../../../message/syntaxes/dialect.js'

export function isNumberElement (element: Parser.MessageFormatElement): boolean {
  return loadIcu().parser.isNumberElement(element)
}

/**
 * Returns a phrase's ICU source, or `undefined` if the phrase is not ICU. A phrase is ICU if it is written as
 * `{ $icu: '…' }`, or if the catalog's syntax is ICU.
 */
export function getIcuText (phrase: Phrase, { isIcu }: Dialect): string | undefined {
  if (typeof phrase !== 'string') return phrase.$icu
  return isIcu ? phrase : undefined
}

/** Lists all AST elements of an ICU phrase, including nested elements. Returns `[]` for a phrase that is not ICU. */
export function listIcuElements (phrase: Phrase, dialect: Dialect): Parser.MessageFormatElement[] {
  const text = getIcuText(phrase, dialect)
  return text === undefined ? [] : loadIcu().allElements(parseIcu(text))
}

/** Parses an ICU text into its top-level AST elements. Returns `[]` if the text has no placeholder or is invalid. */
export function parseIcu (text: string): Parser.MessageFormatElement[] {
  if (!text.includes('{')) return []
  const { parse } = loadIcu().parser
  try {
    return parse(text, { ignoreTag: true, shouldParseSkeletons: false })
  } catch {
    // Ignore the syntax error here, because the rule `invalid-icu` reports it separately.
    return []
  }
}

/**
 * Lists the variables that only select a plural branch and are never printed, such as `n` in
 * `{n, plural, one {file} other {files}}`.
 */
export function listUnprintedCounts (phrase: Phrase, dialect: Dialect): string[] {
  const elements = listIcuElements(phrase, dialect)
  const plurals = elements.filter(element => 'pluralType' in element)
  const printsPound = elements.some(element => !('value' in element))
  const isPrinted = (name: string): boolean =>
    elements.some(element => !('pluralType' in element) && 'value' in element && element.value === name)
  return printsPound ? [] : plurals.map(({ value }) => value).filter(name => !isPrinted(name))
}

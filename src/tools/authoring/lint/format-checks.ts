// Reports number and date formats that have no effect at run time, such as a misspelt `{{price, curency}}`.
import type { DateElement, NumberElement, TimeElement } from '@formatjs/icu-messageformat-parser'
import { loadIcu } from '../../../catalog/options/dialects.js'
import { findAppFormat } from '../../../message/formats/app-formats.js'
import type { Phrase } from '../../../message/message.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import type { Problem } from './finding.js'
import { listIcuElements, isNumberElement } from './icu/elements.js'
import { type CheckedPhrase, listOwnMessages } from './checked-phrase.js'

type StyledElement = NumberElement | DateElement | TimeElement

const CUSTOM_FORMAT_ADVICE = 'If it is your own, list it under "formats" in package.json.'

export function checkPlaceholderFormats (checked: CheckedPhrase): Problem[] {
  return listOwnMessages(checked, phrase => listFormatProblems(phrase, checked.dialect))
    .map(message => ({ rule: 'unsupported-format', message }))
}

function listFormatProblems (phrase: Phrase, dialect: Dialect): string[] {
  const { placeholderFormats } = dialect
  if (typeof phrase !== 'string' || !placeholderFormats) return []
  const messages: string[] = []
  for (const { written, formats: allFormats } of placeholderFormats.find(phrase)) {
    const formats = allFormats.filter(({ name }) => !findAppFormat(name, dialect))
    if (formats.some(({ name, options }) => name === 'currency' && options.currency === undefined)) {
      messages.push(`"${written}" is printed unformatted unless the call gives a currency. Write currency(EUR).`)
    }
    if (formats.every(({ name }) => placeholderFormats.builtIn.includes(name))) continue
    const known = new Set([...placeholderFormats.builtIn, ...Object.keys({ ...dialect.formats })])
    const knownList = [...known].join(', ')
    messages.push(`"${written}" is printed unformatted. The formats are: ${knownList}. ${CUSTOM_FORMAT_ADVICE}`)
  }
  return messages
}

const NUMBER_STYLES = { names: ['integer', 'percent'], skeleton: '::currency/USD' }
const DATE_STYLES = { names: ['short', 'medium', 'long', 'full'], skeleton: '::yMMMd or ::Hm' }

export function checkIcuStyles (checked: CheckedPhrase): Problem[] {
  const { dialect } = checked
  const listMessages = (phrase: Phrase): string[] =>
    listIcuElements(phrase, dialect).flatMap(element => 'style' in element ? listStyleProblems(element, dialect) : [])
  return listOwnMessages(checked, listMessages).map(message => ({ rule: 'unsupported-format', message }))
}

function listStyleProblems (element: StyledElement, dialect: Dialect): string[] {
  const { style, value } = element
  if (typeof style !== 'string') {
    return listIgnoredTokens(element).map(token => `"${token}" in the skeleton of "${value}" has no effect.`)
  }
  const { names, skeleton } = isNumberElement(element) ? NUMBER_STYLES : DATE_STYLES
  if (names.includes(style) || findAppFormat(style, dialect)) return []
  const remedy = `Write ${names.join(', ')}, or a skeleton such as ${skeleton}.`
  return [`The style "${style}" of "${value}" is dropped. ${remedy} ${CUSTOM_FORMAT_ADVICE}`]
}

/**
 * Lists the ICU number format tokens that only ask for the default behaviour, as in `{n, number, ::group-auto}`. They
 * have no effect, but they are valid, so lint does not report them.
 */
const DEFAULT_TOKENS = ['group-auto', 'decimal-auto', 'base-unit', 'precision-currency-standard']

/**
 * Lists the tokens of an ICU skeleton that have no effect, because the parser has no `Intl` option for them. A skeleton
 * is the format that follows `::` in a placeholder:
 * - The number skeleton `::currency/USD compact-short` has the tokens `currency/USD` and `compact-short`.
 * - The date skeleton `::yMMMd` has the tokens `y`, `MMM` and `d`.
 */
function listIgnoredTokens ({ style }: StyledElement): string[] {
  if (typeof style !== 'object' || style === null) return []
  if ('pattern' in style) {
    const runs = [...style.pattern.matchAll(/([a-zA-Z])\1*/g)].map(([run]) => run)
    return runs.filter(run => isIgnoredToken('date', run))
  }
  const tokenTexts = style.tokens.map(({ stem, options }) => [stem, ...options].join('/'))
  return tokenTexts.filter(token => !DEFAULT_TOKENS.includes(token) && isIgnoredToken('number', token))
}

function isIgnoredToken (kind: 'number' | 'date', token: string): boolean {
  try {
    const [{ style }] = loadIcu().parseWithMarkup(`{value, ${kind}, ::${token}}`) as [StyledElement]
    return Object.values((style as { parsedOptions: object }).parsedOptions).every(Number.isNaN)
  } catch {
    // Ignore a token that does not parse. The rule `invalid-icu` already reports the phrase that contains it.
    return false
  }
}

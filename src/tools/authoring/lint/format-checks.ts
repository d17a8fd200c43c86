// Styles and formats that are ignored when the phrase is printed.
import type { DateElement, NumberElement, TimeElement } from '@formatjs/icu-messageformat-parser'
import { loadIcu } from '../../../catalog/options/dialects.js'
import { appFormat } from '../../../message/formats/app-formats.js'
import type { Phrase } from '../../../message/message.js'
import type { Dialect } from '../../../message/syntaxes/dialect.js'
import type { Problem } from './finding.js'
import { icuElements, isNumberElement } from './icu/elements.js'
import { newMessages, type Subject } from './subject.js'

type StyledElement = NumberElement | DateElement | TimeElement

const IF_OWN = 'If it is your own, list it under "formats" in package.json.'

export function unsupportedFormats (subject: Subject): Problem[] {
  return newMessages(subject, phrase => formatMessages(phrase, subject.dialect))
    .map(message => ({ rule: 'unsupported-format', message }))
}

function formatMessages (phrase: Phrase, dialect: Dialect): string[] {
  const { placeholderFormats } = dialect
  if (typeof phrase !== 'string' || !placeholderFormats) return []
  const messages: string[] = []
  for (const { written, formats: allFormats } of placeholderFormats.find(phrase)) {
    const formats = allFormats.filter(({ name }) => !appFormat(name, dialect))
    if (formats.some(({ name, options }) => name === 'currency' && options.currency === undefined)) {
      messages.push(`"${written}" is printed unformatted unless the call gives a currency. Write currency(EUR).`)
    }
    if (formats.every(({ name }) => placeholderFormats.builtIn.includes(name))) continue
    const known = new Set([...placeholderFormats.builtIn, ...Object.keys({ ...dialect.formats })])
    messages.push(`"${written}" is printed unformatted. The formats are: ${[...known].join(', ')}. ${IF_OWN}`)
  }
  return messages
}

const NUMBER_STYLES = { names: ['integer', 'percent'], skeleton: '::currency/USD' }
const DATE_STYLES = { names: ['short', 'medium', 'long', 'full'], skeleton: '::yMMMd or ::Hm' }

export function droppedStyles (subject: Subject): Problem[] {
  const { dialect } = subject
  const messagesOf = (phrase: Phrase): string[] =>
    icuElements(phrase, dialect).flatMap(element => 'style' in element ? styleMessages(element, dialect) : [])
  return newMessages(subject, messagesOf).map(message => ({ rule: 'unsupported-format', message }))
}

function styleMessages (element: StyledElement, dialect: Dialect): string[] {
  const { style, value } = element
  if (typeof style !== 'string') {
    return idleWords(element).map(word => `"${word}" in the skeleton of "${value}" has no effect.`)
  }
  const { names, skeleton } = isNumberElement(element) ? NUMBER_STYLES : DATE_STYLES
  if (names.includes(style) || appFormat(style, dialect)) return []
  const remedy = `Write ${names.join(', ')}, or a skeleton such as ${skeleton}.`
  return [`The style "${style}" of "${value}" is dropped. ${remedy} ${IF_OWN}`]
}

/** These ask for what is printed anyway. */
const DEFAULT_WORDS = ['group-auto', 'decimal-auto', 'base-unit', 'precision-currency-standard']

/** The words of a skeleton from which the parser makes no option. In a date's, a word is a run of one letter. */
function idleWords ({ style }: StyledElement): string[] {
  if (typeof style !== 'object' || style === null) return []
  if ('pattern' in style) {
    const runs = [...style.pattern.matchAll(/([a-zA-Z])\1*/g)].map(([run]) => run)
    return runs.filter(run => isIdle('date', run))
  }
  const words = style.tokens.map(({ stem, options }) => [stem, ...options].join('/'))
  return words.filter(word => !DEFAULT_WORDS.includes(word) && isIdle('number', word))
}

function isIdle (kind: 'number' | 'date', word: string): boolean {
  try {
    const [{ style }] = loadIcu().parseWithMarkup(`{value, ${kind}, ::${word}}`) as [StyledElement]
    return Object.values((style as { parsedOptions: object }).parsedOptions).every(Number.isNaN)
  } catch {
    // An original that does not parse has a finding of its own.
    return false
  }
}

// FormatJS parses and this renders, because its own renderer throws on a missing value and cannot tell a
// value from the phrase's text, as `html` must.
import {
  type DateElement, isLiteralElement, type MessageFormatElement, type NumberElement, type PluralElement,
  type SelectElement, type TagElement, type TimeElement, TYPE
} from '@formatjs/icu-messageformat-parser'
import { BoundedCache, memoize } from '../../../common/cache.js'
import { appFormat, type CallFormatter } from '../../formats/app-formats.js'
import { numberFormat } from '../../formats/index.js'
import type { Message } from '../../message.js'
import type { Output } from '../../output.js'
import { ordinalRules } from '../../plurals/language.js'
import type { Preferences } from '../../preferences.js'
import { admitAll, type AdmitValue } from '../../repeats.js'
import { catchIfPromise, digitsOf, readValue, stringify, toNumber, type Values } from '../../values.js'
import type { CompileContext } from '../compile.js'
import { printedValues } from '../i18next/replace.js'
import { parseWithMarkup } from './parse.js'
import { formatOfStyle, withoutStyle } from './styles.js'

/** Renders a part of a phrase. `count` is what `#` stands for: a number, its digits, or else its placeholder. */
type Part = (values: Values, preferences: Preferences, output: Output, count?: number | string) => void

interface Context extends CompileContext {
  readonly text: string
  /** Collects the names that the phrase reads. */
  readonly variables: string[]
  readonly admit: AdmitValue
}

const AWAIT_FIRST = 'Await what it needs first, and return text.'

export function compileIcu (text: string, context: CompileContext): Message {
  const elements = parseWithMarkup(text)
  const variables: string[] = []
  const whole = sequence(elements, { admit: admitAll, ...context, text, variables })
  // An ICU phrase may stand in an i18next catalog, where a call can give its values under `replace`.
  const render: Part = (values, preferences, output) => { whole(printedValues(values), preferences, output) }
  const constant = elements.every(isLiteralElement) ? elements.map(({ value }) => value).join('') : undefined
  return { variables, constant, render }
}

function sequence (elements: MessageFormatElement[], context: Context): Part {
  const parts = elements.map(element => isLiteralElement(element) ? element.value : partOf(element, context))
  return (values, preferences, output, count) => {
    for (const part of parts) {
      if (typeof part === 'string') output.text(part)
      else part(values, preferences, output, count)
    }
  }
}

function partOf (element: Exclude<MessageFormatElement, { type: TYPE.literal }>, context: Context): Part {
  switch (element.type) {
    case TYPE.argument: return argument(element.value, context, withoutStyle)
    case TYPE.number:
    case TYPE.date:
    case TYPE.time: return argument(element.value, context, formatOf(element, context))
    case TYPE.plural: return plural(element, context)
    case TYPE.select: return select(element, context)
    case TYPE.tag: return tag(element, context)
    case TYPE.pound: return pound(context)
  }
}

function formatOf (element: NumberElement | DateElement | TimeElement, context: Context): CallFormatter {
  const own = typeof element.style === 'string' ? appFormat(element.style, context) : undefined
  return own ?? formatOfStyle(element, context.text)
}

const MAX_COUNT_LOCALES = 200
/** By locale. Counts repeat, and `Intl` takes longer than all the rest of a call to `t`. */
const countTextsOf = memoize(() => new BoundedCache<string>(), MAX_COUNT_LOCALES)
const formatCount = numberFormat()

function pound ({ admit }: Context): Part {
  return (_values, preferences, output, count) => {
    const key = Object.is(count, -0) ? '-0' : String(count)
    const text = countTextsOf(preferences.formatLocale).get(key, () => formatCount(count, preferences) as string)
    output.text(admit(text) === undefined ? '#' : text)
  }
}

function argument (name: string, context: Context, format: CallFormatter): Part {
  context.variables.push(name)
  return (values, preferences, output) => {
    const value = context.admit(readValue(values, name, preferences))
    if (value == null) output.text(`{${name}}`)
    else output.value(format(value, preferences, values))
  }
}

/** The parser insists on an `other` branch. */
function branchesOf ({ value: name, options }: PluralElement | SelectElement, context: Context): Map<string, Part> {
  context.variables.push(name)
  return new Map(Object.entries(options).map(([selector, option]) => [selector, sequence(option.value, context)]))
}

function plural (element: PluralElement, context: Context): Part {
  const { value: name, offset } = element
  const { language } = context
  const branches = branchesOf(element, context)
  const other = branches.get('other') as Part
  const exact = new Map([...branches].flatMap(([selector, branch]) =>
    selector.startsWith('=') ? [[Number(selector.slice(1)), branch]] : []))
  const ordinals = element.pluralType === 'ordinal' ? ordinalRules(language) : undefined
  // `dt` counts each noun by its own `xCount`, else by `count`.
  const takesCount = name.endsWith('Count')

  return (values, preferences, output) => {
    const given = context.admit(readValue(values, name, preferences))
    const number = toNumber(takesCount ? given ?? readValue(values, 'count', preferences) : given)
    if (number === undefined) {
      other(values, preferences, output, `{${name}}`)
      return
    }
    const count = number - offset
    const branch = exact.get(number) ?? branches.get(ordinals?.select(count) ?? language.categoryOf(count)) ?? other
    // A bigint or a decimal may have more digits than `number`.
    const hasOwnDigits = offset === 0 && typeof given !== 'number' && given != null
    branch(values, preferences, output, hasOwnDigits ? digitsOf(given) : count)
  }
}

function select (element: SelectElement, context: Context): Part {
  const { value: name } = element
  const branches = branchesOf(element, context)
  const other = branches.get('other') as Part
  return (values, preferences, output, count) => {
    const value = context.admit(readValue(values, name, preferences))
    const branch = value == null ? other : branches.get(stringify(value)) ?? other
    branch(values, preferences, output, count)
  }
}

function tag ({ value: name, children }: TagElement, context: Context): Part {
  const content = sequence(children, context)
  return (values, preferences, output, count) => {
    const wrap = readValue(values, name, preferences)
    if (typeof wrap !== 'function') {
      output.text(`<${name}>`)
      content(values, preferences, output, count)
      output.text(`</${name}>`)
      return
    }
    const inner = output.nested()
    content(values, preferences, inner, count)
    const isText = typeof inner.result === 'string'
    const wrapped = (wrap as (chunks: unknown) => unknown)(isText ? [inner.result] : inner.result)
    const promises = [wrapped].flat().filter(chunk => catchIfPromise(chunk))
    // Among parts a promise may stay, for a caller who awaits it.
    if (!isText) output.value(wrapped)
    else if (promises.length === 0) output.text([wrapped].flat().map(stringify).join(''))
    else throw new TypeError(`The function for the tag <${name}> gave a promise. ${AWAIT_FIRST}`)
  }
}

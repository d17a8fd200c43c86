// Compiles ICU messages. We use FormatJS's parser but not its renderer, because that renderer throws on a missing value
// and does not separate values from literal text, which `html` needs in order to escape only the values.
import {
  type DateElement, isLiteralElement, type MessageFormatElement, type NumberElement, type PluralElement,
  type SelectElement, type TagElement, type TimeElement, TYPE
} from '@formatjs/icu-messageformat-parser'
import { BoundedCache, memoize } from '../../../common/cache.js'
import { findAppFormat, type CallFormatter } from '../../formats/app-formats.js'
import { createNumberFormatter } from '../../formats/index.js'
import type { Message } from '../../message.js'
import type { Output } from '../../output.js'
import { getOrdinalRules } from '../../plurals/language.js'
import type { Preferences } from '../../preferences.js'
import { admitAll, type AdmitValue } from '../../repeats.js'
import { catchIfPromise, toNumericString, readValue, stringify, toNumber, type Values } from '../../values.js'
import type { CompileContext } from '../compile.js'
import { getPrintedValues } from '../i18next/replace.js'
import { parseWithMarkup } from './parse.js'
import { createStyleFormatter, formatWithoutStyle } from './styles.js'

/**
 * Renders one node of an ICU message. `count` is what `#` prints inside a plural: a number, a numeric string, or the
 * placeholder text `{name}` if the count is missing.
 */
type Part = (values: Values, preferences: Preferences, output: Output, count?: number | string) => void

interface Context extends CompileContext {
  readonly text: string
  /** Collects the names of the values that the message uses, while it is being compiled. */
  readonly variables: string[]
  readonly admit: AdmitValue
}

const AWAIT_FIRST = 'Await what it needs first, and return text.'

export function compileIcu (text: string, context: CompileContext): Message {
  const elements = parseWithMarkup(text)
  const variables: string[] = []
  const renderAll = compileSequence(elements, { admit: admitAll, ...context, text, variables })
  // An ICU phrase can be part of an i18next catalog, where values can be passed as `t(key, { replace: { name } })`.
  // `getPrintedValues` includes the values in `replace`.
  const render: Part = (values, preferences, output) => { renderAll(getPrintedValues(values), preferences, output) }
  const constant = elements.every(isLiteralElement) ? elements.map(({ value }) => value).join('') : undefined
  return { variables, constant, render }
}

function compileSequence (elements: MessageFormatElement[], context: Context): Part {
  const parts = elements.map(element => isLiteralElement(element) ? element.value : compileElement(element, context))
  return (values, preferences, output, count) => {
    for (const part of parts) {
      if (typeof part === 'string') output.text(part)
      else part(values, preferences, output, count)
    }
  }
}

function compileElement (element: Exclude<MessageFormatElement, { type: TYPE.literal }>, context: Context): Part {
  switch (element.type) {
    case TYPE.argument: return compileArgument(element.value, context, formatWithoutStyle)
    case TYPE.number:
    case TYPE.date:
    case TYPE.time: return compileArgument(element.value, context, compileStyle(element, context))
    case TYPE.plural: return compilePlural(element, context)
    case TYPE.select: return compileSelect(element, context)
    case TYPE.tag: return compileTag(element, context)
    case TYPE.pound: return compilePound(context)
  }
}

function compileStyle (element: NumberElement | DateElement | TimeElement, context: Context): CallFormatter {
  const customFormat = typeof element.style === 'string' ? findAppFormat(element.style, context) : undefined
  return customFormat ?? createStyleFormatter(element, context.text)
}

const MAX_COUNT_LOCALES = 200
/**
 * Returns one locale's cache of formatted counts, such as 1000 → "1,000", which `#` prints inside a plural. The same
 * counts recur often, and formatting one with `Intl.NumberFormat` takes longer than the rest of a `t` call.
 */
const getCountCache = memoize(() => new BoundedCache<string>(), MAX_COUNT_LOCALES)
const formatCount = createNumberFormatter()

function compilePound ({ admit }: Context): Part {
  return (_values, preferences, output, count) => {
    const key = Object.is(count, -0) ? '-0' : String(count)
    const text = getCountCache(preferences.formatLocale).get(key, () => formatCount(count, preferences) as string)
    output.text(admit(text) === undefined ? '#' : text)
  }
}

function compileArgument (name: string, context: Context, format: CallFormatter): Part {
  context.variables.push(name)
  return (values, preferences, output) => {
    const value = context.admit(readValue(values, name, preferences))
    if (value == null) output.text(`{${name}}`)
    else output.value(format(value, preferences, values))
  }
}

/**
 * Compiles the branches of a `plural` or `select`, by selector. The parser guarantees that there is an `other` branch.
 */
function compileBranches (
  { value: name, options }: PluralElement | SelectElement,
  context: Context
): Map<string, Part> {
  context.variables.push(name)
  return new Map(Object.entries(options).map(([selector, option]) =>
    [selector, compileSequence(option.value, context)]))
}

function compilePlural (element: PluralElement, context: Context): Part {
  const { value: name, offset } = element
  const { language } = context
  const branches = compileBranches(element, context)
  const other = branches.get('other') as Part
  const exact = new Map([...branches].flatMap(([selector, branch]) =>
    selector.startsWith('=') ? [[Number(selector.slice(1)), branch]] : []))
  const ordinals = element.pluralType === 'ordinal' ? getOrdinalRules(language) : undefined
  // If the caller passes no value for a variable such as `fileCount`, use the value of `count`. The plurals that `dt()`
  // generates from `{file:plural}` rely on this fallback.
  const fallsBackToCount = name.endsWith('Count')

  return (values, preferences, output) => {
    const given = context.admit(readValue(values, name, preferences))
    const number = toNumber(fallsBackToCount ? given ?? readValue(values, 'count', preferences) : given)
    if (number === undefined) {
      other(values, preferences, output, `{${name}}`)
      return
    }
    const count = number - offset
    const branch = exact.get(number) ?? branches.get(ordinals?.select(count) ?? language.categoryOf(count)) ?? other
    // For a bigint, a decimal object or a numeric string, print the original digits, because `number` may have lost
    // precision.
    const hasOwnDigits = offset === 0 && typeof given !== 'number' && given != null
    branch(values, preferences, output, hasOwnDigits ? toNumericString(given) : count)
  }
}

function compileSelect (element: SelectElement, context: Context): Part {
  const { value: name } = element
  const branches = compileBranches(element, context)
  const other = branches.get('other') as Part
  return (values, preferences, output, count) => {
    const value = context.admit(readValue(values, name, preferences))
    const branch = value == null ? other : branches.get(stringify(value)) ?? other
    branch(values, preferences, output, count)
  }
}

function compileTag ({ value: name, children }: TagElement, context: Context): Part {
  const content = compileSequence(children, context)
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
    // The app's function for a tag such as `<b>` might return a promise. That is fine for `polyglot.parts()`, whose
    // caller can await the items of the returned array. `t()` and `html()` must return a string, so they throw.
    if (!isText) output.value(wrapped)
    else if (promises.length === 0) output.text([wrapped].flat().map(stringify).join(''))
    else throw new TypeError(`The function for the tag <${name}> gave a promise. ${AWAIT_FIRST}`)
  }
}

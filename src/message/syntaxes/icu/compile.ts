// FormatJS parses and this renders, because its own renderer throws on a missing value and cannot tell a
// value from the phrase's text, as `html` must.
import {
  isLiteralElement, type MessageFormatElement, parse, type PluralElement, type SelectElement, type TagElement, TYPE
} from '@formatjs/icu-messageformat-parser'
import { BoundedCache, memoize } from '../../../locale/cache.js'
import { dateFormat, numberFormat, ordinalRules, type ValueFormatter } from '../../formats.js'
import type { Message } from '../../message.js'
import type { Output } from '../../output.js'
import type { Language } from '../../plurals/language.js'
import type { Preferences } from '../../preferences.js'
import { catchIfPromise, ownValue, readValue, stringify, toNumber, type Values } from '../../values.js'
import type { CompileContext } from '../compile.js'
import { dateOptions, numberOptions, timeOptions } from './styles.js'

/** Renders a part of a phrase. `count` is what `#` stands for: a number, or the placeholder of one not given. */
type Part = (values: Values, preferences: Preferences, output: Output, count?: number | string) => void

interface Context extends CompileContext {
  /** Collects the names that the phrase reads. */
  readonly variables: string[]
}

const AWAIT_FIRST = 'Await what it needs first, and return text.'

/** By locale. Counts repeat, and `Intl` takes longer than all the rest of a call to `t`. */
const countTextsOf = memoize(() => new BoundedCache<string>())

export function compileIcu (text: string, context: CompileContext): Message {
  const elements = parseWithMarkup(text, context.language)
  const variables: string[] = []
  const render = sequence(elements, { ...context, variables })
  const constant = elements.every(isLiteralElement) ? elements.map(({ value }) => value).join('') : undefined
  return { variables, constant, render }
}

function parseWithMarkup (text: string, language: Language): MessageFormatElement[] {
  const locale = new Intl.Locale(language.locales[0] as string)
  try {
    return parse(text, { locale })
  } catch {
    // ICU tags have no attributes and always close. Other markup, such as `<a href>` or `<br>`, is plain text.
    return parse(text, { locale, ignoreTag: true })
  }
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
  const { formatLanguage: language } = context
  switch (element.type) {
    case TYPE.argument: return argument(element.value, context)
    case TYPE.number: return argument(element.value, context, numberFormat(language, numberOptions(element.style)))
    case TYPE.date: return argument(element.value, context, dateFormat(language, dateOptions(element.style)))
    case TYPE.time: return argument(element.value, context, dateFormat(language, timeOptions(element.style)))
    case TYPE.plural: return plural(element, context)
    case TYPE.select: return select(element, context)
    case TYPE.tag: return tag(element, context)
    case TYPE.pound: return pound(language)
  }
}

function pound (language: Language): Part {
  const format = numberFormat(language)
  const texts = countTextsOf(language.locales.join())
  return (_values, _preferences, output, count) => {
    const key = Object.is(count, -0) ? '-0' : String(count)
    output.text(texts.get(key, () => format(count) as string))
  }
}

function argument (name: string, context: Context, format?: ValueFormatter): Part {
  context.variables.push(name)
  return (values, preferences, output) => {
    const value = readValue(values, name)
    if (value == null) output.text(`{${name}}`)
    else output.value(format ? format(value, preferences) : value)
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
    const number = toNumber(readValue(values, name) ?? (takesCount ? readValue(values, 'count') : undefined))
    if (number === undefined) {
      other(values, preferences, output, `{${name}}`)
      return
    }
    const count = number - offset
    const branch = exact.get(number) ?? branches.get(ordinals?.select(count) ?? language.categoryOf(count)) ?? other
    branch(values, preferences, output, count)
  }
}

function select (element: SelectElement, context: Context): Part {
  const branches = branchesOf(element, context)
  const other = branches.get('other') as Part
  return (values, preferences, output, count) => {
    const value = readValue(values, element.value)
    const branch = value == null ? other : branches.get(stringify(value)) ?? other
    branch(values, preferences, output, count)
  }
}

function tag ({ value: name, children }: TagElement, context: Context): Part {
  const content = sequence(children, context)
  return (values, preferences, output, count) => {
    const wrap = ownValue(values, name)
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

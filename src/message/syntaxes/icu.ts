import type * as Parser from '@formatjs/icu-messageformat-parser'
import { dateFormat, type ValueFormatter, numberFormat, ordinalRules } from '../formats.js'
import type { Language } from '../plurals/language.js'
import type { Message, Piece, Values } from '../message.js'
import { messageOfPieces } from '../pieces.js'
import { ownValue, readValue, stringify, toNumber } from '../values.js'

/** `count` is what `#` stands for: a number, or the placeholder of a count that was not given. */
type Render = (values: Values, count?: number | string) => Piece[]

/** Gives the first of the named branches that exists, else `other`. */
type ChooseBranch = (...selectors: string[]) => Render

// The named styles are those of FormatJS, so that a catalog written for it reads the same.
const NUMBER_STYLES: Record<string, Intl.NumberFormatOptions> = {
  integer: { maximumFractionDigits: 0 },
  percent: { style: 'percent' },
  currency: { style: 'currency' }
}
const LONG_DATE = { year: 'numeric', month: 'long', day: 'numeric' } as const
const DATE_STYLES: Record<string, Intl.DateTimeFormatOptions> = {
  short: { year: '2-digit', month: 'numeric', day: 'numeric' },
  medium: { ...LONG_DATE, month: 'short' },
  long: LONG_DATE,
  full: { ...LONG_DATE, weekday: 'long' }
}
const MEDIUM_TIME = { hour: 'numeric', minute: 'numeric', second: 'numeric' } as const
const TIME_STYLES: Record<string, Intl.DateTimeFormatOptions> = {
  short: { hour: 'numeric', minute: 'numeric' },
  long: { ...MEDIUM_TIME, timeZoneName: 'short' },
  full: { ...MEDIUM_TIME, timeZoneName: 'short' }
}

/**
 * FormatJS parses and this renders, because its own renderer throws on a missing value and cannot tell a
 * value from the phrase's text, as `html` must. The parser is passed in, so that it loads only when needed.
 */
export function compileIcu (parser: typeof Parser, text: string, language: Language, reader: Language): Message {
  const { TYPE } = parser
  const variables: string[] = []

  function sequence (elements: Parser.MessageFormatElement[]): Render {
    const renders = elements.map(compile)
    return (values, count) => {
      const pieces: Piece[] = []
      for (const render of renders) pieces.push(...render(values, count))
      return pieces
    }
  }

  function argument (name: string, format: ValueFormatter = value => value): Render {
    variables.push(name)
    return values => {
      const value = readValue(values, name)
      return [value == null ? `{${name}}` : { value: format(value) }]
    }
  }

  function branches ({ value: name, options }: Parser.PluralElement | Parser.SelectElement): ChooseBranch {
    variables.push(name)
    const renders = new Map(Object.entries(options).map(([selector, option]) => [selector, sequence(option.value)]))
    // The parser insists on an `other` branch.
    return (...selectors) => renders.get(selectors.find(selector => renders.has(selector)) ?? 'other') as Render
  }

  function plural (element: Parser.PluralElement): Render {
    const branch = branches(element)
    const { value: name, offset } = element
    const ordinals = element.pluralType === 'ordinal' ? ordinalRules(language) : undefined
    return values => {
      // `dt` counts each noun by its own `xCount`, else by `count`.
      const value = readValue(values, name) ?? (name.endsWith('Count') ? readValue(values, 'count') : undefined)
      const number = toNumber(value)
      if (number === undefined) return branch()(values, `{${name}}`)
      const count = number - offset
      return branch(`=${number}`, ordinals?.select(count) ?? language.categoryOf(count))(values, count)
    }
  }

  function select (element: Parser.SelectElement): Render {
    const branch = branches(element)
    return (values, count) => {
      const value = readValue(values, element.value)
      return (value == null ? branch() : branch(stringify(value)))(values, count)
    }
  }

  function tag ({ value: name, children }: Parser.TagElement): Render {
    const inner = sequence(children)
    return (values, count) => {
      const wrap = ownValue(values, name)
      return typeof wrap === 'function'
        ? [{ wrap: wrap as (chunks: unknown[]) => unknown, children: inner(values, count) }]
        : [`<${name}>`, ...inner(values, count), `</${name}>`]
    }
  }

  function compile (element: Parser.MessageFormatElement): Render {
    switch (element.type) {
      case TYPE.literal: return () => [element.value]
      case TYPE.argument: return argument(element.value)
      case TYPE.number: return argument(element.value, numberFormat(reader, optionsOf(element.style, NUMBER_STYLES)))
      case TYPE.date: return argument(element.value, dateFormat(reader, optionsOf(element.style, DATE_STYLES)))
      case TYPE.time: {
        const options = optionsOf(element.style, TIME_STYLES) ?? MEDIUM_TIME
        return argument(element.value, dateFormat(reader, options))
      }
      case TYPE.plural: return plural(element)
      case TYPE.select: return select(element)
      case TYPE.tag: return tag(element)
      case TYPE.pound: {
        const format = numberFormat(reader)
        return (_, count) => [stringify(format(count))]
      }
    }
  }

  const elements = parse(parser, text, language)
  const message = messageOfPieces(variables, sequence(elements))
  return elements.every(parser.isLiteralElement) ? { ...message, constant: message.text({}) } : message
}

function parse (parser: typeof Parser, text: string, language: Language): Parser.MessageFormatElement[] {
  const locale = new Intl.Locale(language.locales[0] as string)
  try {
    return parser.parse(text, { locale })
  } catch {
    // ICU tags have no attributes and always close. Other markup, such as `<a href>` or `<br>`, is plain text.
    return parser.parse(text, { locale, ignoreTag: true })
  }
}

type Style = string | Parser.Skeleton | null | undefined

function optionsOf<Options> (style: Style, named: Record<string, Options>): Options | undefined {
  return (typeof style === 'string' ? ownValue(named, style) : style?.parsedOptions) as Options | undefined
}

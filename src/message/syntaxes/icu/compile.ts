import type * as Parser from '@formatjs/icu-messageformat-parser'
import { countFormat, dateFormat, type ValueFormatter, numberFormat, ordinalRules } from '../../formats.js'
import type { Language } from '../../plurals/language.js'
import type { Message, Piece, Values } from '../../message.js'
import { joinPieces } from '../../pieces.js'
import { ownValue, readValue, stringify, toNumber } from '../../values.js'
import { dateOptions, numberOptions, timeOptions } from './styles.js'

/** What `#` stands for: a number, or the placeholder of a count that was not given. */
type Count = number | string | undefined

/** A part of a phrase. `text` gives what joining `pieces` would, without building them. */
interface Part {
  readonly text: (values: Values, zone?: string, count?: Count) => string
  readonly pieces: (values: Values, zone?: string, count?: Count) => Piece[]
}

/**
 * FormatJS parses and this renders, because its own renderer throws on a missing value and cannot tell a
 * value from the phrase's text, as `html` must. The parser is passed in, so that it loads only when needed.
 */
export function compileIcu (
  parser: typeof Parser, text: string, language: Language, formatLanguage: Language
): Message {
  const { TYPE } = parser
  const variables: string[] = []

  function sequence (elements: Parser.MessageFormatElement[]): Part {
    const parts = elements.map(compile)
    return {
      text (values, zone, count) {
        let text = ''
        for (const part of parts) text += typeof part === 'string' ? part : part.text(values, zone, count)
        return text
      },
      pieces: (values, zone, count) =>
        parts.flatMap(part => typeof part === 'string' ? part : part.pieces(values, zone, count))
    }
  }

  function argument (name: string, format?: ValueFormatter): Part {
    variables.push(name)
    return {
      text (values, zone) {
        const value = readValue(values, name)
        return value == null ? `{${name}}` : stringify(format ? format(value, zone) : value)
      },
      pieces (values, zone) {
        const value = readValue(values, name)
        return [value == null ? `{${name}}` : { value: format ? format(value, zone) : value }]
      }
    }
  }

  /** The parser insists on an `other` branch. */
  function branchesOf ({ value: name, options }: Parser.PluralElement | Parser.SelectElement): Map<string, Part> {
    variables.push(name)
    return new Map(Object.entries(options).map(([selector, option]) => [selector, sequence(option.value)]))
  }

  function plural (element: Parser.PluralElement): Part {
    const { value: name, offset } = element
    const branches = branchesOf(element)
    const other = branches.get('other') as Part
    const exact = new Map([...branches].flatMap(([selector, branch]) =>
      selector.startsWith('=') ? [[Number(selector.slice(1)), branch]] : []))
    const ordinals = element.pluralType === 'ordinal' ? ordinalRules(language) : undefined
    // `dt` counts each noun by its own `xCount`, else by `count`.
    const takesCount = name.endsWith('Count')

    const numberIn = (values: Values): number | undefined =>
      toNumber(readValue(values, name) ?? (takesCount ? readValue(values, 'count') : undefined))
    const countFor = (number: number | undefined): Count => number === undefined ? `{${name}}` : number - offset
    function branchFor (number: number | undefined): Part {
      if (number === undefined) return other
      const count = number - offset
      return exact.get(number) ?? branches.get(ordinals?.select(count) ?? language.categoryOf(count)) ?? other
    }
    return {
      text (values, zone) {
        const number = numberIn(values)
        return branchFor(number).text(values, zone, countFor(number))
      },
      pieces (values, zone) {
        const number = numberIn(values)
        return branchFor(number).pieces(values, zone, countFor(number))
      }
    }
  }

  function select (element: Parser.SelectElement): Part {
    const branches = branchesOf(element)
    const other = branches.get('other') as Part
    function branchFor (values: Values): Part {
      const value = readValue(values, element.value)
      return value == null ? other : branches.get(stringify(value)) ?? other
    }
    return {
      text: (values, zone, count) => branchFor(values).text(values, zone, count),
      pieces: (values, zone, count) => branchFor(values).pieces(values, zone, count)
    }
  }

  function tag ({ value: name, children }: Parser.TagElement): Part {
    const inner = sequence(children)
    const pieces: Part['pieces'] = (values, zone, count) => {
      const wrap = ownValue(values, name)
      return typeof wrap === 'function'
        ? [{ tag: name, wrap: wrap as (chunks: unknown[]) => unknown, children: inner.pieces(values, zone, count) }]
        : [`<${name}>`, ...inner.pieces(values, zone, count), `</${name}>`]
    }
    return { text: (values, zone, count) => joinPieces(pieces(values, zone, count), stringify), pieces }
  }

  function pound (): Part {
    const format = countFormat(formatLanguage)
    return { text: (_values, _zone, count) => format(count), pieces: (_values, _zone, count) => [format(count)] }
  }

  function compile (element: Parser.MessageFormatElement): Part | string {
    switch (element.type) {
      case TYPE.literal: return element.value
      case TYPE.argument: return argument(element.value)
      case TYPE.number: return argument(element.value, numberFormat(formatLanguage, numberOptions(element.style)))
      case TYPE.date: return argument(element.value, dateFormat(formatLanguage, dateOptions(element.style)))
      case TYPE.time: return argument(element.value, dateFormat(formatLanguage, timeOptions(element.style)))
      case TYPE.plural: return plural(element)
      case TYPE.select: return select(element)
      case TYPE.tag: return tag(element)
      case TYPE.pound: return pound()
    }
  }

  const elements = parse(parser, text, language)
  const whole = sequence(elements)
  const constant = elements.every(parser.isLiteralElement) ? whole.text({}) : undefined
  return { variables, constant, text: whole.text, pieces: whole.pieces }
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

import { dateFormat, listFormat, numberFormat, relativeTimeFormat } from './formats.js'
import type { Language } from './plurals/language.js'
import { namedArguments, stringify } from './values.js'

/** `Intl`'s formats, in one locale and time zone. A value that cannot be formatted is printed plain. */
export interface Format {
  readonly number: (value: number | bigint | string, options?: Intl.NumberFormatOptions) => string
  /** Takes a `Date`, milliseconds or an ISO string. */
  readonly dateTime: (value: Date | number | string, options?: Intl.DateTimeFormatOptions) => string
  readonly relativeTime: (
    value: number, unit: Intl.RelativeTimeFormatUnit, options?: Intl.RelativeTimeFormatOptions
  ) => string
  readonly list: (items: Iterable<string>, options?: Intl.ListFormatOptions) => string
}

export function createFormat (language: Language, zone: string): Format {
  return {
    number: (value, options = {}) => stringify(numberFormat(language, namedArguments(options))(value)),
    dateTime: (value, options = {}) => stringify(dateFormat(language, namedArguments(options))(value, zone)),
    relativeTime: (value, unit, options = {}) =>
      stringify(relativeTimeFormat(language, unit, namedArguments(options))(value)),
    list (items, options = {}) {
      const isCollection = typeof items === 'object' && Symbol.iterator in Object(items)
      return stringify(listFormat(language, namedArguments(options))(isCollection ? [...items] : items))
    }
  }
}

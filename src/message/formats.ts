import type { Language } from './plurals/language.js'
import { stringify, toNumber } from './values.js'

/** Gives back a value that it cannot format, to be printed plain. */
export type ValueFormatter = (value: unknown) => unknown

const MAX_FORMATTERS = 1000
const formatters = new Map<string, unknown>()

type IntlClass<Formatter> = new (locales: string[], options: object) => Formatter

// An `Intl` formatter is slow to build and large, and a catalog uses few kinds.
function shared<Formatter> (Kind: IntlClass<Formatter>, language: Language, options: object): Formatter {
  const key = JSON.stringify([Kind.name, language.locales, options])
  if (!formatters.has(key)) {
    if (formatters.size === MAX_FORMATTERS) formatters.clear()
    formatters.set(key, new Kind(language.locales, options))
  }
  return formatters.get(key) as Formatter
}

type NumberOptions = Intl.NumberFormatOptions & { scale?: number }

export function numberFormat (language: Language, options: NumberOptions = {}): ValueFormatter {
  const formatter = shared(Intl.NumberFormat, language, options)
  const { scale } = options
  return value => {
    const number = toNumber(value)
    if (number === undefined) return value
    if (scale !== undefined) return formatter.format(number * scale)
    // Bigints and decimal strings go in as they are, to keep every digit.
    return formatter.format(value as number)
  }
}

/** In UTC, so that the text does not depend on where the server or the browser stands. */
export function dateFormat (language: Language, options: Intl.DateTimeFormatOptions = {}): ValueFormatter {
  const formatter = shared(Intl.DateTimeFormat, language, { timeZone: 'UTC', ...options })
  return value => {
    const time = value instanceof Date || typeof value === 'number' ? new Date(value).getTime() : parseIsoDate(value)
    return Number.isNaN(time) ? value : formatter.format(time)
  }
}

function parseIsoDate (value: unknown): number {
  if (typeof value !== 'string' || !/^\d{4}-\d\d-\d\d(T|$)/.test(value)) return NaN
  // Without an offset, `Date.parse` reads a time as local.
  return Date.parse(/T[\d:.]+$/.test(value) ? value + 'Z' : value)
}

export function relativeTimeFormat (
  language: Language,
  unit: Intl.RelativeTimeFormatUnit,
  options: Intl.RelativeTimeFormatOptions
): ValueFormatter {
  const formatter = shared(Intl.RelativeTimeFormat, language, options)
  // An unknown unit should fail here, not in a rendering.
  formatter.format(0, unit)
  return value => {
    const number = toNumber(value)
    return number !== undefined && Number.isFinite(number) ? formatter.format(number, unit) : value
  }
}

export function listFormat (language: Language, options: Intl.ListFormatOptions): ValueFormatter {
  const formatter = shared(Intl.ListFormat, language, options)
  return value => Array.isArray(value) ? formatter.format(value.map(stringify)) : value
}

export function ordinalRules (language: Language): Intl.PluralRules {
  return shared(Intl.PluralRules, language, { type: 'ordinal' })
}

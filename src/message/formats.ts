import { type Language, LARGEST_TABLED_COUNT } from './plurals/language.js'
import { UTC } from './time-zone.js'
import { stringify, toNumber } from './values.js'

/** Gives back a value that it cannot format, to be printed plain. */
export type ValueFormatter = (value: unknown, zone?: string) => unknown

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

const countTexts = new WeakMap<Language, string[]>()

/** A plain number. Small counts are formatted once, since that takes longer than all the rest of a call to `t`. */
export function countFormat (language: Language): (count: unknown) => string {
  const format = numberFormat(language)
  const texts = countTexts.get(language) ?? new Array<string>(LARGEST_TABLED_COUNT + 1)
  countTexts.set(language, texts)
  return count => {
    const isSmall = typeof count === 'number' && Number.isInteger(count) && count > 0 && count <= LARGEST_TABLED_COUNT
    return isSmall ? (texts[count] ??= format(count) as string) : stringify(format(count))
  }
}

const DAY_ALONE = /^\d{4}-\d\d-\d\d$/

/** A zone that the options name wins over the reader's. A date with no time is that day everywhere. */
export function dateFormat (language: Language, options: Intl.DateTimeFormatOptions = {}): ValueFormatter {
  const formatterIn = (timeZone: string): Intl.DateTimeFormat =>
    shared(Intl.DateTimeFormat, language, { ...options, timeZone })
  let latestZone = options.timeZone ?? UTC
  let formatter = formatterIn(latestZone)
  return (value, readerZone = UTC) => {
    const time = value instanceof Date || typeof value === 'number' ? new Date(value).getTime() : parseIsoDate(value)
    if (Number.isNaN(time)) return value
    const zone = typeof value === 'string' && DAY_ALONE.test(value) ? UTC : options.timeZone ?? readerZone
    if (zone !== latestZone) {
      formatter = formatterIn(zone)
      latestZone = zone
    }
    return formatter.format(time)
  }
}

function parseIsoDate (value: unknown): number {
  if (typeof value !== 'string' || !/^\d{4}-\d\d-\d\d(T|$)/.test(value)) return NaN
  // `Date.parse` takes 30 February for a day in March.
  if (new Date(value.slice(0, 10)).getUTCDate() !== Number(value.slice(8, 10))) return NaN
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

// Converts ICU number, date and time styles, such as `{n, number, percent}`, to formatters. The named styles match
// FormatJS's, so that catalogs written for FormatJS print the same text.
import {
  type DateElement, type DateTimeSkeleton, type Location, type NumberElement, type NumberSkeleton, type TimeElement,
  TYPE
} from '@formatjs/icu-messageformat-parser'
import { createDateFormatter, parseMoment } from '../../formats/dates.js'
import { createNumberFormatter, type NumberOptions } from '../../formats/index.js'
import type { ValueFormatter } from '../../formats/intl.js'
import { DEFAULT_PREFERENCES } from '../../preferences.js'
import { getOwnValue } from '../../values.js'

/**
 * The options for FormatJS's parser.
 *
 * The `locale` is a dummy. The parser needs it only for `j` in a date skeleton such as `::jmm`, which means "the
 * locale's 12-hour or 24-hour clock". The user's locale is not known yet, because a phrase is parsed once for all
 * users.
 *
 * The dummy has a 24-hour clock, so that the parser adds no AM or PM. `getDateOptions` later removes that clock
 * setting, and each user gets the clock of their own locale.
 */
export const PARSER_OPTIONS = { locale: new Intl.Locale('en', { hourCycle: 'h23' }), captureLocation: true }

const NUMBER_STYLES: Record<string, Intl.NumberFormatOptions> = {
  integer: { maximumFractionDigits: 0 },
  percent: { style: 'percent' }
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
 * Maps two ICU number skeleton tokens to the correct `currencyDisplay` option of `Intl`. FormatJS's parser (version
 * 3.5) has them the wrong way round, so these values override its result.
 */
const CURRENCY_DISPLAYS = { 'unit-width-iso-code': 'code', 'unit-width-short': 'symbol' }

/**
 * Creates the formatter for a `number`, `date` or `time` placeholder. `text` is the source text of the whole phrase.
 * Throws if `Intl` rejects the options of the placeholder's skeleton.
 */
export function createStyleFormatter (
  element: NumberElement | DateElement | TimeElement,
  text: string
): ValueFormatter {
  let format: ValueFormatter
  if (element.type === TYPE.number) format = createNumberFormatter(getNumberOptions(element.style))
  else if (element.type === TYPE.date) format = createDateFormatter(getDateOptions(element.style, DATE_STYLES, text))
  else format = createDateFormatter(getDateOptions(element.style, TIME_STYLES, text) ?? MEDIUM_TIME)
  // Call the formatter once now, so that invalid options throw at compile time instead of while rendering.
  format(undefined, DEFAULT_PREFERENCES)
  return format
}

function getNumberOptions (style: string | NumberSkeleton | null | undefined): NumberOptions | undefined {
  if (typeof style === 'string') return getOwnValue(NUMBER_STYLES, style) as Intl.NumberFormatOptions | undefined
  if (!style) return undefined
  const options: NumberOptions = { ...style.parsedOptions as NumberOptions }
  for (const { stem } of style.tokens) {
    options.currencyDisplay = getOwnValue(CURRENCY_DISPLAYS, stem) as 'code' | undefined ?? options.currencyDisplay
  }
  // `::percent scale/100` must print 0.25 as 25%, as it does in ICU. But `Intl`'s percent style already multiplies by
  // 100. Drop the scale, or 0.25 would print as 2,500%.
  const scalesTwice = options.style === 'percent' && options.scale === 100
  return scalesTwice || Number.isNaN(options.scale) ? { ...options, scale: undefined } : options
}

function getDateOptions (
  style: string | DateTimeSkeleton | null | undefined,
  namedStyles: Record<string, Intl.DateTimeFormatOptions>,
  text: string
): Intl.DateTimeFormatOptions | undefined {
  if (typeof style === 'string') return getOwnValue(namedStyles, style) as Intl.DateTimeFormatOptions | undefined
  if (!style) return undefined
  const { start, end } = style.location as Location
  const usesLocaleHourCycle = text.slice(start.offset, end.offset).includes('j')
  return usesLocaleHourCycle ? { ...style.parsedOptions, hourCycle: undefined } : style.parsedOptions
}

let shortDateAndTime: ValueFormatter | undefined

/**
 * Formats the value of a placeholder that has no style, such as `{at}`. As in ICU, a date object prints as a short date
 * and time. Other values, including strings and numbers, are returned unchanged.
 */
export const formatWithoutStyle: ValueFormatter = (value, preferences) => {
  const moment = typeof value === 'object' ? parseMoment(value) : undefined
  if (!moment || moment.isDateOnly === true) return value
  shortDateAndTime ??= createDateFormatter({ dateStyle: 'short', timeStyle: 'short' })
  return shortDateAndTime(moment.time, preferences)
}

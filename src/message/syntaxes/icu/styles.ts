// How a value prints for its style. The named styles are FormatJS's, so that a catalog written for it reads the same.
import {
  type DateElement, type DateTimeSkeleton, type Location, type NumberElement, type NumberSkeleton, type TimeElement,
  TYPE
} from '@formatjs/icu-messageformat-parser'
import { dateFormat, momentOf } from '../../formats/dates.js'
import { numberFormat, type NumberOptions } from '../../formats/index.js'
import type { ValueFormatter } from '../../formats/intl.js'
import { DEFAULT_PREFERENCES } from '../../preferences.js'
import { ownValue } from '../../values.js'

/** The parser wants a locale for the hour `j`. With this one it adds no AM or PM, and `dateOptions` does the rest. */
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

/** The parser has these two the wrong way round. */
const CURRENCY_DISPLAYS = { 'unit-width-iso-code': 'code', 'unit-width-short': 'symbol' }

/** `text` is the phrase that the element was parsed from. Throws for a skeleton that `Intl` refuses. */
export function formatOfStyle (element: NumberElement | DateElement | TimeElement, text: string): ValueFormatter {
  let format: ValueFormatter
  if (element.type === TYPE.number) format = numberFormat(numberOptions(element.style))
  else if (element.type === TYPE.date) format = dateFormat(dateOptions(element.style, DATE_STYLES, text))
  else format = dateFormat(dateOptions(element.style, TIME_STYLES, text) ?? MEDIUM_TIME)
  // Tried now, so that it cannot fail in a rendering.
  format(undefined, DEFAULT_PREFERENCES)
  return format
}

function numberOptions (style: string | NumberSkeleton | null | undefined): NumberOptions | undefined {
  if (typeof style === 'string') return ownValue(NUMBER_STYLES, style) as Intl.NumberFormatOptions | undefined
  if (!style) return undefined
  const options: NumberOptions = { ...style.parsedOptions as NumberOptions }
  for (const { stem } of style.tokens) {
    options.currencyDisplay = ownValue(CURRENCY_DISPLAYS, stem) as 'code' | undefined ?? options.currencyDisplay
  }
  // ICU's `percent scale/100` prints 0.25 as 25%. `Intl`'s percent does that by itself.
  const scalesTwice = options.style === 'percent' && options.scale === 100
  return scalesTwice || Number.isNaN(options.scale) ? { ...options, scale: undefined } : options
}

function dateOptions (
  style: string | DateTimeSkeleton | null | undefined,
  named: Record<string, Intl.DateTimeFormatOptions>,
  text: string
): Intl.DateTimeFormatOptions | undefined {
  if (typeof style === 'string') return ownValue(named, style) as Intl.DateTimeFormatOptions | undefined
  if (!style) return undefined
  const { start, end } = style.location as Location
  const asksForUsersClock = text.slice(start.offset, end.offset).includes('j')
  return asksForUsersClock ? { ...style.parsedOptions, hourCycle: undefined } : style.parsedOptions
}

let shortDateAndTime: ValueFormatter | undefined

/** A plain `{at}`. As in ICU itself, a date prints with its time. A text or a number stays as it is. */
export const withoutStyle: ValueFormatter = (value, preferences) => {
  const moment = typeof value === 'object' ? momentOf(value) : undefined
  if (!moment || moment.isDayAlone === true) return value
  shortDateAndTime ??= dateFormat({ dateStyle: 'short', timeStyle: 'short' })
  return shortDateAndTime(moment.time, preferences)
}

// The named styles are those of FormatJS, so that a catalog written for it reads the same.
import type { Skeleton } from '@formatjs/icu-messageformat-parser'
import { ownValue } from '../../values.js'

type Style = string | Skeleton | null | undefined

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

export const numberOptions = (style: Style): Intl.NumberFormatOptions | undefined => optionsOf(style, NUMBER_STYLES)
export const dateOptions = (style: Style): Intl.DateTimeFormatOptions | undefined => optionsOf(style, DATE_STYLES)
export const timeOptions = (style: Style): Intl.DateTimeFormatOptions => optionsOf(style, TIME_STYLES) ?? MEDIUM_TIME

function optionsOf<Options> (style: Style, named: Record<string, Options>): Options | undefined {
  return (typeof style === 'string' ? ownValue(named, style) : style?.parsedOptions) as Options | undefined
}

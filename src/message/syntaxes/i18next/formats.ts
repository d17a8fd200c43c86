// `{{price, currency(EUR)}}`, `{{n, number(minimumFractionDigits: 2; useGrouping: false)}}` and the like.
import { appFormat, type AppFormats, type CallFormatter } from '../../formats/app-formats.js'
import { dateFormat } from '../../formats/dates.js'
import { listFormat, numberFormat } from '../../formats/index.js'
import type { ValueFormatter } from '../../formats/intl.js'
import { relativeTimeFormat } from '../../formats/relative-time.js'
import { formatLocaleOf, type Preferences } from '../../preferences.js'
import { ownValue, type Values } from '../../values.js'
import type { FormatCall } from '../dialect.js'
import { printedValues } from './replace.js'

type Options = Readonly<Record<string, unknown>>

interface BuiltInFormat {
  readonly create: (options: Options) => ValueFormatter
  /** The option that may stand alone in the brackets. */
  readonly shorthand?: string
  /** The options that i18next also takes from the values of a call. */
  readonly optionNames: readonly string[]
}

const words = (text: string): string[] => text.split(' ')
const NUMBER_OPTIONS = words('style currency currencyDisplay currencySign unit unitDisplay notation compactDisplay ' +
  'signDisplay useGrouping minimumIntegerDigits minimumFractionDigits maximumFractionDigits ' +
  'minimumSignificantDigits maximumSignificantDigits')
const DATE_OPTIONS = words('dateStyle timeStyle weekday year month day hour minute second hour12 timeZone timeZoneName')

export const BUILT_IN_FORMATS: ReadonlyMap<string, BuiltInFormat> = new Map<string, BuiltInFormat>([
  ['number', { create: numberFormat, optionNames: NUMBER_OPTIONS }],
  ['currency', {
    create: options => numberFormat({ ...options, style: 'currency' }),
    shorthand: 'currency',
    optionNames: NUMBER_OPTIONS
  }],
  ['datetime', { create: dateFormat, optionNames: DATE_OPTIONS }],
  ['relativetime', {
    create: ({ range = 'day', ...options }) => relativeTimeFormat(range as 'day', options),
    shorthand: 'range',
    optionNames: words('range style numeric')
  }],
  ['list', { create: listFormat, optionNames: words('type style') }]
])

/** `number, currency(EUR)` gives two calls. */
export function parseFormats (text: string): FormatCall[] {
  return [...text.matchAll(/([^,(]+)(?:\(([^)]*)\)?)?/g)]
    .map(([, written = '', inside = '']) => ({ name: written.trim().toLowerCase(), inside }))
    .filter(({ name }) => name !== '')
    .map(({ name, inside }) => ({ name, options: parseOptions(inside, BUILT_IN_FORMATS.get(name)?.shorthand) }))
}

function parseOptions (text: string, shorthand: string | undefined): Options {
  if (text.trim() === '') return {}
  if (shorthand !== undefined && !text.includes(':')) return { [shorthand]: text.trim() }
  const pairs = [...text.matchAll(/(?:^|;)([^:;]+):([^;]*)/g)]
  return Object.fromEntries(pairs.map(([, name = '', value = '']) => [name.trim(), optionValue(value.trim())]))
}

function optionValue (text: string): unknown {
  const bare = text.replace(/^'|'$/g, '')
  if (bare === 'true' || bare === 'false') return bare === 'true'
  return /^\d+$/.test(bare) ? Number(bare) : bare
}

/** Each format reads the result of the one before, so a client's long chain could multiply the time or the text. */
const MAX_CHAINED_FORMATS = 8

/** Applies formats in turn to the value at `path`. Gives nothing if none of them is the app's or built in. */
export function compileFormats (calls: FormatCall[], path: string, formats: AppFormats): CallFormatter | undefined {
  const formatters = calls.slice(0, MAX_CHAINED_FORMATS)
    .flatMap(call => ownFormat(call, path, formats) ?? builtInFormat(call, path) ?? [])
  if (formatters.length === 0) return undefined
  return (given, users, callValues) => {
    // As in i18next, a format's options may stand under `replace`. They change only how one value is printed.
    const values = printedValues(callValues)
    const preferences = inNamedLocale(users, paramsFor(path, values), values)
    return formatters.reduce((value, format) => format(value, preferences, values), given)
  }
}

/** A call may name the locale of one value, or of all. */
function inNamedLocale (preferences: Preferences, params: Options | undefined, values: Values): Preferences {
  const locale = formatLocaleOf(params?.locale ?? params?.lng ?? values.locale)
  return locale === undefined ? preferences : { ...preferences, locale, formatLocale: locale }
}

function ownFormat ({ name, options }: FormatCall, path: string, formats: AppFormats): CallFormatter | undefined {
  const format = appFormat(name, formats)
  if (!format) return undefined
  return (value, preferences, values) => format(value, preferences, values, { ...options, ...paramsFor(path, values) })
}

/** As in i18next, the call's values and its `formatParams` may add options. Those that `Intl` refuses are ignored. */
function builtInFormat ({ name, options }: FormatCall, path: string): CallFormatter | undefined {
  const format = BUILT_IN_FORMATS.get(name)
  if (!format) return undefined
  let asWritten: ValueFormatter | undefined

  return (value, preferences, values) => {
    // Of the default values only this one is an option: a default `year` is not meant for dates.
    const currency = name === 'currency' && !options.currency ? preferences.defaultValues?.currency : undefined
    const ofCall = optionsIn(values, path, format.optionNames)
    const added = currency === undefined ? ofCall : { currency, ...ofCall }
    const withAdded = added && attempt(() => format.create({ ...options, ...added })(value, preferences))
    return withAdded ?? attempt(() => (asWritten ??= format.create(options))(value, preferences)) ?? value
  }
}

function attempt (format: () => unknown): unknown {
  try {
    return format()
  } catch {
    return undefined
  }
}

function paramsFor (path: string, values: Values): Options | undefined {
  return ownValue(Object(values.formatParams) as Values, path) as Options | undefined
}

function optionsIn (values: Values, path: string, optionNames: readonly string[]): Options | undefined {
  const own = paramsFor(path, values)
  const given = optionNames.filter(name => name !== path && values[name] !== undefined)
  if (given.length === 0) return own
  return { ...Object.fromEntries(given.map(name => [name, values[name]])), ...own }
}

// Parses and applies the formats in i18next placeholders, such as `{{price, currency(EUR)}}` or
// `{{n, number(minimumFractionDigits: 2; useGrouping: false)}}`.
import { findAppFormat, type AppFormats, type CallFormatter } from '../../formats/app-formats.js'
import { createDateFormatter } from '../../formats/dates.js'
import { createListFormatter, createNumberFormatter } from '../../formats/index.js'
import type { ValueFormatter } from '../../formats/intl.js'
import { createRelativeTimeFormatter } from '../../formats/relative-time.js'
import { normalizeFormatLocale, type Preferences } from '../../preferences.js'
import { getOwnValue, type Values } from '../../values.js'
import type { FormatCall } from '../dialect.js'
import { getPrintedValues } from './replace.js'

type Options = Readonly<Record<string, unknown>>

interface BuiltInFormat {
  readonly create: (options: Options) => ValueFormatter
  /**
   * The option whose name can be omitted in the parentheses: `currency(EUR)` is short for `currency(currency: EUR)`.
   */
  readonly shorthand?: string
  /**
   * The names of the format options that a caller can pass directly to `t`, such as `currency` in
   * `t('price', { currency: 'EUR' })`.
   */
  readonly optionNames: readonly string[]
}

const splitWords = (text: string): string[] => text.split(' ')
const NUMBER_OPTIONS = splitWords('style currency currencyDisplay currencySign unit unitDisplay notation ' +
  'compactDisplay signDisplay useGrouping minimumIntegerDigits minimumFractionDigits maximumFractionDigits ' +
  'minimumSignificantDigits maximumSignificantDigits')
const DATE_OPTIONS =
  splitWords('dateStyle timeStyle weekday year month day hour minute second hour12 timeZone timeZoneName')

export const BUILT_IN_FORMATS: ReadonlyMap<string, BuiltInFormat> = new Map<string, BuiltInFormat>([
  ['number', { create: createNumberFormatter, optionNames: NUMBER_OPTIONS }],
  ['currency', {
    create: options => createNumberFormatter({ ...options, style: 'currency' }),
    shorthand: 'currency',
    optionNames: NUMBER_OPTIONS
  }],
  ['datetime', { create: createDateFormatter, optionNames: DATE_OPTIONS }],
  ['relativetime', {
    create: ({ range = 'day', ...options }) => createRelativeTimeFormatter(range as 'day', options),
    shorthand: 'range',
    optionNames: splitWords('range style numeric')
  }],
  ['list', { create: createListFormatter, optionNames: splitWords('type style') }]
])

/** Parses a comma-separated list of formats, such as `number, currency(EUR)`, into their names and options. */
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
  return Object.fromEntries(pairs.map(([, name = '', value = '']) => [name.trim(), parseOptionValue(value.trim())]))
}

function parseOptionValue (text: string): unknown {
  const bare = text.replace(/^'|'$/g, '')
  if (bare === 'true' || bare === 'false') return bare === 'true'
  return /^\d+$/.test(bare) ? Number(bare) : bare
}

/**
 * Limits how many formats one placeholder can chain. Each format processes the previous one's output, so a long chain
 * in a client's text could multiply the rendering time or the output size.
 */
const MAX_CHAINED_FORMATS = 8

/**
 * Returns a formatter that applies a placeholder's formats in order. For `{{user.age, number}}`, `path` is `user.age`
 * and `calls` holds `number`. A format that is neither built in nor defined by the app is skipped. Returns `undefined`
 * if no format remains.
 */
export function compileFormats (calls: FormatCall[], path: string, formats: AppFormats): CallFormatter | undefined {
  const formatters = calls.slice(0, MAX_CHAINED_FORMATS)
    .flatMap(call => compileAppFormat(call, path, formats) ?? compileBuiltInFormat(call, path) ?? [])
  if (formatters.length === 0) return undefined
  return (given, callerPreferences, callValues) => {
    // Include the values in `t(key, { replace: { … } })`, because i18next reads format options from there as well.
    // `replace` may hold user input, but that is harmless here: a format option only changes how a value is printed.
    const values = getPrintedValues(callValues)
    const preferences = applyLocaleOverride(callerPreferences, getFormatParams(path, values), values)
    return formatters.reduce((value, format) => format(value, preferences, values), given)
  }
}

/**
 * Applies a format locale that was passed to `t`. There are two ways to pass one, and the first takes precedence:
 * - For the placeholder `price` only: `t(key, { formatParams: { price: { locale: 'de' } } })`, or the same with `lng`.
 * - For all placeholders: `t(key, { locale: 'de' })`.
 */
function applyLocaleOverride (preferences: Preferences, params: Options | undefined, values: Values): Preferences {
  const locale = normalizeFormatLocale(params?.locale ?? params?.lng ?? values.locale)
  return locale === undefined ? preferences : { ...preferences, locale, formatLocale: locale }
}

function compileAppFormat (
  { name, options }: FormatCall,
  path: string,
  formats: AppFormats
): CallFormatter | undefined {
  const format = findAppFormat(name, formats)
  if (!format) return undefined
  return (value, preferences, values) =>
    format(value, preferences, values, { ...options, ...getFormatParams(path, values) })
}

/**
 * Returns the formatter for a built-in format such as `number`, or `undefined` if the name is not built in.
 *
 * As in i18next, the caller of `t` can add format options to those written in the phrase. Both `{ currency: 'EUR' }`
 * and `{ formatParams: { price: { currency: 'EUR' } } }` work. If `Intl` rejects the added options, they are ignored.
 */
function compileBuiltInFormat ({ name, options }: FormatCall, path: string): CallFormatter | undefined {
  const format = BUILT_IN_FORMATS.get(name)
  if (!format) return undefined
  let phraseFormatter: ValueFormatter | undefined

  return (value, preferences, values) => {
    // If the phrase names no currency, use `currency` from the app's `defaultValues`.
    // Other format options are deliberately not read from `defaultValues`. Otherwise a default value for the
    // placeholder `{{year}}` would become the `year` option of every date format.
    const currency = name === 'currency' && !options.currency ? preferences.defaultValues?.currency : undefined
    const callOptions = collectCallOptions(values, path, format.optionNames)
    const added = currency === undefined ? callOptions : { currency, ...callOptions }
    const withAdded = added && tryFormat(() => format.create({ ...options, ...added })(value, preferences))
    return withAdded ?? tryFormat(() => (phraseFormatter ??= format.create(options))(value, preferences)) ?? value
  }
}

function tryFormat (format: () => unknown): unknown {
  try {
    return format()
  } catch {
    return undefined
  }
}

function getFormatParams (path: string, values: Values): Options | undefined {
  return getOwnValue(Object(values.formatParams) as Values, path) as Options | undefined
}

function collectCallOptions (values: Values, path: string, optionNames: readonly string[]): Options | undefined {
  const formatParams = getFormatParams(path, values)
  const given = optionNames.filter(name => name !== path && values[name] !== undefined)
  if (given.length === 0) return formatParams
  return { ...Object.fromEntries(given.map(name => [name, values[name]])), ...formatParams }
}

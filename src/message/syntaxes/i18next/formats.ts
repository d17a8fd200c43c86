// `{{price, currency(EUR)}}`, `{{n, number(minimumFractionDigits: 2; useGrouping: false)}}` and the like.
import { dateFormat, listFormat, numberFormat, relativeTimeFormat, type ValueFormatter } from '../../formats.js'
import type { Language } from '../../plurals/language.js'
import type { Preferences } from '../../preferences.js'
import { ownValue, type Values } from '../../values.js'

type Options = Readonly<Record<string, unknown>>

export interface FormatCall {
  /** In lower case. */
  readonly name: string
  readonly options: Options
}

interface BuiltInFormat {
  readonly create: (formatLanguage: Language, options: Options) => ValueFormatter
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
    create: (formatLanguage, options) => numberFormat(formatLanguage, { ...options, style: 'currency' }),
    shorthand: 'currency',
    optionNames: NUMBER_OPTIONS
  }],
  ['datetime', { create: dateFormat, optionNames: DATE_OPTIONS }],
  ['relativetime', {
    create: (formatLanguage, { range = 'day', ...options }) =>
      relativeTimeFormat(formatLanguage, range as 'day', options),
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

/**
 * Applies one format to the value at `path`. Gives nothing for a format that is not built in. As in i18next, the call's
 * values and its `formatParams` may add options, and a value that cannot be formatted is printed plain.
 */
export function compileFormat (
  { name, options }: FormatCall,
  path: string,
  formatLanguage: Language
): ((value: unknown, values: Values, preferences: Preferences) => unknown) | undefined {
  const format = BUILT_IN_FORMATS.get(name)
  if (!format) return undefined
  const tryCreate = (added?: Options): ValueFormatter | undefined => {
    try {
      return format.create(formatLanguage, { ...options, ...added })
    } catch {
      return undefined
    }
  }
  const asWritten = tryCreate()

  return (value, values, preferences) => {
    const added = optionsIn(values, path, format.optionNames)
    const formatter = (added && tryCreate(added)) ?? asWritten
    return formatter ? formatter(value, preferences) : value
  }
}

function optionsIn (values: Values, path: string, optionNames: readonly string[]): Options | undefined {
  const own = ownValue(Object(values.formatParams) as Values, path) as Options | undefined
  const given = optionNames.filter(name => name !== path && values[name] !== undefined)
  if (given.length === 0) return own
  return { ...Object.fromEntries(given.map(name => [name, values[name]])), ...own }
}

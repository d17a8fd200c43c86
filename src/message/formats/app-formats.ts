// Runs the custom format functions from the app's `formats` option, such as `money` in ICU's `{price, number, money}`
// or `bytes` in i18next's `{{size, bytes}}`.
import type { Preferences } from '../preferences.js'
import { catchIfPromise, type Values } from '../values.js'
import { createFormat, type Format } from './index.js'

/* eslint-disable @typescript-eslint/no-explicit-any -- only the app knows what its phrases are given */
/** The second argument of a custom format function in the `formats` option. */
export interface FormatContext {
  /** The built-in formatters, such as `format.number` and `format.dateTime`, set to the user's locale and time zone. */
  readonly format: Format
  /** The user's locale for numbers and dates, such as `'en-GB'`. Pass it to any `Intl` formatter that you create. */
  readonly locale: string
  /** All values passed to `t`, merged over `defaultValues`. Use them to read a related value, such as a currency. */
  readonly values: Readonly<Record<string, any>>
  /**
   * The options written in an i18next placeholder: `{ binary: true }` for `{{size, bytes(binary: true)}}`. Options
   * passed as `t(key, { formatParams: { size: { … } } })` are merged in. In an ICU phrase, the object is empty.
   */
  readonly options: Readonly<Record<string, any>>
}

/**
 * Custom format functions by name, for placeholders such as `{price, number, money}` (ICU) or `{{price, money}}`
 * (i18next). Each must be synchronous. If it throws, or returns `null` or `undefined`, the value is printed
 * unformatted.
 * @example { money: (cents, { format }) => format.number(cents / 100, { style: 'currency', currency: 'EUR' }) }
 */
export type Formats = Readonly<Record<string, (value: any, context: FormatContext) => unknown>>
/* eslint-enable @typescript-eslint/no-explicit-any */

export interface AppFormats {
  readonly formats?: Formats
  readonly onFormatError?: (error: unknown, name: string) => void
}

/** Formats the value of one placeholder. `values` holds all values that were passed to the same `t` call. */
export type CallFormatter = (value: unknown, preferences: Preferences, values: Values, options?: Values) => unknown

/**
 * Returns a formatter that calls the app's custom format with the given name, or `undefined` if there is no such
 * format. Names are case-insensitive as in i18next, and ICU phrases follow the same rule.
 */
export function findAppFormat (
  formatName: string,
  { formats = {}, onFormatError }: AppFormats
): CallFormatter | undefined {
  const name = Object.keys(formats).findLast(name => name.toLowerCase() === formatName.toLowerCase())
  const apply = name === undefined ? undefined : formats[name]
  if (!apply) return undefined
  const report = (error: unknown): void => { onFormatError?.(error, name as string) }

  return (value, preferences, values, options = {}) => {
    try {
      const format = createFormat(preferences)
      const allValues = mergeDefaults(values, preferences.defaultValues)
      const text = apply(value, { format, locale: preferences.formatLocale, values: allValues, options })
      if (catchIfPromise(text, report)) throw new TypeError('A format must be synchronous, but it gave a promise.')
      return text ?? value
    } catch (error) {
      report(error)
      return value
    }
  }
}

function mergeDefaults (values: Values, defaults: Values | undefined): Values {
  if (!defaults) return values
  const all = { ...defaults, ...values }
  for (const name of Object.keys(defaults)) if (all[name] === undefined) all[name] = defaults[name]
  return all
}

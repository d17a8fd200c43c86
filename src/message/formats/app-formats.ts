// The option `formats`: the `money` of `{price, number, money}`, and the `bytes` of `{{size, bytes}}`.
import type { Preferences } from '../preferences.js'
import { catchIfPromise, type Values } from '../values.js'
import { createFormat, type Format } from './index.js'

/* eslint-disable @typescript-eslint/no-explicit-any -- only the app knows what its phrases are given */
export interface FormatContext {
  /** `Intl`'s formats, in the user's locale and time zone. */
  readonly format: Format
  /** The tag that numbers and dates follow. */
  readonly locale: string
  /** The call's values, over the default ones. */
  readonly values: Readonly<Record<string, any>>
  /** Those in i18next's brackets, as in `bytes(binary: true)`. */
  readonly options: Readonly<Record<string, any>>
}

export type Formats = Readonly<Record<string, (value: any, context: FormatContext) => unknown>>
/* eslint-enable @typescript-eslint/no-explicit-any */

export interface AppFormats {
  readonly formats?: Formats
  readonly onFormatError?: (error: unknown, name: string) => void
}

/** Formats one value of a call. */
export type CallFormatter = (value: unknown, preferences: Preferences, values: Values, options?: Values) => unknown

/** Gives nothing unless the app has such a format. i18next ignores the case of names, so both syntaxes do. */
export function appFormat (written: string, { formats = {}, onFormatError }: AppFormats): CallFormatter | undefined {
  const name = Object.keys(formats).findLast(name => name.toLowerCase() === written.toLowerCase())
  const apply = name === undefined ? undefined : formats[name]
  if (!apply) return undefined
  const report = (error: unknown): void => { onFormatError?.(error, name as string) }

  return (value, preferences, values, options = {}) => {
    try {
      const format = createFormat(preferences)
      const allValues = withDefaults(values, preferences.defaultValues)
      const text = apply(value, { format, locale: preferences.formatLocale, values: allValues, options })
      if (catchIfPromise(text, report)) throw new TypeError('A format must be synchronous, but it gave a promise.')
      return text ?? value
    } catch (error) {
      report(error)
      return value
    }
  }
}

function withDefaults (values: Values, defaults: Values | undefined): Values {
  if (!defaults) return values
  const all = { ...defaults, ...values }
  for (const name of Object.keys(defaults)) if (all[name] === undefined) all[name] = defaults[name]
  return all
}

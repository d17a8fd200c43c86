// Formats the placeholder values of validation messages, such as `%{limit}` and `%{choices}`, for the user's locale.
// The built-in messages and the app's messages receive the same values.
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { parseMoment } from '../../../message/formats/dates.js'
import { createFormat, type Format } from '../../../message/formats/index.js'
import { UTC } from '../../../message/preferences.js'
import { stringify } from '../../../message/values.js'
import { findFieldLabel, listFieldNames } from '../labels.js'
import type { Issue } from './issue.js'

/** The most choices that a message lists. With more, it says "Choose one of the available options." */
const MAX_LISTED_CHOICES = 12
const DAY_MS = 86_400_000
const TIME_ONLY = /^(\d\d:\d\d(?::\d\d)?)[\d.]*(?:Z|([+-].*))?/i
const HAS_OFFSET = /:.*[Z+-]/i

/**
 * Pairs a raw value with its formatted text. A plain placeholder prints the text, while plural selection and formats
 * such as ICU's `{limit, number}` use the raw value.
 */
class FormattedValue {
  readonly #value: unknown
  readonly #text: string

  constructor (value: unknown, text: string) {
    this.#value = value
    this.#text = text
  }

  toString (): string { return this.#text }
  toJSON (): unknown { return this.#value }
  valueOf (): unknown { return this.#value }
}

export function isTimeOnly (limit: unknown): boolean {
  return typeof limit === 'string' && TIME_ONLY.test(limit)
}

/**
 * Returns the allowed values to list in a message, or `undefined` if there are none, there are too many, or some are
 * neither strings nor numbers.
 */
export function getListableChoices (issue: Issue): Array<string | number> | undefined {
  const shown = getNonEmptyChoices(issue)
  const arePlain = shown.every(choice => typeof choice === 'string' || typeof choice === 'number')
  return arePlain && shown.length > 0 && shown.length <= MAX_LISTED_CHOICES ? shown : undefined
}

export function getNonEmptyChoices ({ choices = [] }: Issue): unknown[] {
  // Truncate before filtering, because with Ajv's `$data` the list comes from the client and may be huge.
  return choices.slice(0, 2 * MAX_LISTED_CHOICES).filter(choice => choice != null && choice !== '')
}

/**
 * Returns the values for a message's placeholders, such as `%{limit}` and `%{choices}`. `language` is the language that
 * the message is written in. Lists ("a, b or c") are always formatted in that language. Numbers and dates use the
 * user's format locale if the user has a separate one, or else `language`.
 */
export function buildSentenceValues (
  issue: Issue,
  polyglot: SharedPolyglot,
  language: string
): Record<string, unknown> {
  const user = polyglot.preferences
  const formatLocale = user.formatLocale === user.locale ? language : user.formatLocale
  const format = createFormat({ ...user, locale: language, formatLocale })
  const anyOf = (items: string[]): string => format.list(new Set(items), { type: 'disjunction' })

  const limit = formatLimit(issue, format) ?? formatValue(issue.params?.limit, format)
  const choices = getListableChoices(issue)?.map(choice => getChoiceLabel(String(choice), issue, polyglot))
  const fields = issue.alternatives?.map(paths =>
    format.list(paths.map(path => findFieldLabel(path, polyglot) ?? path.join('.'))))
  const params = Object.entries(issue.params ?? {}).map(([name, value]) => [name, formatValue(value, format)] as const)
  const count = issue.params?.count === undefined ? limit : undefined
  const ours = { limit, count, choices: choices && anyOf(choices), fields: fields && anyOf(fields) }
  return Object.fromEntries([...params, ...Object.entries(ours).filter(([, value]) => value !== undefined)])
}

function formatLimit ({ rule, limit, variant }: Issue, format: Format): unknown {
  if (limit === undefined) return undefined
  if (rule.startsWith('format')) return formatDateLimit(limit, format)
  if (variant?.startsWith('files.') === true) {
    return new FormattedValue(limit, formatFileSize(limit as number, rule, format))
  }
  const isCount = /(Length|Items)$/.test(rule)
  return isCount ? new FormattedValue(limit, format.number(limit as number)) : formatValue(limit, format)
}

function formatValue (value: unknown, format: Format): unknown {
  if (typeof value === 'number' || typeof value === 'bigint') {
    return new FormattedValue(value, formatPlainNumber(value, format))
  }
  if (value instanceof Date) return formatDateLimit(value, format)
  if (!Array.isArray(value)) return value
  return format.list(value.map(item => stringify(formatValue(item, format))), { type: 'disjunction' })
}

/**
 * Formats a number with the digits 0-9 and no thousands separators, because users may copy it from the message into the
 * form. If a message showed one thousand as the German `1.000`, a validator would read that input as 1. Omitting
 * separators also keeps the year 1900 from appearing as `1,900`.
 */
function formatPlainNumber (number: number | bigint, format: Format): string {
  return format.number(number, { useGrouping: false, numberingSystem: 'latn', maximumFractionDigits: 20 })
    .replace('\u2212', '-')
}

function formatDateLimit (limit: unknown, format: Format): unknown {
  if (isTimeOnly(limit)) return new FormattedValue(limit, formatTimeLimit(limit as string, format))
  const moment = parseMoment(limit)
  if (!moment) return limit
  // Treat a timestamp at midnight UTC as a calendar date. Zod reports `new Date('2026-01-01')` as such a timestamp,
  // which would be printed as December 31 in time zones west of UTC.
  const isDay = moment.isDateOnly === true || (typeof limit !== 'string' && moment.time % DAY_MS === 0)
  const iso = new Date(moment.time).toISOString()
  if (isDay) return new FormattedValue(iso.slice(0, 10), format.dateTime(iso.slice(0, 10), { dateStyle: 'long' }))
  // A minimum or maximum without a UTC offset, such as `2026-01-01T09:00`, must be shown as 9:00 in every time zone. It
  // was parsed as UTC, so formatting it in UTC gives 9:00 again.
  const timeZone = typeof limit === 'string' && !HAS_OFFSET.test(limit) ? UTC : undefined
  const timeStyle = chooseTimeStyle(moment.time)
  return new FormattedValue(iso, format.dateTime(iso, { dateStyle: 'long', timeStyle, timeZone }))
}

/**
 * Formats the earliest or latest allowed time of day, such as `09:00+02:00`. Without a date, the time cannot be
 * converted to the user's time zone. So the text keeps the original UTC offset, if there is one.
 */
function formatTimeLimit (time: string, format: Format): string {
  const [, clock, offset = ''] = TIME_ONLY.exec(time) as unknown as [string, string, string?]
  const at = Date.parse(`1970-01-01T${clock}Z`)
  const text = format.dateTime(at, { timeStyle: chooseTimeStyle(at), timeZone: UTC })
  return HAS_OFFSET.test(time) ? `${text} UTC${offset}` : text
}

function chooseTimeStyle (time: number): 'short' | 'medium' {
  return new Date(time).getUTCSeconds() === 0 ? 'short' : 'medium'
}

const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte']

/**
 * Formats a file size limit, such as "5 MB". A megabyte counts as 1024 × 1024 bytes if the limit is a multiple of 1024
 * but not of 1000, and otherwise as 1000 × 1000 bytes. So both `5 * 1024 * 1024` and `5_000_000` print as "5 MB".
 *
 * A maximum is rounded down and a minimum is rounded up, so that a file of the printed size passes validation.
 */
function formatFileSize (bytes: number, rule: string, format: Format): string {
  const step = bytes % 1024 === 0 && bytes % 1000 !== 0 ? 1024 : 1000
  const power = Math.max(0, SIZE_UNITS.findLastIndex((_, power) => bytes >= step ** power))
  const round = rule === 'minimum' ? Math.ceil : Math.floor
  const amount = round(bytes * 10 / step ** power) / 10
  return format.number(amount, { style: 'unit', unit: SIZE_UNITS[power], unitDisplay: power === 0 ? 'long' : 'short' })
}

function getChoiceLabel (choice: string, { path, variant, pathInPart = [] }: Issue, polyglot: SharedPolyglot): string {
  const names = [path, pathInPart].flatMap(listFieldNames)
  const key = names.map(name => `validation.choices.${name}.${choice}`).find(polyglot.has)
  return (key && polyglot.message(key)) || (variant === 'files.enum' ? getFileTypeName(choice) : choice)
}

/** The familiar file type names for media types whose subtype users would not recognize, such as `msword`. */
const FILE_TYPE_NAMES: ReadonlyArray<[RegExp, string]> = [
  [/^text\/plain$/, 'TXT'], [/^audio\/mpeg$/, 'MP3'], [/\/quicktime$/, 'MOV'], [/\/msword$/, 'DOC'],
  [/ms-excel$/, 'XLS'], [/ms-powerpoint$/, 'PPT'], [/wordprocessingml/, 'DOCX'], [/spreadsheetml/, 'XLSX'],
  [/presentationml/, 'PPTX'], [/opendocument\.text$/, 'ODT'], [/opendocument\.spreadsheet$/, 'ODS'], [/zip-comp/, 'ZIP']
]

/** Returns the file type name that users know for a media type, such as `SVG` for `image/svg+xml`. */
function getFileTypeName (mediaType: string): string {
  const [, kind] = FILE_TYPE_NAMES.find(([pattern]) => pattern.test(mediaType)) ?? []
  return kind ?? mediaType.replace(/^.*[/.](x-)?|\+.*/g, '').toUpperCase()
}

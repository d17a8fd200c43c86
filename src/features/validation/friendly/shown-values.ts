// The values of a sentence, as a user should read them. Built-in sentences and the app's own get the same.
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { momentOf } from '../../../message/formats/dates.js'
import { createFormat, type Format } from '../../../message/formats/index.js'
import { UTC } from '../../../message/preferences.js'
import { stringify } from '../../../message/values.js'
import { fieldNames, labelOf } from '../labels.js'
import type { Issue } from './issue.js'

/** A longer list would be no help in a sentence. */
const MAX_LISTED_CHOICES = 12
const DAY_MS = 86_400_000
const TIME_ALONE = /^(\d\d:\d\d(?::\d\d)?)[\d.]*(?:Z|([+-].*))?/i
const HAS_OFFSET = /:.*[Z+-]/i

/** Prints as its text. A plural or a format, as in ICU's `{limit, number}`, gets the value itself. */
class Shown {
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

export function isTimeAlone (limit: unknown): boolean {
  return typeof limit === 'string' && TIME_ALONE.test(limit)
}

/** Gives nothing for choices that a sentence cannot list. */
export function listedChoices (issue: Issue): Array<string | number> | undefined {
  const shown = shownChoices(issue)
  const arePlain = shown.every(choice => typeof choice === 'string' || typeof choice === 'number')
  return arePlain && shown.length > 0 && shown.length <= MAX_LISTED_CHOICES ? shown : undefined
}

export function shownChoices ({ choices = [] }: Issue): unknown[] {
  // Through `$data`, a client may have sent a list of any length.
  return choices.slice(0, 2 * MAX_LISTED_CHOICES).filter(choice => choice != null && choice !== '')
}

/** `language` is the sentence's. Lists follow it, and so do numbers and dates unless the user has a format locale. */
export function valuesFor (issue: Issue, polyglot: SharedPolyglot, language: string): Record<string, unknown> {
  const user = polyglot.preferences
  const formatLocale = user.formatLocale === user.locale ? language : user.formatLocale
  const format = createFormat({ ...user, locale: language, formatLocale })
  const anyOf = (items: string[]): string => format.list(new Set(items), { type: 'disjunction' })

  const limit = showLimit(issue, format) ?? showValue(issue.params?.limit, format)
  const choices = listedChoices(issue)?.map(choice => labelOfChoice(String(choice), issue, polyglot))
  const fields = issue.alternatives?.map(paths =>
    format.list(paths.map(path => labelOf(path, polyglot) ?? path.join('.'))))
  const params = Object.entries(issue.params ?? {}).map(([name, value]) => [name, showValue(value, format)] as const)
  const count = issue.params?.count === undefined ? limit : undefined
  const ours = { limit, count, choices: choices && anyOf(choices), fields: fields && anyOf(fields) }
  return Object.fromEntries([...params, ...Object.entries(ours).filter(([, value]) => value !== undefined)])
}

function showLimit ({ rule, limit, variant }: Issue, format: Format): unknown {
  if (limit === undefined) return undefined
  if (rule.startsWith('format')) return showDate(limit, format)
  if (variant?.startsWith('files.') === true) return new Shown(limit, fileSize(limit as number, rule, format))
  const isCount = /(Length|Items)$/.test(rule)
  return isCount ? new Shown(limit, format.number(limit as number)) : showValue(limit, format)
}

function showValue (value: unknown, format: Format): unknown {
  if (typeof value === 'number' || typeof value === 'bigint') return new Shown(value, asTyped(value, format))
  if (value instanceof Date) return showDate(value, format)
  if (!Array.isArray(value)) return value
  return format.list(value.map(item => stringify(showValue(item, format))), { type: 'disjunction' })
}

/** A user may type a limit as it is printed: 1900 is a year, and a German's 1.000 would be read as 1. */
function asTyped (number: number | bigint, format: Format): string {
  return format.number(number, { useGrouping: false, numberingSystem: 'latn', maximumFractionDigits: 20 })
    .replace('\u2212', '-')
}

function showDate (limit: unknown, format: Format): unknown {
  if (isTimeAlone(limit)) return new Shown(limit, timeText(limit as string, format))
  const moment = momentOf(limit)
  if (!moment) return limit
  // Zod keeps `new Date('2026-01-01')` as a time, which west of Greenwich would be the day before.
  const isDay = moment.isDayAlone === true || (typeof limit !== 'string' && moment.time % DAY_MS === 0)
  const iso = new Date(moment.time).toISOString()
  if (isDay) return new Shown(iso.slice(0, 10), format.dateTime(iso.slice(0, 10), { dateStyle: 'long' }))
  // A limit with no offset is compared with what the user's own clock shows.
  const timeZone = typeof limit === 'string' && !HAS_OFFSET.test(limit) ? UTC : undefined
  return new Shown(iso, format.dateTime(iso, { dateStyle: 'long', timeStyle: timeStyleOf(moment.time), timeZone }))
}

/** Without a day, a time cannot be moved to the user's zone. So it names its own, if it has one. */
function timeText (time: string, format: Format): string {
  const [, clock, offset = ''] = TIME_ALONE.exec(time) as unknown as [string, string, string?]
  const at = Date.parse(`1970-01-01T${clock}Z`)
  const text = format.dateTime(at, { timeStyle: timeStyleOf(at), timeZone: UTC })
  return HAS_OFFSET.test(time) ? `${text} UTC${offset}` : text
}

function timeStyleOf (time: number): 'short' | 'medium' {
  return new Date(time).getUTCSeconds() === 0 ? 'short' : 'medium'
}

const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte']

/** `5 * 1024 * 1024` is meant as 5 MB. It is rounded so that a file of the printed size passes. */
function fileSize (bytes: number, rule: string, format: Format): string {
  const step = bytes % 1024 === 0 && bytes % 1000 !== 0 ? 1024 : 1000
  const power = Math.max(0, SIZE_UNITS.findLastIndex((_, power) => bytes >= step ** power))
  const round = rule === 'minimum' ? Math.ceil : Math.floor
  const amount = round(bytes * 10 / step ** power) / 10
  return format.number(amount, { style: 'unit', unit: SIZE_UNITS[power], unitDisplay: power === 0 ? 'long' : 'short' })
}

function labelOfChoice (choice: string, { path, variant, pathInPart = [] }: Issue, polyglot: SharedPolyglot): string {
  const names = [path, pathInPart].flatMap(fieldNames)
  const key = names.map(name => `validation.choices.${name}.${choice}`).find(polyglot.has)
  return (key && polyglot.message(key)) || (variant === 'files.enum' ? kindOfFile(choice) : choice)
}

/** The media types whose name is not what users call the file. */
const KINDS: ReadonlyArray<[RegExp, string]> = [
  [/^text\/plain$/, 'TXT'], [/^audio\/mpeg$/, 'MP3'], [/\/quicktime$/, 'MOV'], [/\/msword$/, 'DOC'],
  [/ms-excel$/, 'XLS'], [/ms-powerpoint$/, 'PPT'], [/wordprocessingml/, 'DOCX'], [/spreadsheetml/, 'XLSX'],
  [/presentationml/, 'PPTX'], [/opendocument\.text$/, 'ODT'], [/opendocument\.spreadsheet$/, 'ODS'], [/zip-comp/, 'ZIP']
]

/** `image/svg+xml` gives SVG. */
function kindOfFile (mediaType: string): string {
  const [, kind] = KINDS.find(([pattern]) => pattern.test(mediaType)) ?? []
  return kind ?? mediaType.replace(/^.*[/.](x-)?|\+.*/g, '').toUpperCase()
}

// From what any validator gives, to issues.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { firstEntries } from '../../limits.js'
import { type Issue, MAX_ENTRIES_READ, type Validated } from '../issue.js'
import { readJsonSchema } from './flat-unions.js'
import { onePerField } from './one-per-field.js'
import { isTypeBox0Entry, readTypeBox0 } from './typebox-0.js'
import { entryOfZodIssue, isZodEntry, isZodIssue, readZod } from './zod.js'

/** An issue of a Standard Schema, such as Valibot's or ArkType's. TypeBox 0.34 has a JSON pointer as its path. */
interface StandardIssue {
  readonly message: string
  /** Where Valibot and ArkType keep a limit. */
  readonly requirement?: unknown
  readonly rule?: unknown
  readonly path?: Iterable<PropertyKey | { readonly key: unknown }> | string
}

/** The list of faults that an error holds or is, whichever validator made it. Empty for any other error. */
export function entriesIn (error: unknown): readonly Entry[] {
  const { arkErrors: holder = error } = Object(error) as { arkErrors?: unknown }
  const { validation, errors, issues } = Object(holder) as Record<string, unknown>
  if (Array.isArray(validation)) return asEntries(validation)
  // Ajv's error for an `$async` schema says so in `validation`.
  const list = Array.isArray(error) ? error : issues ?? (validation === true ? errors : undefined)
  const first: unknown = Array.isArray(list) ? list[0] : undefined
  const { message, keyword } = Object(first) as Partial<Entry>
  const isFault = typeof (message ?? keyword) === 'string' && !(first instanceof Error)
  return isFault ? asEntries(list as object[]) : []
}

function asEntries (list: readonly object[]): readonly Entry[] {
  if (list.length === 0 || 'instancePath' in (list[0] as object)) return list as Entry[]
  // ArkType's list is of a class of its own.
  const length = Math.min(list.length, MAX_ENTRIES_READ)
  const first = Array.from({ length }, (_, position) => list[position] as object)
  return first.every(isZodIssue) ? first.map(entryOfZodIssue) : (first as StandardIssue[]).map(entryOfStandardIssue)
}

/** Only its plain properties are kept. The others hold the whole input, or the validator's state. */
function entryOfStandardIssue (issue: StandardIssue): Entry {
  const { path = [], message } = issue
  const plain = Object.entries(issue).filter(([, value]) => value !== Object(value) && typeof value !== 'bigint')
  const step = (segment: PropertyKey | { readonly key: unknown }): string =>
    '/' + String(typeof segment === 'object' ? segment.key : segment).replaceAll('~', '~0').replaceAll('/', '~1')
  const instancePath = typeof path === 'string' ? path : [...path].map(step).join('')
  const limit = [issue.requirement, issue.rule].find(value => typeof value === 'number' || value instanceof Date)
  // TypeBox's entries are told by having no keyword.
  const rule = typeof path === 'string' ? {} : { keyword: 'invalid', schemaPath: '', params: { limit } }
  return { ...Object.fromEntries(plain), ...rule, instancePath, message } as Entry
}

export function issuesOf (entries: readonly Entry[], validated: Validated): Issue[] {
  const issues = onePerField(read(entries, validated), validated)
  // A validator may give nothing but a summary.
  if (issues.length === 0) return [{ path: [], rule: 'invalid', origin: entries[0] as Entry }]
  // The choices of a header are often API keys.
  if (validated.route?.part !== 'headers') return issues
  return issues.map(issue => issue.choices ? { ...issue, isSecret: true } : issue)
}

function read (entries: readonly Entry[], validated: Validated): Issue[] {
  if (isZodEntry(entries[0] as Entry)) return readZod(firstEntries(entries, MAX_ENTRIES_READ), validated)
  const isOfTypeBox0 = entries.slice(0, MAX_ENTRIES_READ).some(isTypeBox0Entry)
  return isOfTypeBox0 ? readTypeBox0(entries, validated) : readJsonSchema(entries, validated)
}

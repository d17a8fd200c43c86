// From what any validator gives, to issues.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { isUsablePath, MAX_ERRORS } from '../../limits.js'
import type { Issue, Validated } from '../issue.js'
import { Budget, MAX_ENTRIES_READ } from './budget.js'
import { readJsonSchema } from './flat-unions.js'
import { asFormFields } from './multipart.js'
import { onePerField } from './one-per-field.js'
import { isTypeBox0Entry, readTypeBox0 } from './typebox-0.js'
import { isValibotEntry, readValibot, withValibotIssue } from './valibot.js'
import { isValibotIssue } from './valibot-rules.js'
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
  if (first.every(isZodIssue)) return first.map(entryOfZodIssue)
  return entriesOfStandardIssues(first as StandardIssue[])
}

/** No more issues are converted than can be shown. The readers of TypeBox and Valibot merge those of one field. */
function entriesOfStandardIssues (issues: readonly StandardIssue[]): Entry[] {
  const budget = new Budget()
  const entries: Entry[] = []
  for (const issue of issues) {
    const { path = [] } = issue
    const isOfTypeBox = typeof path === 'string'
    const isOfValibot = isValibotIssue(issue)
    if (budget.isSpent || (entries.length === MAX_ERRORS && !isOfTypeBox && !isOfValibot)) break
    const names = isOfTypeBox ? [] : namesOf(path)
    budget.spend(names.length)
    // The first is kept in any case, since an error with no entry would not count as a validator's.
    if (entries.length > 0 && !isUsablePath(names)) continue
    const entry = entryOfStandardIssue(issue, names)
    entries.push(isOfValibot ? withValibotIssue(entry, issue) : entry)
  }
  return entries
}

function namesOf (path: Iterable<PropertyKey | { readonly key: unknown }>): string[] {
  return [...path].map(segment => String(typeof segment === 'object' ? segment.key : segment))
}

/** Only its plain properties are kept. The others hold the whole input, or the validator's state. */
function entryOfStandardIssue (issue: StandardIssue, names: readonly string[]): Entry {
  const { path = [], message } = issue
  const plain = Object.entries(issue).filter(([, value]) => value !== Object(value) && typeof value !== 'bigint')
  const instancePath = typeof path === 'string' ? path : pointerOf(names)
  const limit = [issue.requirement, issue.rule].find(value => typeof value === 'number' || value instanceof Date)
  // TypeBox's entries are told by having no keyword.
  const rule = typeof path === 'string' ? {} : { keyword: 'invalid', schemaPath: '', params: { limit } }
  return { ...Object.fromEntries(plain), ...rule, instancePath, message } as Entry
}

/** `items`, `0` and `a/b` give `/items/0/a~1b` (RFC 6901). */
function pointerOf (names: readonly string[]): string {
  const needsEscapes = /[~/]/.test(names.join(''))
  return ['', ...needsEscapes ? names.map(name => name.replaceAll('~', '~0').replaceAll('/', '~1')) : names].join('/')
}

export function issuesOf (entries: readonly Entry[], validated: Validated): Issue[] {
  const issues = asFormFields(onePerField(read(entries, validated), validated), validated)
  // A validator may give nothing but a summary.
  if (issues.length === 0) return [{ path: [], rule: 'invalid', origin: entries[0] as Entry }]
  // The choices of a header are often API keys.
  if (validated.route?.part !== 'headers') return issues
  return issues.map(issue => issue.choices ? { ...issue, isSecret: true } : issue)
}

function read (entries: readonly Entry[], validated: Validated): Issue[] {
  const budget = new Budget()
  if (isZodEntry(entries[0] as Entry)) return readZod(entries, validated, budget)
  if (entries.every(isValibotEntry)) return readValibot(entries, validated, budget)
  const isOfTypeBox0 = entries.slice(0, MAX_ENTRIES_READ).some(isTypeBox0Entry)
  return isOfTypeBox0 ? readTypeBox0(entries, validated, budget) : readJsonSchema(entries, validated, budget)
}

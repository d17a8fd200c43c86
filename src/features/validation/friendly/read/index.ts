// Detects which validator produced an error, and converts the validator's errors to our common `Issue` format.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { isUsablePath, MAX_ERRORS } from '../../limits.js'
import type { Issue, Validated } from '../issue.js'
import { Budget, MAX_ENTRIES_READ } from './budget.js'
import { readJsonSchema } from './flat-unions.js'
import { mapToFormFields } from './multipart.js'
import { keepOnePerField } from './one-per-field.js'
import { isTypeBox0Entry, readTypeBox0 } from './typebox-0.js'
import { attachValibotIssue, isValibotEntry, readValibot } from './valibot.js'
import { isValibotIssue } from './valibot-rules.js'
import { convertZodIssue, isZodEntry, isZodIssue, readZod } from './zod.js'

/**
 * An error from a validator that implements Standard Schema, such as Valibot or ArkType. The errors of TypeBox 0.34
 * also fit this type, with a JSON Pointer string as their `path`.
 */
interface StandardIssue {
  readonly message: string
  /** The violated limit. Valibot reports it as `requirement`, and ArkType as `rule`. */
  readonly requirement?: unknown
  readonly rule?: unknown
  readonly path?: Iterable<PropertyKey | { readonly key: unknown }> | string
}

/**
 * Returns the individual validation errors inside `error`, in Fastify's format, for any supported validator. `error`
 * may also be the array of errors itself. Returns an empty array if `error` is not a validation error.
 */
export function extractEntries (error: unknown): readonly Entry[] {
  const { arkErrors: holder = error } = Object(error) as { arkErrors?: unknown }
  const { validation, errors, issues } = Object(holder) as Record<string, unknown>
  if (Array.isArray(validation)) return toEntries(validation)
  // For an `$async` schema, Ajv throws an error that has `validation: true` and keeps the list in `errors`.
  const list = Array.isArray(error) ? error : issues ?? (validation === true ? errors : undefined)
  const first: unknown = Array.isArray(list) ? list[0] : undefined
  const { message, keyword } = Object(first) as Partial<Entry>
  const isValidationError = typeof (message ?? keyword) === 'string' && !(first instanceof Error)
  return isValidationError ? toEntries(list as object[]) : []
}

function toEntries (list: readonly object[]): readonly Entry[] {
  if (list.length === 0 || 'instancePath' in (list[0] as object)) return list as Entry[]
  const length = Math.min(list.length, MAX_ENTRIES_READ)
  // Copy with `Array.from` to get a plain array, because ArkType's error list has its own class.
  const first = Array.from({ length }, (_, position) => list[position] as object)
  if (first.every(isZodIssue)) return first.map(convertZodIssue)
  return convertStandardIssues(first as StandardIssue[])
}

/**
 * Converts the errors of a Standard Schema validator, such as ArkType, to Fastify's error format. It stops after
 * `MAX_ERRORS` errors, because a response shows no more than that.
 *
 * Exception: for TypeBox and Valibot, it continues as long as the `Budget` lasts. Their errors are later reduced to one
 * per field, so it can take more than `MAX_ERRORS` of them to fill a response.
 */
function convertStandardIssues (issues: readonly StandardIssue[]): Entry[] {
  const budget = new Budget()
  const entries: Entry[] = []
  for (const issue of issues) {
    const { path = [] } = issue
    const isOfTypeBox = typeof path === 'string'
    const isOfValibot = isValibotIssue(issue)
    if (budget.isSpent || (entries.length === MAX_ERRORS && !isOfTypeBox && !isOfValibot)) break
    const names = isOfTypeBox ? [] : toSegments(path)
    budget.spend(names.length)
    // Skip errors whose path is too long, but always keep the first error. With an empty list, the caller would not
    // recognize the failure as a validation error.
    if (entries.length > 0 && !isUsablePath(names)) continue
    const entry = convertStandardIssue(issue, names)
    entries.push(isOfValibot ? attachValibotIssue(entry, issue) : entry)
  }
  return entries
}

function toSegments (path: Iterable<PropertyKey | { readonly key: unknown }>): string[] {
  return [...path].map(segment => String(typeof segment === 'object' ? segment.key : segment))
}

/**
 * Converts one Standard Schema error to Fastify's format. Only primitive properties are copied, because the object
 * properties hold the whole input or the validator's internal state.
 */
function convertStandardIssue (issue: StandardIssue, names: readonly string[]): Entry {
  const { path = [], message } = issue
  const plain = Object.entries(issue).filter(([, value]) => value !== Object(value) && typeof value !== 'bigint')
  const instancePath = typeof path === 'string' ? path : buildPointer(names)
  const limit = [issue.requirement, issue.rule].find(value => typeof value === 'number' || value instanceof Date)
  // A string `path` means that the error is from TypeBox 0.34. Do not give such an error a `keyword`, because
  // `isTypeBox0Entry` later relies on the absence of `keyword` to recognize it.
  const rule = typeof path === 'string' ? {} : { keyword: 'invalid', schemaPath: '', params: { limit } }
  return { ...Object.fromEntries(plain), ...rule, instancePath, message } as Entry
}

/** Builds a JSON Pointer (RFC 6901) from path segments: `['items', '0', 'a/b']` becomes `/items/0/a~1b`. */
function buildPointer (names: readonly string[]): string {
  const needsEscapes = /[~/]/.test(names.join(''))
  return ['', ...needsEscapes ? names.map(name => name.replaceAll('~', '~0').replaceAll('/', '~1')) : names].join('/')
}

/** Converts a validator's errors to the issues that the user will see, normally one for each invalid field. */
export function readIssues (entries: readonly Entry[], validated: Validated): Issue[] {
  const issues = mapToFormFields(keepOnePerField(readByValidator(entries, validated), validated), validated)
  // The list is empty if we ignored every error, for example because each only summarized other errors. Validation did
  // fail, so report one generic "not valid" issue.
  if (issues.length === 0) return [{ path: [], rule: 'invalid', origin: entries[0] as Entry }]
  // Hide the allowed values of a request header, because they are often API keys.
  if (validated.route?.part !== 'headers') return issues
  return issues.map(issue => issue.choices ? { ...issue, isSecret: true } : issue)
}

function readByValidator (entries: readonly Entry[], validated: Validated): Issue[] {
  const budget = new Budget()
  if (isZodEntry(entries[0] as Entry)) return readZod(entries, validated, budget)
  if (entries.every(isValibotEntry)) return readValibot(entries, validated, budget)
  const isOfTypeBox0 = entries.slice(0, MAX_ENTRIES_READ).some(isTypeBox0Entry)
  return isOfTypeBox0 ? readTypeBox0(entries, validated, budget) : readJsonSchema(entries, validated, budget)
}

import type { FastifyError, FastifyRequest, FastifySchemaValidationError as Entry } from 'fastify'
import type { SharedPolyglot } from '../../../catalog/polyglot/shared-polyglot.js'
import { dataOfPart, isDefaultValidationMessage, type RequestPart } from '../../../server/fastify-internals.js'
import { firstEntries } from '../limits.js'
import { type Issue, MAX_ENTRIES_READ } from './issue.js'
import { onePerField } from './one-per-field.js'
import { readJsonSchema } from './read-unions.js'
import { entryOfZodIssue, isZodEntry, readZod, type ZodIssue } from './read-zod.js'
import { wordingOf } from './sentence.js'

export function readError (
  request: FastifyRequest,
  error: FastifyError
): ((polyglot: SharedPolyglot) => void) | undefined {
  const entries = entriesOf(error)
  if (entries.length === 0) return undefined
  const part = error.validationContext as RequestPart
  const issues = issuesOf(entries, request, part)
  const isFastifysError = entries === error.validation
  const hasAppsMessage = isFastifysError && !isDefaultValidationMessage(error.message, entries, part)

  return polyglot => {
    const wordings = issues.map(issue => wordingOf(issue, polyglot))
    error.validation = wordings.map(({ field, message }, position) =>
      Object.assign({}, issues[position]?.origin, { field, message }))
    if (hasAppsMessage) return
    const lines = wordings.map(({ line }, position) => position === issues.length - 1 ? line : withSeparator(line))
    const message = lines.join('')
    // A `ZodError` has a getter in this place.
    if (isFastifysError) error.message = message
    else Object.defineProperty(error, 'message', { value: message, writable: true, configurable: true })
  }
}

/** The app's own messages often have no full stop. */
function withSeparator (line: string): string {
  return /\p{Sentence_Terminal}$/u.test(line) ? `${line} ` : `${line}; `
}

function issuesOf (entries: readonly Entry[], request: FastifyRequest, part: RequestPart): Issue[] {
  const first = entries[0] as Entry
  const data = dataOfPart(request, part)
  const validated = { request, part, data }
  const found = isZodEntry(first)
    ? readZod(firstEntries(entries, MAX_ENTRIES_READ), validated)
    : readJsonSchema(entries, validated)

  const issues = onePerField(found, data)
  // A validator may give nothing but a summary.
  if (issues.length === 0) return [{ path: [], rule: 'invalid', origin: first }]
  // The choices of a header are often API keys.
  return part === 'headers' ? issues.map(issue => issue.choices ? { ...issue, isSecret: true } : issue) : issues
}

/** Fastify passes on the error of an `$async` schema, or a `ZodError`, as the validator made it. */
function entriesOf (error: FastifyError): Entry[] {
  const { validation, errors, issues } = error as { validation?: unknown, errors?: Entry[], issues?: ZodIssue[] }
  if (Array.isArray(validation)) return validation as Entry[]
  if (validation === true && errors) return errors
  const isZodError = Array.isArray(issues) && error.name.endsWith('ZodError')
  return isZodError ? issues.slice(0, MAX_ENTRIES_READ).map(entryOfZodIssue) : []
}

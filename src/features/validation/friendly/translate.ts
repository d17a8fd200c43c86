import type { FastifyError, FastifyRequest, FastifySchemaValidationError as Entry } from 'fastify'
import { defaultValidationMessage, type RequestPart, validatedPart } from '../../../server/fastify-internals.js'
import { localeOf } from '../../../server/locale/choose.js'
import type { Translate } from '../index.js'
import { labelOf } from '../labels.js'
import type { Issue } from './issue.js'
import { onePerField } from './one-per-field.js'
import { readJsonSchema } from './read-unions.js'
import { entryOfZodIssue, isZodEntry, readZod, type ZodIssue } from './read-zod.js'
import { sentenceFor } from './sentence.js'

interface Reading {
  readonly issues: readonly Issue[]
  /** Set where the app's `schemaErrorFormatter` wrote the error's message. */
  readonly keepsMessage: boolean
}

/** So that a switch of locale can word the same issues again. */
const readings = new WeakMap<Error, Reading>()

export const translate: Translate = (request, error) => {
  const reading = readings.get(error) ?? read(request, error)
  if (!reading) return
  readings.set(error, reading)

  const polyglot = localeOf(request).read(request)
  const worded = reading.issues.map(issue => {
    const field = issue.path.join('.')
    const label = labelOf(issue.path, polyglot) ?? field
    const { text, namesField } = sentenceFor(issue, label, polyglot)
    const line = label === '' || namesField ? text : `${label}: ${text}`
    return { line, entry: { ...issue.origin, field, message: text } }
  })
  error.validation = worded.map(({ entry }) => entry)
  if (reading.keepsMessage) return
  const lines = worded.map(({ line }) => line)
  const message = [...lines.slice(0, -1).map(withSeparator), lines.at(-1)].join('')
  // A `ZodError` has a getter in this place.
  Object.defineProperty(error, 'message', { value: message, writable: true, configurable: true })
}

/** The app's own messages often have no full stop. */
function withSeparator (line: string): string {
  return /\p{Sentence_Terminal}$/u.test(line) ? `${line} ` : `${line}; `
}

function read (request: FastifyRequest, error: FastifyError): Reading | undefined {
  const entries = entriesOf(error)
  const [first] = entries
  if (!first) return undefined
  const part = error.validationContext as RequestPart
  const validated = { ...validatedPart(request, part), sharedSchema: (id: string) => request.server.getSchema(id) }
  const found = isZodEntry(first) ? readZod(entries, validated) : readJsonSchema(entries, validated)
  // A validator may give nothing but a summary.
  const issues = found.length > 0 ? onePerField(found, validated.data) : [{ path: [], rule: 'invalid', origin: first }]
  const keepsMessage = entries === error.validation && error.message !== defaultValidationMessage(entries, part)
  return { issues, keepsMessage }
}

/** Fastify passes on the error of an `$async` schema, or a `ZodError`, as the validator made it. */
function entriesOf (error: FastifyError): Entry[] {
  const { validation, errors, issues } = error as { validation?: unknown, errors?: Entry[], issues?: ZodIssue[] }
  if (Array.isArray(validation)) return validation as Entry[]
  if (validation === true && errors) return errors
  return Array.isArray(issues) && error.name.endsWith('ZodError') ? issues.map(entryOfZodIssue) : []
}

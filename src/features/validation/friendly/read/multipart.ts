// With `attachFieldsToBody: true`, @fastify/multipart puts an object for each part into the body. A schema then
// checks `name.value` and `photo.mimetype`, while the user knows only the fields `name` and `photo`.
import { valueAt } from '../../../../message/values.js'
import { isBlankValue, type Issue, type Validated } from '../issue.js'
import { NOT_FOR_BLANKS } from './circumstances.js'
import { isOptional } from './field-schema.js'

interface Part {
  readonly fields?: unknown
  readonly value?: unknown
  readonly filename?: string
  readonly file?: { readonly bytesRead: number }
}

const FILE_SIZES = ['file.bytesRead', '_buf.length']

/** Moves each issue about a part's property to the part's field, and keeps one for each field. */
export function asFormFields (issues: Issue[], validated: Validated): Issue[] {
  const { request, part } = (validated.route ?? {}) as { request?: { isMultipart?: () => boolean }, part?: string }
  if (part !== 'body' || request?.isMultipart?.() !== true) return issues
  const kept = new Map<string | Issue, Issue>()
  for (const issue of issues.map(reported => asFormField(reported, validated))) {
    const place = issue.isForeign === true ? issue : issue.path.join('.')
    const rival = kept.get(place)
    if (!rival || (rival.ownMessage === undefined && issue.ownMessage !== undefined)) kept.set(place, issue)
  }
  return [...kept.values()]
}

function asFormField (issue: Issue, validated: Validated): Issue {
  const alternatives = issue.alternatives?.map(paths => paths.map(path => fieldPathOf(path, validated)))
  const partPath = findPartPath(issue.path, validated)
  if (!partPath) return { ...issue, alternatives }

  const property = issue.path.slice(partPath.length)
  const isInsideJson = property[0] === 'value' && property.length > 1
  const isBlank = isInsideJson ? issue.isBlank : mustBeFilled(issue, partPath, validated)
  const path = fieldPathOf(issue.path, validated)
  return { ...issue, ...fileRuleOf(issue, property), path, pathInPart: issue.path, alternatives, isBlank }
}

/** The start of a path that leads to a part. A name that a form repeats has a list of parts. */
function findPartPath (path: readonly string[], { data }: Validated): string[] | undefined {
  if (path.length === 0) return undefined
  const partPath = path.slice(0, Array.isArray(valueAt(data, path.slice(0, 1))) ? 2 : 1)
  const part = valueAt(data, partPath) as Part | null | undefined
  return typeof part === 'object' && part !== null && isPartOf(data as object, part) ? partPath : undefined
}

/**
 * A part refers to the body that holds it, which tells it from a JSON field under `'keyValues'`. Ajv removes that
 * reference where the schema has `additionalProperties: false`. A part is then known by its other properties, in a body
 * with no plain text or buffer beside it.
 */
function isPartOf (body: object, part: Part): boolean {
  if (part.fields === body) return true
  const isWrapped = (value: unknown): boolean => typeof value === 'object' && !Buffer.isBuffer(value)
  return ['value', 'mimetype', 'filename'].some(name => name in part) && Object.values(body).every(isWrapped)
}

/** `name.value` gives `name`, and `address.value.city`, in a field that holds JSON, gives `address.city`. */
function fieldPathOf (path: readonly string[], validated: Validated): readonly string[] {
  const partPath = findPartPath(path, validated)
  if (!partPath) return path
  return path[partPath.length] === 'value' ? [...partPath, ...path.slice(partPath.length + 1)] : partPath
}

/** A schema seldom requires `value`, since every text has one. What counts is whether it requires the part. */
function mustBeFilled ({ rule }: Issue, partPath: readonly string[], validated: Validated): boolean {
  const { value, filename, file } = valueAt(validated.data, partPath) as Part
  const isBlank = file ? !filename && file.bytesRead === 0 : isBlankValue(value)
  return isBlank && (rule === 'required' || !NOT_FOR_BLANKS.includes(rule)) && !isOptional(partPath, validated)
}

/**
 * Returns the changes that make an issue about a part's property fit the form field. Sentences for typed text do not
 * fit a file, so other rules get "This value is not valid." A file name keeps its length sentence, which has the limit.
 */
function fileRuleOf ({ rule, choices }: Issue, property: readonly string[]): Partial<Issue> {
  const name = property.join('.')
  if (name === 'value' && rule === 'required') return { rule: 'type', types: ['string'] }
  if (name === '' || property[0] === 'value') return {}
  if (rule === 'required') return { rule: 'type', types: ['file'] }
  if (name === 'mimetype' && choices) return { variant: 'files.enum' }
  if (name === 'filename' && (rule === 'minLength' || rule === 'maxLength')) return {}
  const isSize = FILE_SIZES.includes(name) && (rule === 'minimum' || rule === 'maximum')
  return { variant: isSize ? `files.${rule}` : 'invalid' }
}

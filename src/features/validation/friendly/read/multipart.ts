// Maps validation issues in a multipart form to the form's fields. With `attachFieldsToBody: true`, @fastify/multipart
// puts an object for each part into the body. A schema then checks `name.value` and `photo.mimetype`, while the user
// only knows the fields `name` and `photo`.
import { getValueAtPath } from '../../../../message/values.js'
import { isBlankValue, type Issue, type Validated } from '../issue.js'
import { RULES_KEPT_FOR_BLANKS } from './issue-details.js'
import { isOptional } from './field-schema.js'

interface Part {
  readonly fields?: unknown
  readonly value?: unknown
  readonly filename?: string
  readonly file?: { readonly bytesRead: number }
}

const FILE_SIZES = ['file.bytesRead', '_buf.length']

/**
 * Moves each issue from a multipart part's property (`photo.mimetype`) to its form field (`photo`), and keeps one issue
 * per field. Returns the issues unchanged unless they are about the body of a multipart request.
 */
export function mapToFormFields (issues: Issue[], validated: Validated): Issue[] {
  const { request, part } = (validated.route ?? {}) as { request?: { isMultipart?: () => boolean }, part?: string }
  if (part !== 'body' || request?.isMultipart?.() !== true) return issues
  const kept = new Map<string | Issue, Issue>()
  for (const issue of issues.map(reported => mapToFormField(reported, validated))) {
    const key = issue.isPassThrough === true ? issue : issue.path.join('.')
    const existing = kept.get(key)
    if (!existing || (existing.customMessage === undefined && issue.customMessage !== undefined)) kept.set(key, issue)
  }
  return [...kept.values()]
}

function mapToFormField (issue: Issue, validated: Validated): Issue {
  const alternatives = issue.alternatives?.map(paths => paths.map(path => toFieldPath(path, validated)))
  const partPath = findPartPath(issue.path, validated)
  if (!partPath) return { ...issue, alternatives }

  const property = issue.path.slice(partPath.length)
  const isInsideJson = property[0] === 'value' && property.length > 1
  const isBlank = isInsideJson ? issue.isBlank : isRequiredPartBlank(issue, partPath, validated)
  const path = toFieldPath(issue.path, validated)
  return { ...issue, ...getPartOverrides(issue, property), path, pathInPart: issue.path, alternatives, isBlank }
}

/**
 * Returns the leading segments of `path` that point to a multipart part, or `undefined` if there is no part. That is
 * `['photo']`, or `['photo', '0']` if the form repeats the field name and the body holds an array of parts.
 */
function findPartPath (path: readonly string[], { data }: Validated): string[] | undefined {
  if (path.length === 0) return undefined
  const partPath = path.slice(0, Array.isArray(getValueAtPath(data, path.slice(0, 1))) ? 2 : 1)
  const part = getValueAtPath(data, partPath) as Part | null | undefined
  return typeof part === 'object' && part !== null && isMultipartPart(data as object, part) ? partPath : undefined
}

/**
 * Whether a body value is a @fastify/multipart part, and not a parsed JSON field in the `'keyValues'` mode. A part's
 * `fields` property refers back to the body, but Ajv strips it under `additionalProperties: false`. In that case, a
 * part is recognized by its typical properties, provided that the body has no primitives or buffers.
 */
function isMultipartPart (body: object, part: Part): boolean {
  if (part.fields === body) return true
  const isWrapped = (value: unknown): boolean => typeof value === 'object' && !Buffer.isBuffer(value)
  return ['value', 'mimetype', 'filename'].some(name => name in part) && Object.values(body).every(isWrapped)
}

/**
 * Converts a validator's path to the form field's path. `name.value` becomes `name`, and for a field that contains
 * JSON, `address.value.city` becomes `address.city`.
 */
function toFieldPath (path: readonly string[], validated: Validated): readonly string[] {
  const partPath = findPartPath(path, validated)
  if (!partPath) return path
  return path[partPath.length] === 'value' ? [...partPath, ...path.slice(partPath.length + 1)] : partPath
}

/**
 * Whether a required multipart field was left blank. It checks whether the schema requires the part itself, because
 * schemas rarely list `value` as required, since every text part has a `value`.
 */
function isRequiredPartBlank ({ rule }: Issue, partPath: readonly string[], validated: Validated): boolean {
  const { value, filename, file } = getValueAtPath(validated.data, partPath) as Part
  const isBlank = file ? !filename && file.bytesRead === 0 : isBlankValue(value)
  return isBlank && (rule === 'required' || !RULES_KEPT_FOR_BLANKS.includes(rule)) && !isOptional(partPath, validated)
}

/**
 * Returns the overrides that adapt an issue about a multipart part's property to the form field. For example, a limit
 * on `file.bytesRead` gets the file size message. A limit on the file name's length keeps its message, so that the user
 * learns the limit. Rules with no suitable message for a file get "This value is not valid."
 */
function getPartOverrides ({ rule, choices }: Issue, property: readonly string[]): Partial<Issue> {
  const name = property.join('.')
  if (name === 'value' && rule === 'required') return { rule: 'type', types: ['string'] }
  if (name === '' || property[0] === 'value') return {}
  if (rule === 'required') return { rule: 'type', types: ['file'] }
  if (name === 'mimetype' && choices) return { variant: 'files.enum' }
  if (name === 'filename' && (rule === 'minLength' || rule === 'maxLength')) return {}
  const isSize = FILE_SIZES.includes(name) && (rule === 'minimum' || rule === 'maximum')
  return { variant: isSize ? `files.${rule}` : 'invalid' }
}

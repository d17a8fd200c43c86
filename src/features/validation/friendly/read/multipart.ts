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
 * Reports each issue on the form field that the user knows: an issue about `photo.mimetype` becomes an issue about
 * `photo`. Keeps one issue per field. This applies only to the body of a multipart request, and other issues are
 * returned unchanged.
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
 * Returns the path of the multipart field that `path` points into: `['photo']` for `photo.mimetype`. If the form sends
 * several fields named `photo`, the result includes the index: `['photo', '0']`. Returns `undefined` if the value there
 * is not one of @fastify/multipart's field objects.
 */
function findPartPath (path: readonly string[], { data }: Validated): string[] | undefined {
  if (path.length === 0) return undefined
  const partPath = path.slice(0, Array.isArray(getValueAtPath(data, path.slice(0, 1))) ? 2 : 1)
  const part = getValueAtPath(data, partPath) as Part | null | undefined
  return typeof part === 'object' && part !== null && isMultipartPart(data as object, part) ? partPath : undefined
}

/**
 * Whether `part` is a wrapper object that @fastify/multipart created for a form field, such as `{ value: 'Ann' }`. With
 * `attachFieldsToBody: 'keyValues'`, fields are not wrapped, so such an object could be JSON that the user sent.
 */
function isMultipartPart (body: object, part: Part): boolean {
  // A wrapper has a `fields` property that points back to the body.
  if (part.fields === body) return true
  // Ajv removes `fields` if the schema has `additionalProperties: false`. So also accept an object that looks like a
  // wrapper, provided that every other field of the body could be a wrapper. A primitive or a buffer cannot be one.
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
 * Whether a required field of a multipart form was left blank.
 *
 * A blank field `name` arrives as `{ value: '' }`, so the validator reports the error at `name.value`. We check whether
 * the schema requires `name`, and not `name.value`. Schemas rarely bother to require `value`, because every text field
 * has one.
 */
function isRequiredPartBlank ({ rule }: Issue, partPath: readonly string[], validated: Validated): boolean {
  const { value, filename, file } = getValueAtPath(validated.data, partPath) as Part
  const isBlank = file ? !filename && file.bytesRead === 0 : isBlankValue(value)
  return isBlank && (rule === 'required' || !RULES_KEPT_FOR_BLANKS.includes(rule)) && !isOptional(partPath, validated)
}

/**
 * Chooses a message that a form's user can understand, and returns the issue properties that select it. `property` is
 * the property of @fastify/multipart's field object that failed validation:
 * - `file.bytesRead` is too large: "Choose a file of at most 5 MB."
 * - `mimetype` is not an allowed value: "Choose a file of type PNG."
 * - `filename` is too long or too short: the usual message for a length limit.
 * - `value` is missing: "Enter some text."
 * - Another property is missing: "Choose a file."
 * - Any other failure of a file: "This value is not valid."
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

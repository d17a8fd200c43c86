// Converts Ajv's errors to issues. It also handles TypeBox's compiler, whose errors use nearly the same keywords.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { memoize } from '../../../../common/cache.js'
import { getValueAtPath } from '../../../../message/values.js'
import { isValidatedByAjv } from '../../../../server/fastify-internals.js'
import { parsePointer } from '../../labels.js'
import { isAbsent, type Issue, type Validated } from '../issue.js'
import { getAllowedValues, getSchemaPointer, resolveSchema } from './schema.js'
import { mayComeFromRequest } from './secrets.js'

const STANDARD_KEYWORDS = new Set(`type enum const multipleOf maximum exclusiveMaximum minimum exclusiveMinimum
  maxLength minLength pattern format maxItems minItems uniqueItems contains items unevaluatedItems maxProperties
  minProperties not anyOf oneOf formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum`.split(/\s+/))

/**
 * Lists, for each Ajv keyword, the error `params` that our built-in message needs. For example, a `minLength` error
 * needs `limit`. If several names are listed, any one is enough.
 *
 * We check for these params because other validators report Ajv's keywords without them. Our message would then show an
 * unfilled placeholder.
 */
const NEEDED_PARAMS: ReadonlyArray<[keywords: RegExp, params: string[]]> = [
  [/^(required|dependencies|dependentRequired)$/, ['missingProperty', 'requiredProperties', 'dependencies']],
  [/^(m(in|ax)(imum|Length|Items)|(format)?[eE]xclusiveM..imum|formatM..imum|additionalItems)$/, ['limit']],
  [/^additionalProperties$/, ['additionalProperty', 'additionalProperties']],
  [/^unevaluatedProperties$/, ['unevaluatedProperty', 'unevaluatedProperties']],
  [/^propertyNames$/, ['propertyName', 'propertyNames']],
  [/^enum$/, ['allowedValues']],
  [/^const$/, ['allowedValue']],
  [/^discriminator$/, ['tag']],
  [/^errorMessage$/, ['errors']],
  [/^(type|format|pattern|multipleOf)$/, ['type', 'format', 'pattern', 'multipleOf']]
]

const findNeededParams = memoize(keyword => NEEDED_PARAMS.find(([keywords]) => keywords.test(keyword))?.[1] ?? null)

function lacksParams ({ keyword, params }: Entry): boolean {
  const names = findNeededParams(keyword)
  return names !== null && !names.some(name => name in params)
}

/** Converts one Ajv or TypeBox error to zero or more issues. Union errors are handled in `flat-unions.ts`. */
export function readEntry (entry: Entry, validated: Validated): Issue[] {
  const { keyword, params, instancePath } = entry
  const path = parsePointer(instancePath)
  const here = { path, origin: entry }
  const below = (names: unknown, rule: string): Issue[] =>
    (Array.isArray(names) ? names : [names]).map(name => ({ path: [...path, String(name)], origin: entry, rule }))
  const isSecret = (value: unknown): boolean => mayComeFromRequest(value, entry, validated)

  // Ignore two kinds of errors that only repeat other errors:
  // - An error with a `propertyName`. Ajv also reports a `propertyNames` error for the same invalid name.
  // - An `if` error. Ajv also reports what failed in the `then` or `else` schema.
  if ('propertyName' in entry || keyword === 'if') return []
  // A rule such as `{ minimum: { $data: '1/start' } }` takes its limit from another field. If that field has the wrong
  // type, Ajv's message ends in "($data)". There is then no usable limit, so choose a message that prints none.
  if (entry.message?.endsWith('($data)') === true) return [{ ...here, rule: keyword, isSecret: true }]
  if (lacksParams(entry)) return [{ ...here, rule: 'invalid', customMessage: entry.message, isPassThrough: true }]
  // Recognize the `isFile` keyword of @fastify/multipart's Ajv plugin by its name and its default message.
  if (keyword === 'isFile' && entry.message === 'should be a file') return [{ rule: keyword, types: ['file'], ...here }]
  switch (keyword) {
    case 'required':
    case 'dependencies':
    case 'dependentRequired':
      return below(params.missingProperty ?? params.requiredProperties ?? params.dependencies, 'required')
        .filter(issue => validated.route === undefined || isAbsent(validated.data, issue.path))
    case 'additionalProperties':
      // Ajv names the unknown property in `params.additionalProperty`. TypeBox does not set that param, so its error
      // yields no issue. Nothing is lost, because TypeBox also reports a separate error for each unknown property.
      return below(params.additionalProperty ?? [], keyword)
    case 'unevaluatedProperties':
      return below(params.unevaluatedProperty ?? params.unevaluatedProperties, 'additionalProperties')
    case 'propertyNames': return below(params.propertyName ?? params.propertyNames, 'additionalProperties')
    case 'additionalItems': return [{ ...here, rule: 'maxItems', limit: params.limit }]
    case 'boolean':
    case 'false schema': return [readForbiddenValue(here, entry)]
    case 'discriminator': return below(params.tag, 'enum').map(issue => ({ ...issue, choices: [] }))
    case 'const':
      return [{ rule: keyword, choices: [params.allowedValue], isSecret: isSecret(params.allowedValue), ...here }]
    case 'enum': {
      // With Ajv's `$data`, the allowed values come from the request and may not be an array.
      const choices = Array.isArray(params.allowedValues) ? params.allowedValues : []
      return [{ rule: keyword, choices, isSecret: isSecret(params.allowedValues), ...here }]
    }
    case 'type': return [readTypeError(here, entry, validated)]
    case 'format': return [{ rule: keyword, format: String(params.format), ...here }]
    case 'errorMessage': return [readCustomMessage(here, entry, validated)]
    default: {
      const limit = params.limit ?? params.multipleOf
      const issue = { path, origin: entry, rule: keyword, limit, isSecret: limit !== undefined && isSecret(limit) }
      return [STANDARD_KEYWORDS.has(keyword) ? issue : { ...issue, ...readCustomKeyword(entry, validated) }]
    }
  }
}

type IssueLocation = Pick<Issue, 'path' | 'origin'>

/**
 * Returns the issue for a value whose schema is `false`, which allows nothing. There are two cases:
 * - An unknown property is reported as not allowed.
 * - An extra item in a tuple is reported as "too many items" on the tuple. TypeBox does not report the tuple's size, so
 *   the item's index is used: if the first extra item has index 2, the tuple allows 2 items.
 */
function readForbiddenValue ({ path, origin }: IssueLocation, { schemaPath }: Entry): Issue {
  if (!schemaPath.endsWith('/additionalItems')) return { path, origin, rule: 'additionalProperties' }
  return { path: path.slice(0, -1), origin, rule: 'maxItems', limit: Number(path.at(-1)) }
}

/**
 * Returns the issue for a `type` error. If the schema also has `enum` or `const`, the issue lists those values instead,
 * because they help the user more and Ajv may have stopped before checking them.
 */
function readTypeError (place: IssueLocation, entry: Entry, validated: Validated): Issue {
  const choices = getAllowedValues(resolveSchema(validated, getSchemaPointer(entry)))
  if (choices) return { ...place, rule: choices.length === 1 ? 'const' : 'enum', choices }
  return { rule: 'type', types: String(entry.params.type).split(','), ...place }
}

/**
 * Returns the issue for an `errorMessage` that the app wrote with the ajv-errors plugin. That plugin replaces Ajv's
 * errors with one error, and keeps the originals in `params.errors`. If the originals are all about the same field, the
 * message is shown on that field. Otherwise it is shown at the path of the plugin's error.
 */
function readCustomMessage (place: IssueLocation, entry: Entry, validated: Validated): Issue {
  const replaced = (getValueAtPath(entry.params, ['errors']) as Entry[]).flatMap(inner => readEntry(inner, validated))
  const fields = new Set(replaced.map(({ path }) => path.join('/')))
  const issue = fields.size === 1 ? replaced[0] : undefined
  const customMessage = entry.message
  return { rule: 'errorMessage', ...place, ...issue, origin: entry, customMessage, isCustomKeyword: false }
}

/**
 * Returns the issue properties for a non-standard keyword, such as an app's custom Ajv keyword. The error's message is
 * kept as a custom message, unless it is Ajv's default `must pass "…" keyword validation`.
 */
function readCustomKeyword ({ keyword, message, params }: Entry, { route }: Validated): Partial<Issue> {
  if (message === `must pass "${keyword}" keyword validation`) return { params }
  const isPassThrough = keyword === 'invalid' || (route !== undefined && !isValidatedByAjv(route.request, route.part))
  // `invalid` is our placeholder for errors that have no keyword, so do not set `isCustomKeyword` for it. With that
  // flag, the app's generic message `validation.invalid` would replace the error's more specific text.
  return { params, customMessage: message, isCustomKeyword: keyword !== 'invalid', isPassThrough }
}

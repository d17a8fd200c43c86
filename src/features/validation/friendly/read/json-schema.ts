// Reads the entries of Ajv and of TypeBox's own compiler, which has nearly the same keywords.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { memoize } from '../../../../common/cache.js'
import { valueAt } from '../../../../message/values.js'
import { isValidatedByAjv } from '../../../../server/fastify-internals.js'
import { pathOfPointer } from '../../labels.js'
import { isAbsent, type Issue, type Validated } from '../issue.js'
import { allowedValuesOf, schemaAt, schemaPointerOf } from './schema.js'
import { mayComeFromRequest } from './secrets.js'

const STANDARD_KEYWORDS = new Set(`type enum const multipleOf maximum exclusiveMaximum minimum exclusiveMinimum
  maxLength minLength pattern format maxItems minItems uniqueItems contains items unevaluatedItems maxProperties
  minProperties not anyOf oneOf formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum`.split(/\s+/))

/** An entry needs one of these params, or its sentence has a gap. Other validators use the keywords too. */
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

/** The issues of one entry that is no union. */
export function readEntry (entry: Entry, validated: Validated): Issue[] {
  const { keyword, params, instancePath } = entry
  const path = pathOfPointer(instancePath)
  const here = { path, origin: entry }
  const below = (names: unknown, rule: string): Issue[] =>
    (Array.isArray(names) ? names : [names]).map(name => ({ path: [...path, String(name)], origin: entry, rule }))
  const isSecret = (value: unknown): boolean => mayComeFromRequest(value, entry, validated)

  // Ajv also says why a property's name is wrong, as if the object were that text. `if` only sums up other entries.
  if ('propertyName' in entry || keyword === 'if') return []
  // The value that `$data` points to is itself of the wrong type.
  if (entry.message?.endsWith('($data)') === true) return [{ ...here, rule: keyword, isSecret: true }]
  if (lacksParams(entry)) return [{ ...here, rule: 'invalid', ownMessage: entry.message, isForeign: true }]
  // The Ajv plugin of @fastify/multipart adds this keyword, with this message.
  if (keyword === 'isFile' && entry.message === 'should be a file') return [{ rule: keyword, types: ['file'], ...here }]
  switch (keyword) {
    case 'required':
    case 'dependencies':
    case 'dependentRequired':
      return below(params.missingProperty ?? params.requiredProperties ?? params.dependencies, 'required')
        .filter(issue => validated.route === undefined || isAbsent(validated.data, issue.path))
    case 'additionalProperties':
      // TypeBox's entry only sums up those that it has given for each property.
      return below(params.additionalProperty ?? [], keyword)
    case 'unevaluatedProperties':
      return below(params.unevaluatedProperty ?? params.unevaluatedProperties, 'additionalProperties')
    case 'propertyNames': return below(params.propertyName ?? params.propertyNames, 'additionalProperties')
    case 'additionalItems': return [{ ...here, rule: 'maxItems', limit: params.limit }]
    case 'boolean':
    case 'false schema': return [forbiddenIssue(here, entry)]
    case 'discriminator': return below(params.tag, 'enum').map(issue => ({ ...issue, choices: [] }))
    case 'const':
      return [{ rule: keyword, choices: [params.allowedValue], isSecret: isSecret(params.allowedValue), ...here }]
    case 'enum': {
      // Through `$data`, a client may have sent anything in the place of the list.
      const choices = Array.isArray(params.allowedValues) ? params.allowedValues : []
      return [{ rule: keyword, choices, isSecret: isSecret(params.allowedValues), ...here }]
    }
    case 'type': return [typeIssue(here, entry, validated)]
    case 'format': return [{ rule: keyword, format: String(params.format), ...here }]
    case 'errorMessage': return [ownIssue(here, entry, validated)]
    default: {
      const limit = params.limit ?? params.multipleOf
      const issue = { path, origin: entry, rule: keyword, limit, isSecret: limit !== undefined && isSecret(limit) }
      return [STANDARD_KEYWORDS.has(keyword) ? issue : { ...issue, ...ofOwnKeyword(entry, validated) }]
    }
  }
}

type Place = Pick<Issue, 'path' | 'origin'>

/** TypeBox reports each item past the end of a tuple, and the first of them tells the tuple's length. */
function forbiddenIssue ({ path, origin }: Place, { schemaPath }: Entry): Issue {
  if (!schemaPath.endsWith('/additionalItems')) return { path, origin, rule: 'additionalProperties' }
  return { path: path.slice(0, -1), origin, rule: 'maxItems', limit: Number(path.at(-1)) }
}

/** Where the schema has choices, those say more than the type, and Ajv may have stopped before it came to them. */
function typeIssue (place: Place, entry: Entry, validated: Validated): Issue {
  const choices = allowedValuesOf(schemaAt(validated, schemaPointerOf(entry)))
  if (choices) return { ...place, rule: choices.length === 1 ? 'const' : 'enum', choices }
  return { rule: 'type', types: String(entry.params.type).split(','), ...place }
}

/** An entry of ajv-errors holds those that it replaces. If they concern one field, the message is for that field. */
function ownIssue (place: Place, entry: Entry, validated: Validated): Issue {
  const replaced = (valueAt(entry.params, ['errors']) as Entry[]).flatMap(inner => readEntry(inner, validated))
  const fields = new Set(replaced.map(({ path }) => path.join('/')))
  const issue = fields.size === 1 ? replaced[0] : undefined
  return { rule: 'errorMessage', ...place, ...issue, origin: entry, ownMessage: entry.message, isOwnRule: false }
}

/** The message of a keyword that the app added is its own, unless it is the one that Ajv makes up. */
function ofOwnKeyword ({ keyword, message, params }: Entry, { route }: Validated): Partial<Issue> {
  if (message === `must pass "${keyword}" keyword validation`) return { params }
  const isForeign = keyword === 'invalid' || (route !== undefined && !isValidatedByAjv(route.request, route.part))
  // Without a keyword there is no rule for which the catalog could have a better text.
  return { params, ownMessage: message, isOwnRule: keyword !== 'invalid', isForeign }
}

// Adds details to a validation issue that the validator does not report but the request data and the schema reveal,
// such as whether the field is blank or which array row it is in.
import { getValueAtPath } from '../../../../message/values.js'
import { getExactVariant, isBlankAt, type Issue, type Validated } from '../issue.js'
import { findFieldSchemas, isOptional, mustBeWhole } from './field-schema.js'

/**
 * The rules that keep their usual message when a required field is blank.
 *
 * If a blank required field fails any other rule, such as `minLength`, we show "This field is required." instead. That
 * advice would be wrong for `additionalProperties`, for example, which means that the field is not allowed at all.
 */
export const RULES_KEPT_FOR_BLANKS = ['required', 'additionalProperties', 'maxLength']

/**
 * The maximum length of an input for which we suggest another notation, as in "Write the number as 0.5." for `0,5`. The
 * suggestion repeats the user's digits, so a longer input would make the message too long.
 */
const MAX_NUMBER_LENGTH = 32

export function addIssueDetails (issue: Issue, validated: Validated): Issue {
  // List every property explicitly, so that all issues share one V8 hidden class and are much faster to copy and read.
  const { path, rule, limit, choices, isSecret, types, format, alternatives, params } = issue
  const { isPassThrough, customMessage, stockMessage, isCustomKeyword, origin } = issue
  return {
    path,
    rule,
    limit,
    choices,
    isSecret,
    types,
    format,
    alternatives,
    params,
    isPassThrough,
    customMessage,
    stockMessage,
    isCustomKeyword,
    origin,
    variant: issue.variant ?? (hasExactLength(issue, validated) ? getExactVariant(issue.rule) : undefined),
    isBlank: issue.isBlank === true || isRequiredButBlank(issue, validated),
    rejectedNumber: findRejectedNumber(issue, validated),
    row: getRowNumber(issue.path, validated.data)
  } satisfies Record<Exclude<keyof Issue, 'pathInPart'>, unknown>
}

/** Whether the schema's minimum and maximum length are equal, so that the message can say "exactly 4 characters". */
function hasExactLength ({ rule, path, limit }: Issue, validated: Validated): boolean {
  const variant = getExactVariant(rule)
  if (variant === undefined) return false
  const [min, max] = variant === 'exactLength' ? ['minLength', 'maxLength'] : ['minItems', 'maxItems']
  return findFieldSchemas(path, validated).some(schema => schema[min] === limit && schema[max] === limit)
}

function findRejectedNumber ({ path, types }: Issue, validated: Validated): Issue['rejectedNumber'] {
  if (types?.length !== 1 || (types[0] !== 'number' && types[0] !== 'integer')) return undefined
  const text = getValueAtPath(validated.data, path)
  if (typeof text !== 'string' || text.length > MAX_NUMBER_LENGTH || !/\p{Nd}/u.test(text)) return undefined
  return { text, mustBeWhole: types[0] === 'integer' || mustBeWhole(path, validated) }
}

function isRequiredButBlank ({ rule, variant, path, limit }: Issue, validated: Validated): boolean {
  // Without a route, the error comes from a handler's own `schema.parse()` call, and we do not have the input. We can
  // still infer that a field was empty if it failed a minimum length of 1, or a minimum file size of 1 byte.
  if (!validated.route) return (rule === 'minLength' || variant === 'files.minimum') && limit === 1 && path.length > 0
  return isBlankAt(validated.data, path) && !RULES_KEPT_FOR_BLANKS.includes(rule) && !isOptional(path, validated)
}

function getRowNumber (path: readonly string[], data: unknown): string | undefined {
  const rows: string[] = []
  let isOnlyRow = true
  let holder = data
  for (const name of path) {
    if (/^\d+$/.test(name)) {
      // Show an array index counted from 1, but leave a numeric object key, such as an ID, unchanged.
      const isKey = holder !== undefined && !Array.isArray(holder)
      rows.push(isKey ? name : String(Number(name) + 1))
      isOnlyRow &&= Array.isArray(holder) && holder.length === 1
    }
    holder = getValueAtPath(holder, [name])
  }
  return isOnlyRow ? undefined : rows.join('.')
}

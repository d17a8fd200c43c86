// What the data and the schema add to an issue, whichever validator found it.
import { valueAt } from '../../../../message/values.js'
import { exactVariantOf, isBlankAt, type Issue, type Validated } from '../issue.js'
import { isOptional, mustBeWhole, schemasOf } from './field-schema.js'

/** These refuse a field for being there, or for what it holds beyond blanks. */
export const NOT_FOR_BLANKS = ['required', 'additionalProperties', 'maxLength']

/** A sentence may repeat the number that a user typed, so a longer text does not count as one. */
const MAX_NUMBER_LENGTH = 32

export function withCircumstances (issue: Issue, validated: Validated): Issue {
  // Every property is named, so that all issues have one shape. V8 copies and reads them much faster that way.
  const { path, rule, limit, choices, isSecret, types, format, alternatives, params } = issue
  const { isForeign, ownMessage, stockMessage, isOwnRule, origin } = issue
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
    isForeign,
    ownMessage,
    stockMessage,
    isOwnRule,
    origin,
    variant: issue.variant ?? (hasOneLength(issue, validated) ? exactVariantOf(issue.rule) : undefined),
    isBlank: issue.isBlank === true || mustBeFilled(issue, validated),
    refusedNumber: findRefusedNumber(issue, validated),
    row: rowOf(issue.path, validated.data)
  } satisfies Record<Exclude<keyof Issue, 'pathInPart'>, unknown>
}

function hasOneLength ({ rule, path, limit }: Issue, validated: Validated): boolean {
  const variant = exactVariantOf(rule)
  if (variant === undefined) return false
  const [min, max] = variant === 'exactLength' ? ['minLength', 'maxLength'] : ['minItems', 'maxItems']
  return schemasOf(path, validated).some(schema => schema[min] === limit && schema[max] === limit)
}

function findRefusedNumber ({ path, types }: Issue, validated: Validated): Issue['refusedNumber'] {
  if (types?.length !== 1 || (types[0] !== 'number' && types[0] !== 'integer')) return undefined
  const text = valueAt(validated.data, path)
  if (typeof text !== 'string' || text.length > MAX_NUMBER_LENGTH || !/\p{Nd}/u.test(text)) return undefined
  return { text, mustBeWhole: types[0] === 'integer' || mustBeWhole(path, validated) }
}

function mustBeFilled ({ rule, variant, path, limit }: Issue, validated: Validated): boolean {
  // Without the data, only a minimum size of 1 shows that a text or a file was blank.
  if (!validated.route) return (rule === 'minLength' || variant === 'files.minimum') && limit === 1 && path.length > 0
  return isBlankAt(validated.data, path) && !NOT_FOR_BLANKS.includes(rule) && !isOptional(path, validated)
}

function rowOf (path: readonly string[], data: unknown): string | undefined {
  const rows: string[] = []
  let isOnlyRow = true
  let holder = data
  for (const name of path) {
    if (/^\d+$/.test(name)) {
      // A number that is an object's key is shown as it is.
      const isKey = holder !== undefined && !Array.isArray(holder)
      rows.push(isKey ? name : String(Number(name) + 1))
      isOnlyRow &&= Array.isArray(holder) && holder.length === 1
    }
    holder = valueAt(holder, [name])
  }
  return isOnlyRow ? undefined : rows.join('.')
}

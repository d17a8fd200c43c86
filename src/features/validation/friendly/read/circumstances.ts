// What the data and the schema add to an issue, whichever validator found it.
import { valueAt } from '../../../../message/values.js'
import { exactVariantOf, isBlankAt, type Issue, type Validated } from '../issue.js'
import { isOptional, schemasOf } from './field-schema.js'

/** These refuse a field for being there, or for what it holds beyond blanks. */
const NOT_FOR_BLANKS = ['required', 'additionalProperties', 'maxLength']

export function withCircumstances (issue: Issue, validated: Validated): Issue {
  // Node 20 is many times slower at a spread that more properties follow.
  return Object.assign({}, issue, {
    variant: issue.variant ?? (hasOneLength(issue, validated) ? exactVariantOf(issue.rule) : undefined),
    isBlank: issue.isBlank === true || mustBeFilled(issue, validated),
    row: rowOf(issue.path, validated.data)
  })
}

function hasOneLength ({ rule, path, limit }: Issue, validated: Validated): boolean {
  if (exactVariantOf(rule) === undefined) return false
  const [min, max] = rule.endsWith('Length') ? ['minLength', 'maxLength'] : ['minItems', 'maxItems']
  return schemasOf(path, validated).some(schema => schema[min] === limit && schema[max] === limit)
}

function mustBeFilled ({ rule, path, limit }: Issue, validated: Validated): boolean {
  // Without the data, only this rule shows that a text was blank.
  if (!validated.route) return rule === 'minLength' && limit === 1 && path.length > 0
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

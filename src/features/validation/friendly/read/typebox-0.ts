// Converts the errors of @sinclair/typebox 0.34 to issues. Its Fastify type provider keeps only an error's path and
// English message, so the failed rule is recovered by parsing the message.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { getValueAtPath } from '../../../../message/values.js'
import { parsePointer } from '../../labels.js'
import { MAX_ERRORS } from '../../limits.js'
import { isAbsent, type Issue, type Validated, type ValidatedRoute } from '../issue.js'
import { type Budget, spendOnValidation } from './budget.js'
import { findFieldSchemas } from './field-schema.js'
import { findUnmatchedChoices } from './flat-unions.js'
import { getAllowedValues, getRootSchema } from './schema.js'
import { type Branch, resolveUnion } from './union.js'

type Rule = Omit<Issue, 'path' | 'origin'>

const limit = (rule: string) => (text: string): Rule => ({ rule, limit: Number(text) })
const plain = (rule: string) => (): Rule => ({ rule })

/** Maps each TypeBox message to a rule. The capture group, if any, holds the expected limit, format, type or value. */
const MESSAGES: ReadonlyArray<[RegExp, (text: string) => Rule]> = [
  [/^Expected required property$/, plain('required')],
  [/^(?:Unexpected property|Never)$/, plain('additionalProperties')],
  [/^Expected union value$/, plain('anyOf')],
  [/^Expected string length greater or equal to (\d+)$/, limit('minLength')],
  [/^Expected string length less or equal to (\d+)$/, limit('maxLength')],
  [/^Expected array length to be greater or equal to (\d+)$/, limit('minItems')],
  [/^Expected array length to be less or equal to (\d+)$/, limit('maxItems')],
  [/^Expected tuple to have (\d+) elements$/, limit('maxItems')],
  [/^Expected array elements to be unique$/, plain('uniqueItems')],
  [/^Expected array to contain /, plain('contains')],
  [/^Expected (?:number|integer|bigint) to be greater or equal to (\S+)$/, limit('minimum')],
  [/^Expected (?:number|integer|bigint) to be less or equal to (\S+)$/, limit('maximum')],
  [/^Expected (?:number|integer|bigint) to be greater than (\S+)$/, limit('exclusiveMinimum')],
  [/^Expected (?:number|integer|bigint) to be less than (\S+)$/, limit('exclusiveMaximum')],
  [/^Expected (?:number|integer|bigint) to be a multiple of (\S+)$/, limit('multipleOf')],
  [/^Expected Date timestamp to be greater or equal to (\S+)$/, limit('formatMinimum')],
  [/^Expected Date timestamp to be less or equal to (\S+)$/, limit('formatMaximum')],
  [/^Expected Date timestamp to be greater than (\S+)$/, limit('formatExclusiveMinimum')],
  [/^Expected Date timestamp to be less than (\S+)$/, limit('formatExclusiveMaximum')],
  [/^Expected Date$/, () => ({ rule: 'format', format: 'date' })],
  [/^Expected string to match '(.*)' format$/, format => ({ rule: 'format', format })],
  [/^Expected string to match /, plain('pattern')],
  [/^Expected (string|number|integer|boolean|array|object|null)$/, type => ({ rule: 'type', types: [type] })],
  [/^Expected tuple$/, () => ({ rule: 'type', types: ['array'] })],
  [/^Expected '(.*)'$/s, text => ({ rule: 'const', choices: [text] })],
  [/^Expected (true|false|-?\d[\d.e+-]*)$/, text => ({ rule: 'const', choices: [text === 'true' || text] })],
  [/^(?:Expected (?:object to have|bigint$|undefined$)|Value should not match$)/, plain('invalid')]
]

/** TypeBox's message for a failed intersection. It is ignored, because it only summarizes the other errors. */
const SUMMARY = 'Expected all values to match'

export function isTypeBox0Entry ({ keyword, message = '' }: Partial<Entry>): boolean {
  return keyword === undefined && MESSAGES.some(([pattern]) => pattern.test(message))
}

export function readTypeBox0 (entries: readonly Entry[], validated: Validated, budget: Budget): Issue[] {
  let branchesLeft = MAX_ERRORS
  const uncompilable = new Set<object>()
  const choicesByUnion = new Map<readonly object[], unknown[] | undefined>()

  /**
   * Converts the TypeBox errors in `found` to issues. `start` is the path of the value that was validated, and `root`
   * is that value's schema. With `start = ['payment']`, an error at `/iban` gets the path `payment.iban`.
   */
  function read (found: readonly Entry[], start: readonly string[], root: unknown, union?: Issue): Issue[] {
    return budget.takeEntries(found).filter(({ message }) => message !== SUMMARY).flatMap(entry => {
      const below = parsePointer(entry.instancePath)
      const issue = { path: [...start, ...below], origin: union?.origin ?? entry, ...parseRule(entry) }
      // Drop the extra "wrong type" error that TypeBox reports for a missing field, in addition to "required".
      if (issue.rule !== 'required' && !issue.choices && isAbsent(validated.data, issue.path)) return []
      if (issue.rule !== 'anyOf') return issue
      const { anyOf = [] } = findFieldSchemas(below, validated, root).find(schema => 'anyOf' in schema) ?? {}
      return readUnion(issue, anyOf as object[])
    })
  }

  function readUnion (union: Issue, schemas: readonly object[]): Branch {
    if (!choicesByUnion.has(schemas)) choicesByUnion.set(schemas, getUnionConstants(schemas))
    const choices = choicesByUnion.get(schemas)
    if (choices) return [{ ...union, rule: 'enum', choices }]
    const branches: Branch[] = []
    for (const schema of schemas) {
      const branch = budget.isSpent ? undefined : readBranch(schema, union)
      if (!branch) return [union]
      branches.push(branch)
    }
    return resolveUnion(union, branches, validated.data)
  }

  /**
   * Returns the issues of one union branch, by validating the value against that branch with the route's validator
   * compiler. This is needed because TypeBox's union error has no details. Returns `undefined` if the work budget is
   * used up or the branch does not compile.
   */
  function readBranch (schema: object, union: Issue): Branch | undefined {
    budget.spend(union.path.length)
    const missed = findUnmatchedChoices(schema, union, validated.data)
    if (missed.length > 0) return missed
    const { request, part } = validated.route as ValidatedRoute
    const value = getValueAtPath(validated.data, union.path)
    if (branchesLeft-- <= 0 || uncompilable.has(schema) || !spendOnValidation(value, budget)) return undefined
    try {
      const result: unknown = request.compileValidationSchema(schema, part)(value)
      return read((result as { error: Entry[] }).error, union.path, schema, union)
    } catch {
      // A branch that references its enclosing schema cannot be compiled on its own. Remember not to try it again.
      uncompilable.add(schema)
      return undefined
    }
  }

  return read(entries, [], getRootSchema(validated))
}

/** Returns the allowed values of a union whose branches are all constants or enums, or else `undefined`. */
function getUnionConstants (schemas: readonly object[]): unknown[] | undefined {
  const constants = schemas.flatMap(schema => getAllowedValues(schema) ?? [undefined])
  return constants.length > 1 && !constants.includes(undefined) ? constants : undefined
}

function parseRule (entry: Entry): Rule {
  const message = String(entry.message)
  for (const [pattern, toRule] of MESSAGES) {
    const match = pattern.exec(message)
    if (match) return toRule(match[1] as string)
  }
  return { rule: 'invalid', customMessage: message, isPassThrough: true }
}

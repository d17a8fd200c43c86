// The provider for @sinclair/typebox 0.34 keeps only an error's path and English message, which tells its rule.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { valueAt } from '../../../../message/values.js'
import { pathOfPointer } from '../../labels.js'
import { MAX_ERRORS } from '../../limits.js'
import { isAbsent, type Issue, type Route, type Validated } from '../issue.js'
import { type Budget, payForValidating } from './budget.js'
import { schemasOf } from './field-schema.js'
import { missedChoices } from './flat-unions.js'
import { allowedValuesOf, rootSchemaOf } from './schema.js'
import { type Branch, resolveUnion } from './union.js'

type Rule = Omit<Issue, 'path' | 'origin'>

const limit = (rule: string) => (text: string): Rule => ({ rule, limit: Number(text) })
const plain = (rule: string) => (): Rule => ({ rule })

/** Each message's group holds what the rule asks for. */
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

/** It only sums up the errors of an intersection. */
const SUMMARY = 'Expected all values to match'

export function isTypeBox0Entry ({ keyword, message = '' }: Partial<Entry>): boolean {
  return keyword === undefined && MESSAGES.some(([pattern]) => pattern.test(message))
}

export function readTypeBox0 (entries: readonly Entry[], validated: Validated, budget: Budget): Issue[] {
  let branchesLeft = MAX_ERRORS
  const uncompilable = new Set<object>()
  const choicesByUnion = new Map<readonly object[], unknown[] | undefined>()

  /** `found` are the errors of the value at `start`, which has the schema `root`. */
  function read (found: readonly Entry[], start: readonly string[], root: unknown, union?: Issue): Issue[] {
    return budget.takeEntries(found).filter(({ message }) => message !== SUMMARY).flatMap(entry => {
      const below = pathOfPointer(entry.instancePath)
      const issue = { path: [...start, ...below], origin: union?.origin ?? entry, ...ruleOf(entry) }
      // A missing field is also reported as one of the wrong type.
      if (issue.rule !== 'required' && !issue.choices && isAbsent(validated.data, issue.path)) return []
      if (issue.rule !== 'anyOf') return issue
      const { anyOf = [] } = schemasOf(below, validated, root).find(schema => 'anyOf' in schema) ?? {}
      return readUnion(issue, anyOf as object[])
    })
  }

  function readUnion (union: Issue, schemas: readonly object[]): Branch {
    if (!choicesByUnion.has(schemas)) choicesByUnion.set(schemas, constantsOf(schemas))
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

  /** The message says nothing of a union's branches, so the route's own compiler is asked about each. */
  function readBranch (schema: object, union: Issue): Branch | undefined {
    budget.spend(union.path.length)
    const missed = missedChoices(schema, union, validated.data)
    if (missed.length > 0) return missed
    const { request, part } = validated.route as Route
    const value = valueAt(validated.data, union.path)
    if (branchesLeft-- <= 0 || uncompilable.has(schema) || !payForValidating(value, budget)) return undefined
    try {
      const result: unknown = request.compileValidationSchema(schema, part)(value)
      return read((result as { error: Entry[] }).error, union.path, schema, union)
    } catch {
      // A branch that refers to the schema around it does not compile alone.
      uncompilable.add(schema)
      return undefined
    }
  }

  return read(entries, [], rootSchemaOf(validated))
}

/** Gives nothing unless every branch of the union is a constant. */
function constantsOf (schemas: readonly object[]): unknown[] | undefined {
  const constants = schemas.flatMap(schema => allowedValuesOf(schema) ?? [undefined])
  return constants.length > 1 && !constants.includes(undefined) ? constants : undefined
}

function ruleOf (entry: Entry): Rule {
  const message = String(entry.message)
  for (const [pattern, toRule] of MESSAGES) {
    const match = pattern.exec(message)
    if (match) return toRule(match[1] as string)
  }
  return { rule: 'invalid', ownMessage: message, isForeign: true }
}

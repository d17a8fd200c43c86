// The provider for @sinclair/typebox 0.34 keeps only an error's path and English message, which tells its rule.
import type { FastifySchemaValidationError as Entry } from 'fastify'
import { valueAt } from '../../../../message/values.js'
import { pathOfPointer } from '../../labels.js'
import { firstEntries, MAX_ERRORS } from '../../limits.js'
import { isAbsent, type Issue, MAX_ENTRIES_READ, type Route, type Validated } from '../issue.js'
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

export function readTypeBox0 (entries: readonly Entry[], validated: Validated): Issue[] {
  let branchesLeft = MAX_ERRORS

  /** `found` are the errors of the value at `start`, which has the schema `root`. */
  function read (found: readonly Entry[], start: readonly string[], root: unknown, union?: Issue): Issue[] {
    return firstEntries(found, MAX_ENTRIES_READ).filter(({ message }) => message !== SUMMARY).flatMap(entry => {
      const below = pathOfPointer(entry.instancePath)
      const issue = { path: [...start, ...below], origin: union?.origin ?? entry, ...ruleOf(entry) }
      // A missing field is also reported as one of the wrong type.
      if (issue.rule !== 'required' && !issue.choices && isAbsent(validated.data, issue.path)) return []
      if (issue.rule !== 'anyOf') return issue
      const { anyOf = [] } = schemasOf(below, validated, root).find(schema => 'anyOf' in schema) ?? {}
      const choices = (anyOf as object[]).flatMap(schema => allowedValuesOf(schema) ?? [undefined])
      if (choices.length > 1 && !choices.includes(undefined)) return { ...issue, rule: 'enum', choices }
      const branches = (anyOf as object[]).map(schema => readBranch(schema, issue))
      return branches.every(branch => branch !== undefined) ? resolveUnion(issue, branches, validated.data) : issue
    })
  }

  /** The message says nothing of a union's branches, so the route's own compiler is asked about each. */
  function readBranch (schema: object, union: Issue): Branch | undefined {
    const missed = missedChoices(schema, union, validated.data)
    if (missed.length > 0) return missed
    const { request, part } = validated.route as Route
    try {
      if (branchesLeft-- <= 0) return undefined
      const result: unknown = request.compileValidationSchema(schema, part)(valueAt(validated.data, union.path))
      return read((result as { error: Entry[] }).error, union.path, schema, union)
    } catch {
      // A branch that refers to the schema around it does not compile alone.
      return undefined
    }
  }

  return read(entries, [], rootSchemaOf(validated))
}

function ruleOf (entry: Entry): Rule {
  const message = String(entry.message)
  for (const [pattern, toRule] of MESSAGES) {
    const match = pattern.exec(message)
    if (match) return toRule(match[1] as string)
  }
  return { rule: 'invalid', ownMessage: message, isForeign: true }
}

// Provides small, composable validators for options, such as `listOf(isString)` or `optional(isBoolean)`.
import { inspect, types } from 'node:util'
import { InvalidOption } from './error-codes.js'

export type Check = (value: unknown) => boolean

export interface OptionRule {
  readonly accepts: Check
  /** Describes the valid values for the error message. It completes the sentence 'The option "x" must be …'. */
  readonly expected: string
}

export type OptionRules<Name extends string = string> = Readonly<Record<Name, OptionRule>>

/**
 * Validates the options against their rules, and throws `InvalidOption` for the first invalid value. Returns only the
 * options that have a rule and are not `undefined`.
 */
export function checkOptions (options: Record<string, unknown>, rules: OptionRules): Record<string, unknown> {
  const checked: Record<string, unknown> = {}
  for (const [name, { accepts, expected }] of Object.entries(rules)) {
    const value = options[name]
    if (value === undefined) continue
    if (!accepts(value)) {
      const shown = inspect(value, { depth: 1, breakLength: Infinity })
      throw new InvalidOption(name, `must be ${expected}, but is ${shown}`)
    }
    checked[name] = value
  }
  return checked
}

/** Whether a value is an ordinary object or a module namespace, as opposed to an array, a `Date`, a `Map` and so on. */
export function isRecord (value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]' || isModule(value)
}

/** Whether a value is a module namespace object, as returned by `import()` or by a bundler's emulation of it. */
export function isModule (value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Module]'
}

export const isBoolean: Check = value => typeof value === 'boolean'
export const isString: Check = value => typeof value === 'string'
export const isFunction: Check = value => typeof value === 'function'
export const isSyncFunction: Check = value => isFunction(value) && !types.isAsyncFunction(value)

export const BOOLEAN_RULE: OptionRule = { accepts: isBoolean, expected: 'true or false' }

export function matching (pattern: RegExp): Check {
  return value => typeof value === 'string' && pattern.test(value)
}

export function oneOf (...allowed: unknown[]): Check {
  return value => allowed.includes(value)
}

export function either (...checks: Check[]): Check {
  return value => checks.some(check => check(value))
}

export function optional (check: Check): Check {
  return value => value === undefined || check(value)
}

export function listOf (check: Check): Check {
  return value => Array.isArray(value) && value.every(check)
}

export function recordOf (check: Check): Check {
  return value => isRecord(value) && Object.values(value).every(check)
}

/** Returns a check for an object whose listed fields pass their checks. Additional fields are allowed. */
export function objectWith (fields: Record<string, Check>): Check {
  return value => isRecord(value) && Object.entries(fields).every(([name, check]) => check(value[name]))
}

/** Returns a check for an object whose listed fields pass their checks. Additional fields are rejected. */
export function objectWithOnly (fields: Record<string, Check>): Check {
  const hasFields = objectWith(fields)
  return value => hasFields(value) && Object.keys(value as object).every(name => name in fields)
}

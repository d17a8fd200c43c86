import { inspect, types } from 'node:util'
import { InvalidOption } from './error-codes.js'

export type Check = (value: unknown) => boolean

export interface OptionRule {
  readonly accepts: Check
  /** Completes "The option … must be". */
  readonly expected: string
}

export type OptionRules<Name extends string = string> = Readonly<Record<Name, OptionRule>>

/** The options that have a rule and are given. Throws for the first that its rule does not accept. */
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

/** An object of named members, not an array, a date, a map or the like. */
export function isRecord (value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]' || isModule(value)
}

/** What `import` gives, or what a bundler has made of it. */
export function isModule (value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Module]'
}

export const isBoolean: Check = value => typeof value === 'boolean'
export const isString: Check = value => typeof value === 'string'
export const isFunction: Check = value => typeof value === 'function'
export const isSyncFunction: Check = value => isFunction(value) && !types.isAsyncFunction(value)

export const SWITCH: OptionRule = { accepts: isBoolean, expected: 'true or false' }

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

/** An object whose named fields pass their checks. It may have others. */
export function having (fields: Record<string, Check>): Check {
  return value => isRecord(value) && Object.entries(fields).every(([name, check]) => check(value[name]))
}

/** As `having`, with no other fields. */
export function exactly (fields: Record<string, Check>): Check {
  const hasFields = having(fields)
  return value => hasFields(value) && Object.keys(value as object).every(name => name in fields)
}

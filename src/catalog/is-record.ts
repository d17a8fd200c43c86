import { types } from 'node:util'

/** An object of named members, not an array, a date, a map or the like. */
export function isRecord (value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]' || types.isModuleNamespaceObject(value)
}

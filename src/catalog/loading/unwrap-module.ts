import { types } from 'node:util'
import { isRecord } from '../is-record.js'

/** The phrases that a module exports, or the value itself when it is no module. */
export function unwrapModule (value: unknown): unknown {
  if (!isRecord(value)) return value
  const isModule = types.isModuleNamespaceObject(value) || value.__esModule === true
  const looksLikeExports = Object.keys(value).every(name => name === 'default' || name === 'phrases')
  if (!isModule && !looksLikeExports) return value

  const exported = [value.phrases, value.default].find(isRecord)
  // CommonJS puts its `exports` under `default`, so there may be one more layer.
  if (isModule) return unwrapModule(exported)
  return exported ?? value
}

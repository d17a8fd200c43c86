// Copies an error so that the copy can have a translated message. The original is left unchanged, because requests in
// different languages may share one error object.
import { findForwarders, forwardOwnProperty, kOriginal } from './forwarding.js'

/** Records where a translated copy of an error came from. It is stored on the copy under a symbol. */
export interface CopyOrigin {
  readonly original: Error
  /** The request for which the error was translated. */
  readonly request: { readonly method: string, readonly url: string }
  /** The reply's status code at the time when the error was translated. */
  readonly statusCode: number
}

const kCopyOrigin = Symbol('polylingual.copy')

/** Returns the origin of a translated copy of an error, or `undefined` if the error is not such a copy. */
export function getCopyOrigin (error: object): CopyOrigin | undefined {
  return (error as { [kCopyOrigin]?: CopyOrigin })[kCopyOrigin]
}

/** Creates a copy of an error that has the same class and properties, except for those in `changes`. */
export function copyError (note: CopyOrigin, changes: { message: string, statusCode?: number }): Error {
  const { original } = note
  const prototype = Object.getPrototypeOf(original) as object
  const copy = createBlankError(prototype)
  for (const [name, forwarder] of findForwarders(prototype)) Object.defineProperty(copy, name, forwarder)
  for (const name of Reflect.ownKeys(original)) {
    if (name === kCopyOrigin || Object.hasOwn(changes, name) || (name === 'stack' && !getCopyOrigin(original))) continue
    // Copy the property descriptor and not only the value, so that `{ ...error }` and JSON show the same properties.
    const descriptor = Object.getOwnPropertyDescriptor(original, name) as PropertyDescriptor
    Object.defineProperty(copy, name, forwardOwnProperty(name, descriptor))
  }
  for (const [name, value] of Object.entries(changes)) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(original, name)
    Object.defineProperty(copy, name, { value, enumerable, writable: true, configurable: true })
  }
  Object.defineProperty(copy, kCopyOrigin, { value: note })
  // Link the copy to the real error, which has the private fields. If `original` is itself a copy, the loop above has
  // already copied that link.
  if (!getCopyOrigin(original)) Object.defineProperty(copy, kOriginal, { value: original })
  return copy
}

/**
 * Creates an empty error with the given prototype, without the cost of capturing a stack trace. It uses `new Error()`
 * because `util.types.isNativeError` and `structuredClone` only recognise native errors.
 */
function createBlankError (prototype: object): Error {
  const { stackTraceLimit } = Error
  Reflect.set(Error, 'stackTraceLimit', undefined)
  const error = new Error()
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  // Overwrite the lazy `stack` now, although the copy later gets the original's stack. Otherwise V8 would format it by
  // calling getters that do not work on the copy yet. Under a debugger or coverage, the lazy stack would also keep the
  // request in memory.
  error.stack = ''
  return Object.setPrototypeOf(error, prototype) as Error
}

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
  // Store the untranslated error under `kOriginal`, where forwarded methods find it to read its private fields. When a
  // copy is copied again, skip this: the loop above has already copied the `kOriginal` of the first copy.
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
  // V8 formats `stack` lazily, from the error's name and message. Assign it now, while this is still a plain `Error`.
  // Otherwise V8 would later call the getters of the error's class, which do not work on an unfinished copy. Under a
  // debugger or a coverage tool, an unformatted stack would also keep the request in memory.
  // The empty value is temporary: `copyError` gives the copy the original's stack.
  error.stack = ''
  return Object.setPrototypeOf(error, prototype) as Error
}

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
    // Copy the whole descriptor, so that a non-enumerable property stays hidden from `{ ...error }` and from JSON.
    const descriptor = Object.getOwnPropertyDescriptor(original, name) as PropertyDescriptor
    Object.defineProperty(copy, name, forwardOwnProperty(name, descriptor))
  }
  for (const [name, value] of Object.entries(changes)) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(original, name)
    Object.defineProperty(copy, name, { value, enumerable, writable: true, configurable: true })
  }
  Object.defineProperty(copy, kCopyOrigin, { value: note })
  // Store the untranslated error on the copy, because methods that read `#private` fields must run on that error.
  // Skip this when copying an earlier copy: its `kOriginal` was already copied along with its other properties.
  if (!getCopyOrigin(original)) Object.defineProperty(copy, kOriginal, { value: original })
  return copy
}

/**
 * Creates an empty error with the given prototype, without the cost of capturing a stack trace.
 * `Object.create(prototype)` would not do: `util.types.isNativeError` and `structuredClone` only recognise an object
 * that an `Error` constructor has created.
 */
function createBlankError (prototype: object): Error {
  const { stackTraceLimit } = Error
  Reflect.set(Error, 'stackTraceLimit', undefined)
  const error = new Error()
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  // V8 builds the text of `stack` lazily. Assigning it now cancels that, which avoids two problems:
  // - Building the text reads `name` and `message`. If those are getters, they would fail on the half-built copy.
  // - Under a debugger or a coverage tool, a stack whose text is not built yet keeps the request in memory.
  error.stack = ''
  return Object.setPrototypeOf(error, prototype) as Error
}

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
  // Link the copy to the untranslated error, because methods that read `#private` fields must run on that error.
  // If `original` is itself a translated copy, it already has this link, and the first loop above has copied it.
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
  // Overwrite `stack` with a placeholder, which `copyError` later replaces with the original error's stack.
  // Without this, V8 would build the stack text on first use, and read the error's `name` and `message` to do so. The
  // error's class may define those as getters, which fail while the copy is only half built.
  // There is a second reason: under a debugger or a coverage tool, V8's pending stack keeps the request in memory.
  error.stack = ''
  return Object.setPrototypeOf(error, prototype) as Error
}

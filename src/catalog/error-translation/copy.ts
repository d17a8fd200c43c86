// Requests may share an error, so a reply translates a copy and the original stays as it is.
import { findForwarders, forwardOwnProperty, kOriginal } from './forwarding.js'

/** What a reply notes on the copy that it has made. */
export interface CopyNote {
  readonly original: Error
  /** The request that it was translated for. */
  readonly request: { readonly method: string, readonly url: string }
  /** The reply's status at that time. */
  readonly statusCode: number
}

const kNote = Symbol('polylingual.copy')

export function noteOn (error: object): CopyNote | undefined {
  return (error as { [kNote]?: CopyNote })[kNote]
}

export function copyOf (note: CopyNote, changes: { message: string, statusCode?: number }): Error {
  const { original } = note
  const prototype = Object.getPrototypeOf(original) as object
  const copy = createBlankError(prototype)
  for (const [name, forwarder] of findForwarders(prototype)) Object.defineProperty(copy, name, forwarder)
  for (const name of Reflect.ownKeys(original)) {
    if (name === kNote || Object.hasOwn(changes, name) || (name === 'stack' && !noteOn(original))) continue
    // The descriptor is copied too, so that `{ ...error }` and JSON show the same properties.
    const descriptor = Object.getOwnPropertyDescriptor(original, name) as PropertyDescriptor
    Object.defineProperty(copy, name, forwardOwnProperty(name, descriptor))
  }
  for (const [name, value] of Object.entries(changes)) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(original, name)
    Object.defineProperty(copy, name, { value, enumerable, writable: true, configurable: true })
  }
  Object.defineProperty(copy, kNote, { value: note })
  // `original` may itself be a copy, which already names the error that has the private fields.
  if (!noteOn(original)) Object.defineProperty(copy, kOriginal, { value: original })
  return copy
}

/** Creates a real error, as `util.types.isNativeError` and `structuredClone` expect, without a slow stack trace. */
function createBlankError (prototype: object): Error {
  const { stackTraceLimit } = Error
  Reflect.set(Error, 'stackTraceLimit', undefined)
  const error = new Error()
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  // The copy gets the original's stack. This one is replaced first: V8 would otherwise build its text with getters that
  // do not work on the copy yet, and under a debugger or coverage it would keep the request in memory.
  error.stack = ''
  return Object.setPrototypeOf(error, prototype) as Error
}

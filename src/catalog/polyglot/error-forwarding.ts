// The methods and accessors of an error's class may read `#private` fields, which a copy of the error cannot have.
// So a translated copy gets properties of its own that forward those calls to the original.
import { types } from 'node:util'

export const kOriginal = Symbol('polylingual.original')

type Copy = Error & { readonly [kOriginal]: Error }
type Name = string | symbol
type Method = (this: unknown, ...args: unknown[]) => unknown

interface Member {
  readonly value?: unknown
  readonly get?: Method
  readonly set?: Method
}

const forwardersByPrototype = new WeakMap<object, ReadonlyMap<Name, PropertyDescriptor>>()
const forwardingGetters = new WeakSet<object>()

/** The properties that a copy needs for the members of its class and superclasses, up to `Error`. */
export function findForwarders (prototype: object): ReadonlyMap<Name, PropertyDescriptor> {
  const known = forwardersByPrototype.get(prototype)
  if (known) return known
  const forwarders = new Map<Name, PropertyDescriptor>()
  // The engine builds the text of a stack when it is first read, so that is forwarded too.
  forwarders.set('stack', createForwarder('stack', copy => copy[kOriginal].stack))
  for (let holder = prototype; holder instanceof Error; holder = Object.getPrototypeOf(holder) as object) {
    for (const name of Reflect.ownKeys(holder)) {
      if (name === 'constructor' || forwarders.has(name)) continue
      const { value, get, set } = Object.getOwnPropertyDescriptor(holder, name) as Member
      if (typeof value === 'function') forwarders.set(name, forwardMethod(name, prototype))
      else if (get ?? set) forwarders.set(name, forwardAccessor(name, set !== undefined))
    }
  }
  forwardersByPrototype.set(prototype, forwarders)
  return forwarders
}

function isForwarded (error: Error, name: Name): boolean {
  const { get } = { ...Object.getOwnPropertyDescriptor(error, name) } as Member
  return get !== undefined && forwardingGetters.has(get)
}

/** Without `write`, an assignment replaces the forwarder with a plain value. */
function createForwarder (
  name: Name,
  read: (copy: Copy) => unknown,
  write?: (copy: Copy, value: unknown) => void
): PropertyDescriptor {
  function get (this: Copy): unknown {
    return read(this)
  }
  function set (this: Copy, value: unknown): void {
    if (write) write(this, value)
    else Object.defineProperty(this, name, { value, writable: true })
  }
  forwardingGetters.add(get)
  return { configurable: true, get, set }
}

/** An accessor sees the original message, because one such as `get isTimeout ()` may look for English words in it. */
function forwardAccessor (name: Name, hasSetter: boolean): PropertyDescriptor {
  const read = (copy: Copy): unknown => runOnOriginal(copy, original => Reflect.get(original, name), 'message')
  const write = (copy: Copy, value: unknown): void => {
    runOnOriginal(copy, original => Reflect.set(original, name, value), 'message')
  }
  return createForwarder(name, read, hasSetter ? write : undefined)
}

function forwardMethod (name: Name, prototype: object): PropertyDescriptor {
  const forwarding: Method = function (...args) {
    const method = Reflect.get(prototype, name) as Method
    return kOriginal in Object(this) ? callMethod(this as Copy, method, args) : method.apply(this, args)
  }
  return createForwarder(name, () => forwarding)
}

function callMethod (copy: Copy, method: Method, args: unknown[]): unknown {
  const callOnOriginal = (): unknown => runOnOriginal(copy, original => method.apply(original, args))
  if (!Object.isFrozen(copy[kOriginal]) && !types.isAsyncFunction(method)) return callOnOriginal()

  // A frozen original cannot take the translated message, and an async method would lose it at its first `await`.
  // So these run on the copy, unless that fails with the TypeError that reading a private field gives there.
  function retry (failure: unknown): unknown {
    if (failure instanceof TypeError) return callOnOriginal()
    throw failure
  }
  try {
    const result = method.apply(copy, args)
    return result instanceof Promise ? result.catch(retry) : result
  } catch (failure) {
    return retry(failure)
  }
}

/**
 * Gives the original the copy's properties while `run` runs, so that `toJSON` prints the translated message. This is
 * safe because no other request runs in that time. What `run` changes in those properties goes to the copy.
 */
function runOnOriginal (copy: Copy, run: (original: Error) => unknown, exceptName?: Name): unknown {
  const original = copy[kOriginal]
  const listNames = (): Name[] => [...new Set([...Reflect.ownKeys(copy), ...Reflect.ownKeys(original)])]
    .filter(name => name !== kOriginal && name !== exceptName && !isForwarded(copy, name))

  const saved = new Map(listNames().map(name => [name, Object.getOwnPropertyDescriptor(original, name)]))
  const refused = new Set<Name>()
  for (const name of saved.keys()) {
    const isLent = setProperty(original, name, Object.getOwnPropertyDescriptor(copy, name))
    if (!isLent) refused.add(name)
  }
  try {
    const result = run(original)
    return result === original ? copy : result
  } finally {
    for (const name of listNames().filter(name => !refused.has(name))) {
      setProperty(copy, name, Object.getOwnPropertyDescriptor(original, name))
      setProperty(original, name, saved.get(name))
    }
  }
}

/** Defines or deletes a property. Returns false if the error refuses that, as a frozen one does. */
function setProperty (error: Error, name: Name, descriptor: PropertyDescriptor | undefined): boolean {
  return descriptor ? Reflect.defineProperty(error, name, descriptor) : Reflect.deleteProperty(error, name)
}

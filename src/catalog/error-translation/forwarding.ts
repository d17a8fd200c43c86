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
      const findMethod = (): Method => Reflect.get(prototype, name) as Method
      if (typeof value === 'function') forwarders.set(name, forwardMethod(name, findMethod))
      else if (get ?? set) forwarders.set(name, forwardAccessor(name, set !== undefined))
    }
  }
  forwardersByPrototype.set(prototype, forwarders)
  return forwarders
}

/** Gives the descriptor that a copy needs for one of the original's own properties. */
export function forwardOwnProperty (name: Name, descriptor: PropertyDescriptor): PropertyDescriptor {
  const { value, get, set } = descriptor as Member
  if (!readsPrivateField(value ?? get) && !readsPrivateField(set)) return descriptor
  const forwarder = get ?? set ? forwardAccessor(name, set !== undefined) : forwardMethod(name, () => value as Method)
  return { ...forwarder, enumerable: descriptor.enumerable }
}

/** Only code that is written inside the class can read a private field, so its source shows that, as in `this.#id`. */
function readsPrivateField (member: unknown): boolean {
  return typeof member === 'function' && Function.prototype.toString.call(member).includes('.#')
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

function forwardMethod (name: Name, findMethod: () => Method): PropertyDescriptor {
  const forwarding: Method = function (...args) {
    const method = findMethod()
    return kOriginal in Object(this) ? callMethod(this as Copy, method, args) : method.apply(this, args)
  }
  return createForwarder(name, () => forwarding)
}

function callMethod (copy: Copy, method: Method, args: unknown[]): unknown {
  const callOnOriginal = (): unknown => runOnOriginal(copy, original => method.apply(original, args))
  const canSeeMessage = Object.isExtensible(copy[kOriginal]) && !types.isAsyncFunction(method)
  if (canSeeMessage || readsPrivateField(method)) return callOnOriginal()

  // A frozen original cannot take the translated message, and an async method would lose it at its first `await`.
  // So these run on the copy. A private field that a compiler has turned into a WeakMap throws a TypeError there.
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
  const onCopy = readProperties(copy)
  const listNames = (): Name[] => [...new Set([...onCopy.keys(), ...Reflect.ownKeys(original)])]
    .filter(name => name !== kOriginal && name !== exceptName && !isForwarder(onCopy.get(name)))

  const saved = new Map(listNames().map(name => [name, Object.getOwnPropertyDescriptor(original, name)]))
  const refused = new Set<Name>()
  for (const name of saved.keys()) {
    const descriptor = onCopy.get(name)
    // A property that is not configurable could not be taken back.
    const isLent = setProperty(original, name, descriptor && { ...descriptor, configurable: true })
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

/** For a response schema, Fastify serializes `Object.create(copy)`. So this reads the inherited properties too. */
function readProperties (copy: object): Map<Name, PropertyDescriptor> {
  const parent = Object.getPrototypeOf(copy) as object
  const properties = kOriginal in parent ? readProperties(parent) : new Map<Name, PropertyDescriptor>()
  for (const name of Reflect.ownKeys(copy)) {
    properties.set(name, Object.getOwnPropertyDescriptor(copy, name) as PropertyDescriptor)
  }
  return properties
}

function isForwarder (descriptor: Member | undefined): boolean {
  return descriptor?.get !== undefined && forwardingGetters.has(descriptor.get)
}

/** Defines or deletes a property. Returns false if the error refuses that, as a frozen one does. */
function setProperty (error: Error, name: Name, descriptor: PropertyDescriptor | undefined): boolean {
  return descriptor ? Reflect.defineProperty(error, name, descriptor) : Reflect.deleteProperty(error, name)
}

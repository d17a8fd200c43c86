// To translate an error, the plugin copies it and gives the copy a new message. But `#private` fields cannot be copied,
// so a method that reads such a field would throw on the copy.
// This file solves that by giving the copy methods, getters and setters that forward each call to the original error.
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

/**
 * Returns the property descriptors that make a copy of an error forward its calls to the original error. For a class
 * with a `toJSON` method, the result has a `toJSON` entry that calls the original's `toJSON`.
 * It covers the methods, getters and setters of the error's class and of each superclass below `Error`.
 */
export function findForwarders (prototype: object): ReadonlyMap<Name, PropertyDescriptor> {
  const known = forwardersByPrototype.get(prototype)
  if (known) return known
  const forwarders = new Map<Name, PropertyDescriptor>()
  // Make the copy's `stack` a getter that reads the original's `stack`. Copying the value would make V8 format the
  // stack trace now, which is wasted work if nobody reads it.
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

/**
 * Takes one of an error's own properties, and returns the descriptor to define on the error's copy.
 * Normally that is the same descriptor. Exception: a function, getter or setter that reads a `#private` field would
 * throw on the copy. It is replaced by a wrapper that runs it on the original error.
 */
export function forwardOwnProperty (name: Name, descriptor: PropertyDescriptor): PropertyDescriptor {
  const { value, get, set } = descriptor as Member
  if (!readsPrivateField(value ?? get) && !readsPrivateField(set)) return descriptor
  const forwarder = get ?? set ? forwardAccessor(name, set !== undefined) : forwardMethod(name, () => value as Method)
  return { ...forwarder, enumerable: descriptor.enumerable }
}

/** Whether a function uses a private field, as in `this.#id`. This searches the function's source text for `.#`. */
function readsPrivateField (member: unknown): boolean {
  return typeof member === 'function' && Function.prototype.toString.call(member).includes('.#')
}

/**
 * Creates a getter and setter for the property `name` of a copied error. The getter calls `read`, and the setter calls
 * `write`. If `write` is not given, `copy[name] = value` replaces the getter and setter with that value.
 */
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

/**
 * Creates a getter and setter for an error's translated copy. They call the original error's getter and setter.
 * During those calls, `this.message` is deliberately the untranslated text. A getter such as `isTimeout` may search the
 * message for English words.
 */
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

  // At this point the original error is frozen, or the method is async. Run the method on the translated copy, because
  // `runOnOriginal` could not show it the translated message:
  // - A frozen error cannot be given another message.
  // - An async method would still be running after the untranslated message has been restored.
  function retry (failure: unknown): unknown {
    // The method has failed on the error's copy. A TypeError may mean that it read a private field, which only the
    // original error has. So try again on the original.
    // `readsPrivateField` misses such a read if a compiler has turned `#field` into a WeakMap lookup.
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
 * Calls `run` with the original error, which temporarily gets the properties of its translated copy.
 * A method such as `toJSON` can then read both the original's `#private` fields and the translated message.
 * The original is restored synchronously, so no other request can see the temporary values.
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
    // This property is set on the original error only while `run` runs. It must be configurable, so that the `finally`
    // block can put the old value back.
    const isSet = setProperty(original, name, descriptor && { ...descriptor, configurable: true })
    if (!isSet) refused.add(name)
  }
  try {
    const result = run(original)
    return result === original ? copy : result
  } finally {
    // `run` may have changed properties of the original error. Save their values on the translated copy, and then
    // restore the original.
    for (const name of listNames().filter(name => !refused.has(name))) {
      setProperty(copy, name, Object.getOwnPropertyDescriptor(original, name))
      setProperty(original, name, saved.get(name))
    }
  }
}

/**
 * Returns the property descriptors of a translated copy of an error.
 * The argument may also be `Object.create(copy)`, which Fastify creates when a route has a response schema. Such an
 * object only inherits the copy's properties, so they are collected from its prototype.
 */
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

/** Defines a property, or deletes it if `descriptor` is unset. Returns false if that fails, as on a frozen error. */
function setProperty (error: Error, name: Name, descriptor: PropertyDescriptor | undefined): boolean {
  return descriptor ? Reflect.defineProperty(error, name, descriptor) : Reflect.deleteProperty(error, name)
}

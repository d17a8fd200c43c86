// Requests may share an error, so a reply translates a copy and the original stays as it is.

/** What a reply notes on the copy that it has made. */
export interface CopyNote {
  readonly original: Error
  /** The request that it was translated for. */
  readonly request: { readonly method: string, readonly url: string }
  /** The reply's status at that time. */
  readonly statusCode: number
}

const kNote = Symbol('polylingual.copy')

type Copy = Error & { readonly [kNote]: CopyNote }

export function noteOn (error: object): CopyNote | undefined {
  return (error as Partial<Copy>)[kNote]
}

export function copyOf (note: CopyNote, changes: { message: string, statusCode?: number }): Error {
  const { original } = note
  const prototype = Object.getPrototypeOf(original) as object
  const copy = Object.create(prototype) as Error
  Object.defineProperty(copy, kNote, { value: note })
  for (const [name, getter] of forwardedGetters(prototype)) Object.defineProperty(copy, name, getter)

  // With their descriptors, so that `{ ...error }` and JSON show the same properties.
  for (const name of Reflect.ownKeys(original)) {
    if (name === kNote || name === 'stack' || Object.hasOwn(changes, name)) continue
    Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(original, name) as PropertyDescriptor)
  }
  for (const [name, value] of Object.entries(changes)) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(original, name)
    Object.defineProperty(copy, name, { value, enumerable, writable: true, configurable: true })
  }
  return copy
}

const gettersByPrototype = new WeakMap<object, ReadonlyArray<[string, PropertyDescriptor]>>()

/**
 * What the copy reads from the original: a subclass's getters, which may need its `#private` fields, and the stack,
 * whose text the engine writes only when it is first read.
 */
function forwardedGetters (prototype: object): ReadonlyArray<[string, PropertyDescriptor]> {
  const known = gettersByPrototype.get(prototype)
  if (known) return known
  const names = new Set(['stack'])
  for (let holder = prototype; holder instanceof Error; holder = Object.getPrototypeOf(holder) as object) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (descriptor.get) names.add(name)
    }
  }
  const getters = [...names].map((name): [string, PropertyDescriptor] => [name, {
    configurable: true,
    get (this: Copy) { return Reflect.get(this[kNote].original, name) as unknown },
    set (value: unknown) { Object.defineProperty(this, name, { value, writable: true }) }
  }])
  gettersByPrototype.set(prototype, getters)
  return getters
}

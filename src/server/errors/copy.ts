const kOriginal = Symbol('polylingual.original')

/** The engine writes a stack's text when it is first read, which is slow and mostly not needed. */
const FORWARDED_STACK: PropertyDescriptor & ThisType<Record<typeof kOriginal, Error>> = {
  configurable: true,
  get () { return this[kOriginal].stack },
  set (value: unknown) { Object.defineProperty(this, 'stack', { value, writable: true }) }
}

/** The same error with another message. Requests may share an error, so the original must stay as it is. */
export function withMessage (error: Error, message: string): Error {
  const copy = Object.create(Object.getPrototypeOf(error) as object, forwardedGetters(error)) as Error
  for (const name of Reflect.ownKeys(error)) {
    if (name === 'message' || name === 'stack') continue
    Object.defineProperty(copy, name, { ...Object.getOwnPropertyDescriptor(error, name), configurable: true })
  }
  // Whether `{ ...error }` and JSON show a property stays as it was.
  const isEnumerable = (name: string): boolean => Object.prototype.propertyIsEnumerable.call(error, name)
  return Object.defineProperties(copy, {
    message: { value: message, writable: true, configurable: true, enumerable: isEnumerable('message') },
    stack: { ...FORWARDED_STACK, enumerable: isEnumerable('stack') },
    [kOriginal]: { value: error }
  })
}

/** A subclass's getter may read a `#private` field, which only the original has. */
function forwardedGetters (error: Error): PropertyDescriptorMap {
  const getters: PropertyDescriptorMap = {}
  let prototype = Object.getPrototypeOf(error) as object
  for (; prototype instanceof Error; prototype = Object.getPrototypeOf(prototype) as object) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (descriptor.get) getters[name] = { configurable: true, get: () => Reflect.get(error, name) as unknown }
    }
  }
  return getters
}

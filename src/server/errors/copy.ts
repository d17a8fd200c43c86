/** The same error with another message. Requests may share an error, so the original must stay as it is. */
export function withMessage (error: Error, message: string): Error {
  const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true })
  return Object.create(Object.getPrototypeOf(error) as object, {
    ...forwardedGetters(error),
    ...Object.getOwnPropertyDescriptors(error),
    message: hidden(message),
    stack: hidden(error.stack)
  }) as Error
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

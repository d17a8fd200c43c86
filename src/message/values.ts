// Reads and converts the values that callers pass to `t` for a phrase's placeholders.
export type Values = Readonly<Record<string, unknown>>

const NO_VALUES: Values = Object.freeze({})

/**
 * Converts the second argument of `t` to a values object. A bare number is the count: `3` means `{ smart_count: 3 }`.
 */
export function toValues (argument: unknown): Values {
  if (typeof argument === 'object') return argument === null ? NO_VALUES : unwrapHandlebarsHash(argument as Values)
  return toNumber(argument) === undefined ? NO_VALUES : { smart_count: argument }
}

/**
 * Unwraps the named arguments of a Handlebars helper call. For `{{t "hi" name=user}}`, Handlebars passes an options
 * object with `{ name }` in its `hash` property. Any other object is returned unchanged.
 */
export function unwrapHandlebarsHash<Given extends object> (given: Given): Given {
  const { hash } = given as { hash?: Given | null }
  return typeof hash === 'object' && hash !== null && 'loc' in given ? hash : given
}

/** Longer strings are not parsed as numbers, so that a client cannot waste CPU time with a megabyte of digits. */
const MAX_NUMBER_LENGTH = 1000

export function toNumber (value: unknown): number | undefined {
  if (typeof value === 'number') return value
  // Reject arrays explicitly. An array such as `[5]` from a client would otherwise be stringified and parsed as 5.
  const text = value == null || Array.isArray(value) ? '' : toNumericString(value)
  const number = text.length > MAX_NUMBER_LENGTH || text.trim() === '' ? NaN : Number(text)
  return Number.isNaN(number) ? undefined : number
}

/**
 * Returns the result of the value's `toJSON` method, such as a decimal's digits or a date's ISO string. A value without
 * that method is returned unchanged.
 */
export function toJsonValue (value: unknown): unknown {
  const { toJSON } = Object(value) as { toJSON?: unknown }
  return typeof toJSON === 'function' ? toJSON.call(value) : value
}

/**
 * Returns a numeric value as a string, without losing precision. For a decimal object from a database driver, it uses
 * `toJSON()` if that returns a primitive, and otherwise `toString()`.
 */
export function toNumericString (value: unknown): string {
  const json = toJsonValue(value)
  return stringify(typeof json === 'object' ? value : json)
}

export function readCount (values: Values, defaults = NO_VALUES): number | undefined {
  return toNumber(values.smart_count ?? values.count ?? defaults.smart_count ?? defaults.count)
}

export function isCountName (name: string): boolean {
  return name === 'smart_count' || name === 'count'
}

export function getOwnValue (values: Values, name: string): unknown {
  return Object.hasOwn(values, name) ? values[name] : undefined
}

/**
 * Reads a nested value: the path `['user', 'name']` returns `root.user.name`. It follows only own properties, because
 * the path may come from a client and must not reach a prototype.
 */
export function getValueAtPath (root: unknown, path: readonly string[]): unknown {
  let value = root
  for (const name of path) value = value == null ? undefined : getOwnValue(value as Values, name)
  return value
}

/**
 * Returns the value for a placeholder, and falls back to `defaultValues`. `count` and `smart_count` are
 * interchangeable, so the caller does not need to know which of them the phrase uses.
 */
export function readValue (values: Values, name: string, { defaultValues }: { defaultValues?: Values }): unknown {
  let value = getOwnValue(values, name)
  if (value == null && isCountName(name)) value = getOwnValue(values, 'smart_count') ?? getOwnValue(values, 'count')
  return value === undefined && defaultValues ? getOwnValue(defaultValues, name) : value
}

export function stringify (value: unknown): string {
  if (typeof value === 'string') return value
  if (typeof value === 'number') return `${value}`
  try {
    return String(value)
  } catch {
    // `String()` throws for an object whose `toString` is not a function, such as `{ "toString": 1 }` from a JSON body.
    return '[object Object]'
  }
}

/**
 * Returns whether `result` is a promise, and if so attaches a rejection handler. Use it on the result of an app
 * callback that should be synchronous: nobody awaits that promise, so a rejection would crash the process.
 */
export function catchIfPromise (result: unknown, onRejection: (error: unknown) => void = () => {}): boolean {
  const isPromise = typeof (result as PromiseLike<unknown> | null | undefined)?.then === 'function'
  if (isPromise) Promise.resolve(result).catch(onRejection)
  return isPromise
}

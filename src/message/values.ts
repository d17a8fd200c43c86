export type Values = Readonly<Record<string, unknown>>

const NO_VALUES: Values = Object.freeze({})

/** The second argument of `t`, where a bare number is the count. */
export function toValues (argument: unknown): Values {
  if (typeof argument === 'object') return argument === null ? NO_VALUES : namedArguments(argument as Values)
  return toNumber(argument) === undefined ? NO_VALUES : { smart_count: argument }
}

/** Handlebars passes `{{t "hi" name=user}}` as the `hash` of an object of its own. Any other object stays. */
export function namedArguments<Given extends object> (given: Given): Given {
  const { hash } = given as { hash?: Given | null }
  return typeof hash === 'object' && hash !== null && 'loc' in given ? hash : given
}

/** Longer text is not read as a number, so that a client's megabyte of digits costs no time. */
const MAX_NUMBER_LENGTH = 1000

export function toNumber (value: unknown): number | undefined {
  if (typeof value === 'number') return value
  // A client's `[5]` prints as a number does, and is none.
  const text = value == null || Array.isArray(value) ? '' : digitsOf(value)
  const number = text.length > MAX_NUMBER_LENGTH || text.trim() === '' ? NaN : Number(text)
  return Number.isNaN(number) ? undefined : number
}

/** What an object's `toJSON` gives, such as a decimal's digits or a date's ISO text. Any other value stays. */
export function jsonValueOf (value: unknown): unknown {
  const { toJSON } = Object(value) as { toJSON?: unknown }
  return typeof toJSON === 'function' ? toJSON.call(value) : value
}

/** A number as it is written. A database driver's decimal gives that as its JSON, or else as its text. */
export function digitsOf (value: unknown): string {
  const json = jsonValueOf(value)
  return stringify(typeof json === 'object' ? value : json)
}

export function countOf (values: Values, defaults = NO_VALUES): number | undefined {
  return toNumber(values.smart_count ?? values.count ?? defaults.smart_count ?? defaults.count)
}

export function isCountName (name: string): boolean {
  return name === 'smart_count' || name === 'count'
}

export function ownValue (values: Values, name: string): unknown {
  return Object.hasOwn(values, name) ? values[name] : undefined
}

/** `['user', 'name']` reads into `user`. Only own properties count, since a client may have chosen the path. */
export function valueAt (root: unknown, path: readonly string[]): unknown {
  let value = root
  for (const name of path) value = value == null ? undefined : ownValue(value as Values, name)
  return value
}

/** The count answers to both of its names, so the caller need not know which one a translator used. */
export function readValue (values: Values, name: string, { defaultValues }: { defaultValues?: Values }): unknown {
  let value = ownValue(values, name)
  if (value == null && isCountName(name)) value = ownValue(values, 'smart_count') ?? ownValue(values, 'count')
  return value === undefined && defaultValues ? ownValue(defaultValues, name) : value
}

export function stringify (value: unknown): string {
  if (typeof value === 'string') return value
  if (typeof value === 'number') return `${value}`
  try {
    return String(value)
  } catch {
    // A JSON body can hold `{ "toString": 1 }`.
    return '[object Object]'
  }
}

/** Whether the app's function gave a promise. Nobody may wait for it, and then a rejection would end the process. */
export function catchIfPromise (result: unknown, onRejection: (error: unknown) => void = () => {}): boolean {
  const isPromise = typeof (result as PromiseLike<unknown> | null | undefined)?.then === 'function'
  if (isPromise) Promise.resolve(result).catch(onRejection)
  return isPromise
}

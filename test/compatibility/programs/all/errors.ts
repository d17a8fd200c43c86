/* eslint-disable @typescript-eslint/no-useless-constructor -- forwarding to `super` is what is tested */
import { TranslatedError, type TranslationKey } from 'fastify-polylingual'

declare const key: TranslationKey, caught: unknown
type Arguments = ConstructorParameters<typeof TranslatedError>

// A factory that is typed by ConstructorParameters.
export function fail (...args: Arguments): never { throw new TranslatedError(...args) }

// ConstructorParameters takes a key, values and options.
export const kept: Arguments[] = [['plain'], ['greeting.welcome', { name: 'Ada' }], ['plain', {}, { code: 'X' }]]

// The options are read from ConstructorParameters.
export const options: NonNullable<Arguments[2]> = { statusCode: 404 }
export const statusOf = (given: Arguments[2]): number | undefined => given?.statusCode

// The key is read from ConstructorParameters.
export const keyOf = (given: Arguments[0]): TranslationKey => given

// A factory that is typed by single parameters.
export const create = (key: Arguments[0], values?: Arguments[1]) => new TranslatedError(key, values, { code: 'X' })

// A subclass forwards its arguments.
export class Logged extends TranslatedError {
  constructor (...args: Arguments) { super(...args) }
}

// The constructor's arguments for one key.
export const missing = (...args: ConstructorParameters<typeof TranslatedError<'errors.notFound'>>) =>
  new TranslatedError(...args)

// An empty subclass.
export class AppError extends TranslatedError {}
export const appErrors = [new AppError('plain'), new AppError('errors.notFound', { id: 1 }, { statusCode: 404 })]

// A generic subclass.
export class Keyed<Key extends TranslationKey> extends TranslatedError<Key> { retry = false }
export const keyed: 'errors.notFound' = new Keyed('errors.notFound', { id: 1 }).key

// A generic subclass with a constructor.
export class Timed<Key extends TranslationKey> extends TranslatedError<Key> {
  constructor (...args: ConstructorParameters<typeof TranslatedError<Key>>) { super(...args) }
}

// A subclass for one key.
export class NotFound extends TranslatedError<'errors.notFound'> {
  override readonly name = 'NotFound'
  declare readonly values: { id: number }
  constructor (id: number) { super('errors.notFound', { id }, { statusCode: 404 }) }
}

// A subclass that fixes the key but not its type.
export class Forbidden extends TranslatedError {
  constructor (cause?: unknown) { super('errors.forbidden', undefined, { statusCode: 403, cause }) }
}

// A subclass that fixes the status.
export class Conflict extends TranslatedError {
  constructor (key: TranslationKey, values?: Record<string, unknown>) { super(key, values, { statusCode: 409 }) }
}

// A subclass with generic values.
export class Missing<Item extends { id: number }> extends TranslatedError<'errors.notFound'> {
  constructor (readonly item: Item) { super('errors.notFound', item) }
}

// A mixin.
function withTag<Base extends new (...args: any[]) => Error> (Parent: Base) {
  return class extends Parent { tag = 'app' }
}
export const tag: string = new (withTag(TranslatedError))('plain').tag

// The class is a value of a constructor's type.
export const Creator: new (key: TranslationKey) => Error = TranslatedError

// An error is narrowed.
export const status = caught instanceof TranslatedError ? caught.statusCode + String(caught.key) : undefined

// A type guard.
export function hasKey<Key extends TranslationKey> (error: unknown, key: Key): error is TranslatedError<Key> {
  return error instanceof TranslatedError && error.key === key
}

// InstanceType is the class.
export const instance: InstanceType<typeof TranslatedError> = new TranslatedError('plain')
export const general = (error: InstanceType<typeof TranslatedError>): TranslatedError => error

// The key's type is inferred.
type KeyOf<Failure> = Failure extends TranslatedError<infer Key> ? Key : never
export const error = new TranslatedError('errors.notFound', { id: 1 })
export const inferred: KeyOf<typeof error> = 'errors.notFound'

// Errors of several keys are in one list.
export const list: TranslatedError[] = [error, new TranslatedError(key), new NotFound(1)]

// A variable holds another error of the same key.
export let last = new TranslatedError('errors.notFound', { id: 1 })
last = new TranslatedError('errors.notFound', { id: 'other' }, { code: 'X' })

// An error is copied.
export const copy = (error: TranslatedError) => new TranslatedError(error.key, error.values as object, error)

// A key is given as a type argument.
export const explicit = new TranslatedError<'errors.notFound'>('errors.notFound', { id: 1 })

// A key and values of the type any.
export const loose = (body: any): TranslatedError => new TranslatedError(body.key, body.values)

// A subclass destructures ConstructorParameters.
export class Gone extends TranslatedError {
  constructor (...[key, values, options]: Arguments) { super(key, values, { ...options, statusCode: 410 }) }
}

// A factory takes the arguments after the key.
type Tail<List> = List extends [unknown, ...infer Rest] ? Rest : never
export const plain = (...rest: Tail<Arguments>) => new TranslatedError('plain', ...rest)

// A factory makes any class.
declare function make<Class extends new (...args: any[]) => any> (
  Made: Class, ...args: ConstructorParameters<Class>
): InstanceType<Class>
export const made: TranslatedError = make(TranslatedError, 'plain')

// A factory for a generic key.
export const forKey = <Key extends TranslationKey>(...args: ConstructorParameters<typeof TranslatedError<Key>>) =>
  new TranslatedError<Key>(...args)

// A generic subclass leaves its values unchecked.
export class Unchecked<Key extends TranslationKey> extends TranslatedError<Key> {
  constructor (key: Key, ...rest: any) { super(key, ...rest) }
}

// A generic subclass takes a key and plain values.
export class WithValues<Key extends TranslationKey> extends TranslatedError<Key> {
  constructor (key: Key, values?: Record<string, unknown>) { super(key, values, { statusCode: 404 }) }
}

// A factory takes a generic key and plain values.
export function withValues<Key extends TranslationKey> (key: Key, values?: Record<string, unknown>): Key {
  return new TranslatedError(key, values).key
}

import type { KeyArgument } from '../../message/types/key-argument.js'
import type { IsFew, WholeKey } from '../../message/types/lookup.js'
import type { CallOptions, InferredFrom, Text } from '../../message/types/options.js'
import type { IsUntyped, TranslationKey } from '../../message/types/register.js'
import type { Deferred, IsWithoutCall, KeptKey, OrAll } from '../../message/types/translate.js'
import type { Unchecked } from '../../message/types/tree.js'
import type { OptionalValues, ValuesArgument } from '../../message/types/values-argument.js'

/** The third argument of `new TranslatedError(key, values, options)`. */
export interface TranslatedErrorOptions {
  /**
   * The HTTP status of the response.
   * @default The error status that the reply already has, or else 400
   */
  statusCode?: number
  /** A machine-readable code for the error, such as `'NAME_TAKEN'`. It is not translated. */
  code?: string
  /** The error that caused this one. It becomes the standard `error.cause`. */
  cause?: unknown
}

type OptionalRest = [...values: OptionalValues, options?: TranslatedErrorOptions]

/**
 * The constructor's arguments after the key, as the union `[values] | [values, options]`. For a wrong call, TypeScript
 * 5.9 gives better errors with this union than with `[values, options?]`: it suggests a key with "Did you mean", and
 * names the missing values.
 */
type WithOptions<Values extends unknown[]> = Values | [values: Values[0], options: TranslatedErrorOptions | undefined]

/**
 * The constructor's arguments after the key as a single tuple. Unlike a union of tuples, it can be spread, as in
 * `(...args: ConstructorParameters<typeof TranslatedError<'hi'>>) => new TranslatedError(...args)`.
 */
type AsOneTuple<Values extends unknown[]> =
  [] extends Values ? OptionalRest : [values: Values[0], options?: TranslatedErrorOptions]

type RestWith<Values extends unknown[], After extends unknown[]> =
  IsWithoutCall<After> extends true ? AsOneTuple<Values> : WithOptions<Values>

type RestFor<Key extends string, After extends unknown[], Options> =
  IsFew<Key> extends true ? RestWith<ValuesArgument<WholeKey<Key, '', Options>, Options>, After> : OptionalRest

/** The parameter types for one `new TranslatedError(…)`: `key` for the first argument, and `rest` for the others. */
interface Construction<Key extends string, After extends unknown[], Options> {
  key: KeptKey<KeyArgument<Key, '', Options>, Key, After>
  rest: [OrAll<Key, ''>] extends [infer Meant extends string] ? RestFor<Meant, After, Options> : never
}

/**
 * A parameter type that makes the compiler infer both `One` and `Other` from the same argument. In
 * `new TranslatedError('hi')`, both `Key` and `GivenKey` become `'hi'`.
 * The union `One | Other` would have the same effect, but is slow: for an argument such as `key as TranslationKey`,
 * TypeScript 5.9 would visit every key of the catalog.
 */
type Either<One, Other> = [Other] extends [never] ? One : Other

/**
 * The type of the key parameter. It is `Checked` in an ordinary `new TranslatedError('hi')`. If the arguments are not
 * known (`IsWithoutCall`), the class's type parameter `Key` is allowed as well. That lets `super(key, …)` compile in
 * `class AppError<K extends TranslationKey> extends TranslatedError<K>`.
 */
type OrOwnKey<Key, After extends unknown[], Checked> = IsWithoutCall<After> extends true ? Key | Checked : Checked

/**
 * Allows an argument of the type `Accepted` only in generic code, where `Key` is a type parameter such as `K`. For an
 * actual key such as `'hi'`, this type is `never`.
 * It works by indexing an object type with a conditional type:
 * - For an actual key, the index resolves to `any` (`Unchecked`). Indexing with `any` selects the index signature,
 *   which gives `never`.
 * - For a type parameter, the index cannot be resolved. TypeScript 5.9 then indexes with the branch that is not
 *   `any`. That branch is `'generic'`, which gives `Accepted`.
 */
type WhileGeneric<Key, Accepted> =
  ({ [anyName: string]: never } & { generic: Accepted })[[Key] extends [unknown] ? Unchecked : 'generic']

/**
 * The type of the arguments after the key: `Checked` for an actual key such as `'hi'`, and `Checked | Accepted` when
 * `Key` is a type parameter.
 * The condition is always true, and only delays the union. With a plain union, TypeScript would split the parameter
 * list `[key, ...rest]` into a union of two lists, which breaks type inference in subclasses.
 */
type OrWhileGeneric<Key, Checked, Accepted> = [Key] extends [unknown] ? Checked | WhileGeneric<Key, Accepted> : never

/**
 * The parameter list of the `TranslatedError` constructor. With a generic key, such as `K extends TranslationKey`, the
 * phrase is unknown, so any values are accepted.
 */
type Parameters<Key, GivenKey extends string, After extends unknown[], Options> = IsUntyped extends true
  ? [key: Key, ...rest: OptionalRest]
  : [
      key: OrOwnKey<
        Key, After, Deferred<GivenKey, Either<Key, GivenKey>, Construction<GivenKey, After, Options>, 'key'>
      > | WhileGeneric<GivenKey, Key>,
      ...rest: OrWhileGeneric<
        GivenKey,
        Deferred<GivenKey, InferredFrom<After, Options>, Construction<GivenKey, After, Options>, 'rest', unknown[]>,
        [values: OptionalValues[0], options?: TranslatedErrorOptions]
      >
    ]

const DEFAULT_STATUS = 400
const kDefaultStatus = Symbol('polylingual.defaultStatus')

/**
 * An error that is translated into the request's language when a reply sends it. Until then, its `message` is the key,
 * so you can throw it from code that has no request. The type parameters after `Key` are inferred.
 * @example throw new TranslatedError('errors.taken', { name: 'Ada' }, { statusCode: 409 })
 */
export class TranslatedError<
  Key extends TranslationKey = TranslationKey, GivenKey extends string = Key, const After extends unknown[] = unknown[],
  Ns extends Text = undefined, KeyPrefix extends Text = undefined, Context extends Text = undefined, Count = never,
  const ReturnObjects = never, JoinArrays = never, Replace = never, const Skip = never
> extends Error {
  override readonly name: string = 'TranslatedError'
  /** The key of the phrase that becomes the error's message. */
  readonly key: Key
  /** The values for the phrase's placeholders. This property is not enumerable, so it stays out of logs. */
  declare readonly values: unknown
  /** The `statusCode` that was passed to the constructor, or 400. */
  readonly statusCode: number
  /** The machine-readable `code` that was passed to the constructor, if any. */
  readonly code: string | undefined

  /** Takes a phrase's key, the values for its placeholders, and the options `statusCode`, `code` and `cause`. */
  constructor (...args: Parameters<
    Key, GivenKey, After, CallOptions<Ns, KeyPrefix, Context, Count, ReturnObjects, JoinArrays, Replace, Skip>
  >)
  constructor (...args: unknown[]) {
    const [key, values, options = {}] = args as [Key, unknown?, TranslatedErrorOptions?]
    super(key, 'cause' in options ? { cause: options.cause } : {})
    this.key = key
    this.statusCode = options.statusCode ?? DEFAULT_STATUS
    if (options.statusCode === undefined) Object.defineProperty(this, kDefaultStatus, { value: true })
    this.code = options.code
    // Make `values` non-enumerable so that loggers skip it, because values often contain user input.
    Object.defineProperty(this, 'values', { value: values })
  }
}

/**
 * Whether a `TranslatedError` has the status 400 only because the app gave it no `statusCode`. If so, an error status
 * on the reply takes precedence: `reply.code(403).send(error)` responds with 403.
 */
export function hasDefaultStatus (error: Error & { statusCode: number }): boolean {
  return kDefaultStatus in error && error.statusCode === DEFAULT_STATUS
}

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
 * The arguments after the key in `new TranslatedError(key, …)`: the values alone, or the values and then the options.
 * `Values` is a tuple that holds the values argument, such as `[values: { name: unknown }]`.
 */
type WithOptions<Values extends unknown[]> =
  // This is a union of two tuples, instead of the shorter `[values, options?]`, because TypeScript 5.9 gives better
  // errors for a union. With the phrase `hello: 'Hi %{name}'`:
  // - `new TranslatedError('helo', { name })` fails with "Did you mean 'hello'?".
  // - `new TranslatedError('hello')` fails with an error that mentions the missing `name`.
  Values | [values: Values[0], options: TranslatedErrorOptions | undefined]

/**
 * The constructor's arguments after the key, as the single tuple `[values, options?]`. A wrapper such as this one needs
 * a single tuple, because spreading a union of tuples into the constructor would not compile:
 * `(...args: ConstructorParameters<typeof TranslatedError<'hi'>>) => new TranslatedError(...args)`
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
 * Evaluates to `Other`, or to `One` if `Other` is `never`. It is used to infer two type parameters from one argument:
 * passing `'hi'` to a parameter of type `Either<A, B>` sets both `A` and `B` to `'hi'`.
 */
type Either<One, Other> =
  // The compiler infers both `One` and `Other` because each is a branch of this conditional type. The simpler
  // `One | Other` would also work, but is slow: for `key as TranslationKey`, TypeScript 5.9 would visit every key.
  [Other] extends [never] ? One : Other

/**
 * The type of the constructor's key parameter. In an ordinary call it is `Checked`, the type that rejects a wrong key.
 *
 * In `class AppError<K extends TranslationKey> extends TranslatedError<K>`, it is `K | Checked`. The subclass can then
 * pass a key of type `K` to `super(key, …)`.
 */
type OrOwnKey<Key, After extends unknown[], Checked> = IsWithoutCall<After> extends true ? Key | Checked : Checked

/**
 * Evaluates to `never` if `Key` is a concrete type such as `'hi'`. Acts as the type `Accepted` if `Key` is still a type
 * parameter, such as the `K` in `<K extends TranslationKey>(key: K) => new TranslatedError(key, {})`.
 *
 * So a parameter of type `X | WhileGeneric<Key, object>` normally accepts only `X`. In generic code, it also accepts
 * any `object`.
 */
type WhileGeneric<Key, Accepted> =
  ({ [anyName: string]: never } & { generic: Accepted })[
    // The next line is an index into the type `{ [anyName: string]: never, generic: Accepted }`:
    // - If `Key` is a literal such as `'hi'`, the index is `Unchecked`, an alias of `any`. Indexing with `any` picks
    //   the `[anyName: string]` signature, so the result is `never`.
    // - If `Key` is a type parameter, TypeScript 5.9 cannot resolve the condition. It ignores the `any` branch and uses
    //   `'generic'` as the index, so the result is `Accepted`.
    [Key] extends [unknown] ? Unchecked : 'generic'
  ]

/**
 * The type of the constructor's arguments after the key. It is the strict type `Checked` if the key is known. If the
 * key is generic, the loose type `Accepted` is allowed as well. With the phrase `hi: 'Hi %{name}'`:
 * - `new TranslatedError('hi', {})` fails, because `name` is missing.
 * - `<K extends TranslationKey>(key: K) => new TranslatedError(key, {})` compiles, because `K` could be any key.
 */
type OrWhileGeneric<Key, Checked, Accepted> =
  // `[Key] extends [unknown]` is always true. Its job is to hide the union from the compiler until `Key` is known.
  // TypeScript would otherwise rewrite the constructor's `[key, ...(A | B)]` as `[key, ...A] | [key, ...B]`, and that
  // form breaks type inference in subclasses of `TranslatedError`.
  [Key] extends [unknown] ? Checked | WhileGeneric<Key, Accepted> : never

/**
 * The parameter list of the `TranslatedError` constructor. It checks the key and the values as `t` does. With the
 * phrase `hi: 'Hi %{name}'`, `new TranslatedError('hi', { name })` compiles and `new TranslatedError('hi')` fails.
 *
 * Exception: any values are accepted if the key's type is a type parameter, such as `K extends TranslationKey`. The
 * compiler cannot tell which phrase such a key names.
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
 * Whether a `TranslatedError` has the default status, 400, because the app passed no `statusCode`. An error status that
 * is already set on the reply overrides that default: `reply.code(403).send(error)` responds with 403.
 */
export function hasDefaultStatus (error: Error & { statusCode: number }): boolean {
  return kDefaultStatus in error && error.statusCode === DEFAULT_STATUS
}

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
 * Gives helpful compile errors for a wrong `new TranslatedError(…)`. With the phrase `hello: 'Hi %{name}'`:
 * - `new TranslatedError('hello', { name })` compiles.
 * - `new TranslatedError('helo', { name })` fails with "Did you mean 'hello'?".
 * - `new TranslatedError('hello')` fails with an error that mentions the missing `name`.
 */
type WithOptions<Values extends unknown[]> =
  // `[values, options?]` would be shorter than this union of two tuples. But TypeScript 5.9 suggests a key ("Did you
  // mean") and names the missing values only when the arguments are typed as a union.
  Values | [values: Values[0], options: TranslatedErrorOptions | undefined]

/**
 * Lets a wrapper function spread its arguments into the constructor, so that this compiles:
 * `(...args: ConstructorParameters<typeof TranslatedError<'hi'>>) => new TranslatedError(...args)`
 *
 * The arguments after the key are typed as one tuple, `[values, options?]`, because spreading a union of tuples into
 * the constructor would not compile.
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
 * Makes the compiler infer two type parameters from one argument. If a parameter has the type `Either<A, B>` and the
 * caller passes `'hi'`, then `A` and `B` both become `'hi'`.
 */
type Either<One, Other> =
  // The compiler infers from both results of a conditional type. It would also infer from both members of the simpler
  // `One | Other`. But that union is slow: given `key as TranslationKey`, TypeScript 5.9 visits every key of the app.
  [Other] extends [never] ? One : Other

/**
 * Lets a generic subclass pass its key to the base class, so that `super(key, …)` compiles in
 * `class AppError<K extends TranslationKey> extends TranslatedError<K>`.
 *
 * `Checked` is the usual type of the key parameter. In such a subclass, this type also accepts `Key`, which is the
 * subclass's `K`.
 */
type OrOwnKey<Key, After extends unknown[], Checked> = IsWithoutCall<After> extends true ? Key | Checked : Checked

/**
 * Lets a generic helper create a `TranslatedError` although its key is not known yet:
 * `<K extends TranslationKey>(key: K) => new TranslatedError(key, {})`
 *
 * This type is added to a parameter's type with `|`, to relax that parameter in generic code only:
 * - `WhileGeneric<K, object>`, where `K` is a type parameter, accepts any `object`.
 * - `WhileGeneric<'hi', object>` is `never`, so it accepts nothing extra.
 */
type WhileGeneric<Key, Accepted> =
  ({ [anyName: string]: never } & { generic: Accepted })[
    // Picks a property of the type `{ [anyName: string]: never, generic: Accepted }`:
    // - If `Key` is a literal such as `'hi'`, the next line gives `Unchecked`, an alias of `any`. Indexing with `any`
    //   picks the `[anyName: string]` signature, so the result is `never`.
    // - If `Key` is a type parameter, TypeScript 5.9 cannot evaluate the next line. It then uses the outcome that is
    //   not `any`, which is `'generic'`, so the result is `Accepted`.
    [Key] extends [unknown] ? Unchecked : 'generic'
  ]

/**
 * Checks an error's values strictly when the key is known, and loosely when the key is generic. With the phrase
 * `hi: 'Hi %{name}'`:
 * - `new TranslatedError('hi', {})` fails, because `name` is missing.
 * - `<K extends TranslationKey>(key: K) => new TranslatedError(key, {})` compiles, because `K` could be any key.
 *
 * `Checked` is the strict type of the arguments after the key, and `Accepted` is the loose type.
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

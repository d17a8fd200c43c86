// Declares `Translate`, the type of `t`. Its parameter types are computed for each call from the key that is passed.
// The comments here describe the behaviour of TypeScript 5.9, and the tests also run with TypeScript 7.
import type { KeyArgument, PrefixArgument } from './key-argument.js'
import type { KeysBelow } from './keys.js'
import type { IsFew, WholeKey } from './lookup.js'
import type { Objects } from './objects.js'
import type { CallOptions, InferredFrom, LaterArgument, Text } from './options.js'
import type { IsI18next, IsUntyped, TranslationKey } from './register.js'
import type { Unchecked } from './tree.js'
import type { OptionalValues, ValuesArgument } from './values-argument.js'

/**
 * Keeps calls such as `t('hi')` fast to compile, by postponing the check of an argument until the key is known. Without
 * the delay, the compiler would work out the check for every key that the app has.
 *
 * This parameter type has two stages:
 * 1. While the compiler infers the call's type parameters, it sees only the cheap type `Place`.
 * 2. After inference, this type becomes `Box[Name]`, the costly type that the argument must match.
 */
export type Deferred<Parameter, Place, Box, Name extends string, Bound = unknown> =
  // `Parameter` is the type of the call's key, and always matches `unknown`. It is listed only to cause a delay:
  // TypeScript does not evaluate this condition until it has inferred `Parameter`.
  [Parameter, Box] extends [unknown, Record<Name, infer Member extends Bound>] ? Member : Place

/** The key argument of `t`. i18next also accepts an array of keys, and uses the first key that exists. */
type Keys<Key> = IsI18next extends true ? Key | readonly [...string[], Key] : Key

/**
 * Picks the key to type-check when `t` is given an array of keys: `['error.404', 'error']` → `'error'`. The last key is
 * the fallback, so it is the only one that has to exist. A single key is returned as it is.
 */
type LastOf<Given> = [Given] extends [string]
  ? Given
  : Given extends readonly [...string[], infer Last extends string] ? Last : Given & string

/**
 * The arguments that may follow the key when the phrase has no variables. `t('title')` and `t('title', { a: 1 })` both
 * compile. With i18next's syntax, so does a call with a default text: `t('title', 'Default', { a: 1 })`.
 */
type OptionalRest = IsI18next extends true
  ? [valuesOrDefault?: OptionalValues[0] | string, ...values: OptionalValues]
  : OptionalValues

/**
 * Gives helpful compile errors for a wrong call of `t`. With the phrase `hello: 'Hi %{name}'`:
 * - `t('helo')` fails with "Did you mean 'hello'?".
 * - `t('hello')` fails with an error that mentions the missing `name`, instead of "Expected 2 arguments".
 *
 * TypeScript words its errors this way when the arguments after the key are typed as a union of tuples, because it then
 * checks all the arguments together.
 */
type RestAsUnion<Values extends unknown[]> =
  Values | (IsI18next extends true
    ? [defaultValue: string, ...values: Values]
    // No call can match this tuple, because no argument has the type `never`. The tuple exists only to make
    // `RestAsUnion` a union, for which TypeScript gives better error messages.
    : [values: Values[0], none: never])

/**
 * Chooses between fast checking and helpful error messages for the arguments that follow the key in a call of `t`:
 * - `t('title')`, a valid key whose phrase has no variables, gets `OptionalRest`. That type is fast to check.
 * - A misspelt key, or a phrase that needs values, gets `RestAsUnion`. That type is slower, but gives better errors.
 */
type Rest<Allowed, Values extends unknown[]> =
  // `Allowed` is `string` if the key is valid. `[] extends Values` is true if the call may leave out the values.
  string extends Allowed ? ([] extends Values ? OptionalRest : RestAsUnion<Values>) : RestAsUnion<Values>

type RestFor<Key extends string, Prefix extends string, Options> = IsFew<Key> extends true
  ? Rest<KeyArgument<Key, Prefix, Options>, ValuesArgument<WholeKey<Key, Prefix, Options>, Options>>
  : OptionalRest

/**
 * Whether the compiler cannot see how many arguments follow the key. `After` is the list of those arguments.
 * - `false` for an ordinary call, such as `t('hi', values)`.
 * - `true` for `t(...args)` with an `args` of varying length.
 * - `true` for `Parameters<typeof t<'hi'>>`, where there is no call at all.
 *
 * Wrappers of `t` use the last two forms. They need the parameters typed as one tuple, because spreading a union of
 * tuples into `t` would not compile.
 */
export type IsWithoutCall<After extends unknown[]> =
  number extends After['length'] ? true : After extends Required<After> ? false : true

/**
 * Replaces the type `string` with the union of all keys under `Prefix`. If the app's keys are `hi` and `bye`, then
 * `string` → `'hi' | 'bye'`. A literal key such as `'hi'` is left as it is.
 *
 * This is for `Parameters<Translate>`. No call supplies a key there, so the compiler takes the key to be `string`. The
 * values parameter should then accept the values of any of the app's phrases.
 */
export type OrAll<Key extends string, Prefix extends string> =
  string extends Key ? KeysBelow<TranslationKey, Prefix> : Key

/**
 * Lets a wrapper for one key pass its arguments on to `t`, so that this compiles:
 * `(...args: Parameters<typeof t<'hi'>>) => t(...args)`
 *
 * In an ordinary call, a valid key is checked against `string` (passed in as `Allowed`), because that check is fastest.
 * In the wrapper, that would make `args[0]` a `string`, which `t` rejects. So there the key keeps its own type, `'hi'`.
 */
export type KeptKey<Allowed, Key extends string, After extends unknown[]> = IsWithoutCall<After> extends true
  ? string extends Allowed ? ([TranslationKey] extends [Key] ? Allowed : Key) : Allowed
  : Allowed

/** The parameter types for one call of `t`: `key` for the first argument, and `rest` for the remaining arguments. */
interface Call<Key extends string, Prefix extends string, After extends unknown[], Options> {
  key: Keys<KeptKey<KeyArgument<Key, Prefix, Options>, Key, After>>
  rest: [OrAll<Key, Prefix>] extends [infer Meant extends string]
    ? [IsI18next, IsWithoutCall<After>] extends [false, true]
        ? ValuesArgument<WholeKey<Meant, Prefix, Options>, Options>
        : RestFor<Meant, Prefix, Options>
    : never
}

/**
 * Gives simple parameter types to a test stub or a wrapper of `t`, while calls of `t` stay fully checked.
 * - In the stub `const t: Translate = (key, values?) => …`, this type is `Plain`. For example, `key` is simply a
 *   `TranslationKey`.
 * - In the call `t('hi', { name })`, this type is `Checked`, which depends on the arguments of that call.
 */
type PlainInside<Marker, Plain, Checked> =
  // `Marker` is one of the type parameters of `t`. A call sets it to a specific type, such as `undefined`. In a stub or
  // wrapper of `t` nothing sets it, and TypeScript uses `unknown` in its place. So `unknown extends Marker` is true
  // only in a stub or wrapper.
  Marker extends unknown ? (unknown extends Marker ? Plain : Checked) : never

/**
 * Picks the type parameter (the "marker") that reveals whether `t` is being called or implemented. A call such as
 * `t('hi')` sets every type parameter. An implementation such as `const t: Translate = key => key` sets none.
 *
 * The marker is `ReturnObjects`. Only i18next's syntax has another use for that type parameter.
 */
type MarkerFor<Prefix, ReturnObjects> = [IsI18next, Prefix] extends [false, '']
  ? ReturnObjects
  // With i18next's syntax or a key prefix, `undefined` turns off the simple parameter types that stubs and wrappers of
  // `t` otherwise get. Those types would do harm here:
  // - With i18next's syntax, an option such as `ns: 'shop'` would be inferred as just `ns: string`.
  // - With a key prefix, the compiler would list the keys under every prefix, which is slow.
  : undefined

interface KeyBounds {
  [anyName: string]: Keys<string>
  plain: TranslationKey
}

/**
 * Lets a wrapper pass its key on to `t`, so that this compiles:
 * `const loud: Translate = (key, ...rest) => t(key, ...rest)`
 *
 * This type is the constraint of the key parameter. Inside the wrapper it is `TranslationKey`, so `t` accepts `key`. In
 * a call such as `loud('hi')` it allows any string, and `KeyArgument` checks the key instead.
 */
type KeyBound<Marker> =
  // Picks a property of `KeyBounds`. `Marker` is a type parameter of `t`, which only a call sets.
  // - In a call, the index is `Unchecked`, an alias of `any`. That picks the `[anyName: string]` signature.
  // - In a wrapper of `t`, TypeScript cannot evaluate the index. It then uses the outcome that is not `any`: `'plain'`.
  //
  // The `PlainInside` type can also tell a call from a wrapper, but here it would scan all keys on each call.
  Marker extends unknown ? KeyBounds[[Marker] extends [unknown] ? Unchecked : 'plain'] : never

/**
 * The parameter list of `t`. With the phrase `hi: 'Hi %{name}'`, `t('hi', { name })` compiles and `t('hi')` fails. If
 * the app has declared no phrases in `Register`, any key and any values compile.
 */
type Arguments<Given, Box, Later extends unknown[], Marker> = IsUntyped extends true
  ? [key: Given, ...values: OptionalRest]
  : [
      key: Deferred<Given, PlainInside<Marker, TranslationKey, Given>, Box, 'key', KeyBound<Marker>>,
      ...values: Deferred<
        Given, PlainInside<Marker, OptionalValues, Later>, Box, 'rest',
        PlainInside<Marker, OptionalValues, LaterArgument[]>
      >
    ]

type ArgumentsWith<Given, Prefix extends string, After extends unknown[], Options, ReturnObjects> = Arguments<
  Given, Call<LastOf<Given>, Prefix, After, Options>, InferredFrom<After, Options>, MarkerFor<Prefix, ReturnObjects>
>

interface Results<Result, Given, Prefix extends string, Options> {
  text: Result
  objects: [Result] extends [string] ? Objects<WholeKey<LastOf<Given>, Prefix, Options>, Options> : Result
}

/**
 * Decides whether a call of `t` returns text or an object. The result is a property name of the `Results` interface,
 * which holds the actual return types:
 * - `t('title')` → `'text'`.
 * - `t('menu', { returnObjects: true })` → `'objects'`.
 */
type ResultName<ReturnObjects> = ReturnObjects extends unknown
  // Lets the stub `const t: Translate = () => 'x'` compile. No call sets `ReturnObjects` there, so TypeScript uses
  // `unknown` in its place, and this line gives `'text'`. TypeScript does that only for a type that is used as an
  // index, as in `Results[ResultName<…>]`. If `t` returned a conditional type directly, the stub would be rejected.
  ? unknown extends ReturnObjects ? 'text' : true extends ReturnObjects ? 'objects' : 'text'
  : never

type Returned<Result, Given, Prefix extends string, Options, ReturnObjects> =
  IsI18next extends true ? Results<Result, Given, Prefix, Options>[ResultName<ReturnObjects>] : Result

/**
 * The type of `t`, a function that translates a key. Use it to type a wrapper or a stub. `Result` is the return type,
 * and `Prefix` is the `keyPrefix` that keys are relative to. The function's own type parameters are inferred.
 * @example
 * const loud: Translate = (key, ...rest) => t(key, ...rest).toUpperCase()
 */
export type Translate<Result = string, Prefix extends string = ''> = <
  const Given extends Keys<string>, const After extends unknown[] = unknown[],
  Ns extends Text = undefined, CallPrefix extends Text = undefined, Context extends Text = undefined, Count = never,
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-constraint -- `ResultName` needs a constraint
  const ReturnObjects extends unknown = undefined, JoinArrays = never, Replace = never, const Skip = never
>(
  ...args: ArgumentsWith<
    Given, Prefix, After, CallOptions<Ns, CallPrefix, Context, Count, ReturnObjects, JoinArrays, Replace, Skip>,
    ReturnObjects
  >
) => Returned<
  Result, Given, Prefix, CallOptions<Ns, CallPrefix, Context, Count, ReturnObjects, JoinArrays, Replace, Skip>,
  ReturnObjects
>

/**
 * The type of a `keyPrefix` option. It rejects a prefix that has no keys under it. With the key `shop.cart.total`:
 * - `with({ keyPrefix: 'shop' })` compiles.
 * - `with({ keyPrefix: 'shpo' })` fails.
 *
 * `Added` is the prefix that the caller passes. `Prefix` is the prefix that is already in effect, if any. The two are
 * joined, so `'cart'` is valid when `Prefix` is `'shop'`.
 */
export type KeyPrefix<Added extends string, Prefix extends string = ''> = IsUntyped extends true
  ? Added
  : Deferred<Added, Added, { prefix: PrefixArgument<Added, Prefix> }, 'prefix', string>

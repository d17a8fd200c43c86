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
 * A parameter type that changes while the compiler checks a call such as `t('hi')`:
 * 1. Until the compiler has inferred the key, it is `Place`, a placeholder type that is fast to compute.
 * 2. After that, it is `Box[Name]`, the real type that the argument must match.
 *
 * The delay saves compile time. The real type is computed only for `'hi'`, instead of for every key that the app has.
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
 * The arguments after the key in a call of `t`, written as a union of two tuples. One of the two is `Values`, a tuple
 * such as `[values: { name: unknown }]`.
 *
 * A union gets better error messages than one tuple, because TypeScript then checks all the arguments together. With
 * the phrase `hello: 'Hi %{name}'`:
 * - `t('helo')` fails with "Did you mean 'hello'?".
 * - `t('hello')` fails with an error that mentions the missing `name`, instead of "Expected 2 arguments".
 */
type RestAsUnion<Values extends unknown[]> =
  Values | (IsI18next extends true
    ? [defaultValue: string, ...values: Values]
    // No call can match this tuple, because no argument has the type `never`. The tuple exists only to make
    // `RestAsUnion` a union, for which TypeScript gives better error messages.
    : [values: Values[0], none: never])

/**
 * The type of the arguments after the key in a call of `t`. It is one of two types:
 * - `OptionalRest`, if the key is valid and its phrase needs no values. This type is fast to check.
 * - `RestAsUnion`, if the key is wrong or its phrase needs values. This type is slower, but gives clearer errors.
 */
type Rest<Allowed, Values extends unknown[]> =
  // `string extends Allowed` means "the key is valid", because `Allowed` comes from `KeyArgument`, which gives `string`
  // only for a valid key. `[] extends Values` means "the call may leave out the values".
  string extends Allowed ? ([] extends Values ? OptionalRest : RestAsUnion<Values>) : RestAsUnion<Values>

type RestFor<Key extends string, Prefix extends string, Options> = IsFew<Key> extends true
  ? Rest<KeyArgument<Key, Prefix, Options>, ValuesArgument<WholeKey<Key, Prefix, Options>, Options>>
  : OptionalRest

/**
 * `true` if the number of arguments after the key is unknown. `After` is the tuple of those arguments.
 * - `t('hi', values)` → `false`, because exactly one argument follows the key.
 * - `t(...args)` → `true`, if the length of `args` can vary.
 * - `Parameters<typeof t<'hi'>>` → `true`, because there is no call whose arguments could be counted.
 *
 * The last two forms appear in functions that wrap `t`. For those forms, the parameters of `t` must be typed as one
 * tuple, because spreading a union of tuples into `t` would not compile.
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
 * The type of the key parameter of `t`, for a key such as `'hi'`:
 * - In the call `t('hi')`, it is `Allowed`, the result of `KeyArgument`. For a valid key, that is just `string`.
 * - In `Parameters<typeof t<'hi'>>`, it is the key itself, `'hi'`.
 *
 * The wrapper `(...args: Parameters<typeof t<'hi'>>) => t(...args)` needs the second case. Without it, `args[0]` would
 * be a `string`, and `t` rejects a key that is typed as `string`.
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
 * Evaluates to `Checked` where `t` is called, and to `Plain` where a function is written to stand in for `t`:
 * - The call `t('hi', { name })` gets `Checked`, a strict parameter type that depends on the call's arguments.
 * - The test stub `const t: Translate = key => key` gets `Plain`, a simple parameter type such as `TranslationKey`.
 */
type PlainInside<Marker, Plain, Checked> =
  // `Marker` is one of the type parameters of `t`. A call sets it to a specific type, such as `undefined`. In a stub or
  // wrapper of `t` nothing sets it, and TypeScript uses `unknown` in its place. So `unknown extends Marker` is true
  // only in a stub or wrapper.
  Marker extends unknown ? (unknown extends Marker ? Plain : Checked) : never

/**
 * The type that `PlainInside` and `KeyBound` inspect to tell a call of `t` from a stub of `t`. Normally it is
 * `ReturnObjects`, one of the type parameters of `t`. A call such as `t('hi')` sets that type parameter. A stub such as
 * `const t: Translate = key => key` leaves it unset.
 *
 * `ReturnObjects` is free for this job in an app that does not use i18next's syntax, as it has no other use there.
 */
type MarkerFor<Prefix, ReturnObjects> = [IsI18next, Prefix] extends [false, '']
  ? ReturnObjects
  // The app uses i18next's syntax, or `t` has a key prefix. Returning `undefined` makes `PlainInside` treat a stub of
  // `t` like a call, so it never picks the simple parameter types meant for stubs. Those types would do harm here:
  // - With i18next's syntax, an option such as `ns: 'shop'` would be inferred as just `ns: string`.
  // - With a key prefix, the compiler would list the keys under every prefix, which is slow.
  : undefined

interface KeyBounds {
  [anyName: string]: Keys<string>
  plain: TranslationKey
}

/**
 * The widest type that the key parameter of `t` can have:
 * - In a call such as `t('hi')`, it allows any string. `KeyArgument` checks the key separately.
 * - Inside a wrapper such as `const loud: Translate = (key, ...rest) => t(key, ...rest)`, it is `TranslationKey`. The
 *   wrapper's `key` is then known to be valid, so passing it on to `t` compiles.
 */
type KeyBound<Marker> =
  // `Marker` is a type parameter of `t`. A call of `t` sets it, but inside a wrapper of `t` it stays generic.
  // - If `Marker` is set, the index below is `Unchecked` (`any`). `KeyBounds[any]` allows any string.
  // - If `Marker` is generic, TypeScript cannot resolve the condition. It ignores the `any` branch and uses `'plain'`.
  //   `KeyBounds['plain']` is `TranslationKey`.
  //
  // Using `PlainInside` here would give the same types, but would make the compiler scan all keys on each call.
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
  // A stub such as `const t: Translate = () => 'x'` does not set `ReturnObjects`. TypeScript substitutes `unknown`, so
  // the next line gives `'text'` and the stub may return a string.
  //
  // TypeScript makes that substitution only inside an index, as in `Results[ResultName<…>]`. That is why this type
  // gives a property name instead of the return type itself.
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

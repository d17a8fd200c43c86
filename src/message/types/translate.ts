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
 * Postpones the costly check of an argument until the compiler knows which key a call passes. Without it, the compiler
 * would compute the check for every key in the catalog.
 *
 * For example, in `t('hi')`:
 * 1. While the type parameter `Parameter` is still unknown, the compiler sees only `Place`, and infers `'hi'` from it.
 * 2. Then this type becomes `Box[Name]`, which is the real type that the argument is checked against.
 */
export type Deferred<Parameter, Place, Box, Name extends string, Bound = unknown> =
  [Parameter, Box] extends [unknown, Record<Name, infer Member extends Bound>] ? Member : Place

/** The key argument of `t`. i18next also accepts an array of keys, and uses the first key that exists. */
type Keys<Key> = IsI18next extends true ? Key | readonly [...string[], Key] : Key

/** The key to check. In an array of keys, only the last has to exist: `['error.404', 'error']` → `'error'`. */
type LastOf<Given> = [Given] extends [string]
  ? Given
  : Given extends readonly [...string[], infer Last extends string] ? Last : Given & string

/** The arguments after a key that needs no values. i18next also accepts a default text before the values. */
type OptionalRest = IsI18next extends true
  ? [valuesOrDefault?: OptionalValues[0] | string, ...values: OptionalValues]
  : OptionalValues

/**
 * Improves the error messages of `t`, by typing the arguments after the key as a union of tuples.
 *
 * TypeScript checks all arguments together against such a union. As a result, `t('helo')` gets "Did you mean 'hello'?".
 * A call that forgets its values is shown the missing values, instead of "Expected 2 arguments".
 *
 * No call can match the tuple with `none: never`. Its only job is to turn a single tuple into a union.
 */
type RestAsUnion<Values extends unknown[]> =
  Values | (IsI18next extends true ? [defaultValue: string, ...values: Values] : [values: Values[0], none: never])

/**
 * The type of the arguments after the key. A valid key whose phrase needs no values, as in `t('title')`, gets the cheap
 * `OptionalRest`. Every other call gets `RestAsUnion`, which is slower to check but gives better errors.
 *
 * `Allowed` is the result of checking the key. It is `string` for a valid key.
 */
type Rest<Allowed, Values extends unknown[]> =
  string extends Allowed ? ([] extends Values ? OptionalRest : RestAsUnion<Values>) : RestAsUnion<Values>

type RestFor<Key extends string, Prefix extends string, Options> = IsFew<Key> extends true
  ? Rest<KeyArgument<Key, Prefix, Options>, ValuesArgument<WholeKey<Key, Prefix, Options>, Options>>
  : OptionalRest

/**
 * Detects that the parameters of `t` are used without a call that spells out its arguments. It is `false` for
 * `t('hi', values)`, and `true` for `Parameters<typeof t<'hi'>>` and `t(...args)`.
 *
 * `After` lists the arguments after the key, and has no fixed length in the `true` cases. The parameters must then be
 * typed as a single tuple, because a union of tuples cannot be spread into a call.
 */
export type IsWithoutCall<After extends unknown[]> =
  number extends After['length'] ? true : After extends Required<After> ? false : true

/**
 * Treats a key of the type `string` as "any registered key under `Prefix`". With the keys `hi` and `bye`, `string` →
 * `'hi' | 'bye'`, and `'hi'` stays `'hi'`.
 *
 * `Parameters<Translate>` needs this. It types the key as `string`, yet should accept the values of any key.
 */
export type OrAll<Key extends string, Prefix extends string> =
  string extends Key ? KeysBelow<TranslationKey, Prefix> : Key

/**
 * The type of the key parameter of `t`. It is normally `Allowed`: `string` for a valid key, which is cheapest to check,
 * or the suggested keys for a wrong key.
 *
 * The exception is a valid key outside a call. In `Parameters<typeof t<'hi'>>`, the key is typed `'hi'`. As `string`,
 * it could not be passed on to `t`.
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
 * Gives simple parameter types to a function that implements `Translate`, such as a test stub or a wrapper of `t`. In
 * `const t: Translate = (key, values?) => …`, `key` is then a `TranslationKey`, and at most one argument follows.
 *
 * The result is `Plain` inside such a function, and `Checked` in a call of `t`. `Marker`, a type parameter of `t`,
 * tells the two apart. A call gives `Marker` a real type. Inside the function it is still generic, so TypeScript
 * substitutes its constraint, `unknown`.
 */
type PlainInside<Marker, Plain, Checked> = Marker extends unknown ? (unknown extends Marker ? Plain : Checked) : never

/**
 * Supplies the `Marker` with which `PlainInside` tells a call of `t` from a stub or wrapper of `t`. It borrows the type
 * parameter `ReturnObjects`, which is otherwise unused unless the syntax is i18next.
 *
 * In two cases the result is `undefined`, which makes a stub or wrapper count as a call:
 * - With i18next, detection would widen the options, for example `ns: 'shop'` to `ns: string`.
 * - With a key prefix, detection would make the compiler list the keys of every prefix.
 */
type MarkerFor<Prefix, ReturnObjects> = [IsI18next, Prefix] extends [false, ''] ? ReturnObjects : undefined

interface KeyBounds {
  [anyName: string]: Keys<string>
  plain: TranslationKey
}

/**
 * Lets a wrapper pass its key on to `t`, as in `const loud: Translate = (key, ...rest) => t(key, ...rest)`. For that,
 * the key parameter needs a different constraint in two places:
 * - In a call, the index below is `any`. That selects the index signature of `KeyBounds`, so any string fits.
 * - In a wrapper, `Marker` is still generic. TypeScript then ignores the `any` branch and uses `'plain'`, which selects
 *   `TranslationKey`.
 *
 * `PlainInside` could make the same distinction, but would scan all keys on each call.
 */
type KeyBound<Marker> = Marker extends unknown ? KeyBounds[[Marker] extends [unknown] ? Unchecked : 'plain'] : never

/** The parameter list of `t`. Without registered phrases, it accepts any key and any values. */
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
 * Decides whether a call of `t` returns text or an object. It is `'objects'` for `t('menu', { returnObjects: true })`
 * and `'text'` for `t('title')`. The return type is then looked up by that name, as in `Results['text']`.
 *
 * A conditional return type would be simpler, but would reject the stub `const t: Translate = () => 'x'`. With a lookup
 * by name, TypeScript substitutes `unknown` for the stub's generic `ReturnObjects`, and gets `'text'`.
 */
type ResultName<ReturnObjects> = ReturnObjects extends unknown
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
 * Type-checks a new `keyPrefix`, `Added`, which is appended to the current prefix, `Prefix`. Under the prefix `'shop'`,
 * adding `'cart'` compiles if a key such as `shop.cart.total` exists.
 */
export type KeyPrefix<Added extends string, Prefix extends string = ''> = IsUntyped extends true
  ? Added
  : Deferred<Added, Added, { prefix: PrefixArgument<Added, Prefix> }, 'prefix', string>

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
 * Evaluates to `Box[Name]`, but only after the type parameter `Parameter` has been inferred. Until then the compiler
 * sees only `Place`, and infers from that. Without this indirection it would evaluate `Box[Name]` for every possible
 * key, at a cost that grows with the catalog.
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
 * The arguments after the key, as a union of tuples, which gives better error messages. TypeScript checks all arguments
 * together against such a union. Only then does it say "Did you mean" for a wrong key, and show the missing values
 * instead of "Expected 2 arguments". The tuple with `none: never` exists only to make a union.
 */
type RestAsUnion<Values extends unknown[]> =
  Values | (IsI18next extends true ? [defaultValue: string, ...values: Values] : [values: Values[0], none: never])

/**
 * Chooses the type of the arguments after the key. `RestAsUnion` is slower to check, so it is used only if the key is
 * wrong (`Allowed` is not `string`) or the phrase needs values.
 */
type Rest<Allowed, Values extends unknown[]> =
  string extends Allowed ? ([] extends Values ? OptionalRest : RestAsUnion<Values>) : RestAsUnion<Values>

type RestFor<Key extends string, Prefix extends string, Options> = IsFew<Key> extends true
  ? Rest<KeyArgument<Key, Prefix, Options>, ValuesArgument<WholeKey<Key, Prefix, Options>, Options>>
  : OptionalRest

/**
 * Whether the number of arguments after the key is unknown, as in `Parameters<typeof t<'hi'>>` or `t(...args)`. The
 * parameters must then be a single tuple, because a union of tuples cannot be spread into a call.
 */
export type IsWithoutCall<After extends unknown[]> =
  number extends After['length'] ? true : After extends Required<After> ? false : true

/**
 * Replaces `string` with all keys under `Prefix`. `Parameters<Translate>` sets the key's type to `string`, and should
 * accept the values of any key.
 */
export type OrAll<Key extends string, Prefix extends string> =
  string extends Key ? KeysBelow<TranslationKey, Prefix> : Key

/**
 * The type of the key parameter. In a call, a valid key is checked against `string`, which is cheapest. In
 * `Parameters<typeof t<'hi'>>` the key keeps the type `'hi'`, so that the arguments can be passed on to `t`.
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
 * Evaluates to `Checked` in a call, but to `Plain` inside a stub or wrapper of `t`. There `Marker` is still generic, so
 * TypeScript substitutes its constraint, `unknown`. In `const t: Translate = (key, values?) => …`, this makes `key` a
 * `TranslationKey`, and allows at most one more argument.
 */
type PlainInside<Marker, Plain, Checked> = Marker extends unknown ? (unknown extends Marker ? Plain : Checked) : never

/**
 * Chooses the type parameter by which `PlainInside` detects a stub or wrapper. `ReturnObjects` is free for this, since
 * only i18next infers it. Detection is off (`undefined`) with i18next, whose options would lose their literal types,
 * and under a prefix, where the compiler would list the keys of every prefix.
 */
type MarkerFor<Prefix, ReturnObjects> = [IsI18next, Prefix] extends [false, ''] ? ReturnObjects : undefined

interface KeyBounds {
  [anyName: string]: Keys<string>
  plain: TranslationKey
}

/**
 * The constraint of the key parameter. It is `Keys<string>` in every call, but is assignable to `TranslationKey` inside
 * a wrapper, where `Marker` is generic. TypeScript ignores an `any` branch in the constraint of a conditional type, and
 * so reads `plain` there. `PlainInside` would work too, but would scan all keys on each call.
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
 * Selects the member of `Results` that a call returns: `'objects'` with `returnObjects: true`, and otherwise `'text'`.
 * Inside a stub or wrapper, TypeScript substitutes `unknown` for the generic `ReturnObjects`, and gets `'text'`. It
 * does so for an indexed access type even in assignments, so `const t: Translate = () => 'x'` compiles. With a
 * conditional return type, that stub would be rejected.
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

/** The type of the `keyPrefix` option. It checks that keys exist under `Added`, relative to the current `Prefix`. */
export type KeyPrefix<Added extends string, Prefix extends string = ''> = IsUntyped extends true
  ? Added
  : Deferred<Added, Added, { prefix: PrefixArgument<Added, Prefix> }, 'prefix', string>

// The signatures that take keys. Each is worked out for the arguments of one call.
import type { KeyArgument, PrefixArgument } from './key-argument.js'
import type { KeysBelow } from './keys.js'
import type { IsFew, WholeKey } from './lookup.js'
import type { Objects } from './objects.js'
import type { CallOptions, InferredFrom, LaterArgument, Text } from './options.js'
import type { IsI18next, IsUntyped, TranslationKey } from './register.js'
import type { Unchecked } from './tree.js'
import type { OptionalValues, ValuesArgument } from './values-argument.js'

/**
 * A member of `Box`, once `Parameter` is inferred. Until then the compiler sees only `Place`, and infers from that.
 * Without the box it would explore the member for any key, at a cost that grows with the number of keys.
 */
export type Deferred<Parameter, Place, Box, Name extends string, Bound = unknown> =
  [Parameter, Box] extends [unknown, Record<Name, infer Member extends Bound>] ? Member : Place

/** i18next also takes a list of keys, of which the first that exists answers. */
type Keys<Key> = IsI18next extends true ? Key | readonly [...string[], Key] : Key

type LastOf<Given> = [Given] extends [string]
  ? Given
  : Given extends readonly [...string[], infer Last extends string] ? Last : Given & string

/** i18next also takes a default text before the values. */
type OptionalRest = IsI18next extends true
  ? [valuesOrDefault?: OptionalValues[0] | string, ...values: OptionalValues]
  : OptionalValues

/**
 * Against a union of tuples, the compiler checks all arguments as one. Only then does it say "Did you mean", and show
 * the values that are left out in place of "Expected 2 arguments".
 */
type RestAsUnion<Values extends unknown[]> =
  Values | (IsI18next extends true ? [defaultValue: string, ...values: Values] : [values: Values[0], none: never])

/** That check is slower, so it is kept for a call that has a wrong key or needs values. */
type Rest<Allowed, Values extends unknown[]> =
  string extends Allowed ? ([] extends Values ? OptionalRest : RestAsUnion<Values>) : RestAsUnion<Values>

type RestFor<Key extends string, Prefix extends string, Options> = IsFew<Key> extends true
  ? Rest<KeyArgument<Key, Prefix, Options>, ValuesArgument<WholeKey<Key, Prefix, Options>, Options>>
  : OptionalRest

/**
 * Whether the number of arguments is open, as it is outside a plain call: in `Parameters<typeof t<'hi'>>`, or where a
 * wrapper spreads those into `t(...args)`. That works with a single tuple, but not with the union for the messages.
 */
export type IsWithoutCall<After extends unknown[]> =
  number extends After['length'] ? true : After extends Required<After> ? false : true

/** `Parameters<Translate>` asks with `string`, and gets what any of the keys takes. */
export type OrAll<Key extends string, Prefix extends string> =
  string extends Key ? KeysBelow<TranslationKey, Prefix> : Key

/**
 * A right key is checked against `string`, which costs least. But in `Parameters<typeof t<'hi'>>` it has to stay
 * `'hi'`, so that the arguments can be passed on.
 */
export type KeptKey<Allowed, Key extends string, After extends unknown[]> = IsWithoutCall<After> extends true
  ? string extends Allowed ? ([TranslationKey] extends [Key] ? Allowed : Key) : Allowed
  : Allowed

interface Call<Key extends string, Prefix extends string, After extends unknown[], Options> {
  key: Keys<KeptKey<KeyArgument<Key, Prefix, Options>, Key, After>>
  rest: [OrAll<Key, Prefix>] extends [infer Meant extends string]
    ? [IsI18next, IsWithoutCall<After>] extends [false, true]
        ? ValuesArgument<WholeKey<Meant, Prefix, Options>, Options>
        : RestFor<Meant, Prefix, Options>
    : never
}

/**
 * `Checked` in a call, but `Plain` inside a stub or a wrapper. There `Marker` is still generic, so the compiler puts in
 * its constraint, `unknown`. In `const t: Translate = (key, values?) => ...`, that makes `key` a `TranslationKey`, and
 * lets at most one argument follow it.
 */
type PlainInside<Marker, Plain, Checked> = Marker extends unknown ? (unknown extends Marker ? Plain : Checked) : never

/**
 * `ReturnObjects` serves as the marker, since only i18next infers it. With i18next there is none, as the options would
 * lose their literal types. With a prefix there is none either, as the compiler would list the keys below each prefix.
 */
type MarkerFor<Prefix, ReturnObjects> = [IsI18next, Prefix] extends [false, ''] ? ReturnObjects : undefined

interface KeyBounds {
  [anyName: string]: Keys<string>
  plain: TranslationKey
}

/**
 * `Keys<string>` for every `Marker`, and yet assignable to `TranslationKey` while that is generic, as `seen.add(key)`
 * needs inside a wrapper. For that the compiler ignores a branch that is `any`, and so reads `plain`. `PlainInside`
 * would serve too, but the compiler would then scan all keys at each call.
 */
type KeyBound<Marker> = Marker extends unknown ? KeyBounds[[Marker] extends [unknown] ? Unchecked : 'plain'] : never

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
 * The member of `Results` that a call returns. Inside a stub or a wrapper, `ReturnObjects` is still generic. The
 * compiler then puts in its constraint, `unknown`, and gets `'text'`. It does so for an indexed access both when it
 * reads and when it assigns, so `const t: Translate = () => 'x'` and `t(key, ...rest).trim()` compile. With a
 * conditional type as the result, the first would not.
 */
type ResultName<ReturnObjects> = ReturnObjects extends unknown
  ? unknown extends ReturnObjects ? 'text' : true extends ReturnObjects ? 'objects' : 'text'
  : never

type Returned<Result, Given, Prefix extends string, Options, ReturnObjects> =
  IsI18next extends true ? Results<Result, Given, Prefix, Options>[ResultName<ReturnObjects>] : Result

/** A function that translates a key. Its type parameters are inferred from each call, and only serve to check it. */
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

/** The option `keyPrefix`, below the `Prefix` that is set already. */
export type KeyPrefix<Added extends string, Prefix extends string = ''> = IsUntyped extends true
  ? Added
  : Deferred<Added, Added, { prefix: PrefixArgument<Added, Prefix> }, 'prefix', string>

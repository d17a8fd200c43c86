// The signatures that take keys. Each is worked out for the arguments of one call.
import type { KeyArgument, PrefixArgument } from './key-argument.js'
import type { KeysBelow } from './keys.js'
import type { IsFew, Option, WholeKey } from './lookup.js'
import type { Objects } from './objects.js'
import type { IsI18next, IsUntyped, TranslationKey } from './register.js'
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

/** `Parameters<Translate>` asks with `string`, and gets what any of the keys takes. */
type OrAll<Key extends string, Prefix extends string> = string extends Key ? KeysBelow<TranslationKey, Prefix> : Key

interface Call<Key extends string, Prefix extends string, Options> {
  key: Keys<KeyArgument<Key, Prefix, Options>>
  rest: [OrAll<Key, Prefix>] extends [infer Meant extends string] ? RestFor<Meant, Prefix, Options> : never
  text: true extends Option<Options, 'returnObjects'> ? Objects<WholeKey<Key, Prefix, Options>, Options> : string
}

/** The options are among the arguments after the key. */
type CallWith<Given, Prefix extends string, After extends unknown[]> = Call<LastOf<Given>, Prefix, After[number]>

type Arguments<Given, Prefix extends string, After extends unknown[]> = IsUntyped extends true
  ? [key: Given, ...values: OptionalRest]
  : [
      key: Deferred<Given, Given, CallWith<Given, Prefix, After>, 'key', Keys<string>>,
      ...values: Deferred<Given, After, CallWith<Given, Prefix, After>, 'rest', unknown[]>
    ]

export type Translate<Result = string, Prefix extends string = ''> =
  <const Given extends Keys<string>, const After extends unknown[] = []>(...args: Arguments<Given, Prefix, After>) =>
  [IsI18next, Result] extends [true, string] ? Deferred<Given, never, CallWith<Given, Prefix, After>, 'text'> : Result

/** The option `keyPrefix`, below the `Prefix` that is set already. */
export type KeyPrefix<Added extends string, Prefix extends string = ''> = IsUntyped extends true
  ? Added
  : Deferred<Added, Added, { prefix: PrefixArgument<Added, Prefix> }, 'prefix', string>

// Computes the type of the values argument of `t` from the variables that the key's phrase uses.
import type { IsFew, KeysMeant, Or, VariablesAt } from './lookup.js'
import type { Option } from './options.js'
import type { Registered } from './register.js'
import type { Unchecked } from './tree.js'

/**
 * An object with any values. Do not export this alias: TypeScript 5.9 inlines a private alias in an app's declaration
 * files, but tries to import an exported one. That fails with "cannot be named", for example in
 * `export const f = (values?: Parameters<Translate>[1]) => …`.
 */
type AnyValues = Record<string, Unchecked>

/** The count that selects a plural form. It may be a decimal object, such as Prisma's `Decimal`. */
type Count = number | bigint | string | { toFixed: () => string }

type CountName = 'count' | 'smart_count'
type Counted = { count: Count } | { smart_count: Count }
type Named<Names> = AnyValues & Record<Exclude<Names, CountName | `${string}?`> & string, unknown>

/** The counts for the nouns of a `dt` template, which are marked with `?`: `'fileCount?'` → `{ fileCount: Count }`. */
type NounCounts<Names> = Record<Names extends `${infer Name}?` ? Name : never, Count>

/**
 * The values that a phrase with these variable names accepts. `'name'` requires an object with `name`. `'count'`
 * requires a number, or an object with `count` or `smart_count`.
 */
type ValuesFor<Names> =
  | ([Names] extends [CountName | `${string}?`] ? number | bigint : never)
  | (Named<Names> & ([Extract<Names, CountName>] extends [never]
    ? ([Extract<Names, `${string}?`>] extends [never] ? unknown : Counted | NounCounts<Names>)
    : Counted))

export type OptionalValues = [values?: AnyValues | number | bigint]

type ValuesNamed<Names> = [Names] extends [never] ? OptionalValues : [values: ValuesFor<Names>]

/**
 * The names of the variables that a call's values may omit: those of the `defaultValues` option, which the app lists in
 * `Register['variables']`, and those that the call passes under i18next's `replace`.
 */
type GivenElsewhere<Options, Defaults = Registered<'variables'>> =
  Defaults | keyof Or<Option<Options, 'replace'> & object, unknown>

type ValuesOfEach<Key, Options> =
  Key extends string ? ValuesNamed<Exclude<VariablesAt<Key>, GivenElsewhere<Options>>> : never

type EachMeant<Key extends string, Options> = Key extends unknown ? Or<KeysMeant<Key, Options>, ''> : never

/**
 * The values that a call must pass for `Key`. For a union of keys, the values of any one key are enough. Values are
 * optional for a union of more than 12 keys, and with i18next's `skipInterpolation`.
 */
type ValuesOfKeys<Key extends string, Options> =
  true extends Option<Options, 'skipInterpolation'> ? OptionalValues
    : IsFew<Key> extends true ? Or<ValuesOfEach<EachMeant<Key, Options>, Options>, OptionalValues> : OptionalValues

/**
 * Merges the argument tuples of several keys into one, because a wrapper cannot spread a union of tuples into a call:
 * `[values: A] | [values: B]` → `[values: A | B]`. If any key needs no values, the values are optional.
 */
type MergedValues<Values extends unknown[]> = [] extends Values ? OptionalValues : [values: Values[0]]

/**
 * The values argument for `Key`, as a tuple: `[values: { name: unknown }]` for the phrase `'Hi %{name}'`. The `infer`
 * tells TypeScript 5.9 that the result is a tuple, which it would otherwise prove by evaluating every key.
 */
export type ValuesArgument<Key extends string, Options> =
  ValuesOfKeys<Key, Options> extends infer Values extends unknown[] ? MergedValues<Values> : never

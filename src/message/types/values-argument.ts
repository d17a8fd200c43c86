// Computes the type of the values argument of `t` from the variables that the key's phrase uses.
import type { IsFew, KeysMeant, Or, VariablesAt } from './lookup.js'
import type { Option } from './options.js'
import type { Registered } from './register.js'
import type { Unchecked } from './tree.js'

/**
 * An object with any values.
 *
 * Do not export this alias. An app's declaration files sometimes have to mention it, as for
 * `export const f = (values?: Parameters<Translate>[1]) => …`. TypeScript 5.9 writes a private alias out in full, which
 * works. It tries to import an exported alias, which fails with "cannot be named".
 */
type AnyValues = Record<string, Unchecked>

/** The count that selects a plural form. It may be a decimal object, such as Prisma's `Decimal`. */
type Count = number | bigint | string | { toFixed: () => string }

type CountName = 'count' | 'smart_count'
type Counted = { count: Count } | { smart_count: Count }
type Named<Names> = AnyValues & Record<Exclude<Names, CountName | `${string}?`> & string, unknown>

/**
 * The count values for a phrase built with `dt`: `'fileCount?'` → `{ fileCount: Count }`. `DtVariables` produces the
 * name `'fileCount?'` for the placeholder `{file:plural}`. Names without the `?` are ignored here.
 */
type NounCounts<Names> = Record<Names extends `${infer Name}?` ? Name : never, Count>

/**
 * The type of the values argument for a phrase whose variables are `Names`:
 * - `'name'` accepts `{ name: 'Ann' }`.
 * - `'count'` accepts `3`, `{ count: 3 }` or `{ smart_count: 3 }`.
 * - `'fileCount?'`, which comes from a `dt` phrase, accepts those three and also `{ fileCount: 3 }`.
 */
type ValuesFor<Names> =
  | ([Names] extends [CountName | `${string}?`] ? number | bigint : never)
  | (Named<Names> & ([Extract<Names, CountName>] extends [never]
    ? ([Extract<Names, `${string}?`>] extends [never] ? unknown : Counted | NounCounts<Names>)
    : Counted))

export type OptionalValues = [values?: AnyValues | number | bigint]

type ValuesNamed<Names> = [Names] extends [never] ? OptionalValues : [values: ValuesFor<Names>]

/**
 * The variables that a call does not have to pass directly, because their values come from elsewhere:
 * - From the `defaultValues` option. The app lists those names in `Register['variables']`.
 * - From i18next's `replace` option: `t('hi', { replace: { name } })` supplies `'name'`.
 */
type GivenElsewhere<Options, Defaults = Registered<'variables'>> =
  Defaults | keyof Or<Option<Options, 'replace'> & object, unknown>

type ValuesOfEach<Key, Options> =
  Key extends string ? ValuesNamed<Exclude<VariablesAt<Key>, GivenElsewhere<Options>>> : never

type EachMeant<Key extends string, Options> = Key extends unknown ? Or<KeysMeant<Key, Options>, ''> : never

/**
 * The values that a call must pass for `Key`. If the key is a union, as in `t(isNew ? 'hi' : 'bye', values)`, the
 * values need to suit only one of the keys.
 *
 * No values are required if the union has more than 12 keys, or if the call passes i18next's `skipInterpolation`.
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
 * The values argument for `Key`, as a tuple: `[values: { name: unknown }]` for the phrase `'Hi %{name}'`.
 *
 * `infer Values extends unknown[]` is there for speed. It tells TypeScript 5.9 that the result is a tuple. Without it,
 * the compiler would verify that by computing the values of every key in the catalog.
 */
export type ValuesArgument<Key extends string, Options> =
  ValuesOfKeys<Key, Options> extends infer Values extends unknown[] ? MergedValues<Values> : never

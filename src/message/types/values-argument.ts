// Computes the type of the values argument of `t` from the variables that the key's phrase uses.
import type { IsFew, KeysMeant, Or, VariablesAt } from './lookup.js'
import type { Option } from './options.js'
import type { Registered } from './register.js'
import type { Unchecked } from './tree.js'

/**
 * An object with any values.
 *
 * Do not export this alias, or apps could fail to emit a `.d.ts` file for code such as
 * `export const f = (values?: Parameters<Translate>[1]) => …`. If the alias is exported, TypeScript 5.9 tries to import
 * it into that file, and fails with "cannot be named". If it is private, TypeScript writes out its definition instead.
 */
type AnyValues = Record<string, Unchecked>

/** The count that selects a plural form. It may be a decimal object, such as Prisma's `Decimal`. */
type Count = number | bigint | string | { toFixed: () => string }

type CountName = 'count' | 'smart_count'
type Counted = { count: Count } | { smart_count: Count }
type Named<Names> = AnyValues & Record<Exclude<Names, CountName | `${string}?`> & string, unknown>

/**
 * An object with a count for each variable name that ends in `?`: `'fileCount?' | 'name'` → `{ fileCount: Count }`.
 *
 * Such names come from the phrase builder `dt`. Its placeholder `{file:plural}` prints "file" or "files", depending on
 * the value `fileCount`. `DtVariables` reports that placeholder as `'fileCount?'`.
 */
type NounCounts<Names> = Record<Names extends `${infer Name}?` ? Name : never, Count>

/**
 * The type of the values argument of `t`, given the names of the phrase's variables. For example, if `Names` is:
 * - `'name'`: the argument must be an object with a `name`.
 * - `'count'`: the argument may be `3`, `{ count: 3 }` or `{ smart_count: 3 }`.
 * - `'fileCount?'`: the argument may be `{ fileCount: 3 }`, `3`, `{ count: 3 }` or `{ smart_count: 3 }`. The `?` marks
 *   a count that chooses between "file" and "files" in a phrase built with `dt`.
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
 * Merges the values arguments of several keys into one tuple: `[values: A] | [values: B]` → `[values: A | B]`. A
 * wrapper needs one tuple for `t(key, ...rest)`, because spreading a union of tuples into `t` would not compile.
 *
 * If at least one of the keys needs no values, the merged argument is optional.
 */
type MergedValues<Values extends unknown[]> = [] extends Values ? OptionalValues : [values: Values[0]]

/**
 * A tuple that holds the values argument of `t` for the phrase at `Key`. For the phrase `hi: 'Hi %{name}'`, it is
 * roughly `[values: { name: unknown }]`. So `t('hi', { name: 'Ann' })` compiles, while `t('hi')` and `t('hi', {})`
 * fail.
 */
export type ValuesArgument<Key extends string, Options> =
  // `infer Values extends unknown[]` is here for speed: it tells TypeScript 5.9 that the result is a tuple. Otherwise
  // the compiler would prove that for itself, by computing the values of every key that the app has.
  ValuesOfKeys<Key, Options> extends infer Values extends unknown[] ? MergedValues<Values> : never

// The values that a call has to give.
import type { IsFew, KeysMeant, Or, VariablesAt } from './lookup.js'
import type { Option } from './options.js'
import type { Registered } from './register.js'
import type { Unchecked } from './tree.js'

// This alias is not exported, so that the compiler spells it out in an app's declarations. It would try to import an
// exported one, and fail with "cannot be named", as for `export const f = (values?: Parameters<Translate>[1]) => ...`.
type AnyValues = Record<string, Unchecked>

/** Also a decimal object, as Prisma's. */
type Count = number | bigint | string | { toFixed: () => string }
type CountName = 'count' | 'smart_count'
type Counted = { count: Count } | { smart_count: Count }
type Named<Names> = AnyValues & Record<Exclude<Names, CountName | `${string}?`> & string, unknown>
type NounCounts<Names> = Record<Names extends `${infer Name}?` ? Name : never, Count>

type ValuesFor<Names> =
  | ([Names] extends [CountName | `${string}?`] ? number | bigint : never)
  | (Named<Names> & ([Extract<Names, CountName>] extends [never]
    ? ([Extract<Names, `${string}?`>] extends [never] ? unknown : Counted | NounCounts<Names>)
    : Counted))

export type OptionalValues = [values?: AnyValues | number | bigint]

type ValuesNamed<Names> = [Names] extends [never] ? OptionalValues : [values: ValuesFor<Names>]

/** `variables` names those that the option `defaultValues` gives. i18next also reads values from `replace`. */
type GivenElsewhere<Options, Defaults = Registered<'variables'>> =
  Defaults | keyof Or<Option<Options, 'replace'> & object, unknown>

type ValuesOfEach<Key, Options> =
  Key extends string ? ValuesNamed<Exclude<VariablesAt<Key>, GivenElsewhere<Options>>> : never

type EachMeant<Key extends string, Options> = Key extends unknown ? Or<KeysMeant<Key, Options>, ''> : never

/** For a union of keys, the values of any one of them will do. A large union needs none. */
type ValuesOfKeys<Key extends string, Options> =
  true extends Option<Options, 'skipInterpolation'> ? OptionalValues
    : IsFew<Key> extends true ? Or<ValuesOfEach<EachMeant<Key, Options>, Options>, OptionalValues> : OptionalValues

/** Merges the tuples of several keys into one, because a wrapper cannot spread a union of tuples into a call. */
type MergedValues<Values extends unknown[]> = [] extends Values ? OptionalValues : [values: Values[0]]

/** `infer` tells the compiler that this is a tuple. To prove it, it would follow every branch for every key. */
export type ValuesArgument<Key extends string, Options> =
  MergedValues<ValuesOfKeys<Key, Options>> extends infer Values extends unknown[] ? Values : never

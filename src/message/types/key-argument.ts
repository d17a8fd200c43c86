// Type-checks the key or `keyPrefix` that a call passes. Listing every valid key is slow in a large catalog, so these
// types build that list only for an error message or an editor's completions.
import type { GroupKeysIn, KeysBelow } from './keys.js'
import type {
  Existing, GroupsAt, GroupsInAnyNamespace, GroupsMeant, InNamespace, IsFew, KeysMeant, NamespaceOf, PrefixOf, WholeKey
} from './lookup.js'
import type { Option } from './options.js'
import type { Catalog, TranslationKey } from './register.js'
import type { Neighbours } from './spelling.js'
import type { JoinedKey } from './tree.js'

/**
 * Whether any registered key starts with `Prefix` and a dot. A flat catalog such as `{ 'shop.title': '…' }` has no
 * nested group `shop`, so the keys are searched when no group is found.
 */
type HasKeys<Prefix extends string> = string extends Prefix
  ? false
  : Prefix extends unknown
    ? [GroupsAt<Prefix>] extends [never] ? ([Existing<`${Prefix}.${string}`>] extends [never] ? false : true) : true
    : never

/** Whether `Key` names a group of phrases, and the call asks for a group with `returnObjects` or `joinArrays`. */
type IsGroupAskedFor<Key extends string, Options> =
  [(Option<Options, 'returnObjects'> & true) | (Option<Options, 'joinArrays'> & string)] extends [never] ? false
    : [GroupsMeant<Key, Options>] extends [never] ? HasKeys<Key> : true

type IsEachKnown<Key extends string, Options> = Key extends unknown
  ? [KeysMeant<Key, Options>] extends [never] ? IsGroupAskedFor<Key, Options> : true
  : never

/**
 * Whether a call's key is valid, given the call's i18next options. For example, `t('title', { ns: 'shop' })` is valid
 * if `shop.title` exists.
 *
 * If `Key` is a union of more than 12 keys, checking each would be slow. Only `ns` is then taken into account, and
 * options such as `context` and `returnObjects` are not.
 */
type IsKnown<Key extends string, Options> =
  [Key] extends [TranslationKey] ? true
    : IsFew<Key> extends true ? IsEachKnown<Key, Options>
      : [NamespaceOf<Options>] extends [never] ? false
          : [InNamespace<Key, Options>] extends [TranslationKey] ? true : false

/**
 * A type that no string matches. It is added to a single suggested key to make a union, because TypeScript 5.9 says
 * "Did you mean" only when the expected type is a union.
 */
type NoKey = string & { readonly noKey: never }

type NeighboursBelow<Key extends string, Prefix extends string> =
  IsFew<Key> extends true ? Neighbours<TranslationKey, Prefix extends '' ? '' : `${Prefix}.`, Key> : never

/** The keys to offer in place of a wrong key: the keys that are one typo away, or else all keys under `Prefix`. */
type Suggestions<Key extends string, Prefix extends string, Near = NeighboursBelow<Key, Prefix>> =
  [Near] extends [never] ? KeysBelow<TranslationKey, Prefix> : KeysBelow<Near, Prefix> | NoKey

type PrefixesOf<Prefix extends string, Options> =
  PrefixOf<Prefix, Options> | JoinedKey<NamespaceOf<Options>, PrefixOf<Prefix, Options>>

/**
 * The type that a call's key is checked against. It is `string` if the key is valid. Otherwise it is a union of
 * suggested keys, which makes the call fail: `'shop.titel'` → `'shop.title' | NoKey`.
 */
export type KeyArgument<Key extends string, Prefix extends string, Options> =
  IsKnown<WholeKey<Key, Prefix, Options>, Options> extends true
    ? string
    : Suggestions<Key, PrefixesOf<Prefix, Options>>

/**
 * Whether `Prefix` is a valid `keyPrefix`, which means that keys exist under it. With i18next, those keys may be in any
 * namespace, because a later call can choose the namespace. For example, `shop.cart.total` makes `'cart'` valid:
 * `with({ keyPrefix: 'cart' }).t('total', { ns: 'shop' })`.
 */
type IsPrefix<Prefix extends string> = Prefix extends unknown
  ? [GroupsAt<Prefix>] extends [never]
      ? [GroupsInAnyNamespace<Prefix>] extends [never] ? HasKeys<Prefix> : true
      : true
  : never

/**
 * Type-checks `Added`, a new `keyPrefix` that is appended to the current `Prefix`. If keys exist under the new prefix,
 * the result is `string`, so the call compiles. Otherwise the result lists the valid prefixes, such as
 * `'shop' | 'shop.cart'`, so the call fails.
 *
 * The empty prefix `''` is valid but also gets that list, because an editor shows completions while `''` is typed.
 */
export type PrefixArgument<Added extends string, Prefix extends string, One = Catalog> =
  ('' extends Added ? false : IsPrefix<JoinedKey<Prefix, Added>>) extends true
    ? string
    : Extract<Added, ''> | GroupKeysIn<GroupsAt<Prefix, One>>

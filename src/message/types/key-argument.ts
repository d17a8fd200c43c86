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
 * Whether any of the app's keys starts with `Prefix` and a dot. `HasKeys<'shop'>` is `true` for both
 * `{ shop: { title: '…' } }` and `{ 'shop.title': '…' }`.
 */
type HasKeys<Prefix extends string> = string extends Prefix
  ? false
  : Prefix extends unknown
    // Look for a nested object such as `{ shop: { … } }` first, which is fast. If there is none, search all the keys,
    // to find a flat key such as `'shop.title'`.
    ? [GroupsAt<Prefix>] extends [never] ? ([Existing<`${Prefix}.${string}`>] extends [never] ? false : true) : true
    : never

/**
 * Whether a call may use a key that names a nested object or array instead of one phrase. That requires i18next's
 * option `returnObjects` or `joinArrays`. With the phrases `{ menu: { open: 'Open' } }`,
 * `t('menu', { returnObjects: true })` compiles and `t('menu')` fails.
 */
type IsGroupAskedFor<Key extends string, Options> =
  [(Option<Options, 'returnObjects'> & true) | (Option<Options, 'joinArrays'> & string)] extends [never] ? false
    : [GroupsMeant<Key, Options>] extends [never] ? HasKeys<Key> : true

type IsEachKnown<Key extends string, Options> = Key extends unknown
  ? [KeysMeant<Key, Options>] extends [never] ? IsGroupAskedFor<Key, Options> : true
  : never

/**
 * Whether a call's key is valid, given the call's i18next options. If the app's only key is `shop.title`, then
 * `t('title', { ns: 'shop' })` is valid and `t('title')` is not.
 */
type IsKnown<Key extends string, Options> =
  [Key] extends [TranslationKey] ? true
    : IsFew<Key> extends true ? IsEachKnown<Key, Options>
      // Here `Key` is `string` or a union of more than 12 keys, and checking each key would be slow. So the keys are
      // checked all at once, using only the `ns` option. Options such as `context` and `returnObjects` are ignored.
      : [NamespaceOf<Options>] extends [never] ? false
          : [InNamespace<Key, Options>] extends [TranslationKey] ? true : false

/**
 * Makes the compiler say "Did you mean 'hello'?" for `t('helo')`. TypeScript 5.9 makes that suggestion only if the
 * expected type is a union. So the lone suggestion `'hello'` is written as `'hello' | NoKey`. No string matches
 * `NoKey`, so adding it does not let a wrong key through.
 */
type NoKey = string & { readonly noKey: never }

type NeighboursBelow<Key extends string, Prefix extends string> =
  IsFew<Key> extends true ? Neighbours<TranslationKey, Prefix extends '' ? '' : `${Prefix}.`, Key> : never

/**
 * The keys that the compile error lists for a wrong key. These are the keys one typo away: `'titel'` → `'title'`. If no
 * key is that close, the error lists all keys under `Prefix`.
 */
type Suggestions<Key extends string, Prefix extends string, Near = NeighboursBelow<Key, Prefix>> =
  [Near] extends [never] ? KeysBelow<TranslationKey, Prefix> : KeysBelow<Near, Prefix> | NoKey

type PrefixesOf<Prefix extends string, Options> =
  PrefixOf<Prefix, Options> | JoinedKey<NamespaceOf<Options>, PrefixOf<Prefix, Options>>

/**
 * Makes a misspelt key a compile error. This is the type that the key argument must match. With the key `shop.title`:
 * - `t('shop.title')` compiles. For a valid key, this type is simply `string`.
 * - `t('shop.titel')` fails. For a wrong key, this type lists the keys to suggest, here `'shop.title'`.
 */
export type KeyArgument<Key extends string, Prefix extends string, Options> =
  IsKnown<WholeKey<Key, Prefix, Options>, Options> extends true
    ? string
    : Suggestions<Key, PrefixesOf<Prefix, Options>>

/**
 * Whether `Prefix` is a valid `keyPrefix`, which means that keys exist under it. The key `shop.cart.total` makes
 * `'shop'` and `'shop.cart'` valid.
 *
 * With i18next's syntax, `'cart'` is valid as well, because a later call can supply `shop` as the namespace:
 * `with({ keyPrefix: 'cart' }).t('total', { ns: 'shop' })`.
 */
type IsPrefix<Prefix extends string> = Prefix extends unknown
  ? [GroupsAt<Prefix>] extends [never]
      ? [GroupsInAnyNamespace<Prefix>] extends [never] ? HasKeys<Prefix> : true
      : true
  : never

/**
 * Makes a misspelt `keyPrefix` a compile error. This is the type that the option must match. With the key
 * `shop.cart.total`:
 * - `with({ keyPrefix: 'shop' })` compiles. For a valid prefix, this type is simply `string`.
 * - `with({ keyPrefix: 'shpo' })` fails. For a wrong prefix, this type lists the valid ones: `'shop' | 'shop.cart'`.
 *
 * `Added` is the prefix that the caller passes. It is appended to `Prefix`, the prefix that is already in effect.
 */
export type PrefixArgument<Added extends string, Prefix extends string, One = Catalog> =
  // When a user has typed only `keyPrefix: ''`, the editor should offer the valid prefixes as completions. So `''` gets
  // the list of prefixes instead of `string`. `Extract<Added, ''>` adds `''` to that list, so that `''` compiles.
  ('' extends Added ? false : IsPrefix<JoinedKey<Prefix, Added>>) extends true
    ? string
    : Extract<Added, ''> | GroupKeysIn<GroupsAt<Prefix, One>>

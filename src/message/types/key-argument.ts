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
 * A type that matches no real key. It is added to a list of suggested keys so that the list is always a union:
 * `'hello'` becomes `'hello' | NoKey`.
 *
 * TypeScript 5.9 prints "Did you mean 'hello'?" for `t('helo')` only if the expected type is a union.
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
 * Evaluates to `string` if `Key` is a valid key, and otherwise to the valid keys to suggest in its place. The first
 * argument of `t` must match the result. If the app has the key `shop.title`:
 * - `t('shop.title')` compiles, because the argument is checked against `string`.
 * - `t('shop.titel')` fails, because the argument is checked against `'shop.title'`.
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
 * Evaluates to `string` if the caller's `keyPrefix` is valid, and otherwise to the union of the valid prefixes. The
 * `keyPrefix` option must match the result. If the app has the key `shop.cart.total`:
 * - `with({ keyPrefix: 'shop' })` compiles, because `'shop'` is checked against `string`.
 * - `with({ keyPrefix: 'shpo' })` fails, because `'shpo'` is checked against `'shop' | 'shop.cart'`.
 *
 * `Added` is the prefix that the caller passes. It is appended to `Prefix`, the prefix that is already in effect.
 */
export type PrefixArgument<Added extends string, Prefix extends string, One = Catalog> =
  // An empty prefix gets the union of valid prefixes, so that an editor can offer them as completions inside the quotes
  // of `keyPrefix: ''`. An empty prefix must also compile, so `Extract<Added, ''>` adds `''` to that union.
  ('' extends Added ? false : IsPrefix<JoinedKey<Prefix, Added>>) extends true
    ? string
    : Extract<Added, ''> | GroupKeysIn<GroupsAt<Prefix, One>>

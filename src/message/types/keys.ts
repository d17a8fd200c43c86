// Computes the valid keys for an app that writes `phrases: typeof en` in its `Register` interface. An app that runs
// `polylingual types` does not need this computation, because the generated file already lists the keys.
import type { Category } from '../plurals/language.js'
import type { Dotted, Leaf } from './tree.js'

export type FormEnding = `${'_' | '.'}${Category}`
export type I18nextFormEnding = `_ordinal_${Category}` | '_plural' | `_${0 | 1 | 2 | 3 | 4 | 5}`

/** The property names of a group of phrases. For an array, these are only the indexes: `['a', 'b']` → `'0' | '1'`. */
type NamesOf<Group> = keyof Group & (Group extends readonly unknown[]
  ? (number extends Group['length'] ? number : `${number}`)
  : string | number)

/** Removes a suffix from a key: `Stem<'cat_one', '_one'>` → `'cat'`. A key without the suffix gives `never`. */
type Stem<Key, Ending extends string> = Key extends `${string}${Ending}`
  ? Ending extends unknown ? (Key extends `${infer Start}${Ending}` ? Start : never) : never
  : never

/**
 * Whether a nested object holds the plural forms of one phrase, judging by its property names:
 * - `{ one, few }` does, because every name is a plural category.
 * - `{ one, other, title }` does, because it has both `one` and `other`.
 * - `{ home, other }` meets neither rule, so it holds separate phrases.
 */
type IsPlural<Names> = [Names & Category] extends [never]
  ? false
  : [Names] extends [Category] ? true : 'one' | 'other' extends Names ? true : false

type KeysAt<Member, Start extends string, Name extends string> = Member extends Leaf
  ? `${Start}${Name | Stem<Name, FormEnding>}`
  : KeysIn<Member, `${Start}${Name}.`> | (IsPlural<keyof Member> extends true ? `${Start}${Name}` : never)

/**
 * The keys that `t` accepts for an object of phrases. Nested names are joined with dots: `{ shop: { title: '…' } }` →
 * `'shop.title'`. A plural form also gives the key without its suffix: `{ cat_one: '…' }` → `'cat_one' | 'cat'`.
 */
type KeysIn<Group, Start extends string = ''> =
  { [Name in NamesOf<Group>]: KeysAt<Group[Name], Start, `${Name & (string | number)}`> }[NamesOf<Group>]

/**
 * Spells a dotted key in i18next's `namespace:key` form: `'shop.title'` → `'shop:title'`. The namespace may be the
 * first one or two segments, so `'views.live.title'` gives both `'views:live.title'` and `'views/live:title'`.
 */
type ColonKey<Key> = Key extends `${infer First}.${infer Rest}`
  ? `${First}:${Rest}` | (Rest extends `${infer Second}.${infer Last}` ? `${First}/${Second}:${Last}` : never)
  : never

/**
 * The union `Keys`, plus each key with its i18next plural suffix removed: `'cat_plural'` → `'cat_plural' | 'cat'`. The
 * shorter key is the one that a call uses, as in `t('cat', { count })`.
 *
 * i18next also has numbered plural suffixes, `cat_0` to `cat_5`. Of those, only `_0` is removed. Every numbered plural
 * has a `_0` form, so that is enough, and an ordinary key such as `step_1` is not mistaken for a plural.
 */
type WithCounted<Keys> = Keys | Stem<Keys, Exclude<I18nextFormEnding, `_${1 | 2 | 3 | 4 | 5}`>>

/** The keys under a prefix, with the prefix removed: `KeysBelow<'shop.title' | 'home', 'shop'>` → `'title'`. */
export type KeysBelow<Keys, Prefix extends string> =
  Prefix extends '' ? Keys : Keys extends `${Prefix}.${infer Rest}` ? Rest : never

/**
 * Adds the other ways in which a call may spell each key. For the key `'common.hi'`:
 * - `t('common:hi')` compiles if the app uses i18next's syntax.
 * - `t('hi')` compiles if `common` is the default namespace.
 */
type WithShortKeys<Catalog, Keys> =
  | Keys
  | (Catalog extends { syntax: 'i18next' } ? ColonKey<Keys> : never)
  | (Catalog extends { defaultNamespace: infer Namespace } ? KeysBelow<Keys, Dotted<Namespace>> : never)

/** All keys of a catalog: the `keys` that a generated file lists, or else the keys derived from `phrases`. */
export type KeysOf<Catalog> =
  Catalog extends { keys: infer Written } ? Written
    : Catalog extends { phrases: infer Phrases }
      ? WithShortKeys<Catalog, Catalog extends { syntax: 'i18next' } ? WithCounted<KeysIn<Phrases>> : KeysIn<Phrases>>
      : never

/** The dotted paths of all nested groups: `{ shop: { cart: { total: '…' } } }` → `'shop' | 'shop.cart'`. */
export type GroupKeysIn<Group, Start extends string = ''> = Group extends unknown
  ? { [Name in NamesOf<Group>]: GroupKeysAt<Group[Name], `${Start}${Name & (string | number)}`> }[NamesOf<Group>]
  : never

type GroupKeysAt<Member, Key extends string> = Member extends Leaf ? never : Key | GroupKeysIn<Member, `${Key}.`>

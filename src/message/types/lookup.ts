// Finds the phrase, or the nested object of phrases, that a key such as `'shop.title'` refers to. These types follow
// the key segment by segment, so they stay fast to compile however many keys the app has.
import type { FormEnding, I18nextFormEnding } from './keys.js'
import type { Option } from './options.js'
import type { Catalog, IsI18next, Registered, TranslationKey } from './register.js'
import type { Dotted, InDefaultNamespace, JoinedKey, Leaf, MemberAt, WithoutColon } from './tree.js'
import type { VariablesOf } from './variables.js'

/** `First`, or `Second` if `First` is `never`. This is the `??` operator for types. */
export type Or<First, Second> = [First] extends [never] ? Second : First

/**
 * Whether the union `Key` has at most 12 members: `'a' | 'b'` → `true`. Counting the members would be slow for a large
 * union, so this type relies on a limit in the compiler instead.
 */
type IsSplit<Key> =
  // The object on the left matches neither object on the right, because `boolean` is neither just `true` nor just
  // `false`. So TypeScript splits the left object into every combination of one key and one boolean, and matches each
  // combination separately. TypeScript 5.9 gives up if there are more than 25 combinations. So 12 keys (24
  // combinations) give `true`, and 13 keys (26) give `false`.
  //
  // The `Key` at the start of the tuple only makes the compiler wait until `Key` is known.
  [Key, { key: Key, side: boolean }] extends [unknown, { key: Key, side: true } | { key: unknown, side: false }]
    ? true
    : false

/** Whether `Key` is a union of at most 12 literal keys, which is few enough to look up each key separately. */
export type IsFew<Key> = string extends Key ? false : IsSplit<Key>

/**
 * Finds the app's keys that match `Key`. If the app has the keys `pet_cat` and `pet_dog`:
 * - `'pet_cat'` → `'pet_cat'`.
 * - `'pet_fox'` → `never`.
 * - The template literal type "pet_${string}" → `'pet_cat' | 'pet_dog'`.
 */
export type Existing<Key extends string, Keys = TranslationKey> = Key extends unknown
  // Tests whether `Key` is a template such as "pet_${string}". For a template, `Record<Key, true>` has no required
  // property, so the test passes. Only a template needs `Extract<Keys, Key>`, which is slow as it visits every key.
  ? ({ [name: string]: true } extends Record<Key, true> ? Extract<Keys, Key> : Extract<Key, Keys>)
  : never

export type NamespaceOf<Options> = Dotted<Option<Options, 'ns'>>

/**
 * The key prefix for one call of `t`: the call's `keyPrefix` option if it passes one, or else `Prefix`, the prefix that
 * `t` was created with.
 */
export type PrefixOf<Prefix extends string, Options> = Or<Option<Options, 'keyPrefix'> & string, Prefix>

/**
 * Prepends the key prefix to a call's key: `'total'` under the prefix `'cart'` → `'cart.total'`.
 *
 * Exception: the result is `never` if the prefix or the `ns` option is typed as plain `string`. The full key is then
 * unknown until run time, so it cannot be checked. `never` passes the key check, as it is assignable to every type.
 */
export type WholeKey<Key extends string, Prefix extends string, Options> =
  string extends NamespaceOf<Options> | PrefixOf<Prefix, Options> ? never : JoinedKey<PrefixOf<Prefix, Options>, Key>

export type InNamespace<Key extends string, Options> = `${NamespaceOf<Options>}.${Key}`

type ContextEnding<Options> = `_${Option<Options, 'context'> & (string | number)}`

/**
 * Finds the registered key to type-check a call against, given i18next's `ns` and `context` options:
 * - `t('title', { ns: 'shop' })` → `'shop.title'` if that key exists, and otherwise `'title'`.
 * - `t('pet', { context: 'dog' })` → `'pet'` if that key exists, and otherwise `'pet_dog'`.
 *
 * The result is `never` if none of these keys exists.
 */
export type KeysMeant<Key extends string, Options> =
  Or<Extract<InNamespace<Key, Options>, TranslationKey>, Extract<Key, TranslationKey>> extends infer Plain
    ? [Plain] extends [never] ? Existing<`${InNamespace<Key, Options> | Key}${ContextEnding<Options>}`> : Plain
    : never

type PluralEnding = IsI18next extends true ? FormEnding | I18nextFormEnding : FormEnding
type PhrasesAt<One, Key> = Extract<MemberAt<Registered<'phrases', One>, Key>, Leaf>
type SyntaxOf<One> = Or<Registered<'syntax', One>, undefined>

/** The plural forms of `Key` in the catalog `One`: for `'cat'`, the phrases at `cat_one`, `cat.other` and so on. */
type FormsAt<One, Key extends string> = PhrasesAt<One, Extract<`${Key}${PluralEnding}`, TranslationKey>>

type Has<One, Key extends string> =
  [PhrasesAt<One, Key>] extends [never] ? ([FormsAt<One, Key>] extends [never] ? false : true) : true

/**
 * Finds where the catalog `One` stores the phrase for a call's key. It tries these paths in order:
 * 1. The key as written.
 * 2. The key with its colon replaced: `'shop:title'` → `'shop.title'`.
 * 3. The key in the default namespace: `'hi'` → `'common.hi'`.
 */
type KeyIn<One, Key extends string> =
  Has<One, Key> extends true ? Key
    : Has<One, WithoutColon<Key>> extends true ? WithoutColon<Key> : InDefaultNamespace<One, Key>

type VariablesIn<One, Key extends string, Phrase = PhrasesAt<One, Key>> = [Phrase] extends [never]
  ? VariablesOfForms<FormsAt<One, Key>, SyntaxOf<One>>
  : VariablesOf<Phrase, SyntaxOf<One>>

type VariablesOfForms<Form, Syntax> = Form extends unknown ? VariablesOf<Form, Syntax> | 'smart_count' : never

/**
 * The names of the variables that the phrase at `Key` needs: `'Hi %{name}'` → `'name'`.
 *
 * An app can have several catalogs that define the same key. The variables of all those phrases are then required,
 * because the compiler cannot know which phrase is used at run time.
 */
export type VariablesAt<Key extends string, One = Catalog> =
  One extends { phrases: unknown } ? VariablesIn<One, KeyIn<One, Key>> : never

type GroupIn<Phrases, Key> = Exclude<MemberAt<Phrases, Key>, Leaf>

type FirstGroup<One, Phrases, Key extends string> =
  Or<GroupIn<Phrases, Key>, Or<GroupIn<Phrases, WithoutColon<Key>>, GroupIn<Phrases, InDefaultNamespace<One, Key>>>>

/**
 * Finds the group (a nested object or array of phrases) at `Key`. In `{ shop: { title: 'Shop' } }`, `'shop'` →
 * `{ title: 'Shop' }`. If several catalogs have the group, the result is a union.
 *
 * The empty key `''` gives the top-level object of phrases. If a default namespace is set, such as `common`, the result
 * also includes the object at `common`.
 */
export type GroupsAt<Key extends string, One = Catalog> = One extends { phrases: infer Phrases }
  ? Key extends unknown ? (Key extends '' ? Phrases : never) | FirstGroup<One, Phrases, Key> : never
  : never

type WithInnerGroups<Group> =
  Group extends Leaf | readonly unknown[] ? never : Group | WithInnerGroups<Group[keyof Group]>

/**
 * Finds the nested objects named `Key` at any depth of an i18next catalog: `'cart'` finds the object at `shop.cart`.
 *
 * The search is slow, because it visits every nested object. `Key extends unknown` postpones it until `Key` is known.
 */
export type GroupsInAnyNamespace<Key extends string, One = Catalog> = Key extends unknown
  ? One extends { syntax: 'i18next', phrases: infer Phrases } ? GroupIn<WithInnerGroups<Phrases>, Key> : never
  : never

type CountEnding<Options> = [Option<Options, 'count'>] extends [never] ? never : Exclude<PluralEnding, `.${string}`>

type GroupsWith<Key extends string, Options> =
  GroupsAt<`${Key}${'' | ContextEnding<Options>}${'' | CountEnding<Options>}`>

/**
 * Finds the nested objects or arrays that a call with i18next's `returnObjects` or `joinArrays` may return. The call's
 * `context` and `count` add candidates. For example, `t('tips', { returnObjects: true, count })` may return the array
 * at `tips`, `tips_one` or `tips_other`.
 */
export type GroupsMeant<Key extends string, Options> =
  Or<GroupsWith<InNamespace<Key, Options>, Options>, GroupsWith<Key, Options>>

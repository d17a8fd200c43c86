// Finds the phrase or group that a call's key refers to. The compiler's work grows with the length of the key, not with
// the number of keys in the catalog.
import type { FormEnding, I18nextFormEnding } from './keys.js'
import type { Option } from './options.js'
import type { Catalog, IsI18next, Registered, TranslationKey } from './register.js'
import type { Dotted, InDefaultNamespace, JoinedKey, Leaf, MemberAt, WithoutColon } from './tree.js'
import type { VariablesOf } from './variables.js'

/** `First`, or `Second` if `First` is `never`. This is the `??` operator for types. */
export type Or<First, Second> = [First] extends [never] ? Second : First

/**
 * Whether the union `Key` has at most 12 members, found without iterating over it. TypeScript 5.9 matches an object
 * against a discriminated union only if it has at most 25 combinations, and 12 keys times 2 booleans make 24. The bare
 * `Key` in the tuple defers the test while `Key` is generic.
 */
type IsSplit<Key> =
  [Key, { key: Key, side: boolean }] extends [unknown, { key: Key, side: true } | { key: unknown, side: false }]
    ? true
    : false

/** Whether `Key` is a union of at most 12 literal keys, which is few enough to look up each key separately. */
export type IsFew<Key> = string extends Key ? false : IsSplit<Key>

/**
 * The registered keys that match `Key`. A literal key is looked up directly. Only a template pattern, such as
 * "friend_${string}", needs the slow comparison with every registered key.
 */
export type Existing<Key extends string, Keys = TranslationKey> = Key extends unknown
  ? ({ [name: string]: true } extends Record<Key, true> ? Extract<Keys, Key> : Extract<Key, Keys>)
  : never

export type NamespaceOf<Options> = Dotted<Option<Options, 'ns'>>

/** The key prefix in effect for a call. A `keyPrefix` in the call's options replaces the translator's `Prefix`. */
export type PrefixOf<Prefix extends string, Options> = Or<Option<Options, 'keyPrefix'> & string, Prefix>

/**
 * A call's key with its prefix: `'total'` under the prefix `'cart'` → `'cart.total'`. If the prefix or namespace has
 * the type `string`, the result is `never`, which turns off the check of the key.
 */
export type WholeKey<Key extends string, Prefix extends string, Options> =
  string extends NamespaceOf<Options> | PrefixOf<Prefix, Options> ? never : JoinedKey<PrefixOf<Prefix, Options>, Key>

export type InNamespace<Key extends string, Options> = `${NamespaceOf<Options>}.${Key}`

type ContextEnding<Options> = `_${Option<Options, 'context'> & (string | number)}`

/**
 * The registered keys that a call refers to, given i18next's `ns` and `context`. A key with a context suffix is used
 * only if the plain key does not exist: `t('pet', { context: 'dog' })` → `'pet'`, or else `'pet_dog'`.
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
 * Resolves a call's key to its path in the catalog `One`. It tries the key as written, then `'shop:title'` as
 * `'shop.title'`, and falls back to the key inside the default namespace.
 */
type KeyIn<One, Key extends string> =
  Has<One, Key> extends true ? Key
    : Has<One, WithoutColon<Key>> extends true ? WithoutColon<Key> : InDefaultNamespace<One, Key>

type VariablesIn<One, Key extends string, Phrase = PhrasesAt<One, Key>> = [Phrase] extends [never]
  ? VariablesOfForms<FormsAt<One, Key>, SyntaxOf<One>>
  : VariablesOf<Phrase, SyntaxOf<One>>

type VariablesOfForms<Form, Syntax> = Form extends unknown ? VariablesOf<Form, Syntax> | 'smart_count' : never

/**
 * The names of the variables that the phrase at `Key` needs: `'Hi %{name}'` → `'name'`. If two catalogs have the key,
 * the variables of both are required, because the types cannot know which catalog wins at run time.
 */
export type VariablesAt<Key extends string, One = Catalog> =
  One extends { phrases: unknown } ? VariablesIn<One, KeyIn<One, Key>> : never

type GroupIn<Phrases, Key> = Exclude<MemberAt<Phrases, Key>, Leaf>

type FirstGroup<One, Phrases, Key extends string> =
  Or<GroupIn<Phrases, Key>, Or<GroupIn<Phrases, WithoutColon<Key>>, GroupIn<Phrases, InDefaultNamespace<One, Key>>>>

/**
 * The group of phrases at `Key`, from each catalog that has such a group. The key `''` gives both the catalog's root
 * and its default namespace.
 */
export type GroupsAt<Key extends string, One = Catalog> = One extends { phrases: infer Phrases }
  ? Key extends unknown ? (Key extends '' ? Phrases : never) | FirstGroup<One, Phrases, Key> : never
  : never

type WithInnerGroups<Group> =
  Group extends Leaf | readonly unknown[] ? never : Group | WithInnerGroups<Group[keyof Group]>

/**
 * The groups named `Key` at any depth of an i18next catalog: `'cart'` finds `shop.cart`. This visits every group, so
 * `Key extends unknown` defers the work until `Key` is no longer generic.
 */
export type GroupsInAnyNamespace<Key extends string, One = Catalog> = Key extends unknown
  ? One extends { syntax: 'i18next', phrases: infer Phrases } ? GroupIn<WithInnerGroups<Phrases>, Key> : never
  : never

type CountEnding<Options> = [Option<Options, 'count'>] extends [never] ? never : Exclude<PluralEnding, `.${string}`>

type GroupsWith<Key extends string, Options> =
  GroupsAt<`${Key}${'' | ContextEnding<Options>}${'' | CountEnding<Options>}`>

/**
 * The groups that a call with i18next's `returnObjects` or `joinArrays` may return. These include the variants for the
 * call's `context` and `count`: with a count, `'tips'` also finds the arrays `tips_one` and `tips_other`.
 */
export type GroupsMeant<Key extends string, Options> =
  Or<GroupsWith<InNamespace<Key, Options>, Options>, GroupsWith<Key, Options>>

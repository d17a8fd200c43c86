// Finds what a call means. The work grows with the length of its key, not with the number of keys.
import type { FormEnding, I18nextFormEnding } from './keys.js'
import type { Option } from './options.js'
import type { Catalog, IsI18next, Registered, TranslationKey } from './register.js'
import type { Dotted, InDefaultNamespace, JoinedKey, Leaf, MemberAt, WithoutColon } from './tree.js'
import type { VariablesOf } from './variables.js'

export type Or<First, Second> = [First] extends [never] ? Second : First

/**
 * Whether a union has 12 keys at most, told without visiting them: the compiler splits an object by the unions of its
 * members only up to 25 combinations. The bare `Key` makes it wait until the keys are known.
 */
type IsSplit<Key> =
  [Key, { key: Key, side: boolean }] extends [unknown, { key: Key, side: true } | { key: unknown, side: false }]
    ? true
    : false

/** Whether there are so few keys that each can be looked up. */
export type IsFew<Key> = string extends Key ? false : IsSplit<Key>

/** Only a pattern, such as `friend_${string}`, has to be compared with every key. */
export type Existing<Key extends string, Keys = TranslationKey> = Key extends unknown
  ? ({ [name: string]: true } extends Record<Key, true> ? Extract<Keys, Key> : Extract<Key, Keys>)
  : never

export type NamespaceOf<Options> = Dotted<Option<Options, 'ns'>>

/** A call's `keyPrefix` replaces the Polyglot's. */
export type PrefixOf<Prefix extends string, Options> = Or<Option<Options, 'keyPrefix'> & string, Prefix>

/** A call's key with its prefix. It is `never`, and so not checked, if the prefix or the namespace is any string. */
export type WholeKey<Key extends string, Prefix extends string, Options> =
  string extends NamespaceOf<Options> | PrefixOf<Prefix, Options> ? never : JoinedKey<PrefixOf<Prefix, Options>, Key>

export type InNamespace<Key extends string, Options> = `${NamespaceOf<Options>}.${Key}`

type ContextEnding<Options> = `_${Option<Options, 'context'> & (string | number)}`

/** The registered keys that a call means. Those of its context count only if there is no plain one. */
export type KeysMeant<Key extends string, Options> =
  Or<Extract<InNamespace<Key, Options>, TranslationKey>, Extract<Key, TranslationKey>> extends infer Plain
    ? [Plain] extends [never] ? Existing<`${InNamespace<Key, Options> | Key}${ContextEnding<Options>}`> : Plain
    : never

type PluralEnding = IsI18next extends true ? FormEnding | I18nextFormEnding : FormEnding
type PhrasesAt<One, Key> = Extract<MemberAt<Registered<'phrases', One>, Key>, Leaf>
type SyntaxOf<One> = Or<Registered<'syntax', One>, undefined>

type FormsAt<One, Key extends string> = PhrasesAt<One, Extract<`${Key}${PluralEnding}`, TranslationKey>>

type Has<One, Key extends string> =
  [PhrasesAt<One, Key>] extends [never] ? ([FormsAt<One, Key>] extends [never] ? false : true) : true

/** Of the keys that a call's key may mean, the first that is a phrase or a plural. */
type KeyIn<One, Key extends string> =
  Has<One, Key> extends true ? Key
    : Has<One, WithoutColon<Key>> extends true ? WithoutColon<Key> : InDefaultNamespace<One, Key>

type VariablesIn<One, Key extends string, Phrase = PhrasesAt<One, Key>> = [Phrase] extends [never]
  ? VariablesOfForms<FormsAt<One, Key>, SyntaxOf<One>>
  : VariablesOf<Phrase, SyntaxOf<One>>

type VariablesOfForms<Form, Syntax> = Form extends unknown ? VariablesOf<Form, Syntax> | 'smart_count' : never

/** Which of two catalogs wins is not known, so a key that both have needs the variables of both. */
export type VariablesAt<Key extends string, One = Catalog> =
  One extends { phrases: unknown } ? VariablesIn<One, KeyIn<One, Key>> : never

type GroupIn<Phrases, Key> = Exclude<MemberAt<Phrases, Key>, Leaf>

type FirstGroup<One, Phrases, Key extends string> =
  Or<GroupIn<Phrases, Key>, Or<GroupIn<Phrases, WithoutColon<Key>>, GroupIn<Phrases, InDefaultNamespace<One, Key>>>>

/** The group at a key, from each catalog that has one. At `''` are the root and the default namespace. */
export type GroupsAt<Key extends string, One = Catalog> = One extends { phrases: infer Phrases }
  ? Key extends unknown ? (Key extends '' ? Phrases : never) | FirstGroup<One, Phrases, Key> : never
  : never

type WithInnerGroups<Group> =
  Group extends Leaf | readonly unknown[] ? never : Group | WithInnerGroups<Group[keyof Group]>

/** The groups at a key in any namespace. This does visit each group, so it waits until `Key` is known. */
export type GroupsInAnyNamespace<Key extends string, One = Catalog> = Key extends unknown
  ? One extends { syntax: 'i18next', phrases: infer Phrases } ? GroupIn<WithInnerGroups<Phrases>, Key> : never
  : never

type CountEnding<Options> = [Option<Options, 'count'>] extends [never] ? never : Exclude<PluralEnding, `.${string}`>

type GroupsWith<Key extends string, Options> =
  GroupsAt<`${Key}${'' | ContextEnding<Options>}${'' | CountEnding<Options>}`>

/** The groups that `returnObjects` or `joinArrays` may give: the key's own, and those of its context and count. */
export type GroupsMeant<Key extends string, Options> =
  Or<GroupsWith<InNamespace<Key, Options>, Options>, GroupsWith<Key, Options>>

// Derives the keys of phrases that are registered by hand. `polylingual types` writes them out instead.
import type { Category } from '../plurals/language.js'
import type { Dotted, Leaf } from './tree.js'

export type FormEnding = `${'_' | '.'}${Category}`
export type I18nextFormEnding = `_ordinal_${Category}` | '_plural' | `_${0 | 1 | 2 | 3 | 4 | 5}`

type NamesOf<Group> = keyof Group & (Group extends readonly unknown[]
  ? (number extends Group['length'] ? number : `${number}`)
  : string | number)

type Stem<Key, Ending extends string> = Key extends `${string}${Ending}`
  ? Ending extends unknown ? (Key extends `${infer Start}${Ending}` ? Start : never) : never
  : never

/** `phone: { home, other }` is no plural. */
type IsPlural<Names> = [Names & Category] extends [never]
  ? false
  : [Names] extends [Category] ? true : 'one' | 'other' extends Names ? true : false

type KeysAt<Member, Start extends string, Name extends string> = Member extends Leaf
  ? `${Start}${Name | Stem<Name, FormEnding>}`
  : KeysIn<Member, `${Start}${Name}.`> | (IsPlural<keyof Member> extends true ? `${Start}${Name}` : never)

type KeysIn<Group, Start extends string = ''> =
  { [Name in NamesOf<Group>]: KeysAt<Group[Name], Start, `${Name & (string | number)}`> }[NamesOf<Group>]

/** `views:live.title` and `views/live:title` for `views.live.title`. */
type ColonKey<Key> = Key extends `${infer First}.${infer Rest}`
  ? `${First}:${Rest}` | (Rest extends `${infer Second}.${infer Last}` ? `${First}/${Second}:${Last}` : never)
  : never

/** Numbered forms start at `_0`, so `step_1` is none. */
type WithCounted<Keys> = Keys | Stem<Keys, Exclude<I18nextFormEnding, `_${1 | 2 | 3 | 4 | 5}`>>

export type KeysBelow<Keys, Prefix extends string> =
  Prefix extends '' ? Keys : Keys extends `${Prefix}.${infer Rest}` ? Rest : never

type WithShortKeys<Catalog, Keys> =
  | Keys
  | (Catalog extends { syntax: 'i18next' } ? ColonKey<Keys> : never)
  | (Catalog extends { defaultNamespace: infer Namespace } ? KeysBelow<Keys, Dotted<Namespace>> : never)

export type KeysOf<Catalog> =
  Catalog extends { keys: infer Written } ? Written
    : Catalog extends { phrases: infer Phrases }
      ? WithShortKeys<Catalog, Catalog extends { syntax: 'i18next' } ? WithCounted<KeysIn<Phrases>> : KeysIn<Phrases>>
      : never

/** The keys of the groups in a group. */
export type GroupKeysIn<Group, Start extends string = ''> = Group extends unknown
  ? { [Name in NamesOf<Group>]: GroupKeysAt<Group[Name], `${Start}${Name & (string | number)}`> }[NamesOf<Group>]
  : never

type GroupKeysAt<Member, Key extends string> = Member extends Leaf ? never : Key | GroupKeysIn<Member, `${Key}.`>

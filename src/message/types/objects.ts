// What a call gives with i18next's `returnObjects`.
import type { GroupsMeant, IsFew, KeysMeant, Or } from './lookup.js'
import type { Option } from './options.js'
import type { IsUntyped, TranslationKey } from './register.js'
import type { Texts, Unchecked } from './tree.js'

type Joined<Group, Options> =
  [Option<Options, 'joinArrays'> & string] extends [never] ? Group : Group extends readonly unknown[] ? string : Group

/** The key of a phrase still gives its text. */
type TextAt<Key extends string, Options> = [KeysMeant<Key, Options>] extends [never] ? Unchecked : string

type GroupOrText<Key extends string, Options> =
  Key extends unknown ? Or<Joined<Texts<GroupsMeant<Key, Options>>, Options>, TextAt<Key, Options>> : never

/** For a key that was cast, the result is not known. */
export type Objects<Key extends string, Options> =
  IsUntyped extends true ? Unchecked
    : TranslationKey extends Key ? Unchecked
      : IsFew<Key> extends true ? Or<GroupOrText<Key, Options>, Unchecked> : Unchecked

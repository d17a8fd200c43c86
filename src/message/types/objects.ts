// Computes the return type of a call that passes i18next's `returnObjects` option.
import type { GroupsMeant, IsFew, KeysMeant, Or } from './lookup.js'
import type { Option } from './options.js'
import type { IsUntyped, TranslationKey } from './register.js'
import type { Texts, Unchecked } from './tree.js'

/** Turns an array into `string` if the call passes `joinArrays`. Any other group keeps its type. */
type Joined<Group, Options> =
  [Option<Options, 'joinArrays'> & string] extends [never] ? Group : Group extends readonly unknown[] ? string : Group

/** The result for a key that names no group: `string` if the key names a phrase, and otherwise `any`. */
type TextAt<Key extends string, Options> = [KeysMeant<Key, Options>] extends [never] ? Unchecked : string

type GroupOrText<Key extends string, Options> =
  Key extends unknown ? Or<Joined<Texts<GroupsMeant<Key, Options>>, Options>, TextAt<Key, Options>> : never

/**
 * The return type of `t(key, { returnObjects: true })`: the key of `{ open: 'Open' }` gives `{ open: string }`. It is
 * `any` if no phrases are registered, or if the key was cast to `TranslationKey`.
 */
export type Objects<Key extends string, Options> =
  IsUntyped extends true ? Unchecked
    : TranslationKey extends Key ? Unchecked
      : IsFew<Key> extends true ? Or<GroupOrText<Key, Options>, Unchecked> : Unchecked

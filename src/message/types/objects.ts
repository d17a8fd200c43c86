// Computes the return type of a call that passes i18next's `returnObjects` option.
import type { GroupsMeant, IsFew, KeysMeant, Or } from './lookup.js'
import type { Option } from './options.js'
import type { IsUntyped, TranslationKey } from './register.js'
import type { Texts, Unchecked } from './tree.js'

/**
 * Applies `joinArrays` to a return type. If the call passes that option, an array of phrases becomes `string`. An
 * object of phrases keeps its type.
 */
type Joined<Group, Options> =
  [Option<Options, 'joinArrays'> & string] extends [never] ? Group : Group extends readonly unknown[] ? string : Group

/**
 * The return type of `t(key, { returnObjects: true })` when `key` does not name a nested object or array. It is
 * `string` if `key` names a single phrase, and `any` if the app has no such key.
 */
type TextAt<Key extends string, Options> = [KeysMeant<Key, Options>] extends [never] ? Unchecked : string

type GroupOrText<Key extends string, Options> =
  Key extends unknown ? Or<Joined<Texts<GroupsMeant<Key, Options>>, Options>, TextAt<Key, Options>> : never

/**
 * The return type of `t(key, { returnObjects: true })`. With the phrases `{ menu: { open: 'Open' } }`, the key `'menu'`
 * gives `{ open: string }`.
 *
 * It is `any` if no phrases are registered, if the key was cast to `TranslationKey`, or if the key is a union of more
 * than 12 keys.
 */
export type Objects<Key extends string, Options> =
  IsUntyped extends true ? Unchecked
    : TranslationKey extends Key ? Unchecked
      : IsFew<Key> extends true ? Or<GroupOrText<Key, Options>, Unchecked> : Unchecked

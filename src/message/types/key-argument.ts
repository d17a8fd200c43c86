// Tests the key or prefix that a call gives. Listing those that it could give is slow, and left to errors and editors.
import type { GroupKeysIn, KeysBelow } from './keys.js'
import type {
  Existing, GroupsAt, GroupsInAnyNamespace, GroupsMeant, InNamespace, IsFew, KeysMeant, NamespaceOf, PrefixOf, WholeKey
} from './lookup.js'
import type { Option } from './options.js'
import type { Catalog, TranslationKey } from './register.js'
import type { Neighbours } from './spelling.js'
import type { JoinedKey } from './tree.js'

/** Where names hold dots, a group has keys but no place in the tree. */
type HasKeys<Prefix extends string> = string extends Prefix
  ? false
  : Prefix extends unknown
    ? [GroupsAt<Prefix>] extends [never] ? ([Existing<`${Prefix}.${string}`>] extends [never] ? false : true) : true
    : never

type IsGroupAskedFor<Key extends string, Options> =
  [(Option<Options, 'returnObjects'> & true) | (Option<Options, 'joinArrays'> & string)] extends [never] ? false
    : [GroupsMeant<Key, Options>] extends [never] ? HasKeys<Key> : true

type IsEachKnown<Key extends string, Options> = Key extends unknown
  ? [KeysMeant<Key, Options>] extends [never] ? IsGroupAskedFor<Key, Options> : true
  : never

type IsKnown<Key extends string, Options> =
  [Key] extends [TranslationKey] ? true
    : IsFew<Key> extends true ? IsEachKnown<Key, Options>
      : [NamespaceOf<Options>] extends [never] ? false
          : [InNamespace<Key, Options>] extends [TranslationKey] ? true : false

/** No string is this. It keeps a lone suggestion in a union, since only there the compiler says "Did you mean". */
type NoKey = string & { readonly noKey: never }

type NeighboursBelow<Key extends string, Prefix extends string> =
  IsFew<Key> extends true ? Neighbours<TranslationKey, Prefix extends '' ? '' : `${Prefix}.`, Key> : never

type Suggestions<Key extends string, Prefix extends string, Near = NeighboursBelow<Key, Prefix>> =
  [Near] extends [never] ? KeysBelow<TranslationKey, Prefix> : KeysBelow<Near, Prefix> | NoKey

type PrefixesOf<Prefix extends string, Options> =
  PrefixOf<Prefix, Options> | JoinedKey<NamespaceOf<Options>, PrefixOf<Prefix, Options>>

/** Any string if the call's key is right, or else the keys that it may have meant. */
export type KeyArgument<Key extends string, Prefix extends string, Options> =
  IsKnown<WholeKey<Key, Prefix, Options>, Options> extends true
    ? string
    : Suggestions<Key, PrefixesOf<Prefix, Options>>

/** The namespace of a prefix may come later, with each call. */
type IsPrefix<Prefix extends string> = Prefix extends unknown
  ? [GroupsAt<Prefix>] extends [never]
      ? [GroupsInAnyNamespace<Prefix>] extends [never] ? HasKeys<Prefix> : true
      : true
  : never

/** Any string if there are keys below `Added`, or else the prefixes that have some. Editors ask with `''`. */
export type PrefixArgument<Added extends string, Prefix extends string, One = Catalog> =
  ('' extends Added ? false : IsPrefix<JoinedKey<Prefix, Added>>) extends true
    ? string
    : Extract<Added, ''> | GroupKeysIn<GroupsAt<Prefix, One>>

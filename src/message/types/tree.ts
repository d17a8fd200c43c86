// Reads a tree of phrases along one key. `keyof` a group costs as much as the group has names, each time, so none
// stands here.

// With `unknown`, an object that is typed by an interface would not fit `Record<string, Unchecked>`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Unchecked = any

type WithNotes = { locations: readonly unknown[] } & ({ value: unknown } | { single_value: unknown })

export type Leaf = string | number | boolean | null | undefined | { $icu: string } | { $variables: string } | WithNotes

export type JoinedKey<Prefix extends string, Rest extends string> =
  [Rest] extends [''] ? Prefix : Prefix extends '' ? Rest : `${Prefix}.${Rest}`

/** `views.live` for the namespace `views/live`. */
export type Dotted<Namespace> =
  Namespace extends `${infer First}/${infer Rest}` ? `${First}.${Dotted<Rest>}` : Namespace & string

// Besides itself, the key of a call may mean these two, in this order, as in `keyCandidates`.
export type WithoutColon<Key> =
  Key extends `${infer Namespace}:${infer Rest}` ? `${Dotted<Namespace>}.${Rest}` : never
export type InDefaultNamespace<Catalog, Key extends string> =
  Catalog extends { defaultNamespace: infer Namespace } ? JoinedKey<Dotted<Namespace>, Key> : never

/** A name that the group lacks reads as `unknown`. */
type Member<Group, Name extends string> =
  Group extends Leaf ? never
    : Group extends Record<string, Unchecked> ? (unknown extends Group[Name] ? never : Group[Name]) : never

/** The phrase or group at a dotted key. A name may hold dots itself, and `Start` is the part of it read so far. */
export type MemberAt<Group, Key, Start extends string = ''> = Group extends unknown
  ? Key extends `${infer First}.${infer Rest}`
    ? MemberAt<Member<Group, `${Start}${First}`>, Rest> extends infer Found
      ? [Found] extends [never] ? MemberAt<Group, Rest, `${Start}${First}.`> : Found
      : never
    : Member<Group, `${Start}${Key & string}`>
  : never

/** What `dictionary` and `returnObjects` give for a group. */
export type Texts<Group> = Group extends Leaf ? string : { readonly [Name in keyof Group]: Texts<Group[Name]> }

// Looks up a dotted key in the type of nested phrases. The lookup avoids `keyof`, whose cost grows with the size of the
// group each time that it is used.

/** An alias of `any`. `unknown` would not do, because an interface is not assignable to `Record<string, unknown>`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Unchecked = any

/** A phrase that is stored as an object, with its text in `value` or `single_value` and a list of `locations`. */
type WithNotes = { locations: readonly unknown[] } & ({ value: unknown } | { single_value: unknown })

/** Any value in a catalog that is a single phrase, as opposed to a group of phrases. */
export type Leaf = string | number | boolean | null | undefined | { $icu: string } | { $variables: string } | WithNotes

/** Joins a prefix and a key with a dot: `'shop'` and `'title'` → `'shop.title'`. An empty part is left out. */
export type JoinedKey<Prefix extends string, Rest extends string> =
  [Rest] extends [''] ? Prefix : Prefix extends '' ? Rest : `${Prefix}.${Rest}`

/** Replaces the slashes in a namespace with dots: `'views/live'` → `'views.live'`. */
export type Dotted<Namespace> =
  Namespace extends `${infer First}/${infer Rest}` ? `${First}.${Dotted<Rest>}` : Namespace & string

/** Converts i18next's `namespace:key` form to a dotted key: `'shop:title'` → `'shop.title'`. */
export type WithoutColon<Key> =
  Key extends `${infer Namespace}:${infer Rest}` ? `${Dotted<Namespace>}.${Rest}` : never

/** Prefixes a key with the catalog's default namespace: `'hi'` → `'common.hi'`. It is `never` if none is set. */
export type InDefaultNamespace<Catalog, Key extends string> =
  Catalog extends { defaultNamespace: infer Namespace } ? JoinedKey<Dotted<Namespace>, Key> : never

/** `Group[Name]`, or `never` if the group has no such property, which the compiler reads as `unknown`. */
type Member<Group, Name extends string> =
  Group extends Leaf ? never
    : Group extends Record<string, Unchecked> ? (unknown extends Group[Name] ? never : Group[Name]) : never

/**
 * The phrase or group at a dotted key: `MemberAt<{ shop: { title: 'Shop' } }, 'shop.title'>` → `'Shop'`. A property
 * name may itself contain dots, as in `{ 'shop.title': 'Shop' }`, so `Start` collects the segments not yet matched.
 */
export type MemberAt<Group, Key, Start extends string = ''> = Group extends unknown
  ? Key extends `${infer First}.${infer Rest}`
    ? MemberAt<Member<Group, `${Start}${First}`>, Rest> extends infer Found
      ? [Found] extends [never] ? MemberAt<Group, Rest, `${Start}${First}.`> : Found
      : never
    : Member<Group, `${Start}${Key & string}`>
  : never

/** Replaces each phrase in a group with `string`: `{ title: 'Shop' }` → `{ readonly title: string }`. */
export type Texts<Group> = Group extends Leaf ? string : { readonly [Name in keyof Group]: Texts<Group[Name]> }

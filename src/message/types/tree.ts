// Looks up a dotted key, such as `'shop.title'`, in the type of the app's nested phrases. The lookup avoids `keyof`,
// because `keyof` is slow on an object with many phrases, and the compiler repeats that work on every use.

/**
 * An alias of `any`, for values that are not type-checked. `unknown` cannot replace it: an object typed by an interface
 * is assignable to `Record<string, any>`, but not to `Record<string, unknown>`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Unchecked = any

/**
 * A phrase that is stored as an object with notes for translators, such as `{ value: 'Hi', locations: […] }`. A plural
 * has `single_value` and `plural_value` instead of `value`.
 */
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

/**
 * Reads one property of an object of phrases: `Member<{ title: 'Shop' }, 'title'>` → `'Shop'`. A missing property gives
 * `never`.
 */
type Member<Group, Name extends string> =
  Group extends Leaf ? never
    // `Group[Name]` is `unknown` if the property does not exist, so `unknown extends …` detects a missing property.
    : Group extends Record<string, Unchecked> ? (unknown extends Group[Name] ? never : Group[Name]) : never

/**
 * Finds the phrase or nested object at a dotted key: `MemberAt<{ shop: { title: 'Shop' } }, 'shop.title'>` → `'Shop'`.
 * It also finds a property whose own name contains dots, as in `{ 'shop.title': 'Shop' }`.
 */
export type MemberAt<Group, Key, Start extends string = ''> = Group extends unknown
  ? Key extends `${infer First}.${infer Rest}`
    ? MemberAt<Member<Group, `${Start}${First}`>, Rest> extends infer Found
      // If the key `'shop.title'` was not found inside an object `shop`, the dot may be part of a property name. So
      // search `Group` again, with `Start` holding `'shop.'` as the beginning of that name.
      ? [Found] extends [never] ? MemberAt<Group, Rest, `${Start}${First}.`> : Found
      : never
    : Member<Group, `${Start}${Key & string}`>
  : never

/** Replaces each phrase in a group with `string`: `{ title: 'Shop' }` → `{ readonly title: string }`. */
export type Texts<Group> = Group extends Leaf ? string : { readonly [Name in keyof Group]: Texts<Group[Name]> }

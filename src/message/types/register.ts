import type { KeysOf } from './keys.js'
import type { Texts, Unchecked } from './tree.js'

/**
 * Augment this to have keys, variables and locales checked:
 *
 * ```ts
 * declare module 'fastify-polylingual' {
 *   interface Register { phrases: typeof en, locales: 'en' | 'it' }
 * }
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by the app
export interface Register {}

/**
 * All that is registered: by hand, and by each file of `polylingual types`. Such a file has a symbol of its own as the
 * name of its member, since of two members with one name the compiler keeps the first.
 */
export type Catalog = WithWritten<Register>

type WithWritten<Members> = ByHand | WrittenIn<Members>
type WrittenIn<Members> = Members[keyof Members & symbol]

/** Read through this interface, a member that `Register` inherits from a generated file has the type `Inherited`. */
interface Probe extends Register { isProbe: true }
interface Inherited { isInherited: true }

/** The members that the app declares itself. So does a generated file in the earlier format. */
type ByHand = { [Name in keyof Probe as Probe[Name] extends Inherited ? never : Name]: Probe[Name] }

interface GeneratedMembers<Name extends string> {
  merged: Name extends 'phrases' ? AllOf<Registered<Name, WrittenIn<Register>>> : Registered<Name, WrittenIn<Register>>
  probed: Inherited
  overridden: Unchecked
}

/**
 * For the file that `polylingual types` writes, which declares `phrases: Generated<this, 'phrases'>` so that an app can
 * read `Register['phrases']`. It is that member of all generated files together, so they all declare the same type.
 */
// An app may also declare `phrases: typeof en`, which must then be assignable to the inherited member. For that check
// `this` is generic, and the compiler intersects the members that all three branches name. `overridden` makes that
// `any`. No actual type takes its branch.
export type Generated<Self, Name extends string> =
  GeneratedMembers<Name>[[Self] extends [never] ? 'overridden' : Self extends { isProbe: true } ? 'probed' : 'merged']

/** A setting of all the catalogs that have it. */
export type Registered<Name extends string, One = Catalog> = One extends Record<Name, infer Value> ? Value : never

type Phrases = Registered<'phrases'>
type TakesAnyKey<Group> = Group extends unknown ? (string extends keyof Group ? true : never) : never

export type IsUntyped = [Phrases] extends [never] ? true : true extends TakesAnyKey<Phrases> ? true : false
export type IsI18next = 'i18next' extends Registered<'syntax'> ? true : false

/**
 * A union takes the name of the alias that distributes over it. That has to be `TranslationKey`, or else
 * `export const fail = (key: TranslationKey) => new TranslatedError(key)` needs a name that the app cannot import.
 */
type KeysOrString<One> = One extends unknown ? (IsUntyped extends true ? string : KeysOf<One>) : never

/** A key of the registered phrases, or any string. */
export type TranslationKey = KeysOrString<Catalog>

/** A registered locale, or any string. */
export type Locale = [Registered<'locales'>] extends [never] ? string : Registered<'locales'>

type OrEmpty<Tag> = Tag | ''

/** `''` when nothing matched and there is no default. */
export type ChosenLocale = OrEmpty<Locale>

type AllOf<Union> =
  (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void ? All : never

/** Without registered phrases, any path may be read. */
export type Dictionary = IsUntyped extends true ? Readonly<Record<string, Unchecked>> : AllOf<Texts<Phrases>>

export interface LocaleInfo {
  readonly tag: Locale
  /** The language's own name for itself. */
  readonly name: string
  readonly dir: 'ltr' | 'rtl'
}

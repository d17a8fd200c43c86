import type { KeysOf } from './keys.js'
import type { AnyValues, Texts } from './tree.js'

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

type WithWritten<Members> = Members | Members[keyof Members & symbol]

/** A setting of all the catalogs that have it. */
export type Registered<Name extends string, One = Catalog> = One extends Record<Name, infer Value> ? Value : never

type Phrases = Registered<'phrases'>
type TakesAnyKey<Group> = Group extends unknown ? (string extends keyof Group ? true : never) : never

export type IsUntyped = [Phrases] extends [never] ? true : true extends TakesAnyKey<Phrases> ? true : false
export type IsI18next = 'i18next' extends Registered<'syntax'> ? true : false

/** A key of the registered phrases, or any string. */
export type TranslationKey = IsUntyped extends true ? string : KeysOf<Catalog>

/** A registered locale, or any string. */
export type Locale = [Registered<'locales'>] extends [never] ? string : Registered<'locales'>

type OrEmpty<Tag> = Tag | ''

/** `''` when nothing matched and there is no default. */
export type ChosenLocale = OrEmpty<Locale>

type AllOf<Union> =
  (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void ? All : never

/** Without registered phrases, any path may be read. */
export type Dictionary = IsUntyped extends true ? Readonly<AnyValues> : AllOf<Texts<Phrases>>

export interface LocaleInfo {
  readonly tag: Locale
  /** The language's own name for itself. */
  readonly name: string
  readonly dir: 'ltr' | 'rtl'
}

import type { Category } from '../plurals/language.js'
import type { WithDefaultNamespace, WithI18nextKeys } from './i18next-keys.js'
import type { IcuVariables, TextVariables } from './variables.js'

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

type Registered<Name extends string, Otherwise> = Register extends Record<Name, infer Value> ? Value : Otherwise
type Phrases = Registered<'phrases', Record<string, unknown>>
type IsUntyped = string extends keyof Phrases ? true : false

type WithNotes = { locations: readonly unknown[] } & ({ value: unknown } | { single_value: unknown })
type Leaf = string | number | boolean | null | undefined | { $icu: string } | { $variables: string } | WithNotes

type VariablesOf<Phrase> =
  Phrase extends string ? TextVariables<Phrase, Registered<'syntax', undefined>>
    : '$variables' extends keyof Phrase ? NonNullable<Phrase['$variables']>
      : Phrase extends { $icu: infer Source } ? IcuVariables<Source>
        : Phrase extends { single_value: infer One, plural_value: infer Other }
          ? VariablesOf<One | Other> | 'smart_count'
          : Phrase extends { value: infer Text } ? VariablesOf<Text> : never

type NamesOf<Group> = Group extends readonly unknown[]
  ? (number extends Group['length'] ? number : keyof Group & `${number}`)
  : keyof Group & (string | number)

/** `[key, variables]` for a phrase, and for the plural that it is a named form of. */
type PhraseEntries<Group, Prefix extends string, Name extends keyof Group & (string | number)> =
  | [`${Prefix}${Name}`, VariablesOf<Group[Name]>]
  | (Name extends `${string}${'_' | '.'}${Category}` ? SuffixedEntry<Group, Prefix, Name, Category> : never)

type SuffixedEntry<
  Group, Prefix extends string, Name extends keyof Group, Suffix extends string
> = Suffix extends unknown
  ? Name extends `${infer Base}${'_' | '.'}${Suffix}`
    ? (Base extends keyof Group ? never : [`${Prefix}${Base}`, VariablesOf<Group[Name]> | 'smart_count'])
    : never
  : never

type PluralEntry<Group, Key> = [keyof Group & Category] extends [never]
  ? never
  : [keyof Group] extends [Category] | [never]
      ? [Key, VariablesOf<Group[keyof Group]> | 'smart_count']
      : 'one' | 'other' extends keyof Group ? [Key, VariablesOf<Group[keyof Group & Category]> | 'smart_count'] : never

type Entries<Group, Prefix extends string = '', Name = NamesOf<Group>> = Name extends keyof Group & (string | number)
  ? Group[Name] extends Leaf
    ? PhraseEntries<Group, Prefix, Name>
    : Entries<Group[Name], `${Prefix}${Name}.`> | PluralEntry<Group[Name], `${Prefix}${Name}`>
  : never

type IsI18next = Registered<'syntax', undefined> extends 'i18next' ? true : false
type CatalogKeys = { [Entry in Entries<Phrases> as Entry[0]]: Entry[1] }
type SyntaxKeys = IsI18next extends true ? WithI18nextKeys<CatalogKeys> : CatalogKeys

type VariablesByKey = IsUntyped extends true
  ? Record<string, never>
  : Register extends { defaultNamespace: infer Namespace } ? WithDefaultNamespace<SyntaxKeys, Namespace> : SyntaxKeys

/** A key of the registered phrases, or any string. */
export type TranslationKey = keyof VariablesByKey

/** A registered locale, or any string. */
export type Locale = Registered<'locales', string>

type OrEmpty<Tag> = Tag | ''

/** `''` when nothing matched and there is no default. */
export type ChosenLocale = OrEmpty<Locale>

type Count = number | bigint | string
type CountName = 'count' | 'smart_count'
type Counted = { count: Count } | { smart_count: Count }
// With `unknown`, an object that is typed by an interface would not fit.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type AnyValues = Record<string, any>
type Named<Names> = AnyValues & Record<Exclude<Names, CountName | `${string}?`> & string, unknown>
type NounCounts<Names> = Record<Names extends `${infer Name}?` ? Name : never, Count>

type ValuesFor<Names> =
  | ([Names] extends [CountName | `${string}?`] ? number | bigint : never)
  | (Named<Names> & ([Extract<Names, CountName>] extends [never]
    ? ([Extract<Names, `${string}?`>] extends [never] ? unknown : Counted | NounCounts<Names>)
    : Counted))

/** `variables` names those that the option `defaultValues` gives. */
type RequiredVariables<Key extends TranslationKey> = Exclude<VariablesByKey[Key], Registered<'variables', never>>

/** The arguments that follow a key: its values, optional when it has no variables. */
export type ValuesArgument<Key extends TranslationKey> = Key extends unknown
  ? [RequiredVariables<Key>] extends [never]
      ? [values?: AnyValues | number | bigint]
      : [values: ValuesFor<RequiredVariables<Key>>]
  : never

/** i18next also takes a default text before the values. */
type Arguments<Key extends TranslationKey> = IsI18next extends true
  ? ValuesArgument<Key> | [defaultValue: string, ...values: ValuesArgument<Key>]
  : ValuesArgument<Key>

/** i18next also takes a list of keys, of which the first that exists answers. */
type Keys<Key> = IsI18next extends true ? Key | readonly [...string[], Key] : Key

export type JoinedKey<Prefix extends string, Rest extends string> =
  Prefix extends '' ? Rest : Rest extends '' ? Prefix : `${Prefix}.${Rest}`

type KeysBelow<Prefix extends string, Key = TranslationKey> = Key extends `${Prefix}.${infer Rest}` ? Rest : never

/** The keys that a Polyglot with this prefix takes. */
type KeyBelow<Prefix extends string> =
  Prefix extends '' ? TranslationKey : IsUntyped extends true ? string : KeysBelow<Prefix>

type Starts<Key> = Key extends `${infer First}.${infer Rest}` ? First | `${First}.${Starts<Rest>}` : never

/** The prefixes that have keys, below one that is set already. */
export type KeyPrefix<Prefix extends string = ''> = IsUntyped extends true ? string : '' | Starts<KeyBelow<Prefix>>

export type Translate<Result = string, Prefix extends string = ''> = <Key extends KeyBelow<Prefix>>(
  key: Keys<Key>,
  ...values: Arguments<JoinedKey<Prefix, Key & string> & TranslationKey>
) => Result

type Texts<Group> = Group extends Leaf ? string : { readonly [Name in keyof Group]: Texts<Group[Name]> }

/** Without registered phrases, any path may be read. */
export type Dictionary = IsUntyped extends true ? Readonly<AnyValues> : Texts<Phrases>

export interface LocaleInfo {
  readonly tag: Locale
  /** The language's own name for itself. */
  readonly name: string
  readonly dir: 'ltr' | 'rtl'
}

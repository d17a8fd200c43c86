import type { Formats } from '../../message/formats/app-formats.js'
import type { Syntax } from '../../message/keys.js'
import type { Interpolation } from '../../message/syntaxes/template.js'

export interface IcuPhrase<Source extends string = string> {
  readonly $icu: Source
}

type PlainValue = string | number | boolean | null | undefined

export type PhraseValue = PlainValue | IcuPhrase | NestedPhrases | readonly PhraseValue[]

export interface NestedPhrases {
  [key: string]: PhraseValue
}

/** Gives the phrases, or a module that exports them as `default` or `phrases`. */
export type Loader = () => object | Promise<object>

/** The folders of one registration. A later one wins per key, and gets the new keys. */
export interface CatalogFolders {
  readonly directories: readonly string[]
  readonly layout?: string
}

/** What one registration brings. */
export interface CatalogInput {
  readonly phrases: Readonly<Record<string, unknown>>
  readonly folders: CatalogFolders
}

export interface PluralRules {
  pluralTypes: Record<string, (count: number) => number>
  pluralTypeToLanguages: Record<string, readonly string[]>
}

export type Fallback = boolean | readonly string[] | Readonly<Record<string, readonly string[]>>

export type DefaultValues = object | ((request: never) => unknown)

export interface CatalogSettings {
  /** Served when nothing matches. Default: `null`, which returns keys. */
  defaultTranslation: string | null
  /** The catalogs to serve, in this order. Other files are not read. Default: all. */
  locales?: readonly string[]
  /** Where the locale stands in a file's path, as in `'{namespace}/{locale}'`. Default: first. */
  layout?: string
  /** Where else a missing key is looked for, before the default locale. `false` looks nowhere. Default: `true`. */
  fallback: Fallback
  /** Requested tag to catalog, such as `{ gsw: 'de' }`. Default: none. */
  aliases: Readonly<Record<string, string>>
  /** How phrases are written. Default: `'polyglot'`. */
  syntax: Syntax
  /** Keys of this namespace also answer without it. Default: none. */
  defaultNamespace?: string
  /** Treat a key that is `''` in every locale as missing. Default: `false`. */
  emptyIsMissing?: boolean
  /** `'skip'` logs a phrase that does not parse, and treats it as missing. Default: `'fail'`. */
  invalidPhrases?: 'fail' | 'skip'
  /** The IANA zone that dates print in. The plugin also takes a function of the request. Default: `'UTC'`. */
  timeZone?: string | ((request: never) => unknown)
  /** Whose conventions numbers and dates follow: a tag, or `'request'`. Default: the catalog's tag. */
  formatLocale?: string | ((request: never) => unknown)
  /** Those of each registration, the one that wins last. */
  defaultValues: readonly DefaultValues[]
  /** The app's own formats by name, as in `{price, number, money}` and `{{size, bytes}}`. Default: none. */
  formats?: Formats
  /** The placeholder tokens. Default: `%{` and `}`, or for i18next `{{` and `}}`. */
  interpolation?: Interpolation
  /** Polyglot's plural table, for the languages that it names. Default: CLDR's rules. */
  pluralRules?: PluralRules
  /** Render a missing key as if it were the phrase. Default: `false`. */
  allowMissing: boolean
  /** Gives the text for a missing key. Default: none. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as node-polyglot types them
  onMissingKey?: (key: string, values: Record<string, any>, locale: string) => string
  /** Load a locale when it is first chosen. Default: `false`. */
  lazy: boolean
}

/** The part of Fastify's logger that catalogs use. */
export interface Log {
  warn: (details: object, message: string) => void
  error: (details: object, message: string) => void
}

export interface CatalogOptions extends Partial<Omit<CatalogSettings, 'defaultValues'>> {
  /** Values that every phrase gets, such as `appName`. A call's own win. Default: none. */
  defaultValues?: DefaultValues
  /** Locale to its phrases, or to a function that loads them. Default: none. */
  phrases?: NestedPhrases | Readonly<Record<string, object | Loader>>
  /** One or more folders of catalog files. A later one wins per key, and `phrases` over all. Default: none. */
  directory?: string | URL | ReadonlyArray<string | URL>
}

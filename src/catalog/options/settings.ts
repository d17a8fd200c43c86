import type { Formats } from '../../message/formats/app-formats.js'
import type { Syntax } from '../../message/keys.js'
import type { Interpolation } from '../../message/syntaxes/template.js'

/** A phrase in ICU MessageFormat, whatever the option `syntax` says. Create one with `icu()`. */
export interface IcuPhrase<Source extends string = string> {
  readonly $icu: Source
}

type PlainValue = string | number | boolean | null | undefined

export type PhraseValue = PlainValue | IcuPhrase | NestedPhrases | readonly PhraseValue[]

/** Phrases by key. Nested objects give dotted keys: `{ shop: { title: 'Shop' } }` defines `shop.title`. */
export interface NestedPhrases {
  [key: string]: PhraseValue
}

/**
 * A function that loads one locale's phrases, for example from a database. It returns the phrases, or a module that
 * exports them as `default` or `phrases`. It may be async, and times out after ten seconds.
 * @example
 * phrases: { de: () => import('./de.js') }
 */
export type Loader = () => object | Promise<object>

/**
 * The catalog folders of one plugin registration. If files in two folders define the same key, the later folder wins.
 * The translation editor and the CLI write new keys to the last folder.
 */
export interface CatalogFolders {
  readonly directories: readonly string[]
  readonly layout?: string
}

/** The sources of one plugin registration's own catalogs: the options `phrases`, `directory` and `layout`. */
export interface CatalogInput {
  readonly phrases: Readonly<Record<string, unknown>>
  readonly folders: CatalogFolders
}

/** Custom plural rules, in the format of node-polyglot's option `pluralRules`. */
export interface PluralRules {
  /** The rules by name. Each rule returns the zero-based index of the plural form to use for a count. */
  pluralTypes: Record<string, (count: number) => number>
  /** The languages that use each rule, as in `{ germanLike: ['de', 'en'] }`. */
  pluralTypeToLanguages: Record<string, readonly string[]>
}

export type Fallback = boolean | readonly string[] | Readonly<Record<string, readonly string[]>>

export type DefaultValues = object | ((request: never) => unknown)

export interface CatalogSettings {
  /**
   * The default locale, such as `'en'`. It is served when a request matches no locale. It is also the last fallback for
   * missing keys.
   * With `null`, there is no default locale. If a request then matches no locale, `t('hi')` returns the key, "hi".
   * @default null
   */
  defaultTranslation: string | null
  /**
   * The locales to serve, in this order. Files of other locales are not read. A listed locale that has no catalog is an
   * error at startup.
   * @default every locale in `phrases` and `directory`
   */
  locales?: readonly string[]
  /**
   * The pattern of the file paths below `directory`, without the extension. Set it if your paths do not start with the
   * locale. For example, `'{namespace}/{locale}'` reads `shop/en.json`.
   * @default '{locale}/{namespace}', which reads both `en.json` and `en/shop.json`
   */
  layout?: string
  /**
   * The locales to try when a locale lacks a key.
   * - `true` tries the parent locale (`de` for `de-AT`), and then the default locale.
   * - A list, or an object of lists by locale, adds locales to try before the default locale.
   * - `false` tries no other locale.
   * @default true
   * @example
   * fallback: { ca: ['es'] }
   */
  fallback: Fallback
  /**
   * Serves a requested language from another locale's catalog. `{ gsw: 'de' }` serves German for Swiss German.
   * @default {}
   */
  aliases: Readonly<Record<string, string>>
  /**
   * The syntax of the phrases: `'polyglot'` for `%{name}`, `'icu'` for `{name}`, or `'i18next'` for `{{name}}`.
   * @default 'polyglot'
   */
  syntax: Syntax
  /**
   * A key prefix that you can omit when you call `t`. With `'common'`, `t('save')` also finds `common.save`.
   * @default undefined
   */
  defaultNamespace?: string
  /**
   * Whether a key counts as missing if its text is `''` in every locale.
   * This is useful with `allowMissing`, which prints a missing key as the phrase. With both options on, the catalog
   * `{ "Sign in": "" }` makes `t('Sign in')` return "Sign in".
   * @default false
   */
  emptyIsMissing?: boolean
  /**
   * What to do with a phrase that is invalid ICU. `'fail'` stops the startup with an error that lists all such phrases.
   * `'skip'` logs each phrase and treats it as missing.
   * @default 'fail'
   */
  invalidPhrases?: 'fail' | 'skip'
  /**
   * The IANA time zone in which dates are formatted, such as `'Asia/Tokyo'`. The Fastify plugin also accepts a
   * synchronous function that returns the zone for a request.
   * @default 'UTC'
   */
  timeZone?: string | ((request: never) => unknown)
  /**
   * The locale in which numbers and dates are formatted. It is one of:
   * - A fixed tag, such as `'en-GB'`.
   * - `'request'`, which uses the region that the user asked for. A request for `de-AT` then gets Austrian formats,
   *   even if its phrases come from `de`.
   * - A synchronous function that returns a tag for a request.
   * @default the locale of the catalog
   */
  formatLocale?: string | ((request: never) => unknown)
  /** The option `defaultValues` of each registration, parents first. A later entry overrides an earlier entry. */
  defaultValues: readonly DefaultValues[]
  /**
   * Your own format functions, by name. Phrases use them as `{price, number, money}` in ICU, or as `{{price, money}}`
   * in i18next's syntax.
   * @default {}
   * @example
   * formats: { money: (value, { format }) => format.number(value, { style: 'currency', currency: 'EUR' }) }
   */
  formats?: Formats
  /**
   * The delimiters around a placeholder. For example, `{ prefix: '__', suffix: '__' }` reads `Hi __name__`.
   * @default `%{` and `}`, or `{{` and `}}` with `syntax: 'i18next'`
   */
  interpolation?: Interpolation
  /**
   * Your own plural rules, in node-polyglot's format. They apply only to the languages that they list.
   * @default the CLDR rules of `Intl.PluralRules`
   */
  pluralRules?: PluralRules
  /**
   * Whether a key that has no translation is used as its own phrase. `t('Hi, %{name}', { name: 'Ada' })` then returns
   * "Hi, Ada". Use this if your keys are sentences.
   * @default false
   */
  allowMissing: boolean
  /**
   * Called when neither the locale nor its fallbacks have a key. `t` returns the text that this function returns.
   * @default undefined, which logs the key once and returns it
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as node-polyglot types them
  onMissingKey?: (key: string, values: Record<string, any>, locale: string) => string
  /**
   * Whether to load each locale when a request first needs it, and not at startup. The default locale is always loaded
   * at startup. Outside a request, call `await app.multilingual.load(tag)` before you use another locale.
   * @default false
   */
  lazy: boolean
}

/** The methods of Fastify's logger that the catalog code calls. */
export interface Log {
  warn: (details: object, message: string) => void
  error: (details: object, message: string) => void
}

export interface CatalogOptions extends Partial<Omit<CatalogSettings, 'defaultValues'>> {
  /**
   * Placeholder values that every phrase can use, such as `{ appName: 'Shop' }`, or a synchronous function that returns
   * them for a request. Values that are passed to `t` override them.
   * @default undefined
   */
  defaultValues?: DefaultValues
  /**
   * Catalogs in code: for each locale, its phrases or a function that loads them. If a file in `directory` has the same
   * key, this option wins.
   * @default {}
   * @example
   * phrases: { en: { hi: 'Hi, %{name}!' }, de: () => import('./de.js') }
   */
  phrases?: NestedPhrases | Readonly<Record<string, object | Loader>>
  /**
   * The folder that holds your catalog files, which have names such as `en.json` or `en/shop.json`. A relative path
   * starts at the working directory. If you list several folders and two have the same key, the later folder wins.
   * @default undefined
   * @example
   * directory: new URL('./locales', import.meta.url)
   */
  directory?: string | URL | ReadonlyArray<string | URL>
}

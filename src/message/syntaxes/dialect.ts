// Defines `Dialect`, the interface that describes a phrase syntax (Polyglot, ICU or i18next). The server, the CLI and
// the editor query a `Dialect` instead of comparing syntax names. `catalog/options/dialects.ts` creates the dialects.
import type { KeySettings } from '../keys.js'
import type { LocaleCatalog } from '../message.js'
import type { Category, Language } from '../plurals/language.js'
import type { Chain, Translator } from '../translator.js'
import type { CompileSettings } from './compile.js'
import type { Tokens } from './template.js'

/** Describes a phrase syntax (Polyglot, ICU or i18next) together with the app's settings for it, such as delimiters. */
export interface Dialect extends CompileSettings, KeySettings {
  /** The class that renders phrases of this syntax. */
  readonly Translator: typeof Translator
  /** Whether this is the syntax that an app gets without setting the `syntax` option. */
  readonly isDefault?: boolean
  /** Whether every phrase is an ICU message. If not, a single phrase can opt in by being written as `{ $icu: '…' }`. */
  readonly isIcu?: boolean
  /** Whether plurals are usually written in one phrase, as in `one file |||| many files`. */
  readonly prefersListedForms?: boolean
  /**
   * Whether the linter treats a bare `{name}` as a likely typo. This is true for Polyglot syntax, where the writer
   * probably meant `%{name}`. If false, the linter reports `{name}` only if `name` is a known variable.
   */
  readonly rejectsBareBraces?: boolean
  /**
   * Whether `t` treats some properties of its second argument as options, as i18next does with `ns`, `context` and
   * `returnObjects`. If false, these names are ordinary placeholder values.
   */
  readonly hasCallOptions?: boolean
  /**
   * Whether a nested object hides a fallback locale's phrase with the same key, as it does in i18next. Suppose that
   * German has `menu: { open: '…' }` and English has `menu: 'Menu'`. In German, `t('menu')` then does not fall back to
   * "Menu".
   */
  readonly groupHidesFallback?: boolean
  /** The delimiters of a placeholder, such as `%{` and `}`. */
  readonly tokens: Tokens
  /**
   * Finds the formats used in placeholders, such as `currency` in `{{price, currency}}`. It is set only for i18next
   * syntax. ICU does not need it, because the ICU parser reports number and date styles itself.
   */
  readonly placeholderFormats?: PlaceholderFormats
  /**
   * Recognises the key suffixes that only i18next has, such as `_plural` and `_ordinal_one`. Other syntaxes leave it
   * unset, because they have only the standard plural suffixes, such as `_one` and `_other`.
   */
  readonly suffixes?: KeySuffixes
  /**
   * Finds references to other phrases, such as `$t(other.key)`. It is set only for a syntax that has them (i18next).
   */
  readonly references?: References
}

export interface PlaceholderFormats {
  /** The names of the built-in formats, such as `number` and `currency`, which the app does not have to define. */
  readonly builtIn: readonly string[]
  /**
   * Lists the placeholders in a text. For `{{price, currency}}`, `written` is that source text, and `formats` has one
   * entry, for `currency`.
   */
  readonly find: (text: string) => Array<{ written: string, formats: readonly FormatCall[] }>
}

/** One format in a placeholder, parsed into its name and options: `currency(EUR)` in `{{price, currency(EUR)}}`. */
export interface FormatCall {
  /** The format's name in lower case. */
  readonly name: string
  readonly options: Readonly<Record<string, unknown>>
}

/** Describes a catalog key that holds one form of a plural, such as `cat_one` or `cat_plural`. */
export interface PluralForm {
  /** The key without its plural suffix: `cat` for `cat_plural`, and `place_ordinal` for `place_ordinal_two`. */
  readonly base: string
  readonly category: Category
  /**
   * The naming convention that the key follows.
   * - `named`: `cat_one`
   * - `ordinal`: `place_ordinal_one`
   * - `paired`: `cat` together with `cat_plural`
   * - `numbered`: `cat_0`
   */
  readonly style: 'named' | 'ordinal' | 'paired' | 'numbered'
}

/**
 * Two catalogs: `own` is the catalog being examined, and `reference` is the default locale's catalog.
 * Both are needed to decide whether a key such as `step_1` is a plural form or an ordinary key.
 */
export interface CatalogPair {
  readonly own: LocaleCatalog
  readonly reference: LocaleCatalog
}

export interface KeySuffixes {
  /**
   * Tells which plural form is stored at a key with an i18next suffix. For `cat_plural`, it returns
   * `{ base: 'cat', category: 'other', style: 'paired' }`. Returns `undefined` if the key is not such a form.
   */
  readonly findForm: (key: string, catalogs: CatalogPair) => PluralForm | undefined
  /** Lists the i18next-style keys at which plural forms of `base` might be stored, such as `cat_plural` for `cat`. */
  readonly listFormKeys: (base: string, catalogs: CatalogPair) => string[]
  /** Lists the numbered plural keys that a language needs: `cat_0` to `cat_2` in Polish, and none in English. */
  readonly listNumberedKeys: (base: string, language: Language) => string[]
  /** Removes a key's plural suffix, if any. `cat_plural`, `cat_0` and `cat_ordinal_one` all become `cat`. */
  readonly stripPluralSuffix: (key: string) => string
  /**
   * Returns a view of a catalog in which every plural can also be read by CLDR category. For example, looking up
   * `cat_other` returns the phrase stored at `cat_plural`.
   */
  readonly withNamedForms: (catalog: LocaleCatalog, others: readonly LocaleCatalog[]) => LocaleCatalog
}

export interface References {
  /**
   * Lists the `$t()` references in the phrase at `key`, except those with a dynamic name such as `$t(role.{{name}})`.
   */
  readonly findStatic: (key: string, text: string) => StaticReference[]
  /**
   * Extends the set `keys` with the keys that its phrases refer to, directly or indirectly. If the phrase `a` contains
   * `$t(b)`, and `b` contains `$t(c)`, then `{ a }` becomes `{ a, b, c }`. Only keys in `allowed` are added.
   */
  readonly addTargets: (keys: Set<string>, chain: Chain, allowed: string[]) => void
}

export interface StaticReference {
  readonly name: string
  /** The catalog keys that the reference's name may resolve to, in lookup order. */
  readonly candidates: readonly string[]
  /** Whether the `$t()` has a `context` option, as in `$t(friend, {"context": "male"})`, which finds `friend_male`. */
  readonly hasContext: boolean
  /** Whether the reference passes a `defaultValue`, so that it still renders if the target key is missing. */
  readonly hasDefaultText: boolean
}

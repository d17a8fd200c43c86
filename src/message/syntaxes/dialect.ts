// The interface behind which each syntax keeps what it knows. The server, the linter, `extract`, `types` and the editor
// ask a `Dialect`, and never compare the syntax's name. `catalog/options/dialects.ts` has the one for each syntax.
import type { KeySettings } from '../keys.js'
import type { LocaleCatalog } from '../message.js'
import type { Category, Language } from '../plurals/language.js'
import type { Chain, Translator } from '../translator.js'
import type { CompileSettings } from './compile.js'
import type { Tokens } from './template.js'

/** A syntax, combined with the app's settings for it, such as custom placeholder delimiters. */
export interface Dialect extends CompileSettings, KeySettings {
  /** The class that renders phrases of this syntax. */
  readonly Translator: typeof Translator
  /** Whether this is the syntax that an app gets without setting the `syntax` option. */
  readonly isDefault?: boolean
  /** Whether plain strings are ICU messages. In other syntaxes, only phrases marked with `$icu` are. */
  readonly isIcu?: boolean
  /** Whether plurals are usually written in one phrase, as in `one file |||| many files`. */
  readonly prefersListedForms?: boolean
  /** Whether single braces, as in `{name}`, are more likely a mistyped placeholder than ordinary text. */
  readonly rejectsBareBraces?: boolean
  /** Whether `ns`, `context`, `returnObjects` and the like are options of a call, and not ordinary values. */
  readonly hasCallOptions?: boolean
  /** Whether a nested object at a key counts as that key's translation, so that no fallback locale is tried. */
  readonly groupHidesFallback?: boolean
  /** The delimiters of a placeholder, such as `%{` and `}`. */
  readonly tokens: Tokens
  /** Set if a placeholder can name a format, as in `{{price, currency}}`. ICU's parser reports its own styles. */
  readonly placeholderFormats?: PlaceholderFormats
  /** Set if keys can have context, ordinal and plural suffixes beyond the `_one` and `_other` of every syntax. */
  readonly suffixes?: KeySuffixes
  /** Set if a phrase can include another one, as in `$t(other.key)`. */
  readonly references?: References
}

export interface PlaceholderFormats {
  /** The names of the formats that need no definition by the app. */
  readonly builtIn: readonly string[]
  /** Lists the placeholders of a text, each with its source text and the formats that it names. */
  readonly find: (text: string) => Array<{ written: string, formats: readonly FormatCall[] }>
}

/** A format with its options, such as `currency(EUR)`. */
export interface FormatCall {
  /** The format's name in lower case. */
  readonly name: string
  readonly options: Readonly<Record<string, unknown>>
}

/** A key that holds one form of a plural. */
export interface PluralForm {
  /** The key that callers use: `cat` for `cat_plural`, and `place_ordinal` for `place_ordinal_two`. */
  readonly base: string
  readonly category: Category
  /** `named` is `cat_one`, `ordinal` is `place_ordinal_one`, `paired` is `cat` with `cat_plural`, `numbered` `cat_0`. */
  readonly style: 'named' | 'ordinal' | 'paired' | 'numbered'
}

/** One locale's catalog, and the default locale's, which helps to tell a plural from keys that only look like one. */
export interface CatalogPair {
  readonly own: LocaleCatalog
  readonly reference: LocaleCatalog
}

export interface KeySuffixes {
  /** Returns the plural form that a key holds, if the key has one of this syntax's own suffixes. */
  readonly findForm: (key: string, catalogs: CatalogPair) => PluralForm | undefined
  /** Lists the keys with this syntax's own suffixes that may hold forms of `base`, such as `cat_plural`. */
  readonly listFormKeys: (base: string, catalogs: CatalogPair) => string[]
  /** Lists the numbered keys that a language needs: `cat_0` to `cat_2` in Polish, and none in English. */
  readonly listNumberedKeys: (base: string, language: Language) => string[]
  /** Returns `cat` for `cat_plural`, `cat_0` and `cat_ordinal_one`, and any other key unchanged. */
  readonly stripPluralSuffix: (key: string) => string
  /** Returns a view of a catalog in which every plural also has named forms, so `cat_other` finds `cat_plural`. */
  readonly withNamedForms: (catalog: LocaleCatalog, others: readonly LocaleCatalog[]) => LocaleCatalog
}

export interface References {
  /** Lists the references in the phrase at `key`. It skips those whose name depends on a value: `$t(role.{{name}})`. */
  readonly findStatic: (key: string, text: string) => StaticReference[]
  /** Adds to `keys` every key of `allowed` that their phrases refer to, directly or through other phrases. */
  readonly addTargets: (keys: Set<string>, chain: Chain, allowed: string[]) => void
}

export interface StaticReference {
  readonly name: string
  /** The keys that the name may mean, the likeliest first. */
  readonly candidates: readonly string[]
  /** Whether the reference passes a context, so that a key such as `friend_male` may answer. */
  readonly hasContext: boolean
  /** Whether the reference has a default text, so that it needs no phrase. */
  readonly hasDefaultText: boolean
}

// The types of the JSON that the editor's routes and its browser script exchange. They use these terms:
// - A "row" is one catalog key, such as `cart.items.one`.
// - A "phrase" is a group of related rows, such as all plural forms of `cart.items`.
// - An "original", or source text, is the text in the default locale.
import type { TranslationCount } from '../authoring/lint/keys/coverage.js'
import type { KeySettings } from '../../message/keys.js'
import type { Category } from '../../message/plurals/language.js'
import type { Tokens } from '../../message/syntaxes/template.js'
import type { LocaleInfo } from '../../message/types/register.js'

/** One call of `t`, `html` or `parts` that was recorded while a page was rendered. */
export interface RecordedCall {
  readonly key: string
  readonly locale: string
  readonly method: 't' | 'html' | 'parts'
  readonly count?: number
  /** The suffix that i18next's `context` and `ordinal` options add to the key, such as `_female` or `_ordinal`. */
  readonly suffix?: string
  /**
   * The text that the call returned. A `parts` call returns an array, so only its longest piece of plain text is kept.
   * For example, `['Hi ', <b />, ', welcome back']` gives `', welcome back'`.
   */
  text: string
}

/** The data that the server passes to the editor's script in the `data-page` attribute of the injected tag. */
export interface PageData {
  /** A random ID under which the server stores this page's translation calls, to run them again after a save. */
  readonly page: string
  readonly uses: RecordedCall[]
}

/** One catalog key in the locale being edited. Each plural form with its own key (`items.one`) is a separate row. */
export interface Row {
  readonly key: string
  /** The translation, or `''` if the key is not translated. */
  readonly text: string
  readonly isIcu: boolean
  /** The source text, which is the text of this key in the default locale. */
  readonly original: string
  readonly isOriginalIcu: boolean
  readonly variables: readonly string[]
  /**
   * - `translated`: the edited locale has a text for the key.
   * - `borrowed`: it has no text, so users see the text of a fallback locale.
   * - `missing`: it has no text, and there is no fallback text to show.
   */
  readonly status: 'translated' | 'borrowed' | 'missing'
  /** Set if the key is a plural form. For `items.few`, it is `{ base: 'items', category: 'few' }`. */
  readonly form?: { readonly base: string, readonly category: Category }
  /** The reason why the key cannot be edited, as a message for the user. It is absent if the key is editable. */
  readonly readOnly?: string
}

/**
 * One entry in the editor's phrase list. It groups the plural forms and i18next contexts of a key: the entry `friend`
 * covers `friend_one`, `friend_other` and `friend_female`. `polylingual check` also counts such a group as one key.
 */
export interface PhraseSummary {
  readonly key: string
  readonly rowKeys: readonly string[]
  /**
   * The same statuses as for a single key, plus two more:
   * - `inherited`: a parent locale translates the phrase, as `pt` does for `pt-BR`.
   * - `uncounted`: the default locale has no text for the phrase, so it does not count towards translation progress.
   */
  readonly status: Row['status'] | 'inherited' | 'uncounted'
  /** The message of the first problem that `polylingual check` would report for this phrase. */
  readonly problem?: string
}

/**
 * What the browser needs to display phrases: the locale being edited, the default locale and the placeholder syntax.
 */
export interface Notation {
  readonly locale: LocaleInfo
  readonly originalLocale: LocaleInfo
  /** The delimiters of a placeholder in a non-ICU phrase, such as `%{` and `}`. */
  readonly tokens: Tokens
}

/** The response of `GET /phrases`, which lists all phrases of one locale. */
export interface PhraseList extends Notation {
  readonly keySettings: KeySettings
  readonly phrases: readonly PhraseSummary[]
  readonly rows: readonly Row[]
}

/** A small button in the edit dialog that inserts a placeholder, an HTML tag or an ICU plural into the text field. */
export interface Chip {
  readonly label: string
  readonly text: string
  /** The offset in `text` at which to put the caret after inserting. By default, the caret goes after `text`. */
  readonly caret?: number
}

export interface EditableRow extends Row {
  /**
   * Whether the translation is a plural written as one string, such as `1 file |||| %{count} files`.
   * - `yes`: the dialog shows one field for each plural form.
   * - `may`: not yet, but the phrase has a count variable, so the dialog offers an "Add plural forms" button.
   * - `no`: the dialog shows a single field.
   */
  readonly listsForms: 'yes' | 'may' | 'no'
  /** Whether the key is a plural form that the language requires. For example, `zero` is optional in English. */
  readonly isNeededForm: boolean
}

export type KeyedText = Pick<Row, 'key' | 'form' | 'text' | 'isIcu'>

/** The response of `POST /phrase`, which holds everything that the edit dialog shows for one phrase. */
export interface PhraseDetails extends Notation, Pick<PhraseSummary, 'key' | 'status'> {
  readonly rows: readonly EditableRow[]
  readonly originals: readonly KeyedText[]
  /**
   * The default locale's text for this phrase, with its plural forms joined by line breaks. The browser sends this
   * string back with a save, so that the server can tell whether the default locale's text has changed in the meantime.
   * It is `''` if the locale being edited is the default locale.
   */
  readonly originalText: string
  /** The phrase in the nearest parent locale that translates it, such as `pt` when `pt-BR` is being edited. */
  readonly parent?: { readonly locale: LocaleInfo, readonly texts: readonly KeyedText[] }
  /** The names of the language's `||||` plural forms, in order, such as `['one', 'few', 'many']` for Polish. */
  readonly formNames: readonly string[]
  readonly originalFormNames: readonly string[]
  readonly chips: readonly Chip[]
  readonly notes: readonly string[]
}

export interface LocaleCoverage extends LocaleInfo, TranslationCount {}

/** The body of `POST /preview`: a text that the translator has typed for a key but has not saved yet. */
export interface Draft {
  readonly locale: string
  readonly key: string
  readonly text: string
}

export interface Preview {
  /** Each plural form rendered with a sample count, and the counts that select the form, such as `2–4, 22–24`. */
  readonly forms: ReadonlyArray<{ readonly text: string, readonly counts: string }>
  /** The ICU message rendered with sample values, once for each branch of its `plural` and `select` arguments. */
  readonly samples: ReadonlyArray<{ readonly text: string, readonly label: string }>
  readonly problems: ReadonlyArray<{ readonly message: string, readonly blocks: boolean }>
}

export interface KeyChange {
  readonly key: string
  readonly text: string
  /** The text that the key had when the user started editing. The save is refused if the file now has another text. */
  readonly previous: string
}

/**
 * The body of `POST /phrases`. If one change is refused, nothing is written. Instead of `changes`, the route also
 * accepts the fields of a single change at the top level: `{ locale, key, text, previous }`.
 */
export interface SaveRequest {
  readonly locale: string
  readonly changes: readonly KeyChange[]
  /** The source texts that the translator saw. The save is refused if any of them has changed since. */
  readonly originals: ReadonlyArray<Pick<PhraseDetails, 'key' | 'originalText'>>
  readonly page?: string
}

export interface SaveResponse {
  /**
   * The page's texts after the save, with one text for each translation call in `PageData.uses`. The server gets them
   * by repeating those calls. It remembers the calls only for recently served pages, so this is absent for an older
   * page.
   */
  readonly texts?: readonly string[]
}

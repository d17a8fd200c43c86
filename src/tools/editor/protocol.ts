import type { Tally } from '../authoring/lint/keys/coverage.js'
import type { KeySettings } from '../../message/keys.js'
import type { Category } from '../../message/plurals/language.js'
import type { Tokens } from '../../message/syntaxes/template.js'
import type { LocaleInfo } from '../../message/types/register.js'

// What the editor's routes and its browser side say to each other.

/** One call that translated something for a page. */
export interface Use {
  readonly key: string
  readonly locale: string
  readonly method: 't' | 'html' | 'parts'
  readonly count?: number
  /** What i18next's options put after the key, such as `_female` or `_ordinal`. */
  readonly suffix?: string
  /** What it gave. For `parts`, the longest run of text. */
  text: string
}

/** What the server tells the editor's script about the page that it is on. */
export interface PageData {
  /** The id under which the server remembers the page. */
  readonly page: string
  readonly uses: Use[]
}

/** One key of a catalog. */
export interface Row {
  readonly key: string
  /** `''` while it is untranslated. */
  readonly text: string
  readonly isIcu: boolean
  /** The default locale's text. */
  readonly original: string
  readonly isOriginalIcu: boolean
  readonly variables: readonly string[]
  readonly status: 'translated' | 'borrowed' | 'missing'
  /** Set for a named plural form. */
  readonly form?: { readonly base: string, readonly category: Category }
  /** Why it cannot be edited. */
  readonly readOnly?: string
}

/** What `check` counts as one key: a row, or all the forms and contexts of one. */
export interface PhraseSummary {
  readonly key: string
  readonly rowKeys: readonly string[]
  /** An `inherited` one is translated by a parent locale. An `uncounted` one has no text in the default locale. */
  readonly status: Row['status'] | 'inherited' | 'uncounted'
  /** The first thing that `check` would say of its text. */
  readonly problem?: string
}

/** How a locale and the default are written. */
export interface Notation {
  readonly locale: LocaleInfo
  readonly originalLocale: LocaleInfo
  /** Around a placeholder, in a phrase that is not ICU. */
  readonly tokens: Tokens
}

/** The phrases of one locale. */
export interface PhraseList extends Notation {
  readonly keySettings: KeySettings
  readonly phrases: readonly PhraseSummary[]
  readonly rows: readonly Row[]
}

/** Something that a click inserts. */
export interface Chip {
  readonly label: string
  readonly text: string
  /** Where in its text the words go, if not after it. */
  readonly caret?: number
}

export interface EditableRow extends Row {
  /** Whether its text is a plural of `||||` forms, or may become one as it is given a count. */
  readonly listsForms: 'yes' | 'may' | 'no'
  /** A plural form that the language has. English may have `zero`, but needs none. */
  readonly isNeededForm: boolean
}

export type KeyedText = Pick<Row, 'key' | 'form' | 'text' | 'isIcu'>

/** All that the dialog shows of one phrase. */
export interface PhraseDetails extends Notation, Pick<PhraseSummary, 'key' | 'status'> {
  readonly rows: readonly EditableRow[]
  readonly originals: readonly KeyedText[]
  /** All that the translator translates, as one text, to tell if it changes. `''` in the default locale. */
  readonly originalText: string
  /** The nearest locale of its own language that has the phrase. */
  readonly parent?: { readonly locale: LocaleInfo, readonly texts: readonly KeyedText[] }
  /** What the `||||` forms stand for, in order. */
  readonly formNames: readonly string[]
  readonly originalFormNames: readonly string[]
  readonly chips: readonly Chip[]
  readonly notes: readonly string[]
}

export interface Coverage extends LocaleInfo, Tally {}

export interface Draft {
  readonly locale: string
  readonly key: string
  readonly text: string
}

export interface Preview {
  /** Each plural form, with the first counts that it serves. */
  readonly forms: ReadonlyArray<{ readonly text: string, readonly counts: string }>
  /** An ICU phrase with sample values, once for each branch. */
  readonly samples: ReadonlyArray<{ readonly text: string, readonly label: string }>
  readonly problems: ReadonlyArray<{ readonly message: string, readonly blocks: boolean }>
}

export interface Change {
  readonly key: string
  readonly text: string
  /** The text that the user started from. */
  readonly previous: string
}

/** If one change is refused, none is written. A single one may also stand in the body itself. */
export interface Save {
  readonly locale: string
  readonly changes: readonly Change[]
  /** What the translator saw. Nothing is written if it has changed since. */
  readonly originals: ReadonlyArray<Pick<PhraseDetails, 'key' | 'originalText'>>
  readonly page?: string
}

export interface Saved {
  /** The page's uses, rendered again. Unset when the server no longer knows the page. */
  readonly texts?: readonly string[]
}

import type { Category } from '../../message/plurals/language.js'
import type { LocaleInfo } from '../../message/types/register.js'

// What the editor's routes and its browser side say to each other.

/** One call that translated something for a page. */
export interface Use {
  readonly key: string
  readonly locale: string
  readonly method: 't' | 'html' | 'parts'
  readonly count?: number
  /** What it gave. For `parts`, the longest run of text. */
  text: string
}

/** What the server tells the editor's script about the page that it is on. */
export interface PageData {
  /** The id under which the server remembers the page. */
  readonly page: string
  readonly uses: Use[]
}

export interface Row {
  readonly key: string
  /** `''` while it is untranslated. */
  readonly text: string
  /** The default locale's text. */
  readonly original: string
  readonly variables: readonly string[]
  readonly status: 'translated' | 'borrowed' | 'missing'
  /** Set for a named plural form. */
  readonly form?: { readonly base: string, readonly category: Category }
  /** Why it cannot be edited. */
  readonly readOnly?: string
}

/** The phrases of one locale. */
export interface PhraseList {
  readonly locale: LocaleInfo
  readonly originalLocale: LocaleInfo
  readonly rows: readonly Row[]
}

export interface Coverage extends LocaleInfo {
  readonly translated: number
  readonly total: number
}

export interface Draft {
  readonly locale: string
  readonly key: string
  readonly text: string
}

export interface Preview {
  /** Each plural form, with the first counts that it serves. */
  readonly forms: ReadonlyArray<{ readonly text: string, readonly counts: string }>
  readonly problems: ReadonlyArray<{ readonly message: string, readonly blocks: boolean }>
}

export interface Save extends Draft {
  /** The text that the user started from. */
  readonly previous: string
  readonly page?: string
}

export interface Saved {
  /** The page's uses, rendered again. Unset when the server no longer knows the page. */
  readonly texts?: readonly string[]
}

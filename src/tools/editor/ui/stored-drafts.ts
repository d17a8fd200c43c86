// Stores drafts, which are texts that the translator has typed but not saved, in `sessionStorage`. They then survive a
// page reload for as long as the tab is open.
import type { KeyChange, Row } from '../protocol.js'
import { editorUrl } from './api.js'

export interface PhraseId {
  readonly locale: string
  readonly phraseKey: string
}

export interface StoredDraft extends PhraseId, KeyChange {
  readonly isIcu: boolean
  /** The source text (the default locale's text) at the time when the translator started this draft. */
  readonly originalText: string
}

const STORAGE_NAME = `polylingual drafts ${editorUrl}`

/**
 * Holds the drafts in memory if `sessionStorage` is full or blocked. These drafts do not survive a page reload. That is
 * acceptable, because the dialog asks for confirmation before the user leaves the page.
 */
let inMemory: StoredDraft[] | undefined

function readAll (): StoredDraft[] {
  try {
    return inMemory ?? JSON.parse(sessionStorage.getItem(STORAGE_NAME) ?? '[]') as StoredDraft[]
  } catch {
    return []
  }
}

function writeAll (drafts: StoredDraft[]): void {
  try {
    if (drafts.length === 0) sessionStorage.removeItem(STORAGE_NAME)
    else sessionStorage.setItem(STORAGE_NAME, JSON.stringify(drafts))
    inMemory = undefined
  } catch {
    inMemory = drafts
  }
}

type Field = Pick<Row, 'key' | 'isIcu'>

function isSameField (first: Field, second: Field): boolean {
  return first.key === second.key && first.isIcu === second.isIcu
}

/**
 * Whether an unsaved text can be put back into the field of `row`. The row must be editable and have the same key. Both
 * must also use the same syntax: an ICU draft is not restored into a non-ICU field, or the other way round.
 */
export function canRestoreDraft (draft: Field, row: Row): boolean {
  return isSameField(draft, row) && row.readOnly === undefined
}

/**
 * Stores the unsaved text of a key, replacing any earlier one. If the text equals the saved text, the entry is removed.
 */
export function storeDraft (draft: StoredDraft): void {
  const others = readAll().filter(stored => stored.locale !== draft.locale || !isSameField(stored, draft))
  writeAll(draft.text === draft.previous ? others : [...others, draft])
}

export function readStoredDrafts ({ locale, phraseKey }: PhraseId): StoredDraft[] {
  return readAll().filter(draft => draft.locale === locale && draft.phraseKey === phraseKey)
}

export function listUnsavedPhrases (): PhraseId[] {
  return [...new Map(readAll().map(draft => [`${draft.locale} ${draft.phraseKey}`, draft])).values()]
}

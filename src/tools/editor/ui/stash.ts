// Keeps unsaved texts for as long as the tab lives, so that a reload does not lose them.
import type { Change, Row } from '../protocol.js'
import { editorUrl } from './api.js'

export interface PhraseId {
  readonly locale: string
  readonly phraseKey: string
}

export interface Stashed extends PhraseId, Change {
  readonly isIcu: boolean
  /** As it read when the draft was begun. */
  readonly originalText: string
}

const STORAGE_NAME = `polylingual drafts ${editorUrl}`

/** Set while storage is full or forbidden. The dialog still asks before the page is left. */
let inMemory: Stashed[] | undefined

function readAll (): Stashed[] {
  try {
    return inMemory ?? JSON.parse(sessionStorage.getItem(STORAGE_NAME) ?? '[]') as Stashed[]
  } catch {
    return []
  }
}

function writeAll (drafts: Stashed[]): void {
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

/** Whether a draft can go on in a row. */
export function fits (draft: Field, row: Row): boolean {
  return isSameField(draft, row) && row.readOnly === undefined
}

/** A text that is as it was before is taken out. */
export function stash (draft: Stashed): void {
  const others = readAll().filter(one => one.locale !== draft.locale || !isSameField(one, draft))
  writeAll(draft.text === draft.previous ? others : [...others, draft])
}

export function stashedFor ({ locale, phraseKey }: PhraseId): Stashed[] {
  return readAll().filter(draft => draft.locale === locale && draft.phraseKey === phraseKey)
}

export function stashedPhrases (): PhraseId[] {
  return [...new Map(readAll().map(draft => [`${draft.locale} ${draft.phraseKey}`, draft])).values()]
}

import type { PhraseDetails, Row } from '../../protocol.js'

/** What tells a row from the others of its phrase: `few`, `female`, `female · few`. `''` for the plain key. */
export function variantOf ({ key, form }: Pick<Row, 'key' | 'form'>, phraseKey: string): string {
  const context = (form?.base ?? key).slice(phraseKey.length + 1)
  return [context, form?.category].filter(Boolean).join(' · ')
}

export function labelOf (row: Row, { key, rows, locale }: PhraseDetails): string {
  return variantOf(row, key) || (rows.length === 1 ? locale.name : 'general')
}

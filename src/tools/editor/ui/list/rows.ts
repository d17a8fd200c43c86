import { splitForms } from '../../../../message/message.js'
import type { PhraseList, PhraseSummary, Row } from '../../protocol.js'
import { button, element, statusLabel } from '../dom.js'
import { phraseBlock, variantOf, type Writing, writingOf } from '../phrase-text.js'

export interface ListedPhrase extends PhraseSummary {
  readonly rows: readonly Row[]
}

export function listedPhrases ({ phrases, rows }: PhraseList): ListedPhrase[] {
  const rowsByKey = new Map(rows.map(row => [row.key, row]))
  return phrases.map(phrase => ({ ...phrase, rows: phrase.rowKeys.map(key => rowsByKey.get(key) as Row) }))
}

export function headerRow ({ locale, originalLocale }: PhraseList): HTMLElement {
  return element('div', { class: 'row soft heading' },
    element('span', {}, 'Key'),
    element('span', {}, originalLocale.name),
    element('span', { dir: locale.dir, class: 'phrase' }, locale.name))
}

/** `open` gets the key of the form that was clicked, if one was. */
export function phraseButton (phrase: ListedPhrase, list: PhraseList, open: (rowKey?: string) => void): HTMLElement {
  const { key, rows, status, problem } = phrase
  // Several forms may have one original, which is shown in the place of the last.
  const originals = rows
    .filter(row => row === rows.findLast(({ original }) => original === row.original))
    .map(row => formsBlock(row.original, writingOf(list.originalLocale, list, row.isOriginalIcu)))
  const isBlank = rows.every(({ text }) => text === '')
  const lines = rows.length === 1 && isBlank ? [] : rows.map(row => formLine(row, key, list))

  function onClick ({ target }: MouseEvent): void {
    open((target as Element).closest<HTMLElement>('.line')?.dataset.key)
  }
  return button({ class: 'row', 'data-key': key }, onClick,
    element('div', {},
      element('div', { class: 'key' }, ...breakableAtDots(key)),
      status !== 'translated' && statusLabel(status)),
    element('div', { class: 'soft' }, ...originals),
    element('div', {}, ...lines, problem !== undefined && element('div', { class: 'soft warning' }, problem)))
}

function formLine (row: Row, phraseKey: string, list: PhraseList): HTMLElement {
  const text = formsBlock(row.text, writingOf(list.locale, list, row.isIcu))
  if (row.key === phraseKey && !row.form) return text
  const label = element('span', { class: 'soft' }, variantOf(row, phraseKey))
  return element('div', { class: 'line', ...row.key !== phraseKey && { 'data-key': row.key } }, label, text)
}

function formsBlock (text: string, writing: Writing): HTMLElement {
  return phraseBlock(splitForms(text).join('\n'), writing)
}

function breakableAtDots (key: string): Array<string | HTMLElement> {
  return key.split(/(?<=\.)/).flatMap(part => [part, element('wbr')])
}

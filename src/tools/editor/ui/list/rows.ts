import { splitForms } from '../../../../message/message.js'
import type { PhraseList, PhraseSummary, Row } from '../../protocol.js'
import { button, element, renderStatusLabel } from '../dom.js'
import { renderPhraseText, getVariantLabel, type DisplayOptions, buildDisplayOptions } from '../phrase-text.js'

export interface ListedPhrase extends PhraseSummary {
  readonly rows: readonly Row[]
}

export function attachRowsToPhrases ({ phrases, rows }: PhraseList): ListedPhrase[] {
  const rowsByKey = new Map(rows.map(row => [row.key, row]))
  return phrases.map(phrase => ({ ...phrase, rows: phrase.rowKeys.map(key => rowsByKey.get(key) as Row) }))
}

export function renderHeaderRow ({ locale, originalLocale }: PhraseList): HTMLElement {
  return element('div', { class: 'row soft heading' },
    element('span', {}, 'Key'),
    element('span', {}, originalLocale.name),
    element('span', { dir: locale.dir, class: 'phrase' }, locale.name))
}

/**
 * Renders one phrase as a clickable row of the list. If the user clicks a plural form, `open` receives that form's key.
 */
export function renderPhraseRow (phrase: ListedPhrase, list: PhraseList, open: (rowKey?: string) => void): HTMLElement {
  const { key, rows, status, problem } = phrase
  // Several plural forms can have the same source text. For example, Polish `few` and `many` both translate the English
  // "files". Show each source text once, by keeping only the last form that has it.
  const originals = rows
    .filter(row => row === rows.findLast(({ original }) => original === row.original))
    .map(row => renderForms(row.original, buildDisplayOptions(list.originalLocale, list, row.isOriginalIcu)))
  const isBlank = rows.every(({ text }) => text === '')
  const lines = rows.length === 1 && isBlank ? [] : rows.map(row => renderFormLine(row, key, list))

  function onClick ({ target }: MouseEvent): void {
    open((target as Element).closest<HTMLElement>('.line')?.dataset.key)
  }
  return button({ class: 'row', 'data-key': key }, onClick,
    element('div', {},
      element('div', { class: 'key' }, ...allowBreaksAtDots(key)),
      status !== 'translated' && renderStatusLabel(status)),
    element('div', { class: 'soft' }, ...originals),
    element('div', {}, ...lines, problem !== undefined && element('div', { class: 'soft warning' }, problem)))
}

function renderFormLine (row: Row, phraseKey: string, list: PhraseList): HTMLElement {
  const text = renderForms(row.text, buildDisplayOptions(list.locale, list, row.isIcu))
  if (row.key === phraseKey && !row.form) return text
  const label = element('span', { class: 'soft' }, getVariantLabel(row, phraseKey))
  return element('div', { class: 'line', ...row.key !== phraseKey && { 'data-key': row.key } }, label, text)
}

function renderForms (text: string, display: DisplayOptions): HTMLElement {
  return renderPhraseText(splitForms(text).join('\n'), display)
}

function allowBreaksAtDots (key: string): Array<string | HTMLElement> {
  return key.split(/(?<=\.)/).flatMap(part => [part, element('wbr')])
}

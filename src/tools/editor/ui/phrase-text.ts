import type { LocaleInfo } from '../../../message/types/register.js'
import type { Notation, PhraseDetails, Row } from '../protocol.js'
import { type Spelling, syntaxSpans } from '../syntax-spans.js'
import { element } from './dom.js'

/** How one text is written. */
export interface Writing {
  readonly locale: LocaleInfo
  readonly spelling: Spelling
}

export function writingOf (locale: LocaleInfo, { tokens }: Notation, isIcu: boolean): Writing {
  return { locale, spelling: { isIcu, tokens } }
}

/** A phrase with its placeholders isolated, so that right-to-left text does not scatter their braces. */
export function phraseBlock (text: string, { locale, spelling }: Writing): HTMLElement {
  const block = element('div', { class: 'phrase', lang: locale.tag, dir: locale.dir })
  let position = 0
  for (const { start, end } of syntaxSpans(text, spelling)) {
    block.append(text.slice(position, start), element('code', { dir: 'ltr' }, text.slice(start, end)))
    position = end
  }
  block.append(text.slice(position))
  return block
}

/** What tells a row from the others of its phrase: `few`, `female`, `female · few`. `''` for the plain key. */
export function variantOf ({ key, form }: Pick<Row, 'key' | 'form'>, phraseKey: string): string {
  const context = (form?.base ?? key).slice(phraseKey.length + 1)
  return [context, form?.category].filter(Boolean).join(' · ')
}

export function labelOf (row: Row, { key, rows, locale }: PhraseDetails): string {
  return variantOf(row, key) || (rows.length === 1 ? locale.name : 'general')
}

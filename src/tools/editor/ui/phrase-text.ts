import type { LocaleInfo } from '../../../message/types/register.js'
import type { Notation, PhraseDetails, Row } from '../protocol.js'
import { type PlaceholderSyntax, findSyntaxSpans } from '../syntax-spans.js'
import { element } from './dom.js'

/** What is needed to display a phrase: its locale, for the language and text direction, and its placeholder syntax. */
export interface DisplayOptions {
  readonly locale: LocaleInfo
  readonly syntax: PlaceholderSyntax
}

export function buildDisplayOptions (locale: LocaleInfo, { tokens }: Notation, isIcu: boolean): DisplayOptions {
  return { locale, syntax: { isIcu, tokens } }
}

/**
 * Renders a phrase with each placeholder or tag in a left-to-right `<code>` element. Otherwise, right-to-left text
 * would reorder the punctuation of a placeholder such as `%{count}`.
 */
export function renderPhraseText (text: string, { locale, syntax }: DisplayOptions): HTMLElement {
  const block = element('div', { class: 'phrase', lang: locale.tag, dir: locale.dir })
  let position = 0
  for (const { start, end } of findSyntaxSpans(text, syntax)) {
    block.append(text.slice(position, start), element('code', { dir: 'ltr' }, text.slice(start, end)))
    position = end
  }
  block.append(text.slice(position))
  return block
}

/**
 * Returns the context and plural category of a key as a label, such as `few`, `female` or `female · few`. Returns `''`
 * for a key that has neither.
 */
export function getVariantLabel ({ key, form }: Pick<Row, 'key' | 'form'>, phraseKey: string): string {
  const context = (form?.base ?? key).slice(phraseKey.length + 1)
  return [context, form?.category].filter(Boolean).join(' · ')
}

export function getFieldLabel (row: Row, { key, rows, locale }: PhraseDetails): string {
  return getVariantLabel(row, key) || (rows.length === 1 ? locale.name : 'general')
}

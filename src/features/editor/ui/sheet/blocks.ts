// The parts of a sheet that only show something.
import type { PhraseDetails } from '../../protocol.js'
import { element, statusLabel } from '../dom.js'
import { phraseBlock, writingOf } from '../phrase-text.js'

export const NEW_ORIGINAL = 'The original has changed or gone since you began.'

export function titleOf ({ key, locale, status }: PhraseDetails): HTMLElement {
  return element('div', { class: 'bar' },
    element('strong', { class: 'key grow' }, key),
    element('bdi', { class: 'soft' }, `${locale.name} (${locale.tag})`),
    statusLabel(status))
}

export function formerOriginalBlock (text: string, details: PhraseDetails): HTMLElement {
  const isIcu = details.originals.some(original => original.isIcu)
  return element('div', { class: 'conflict stack', role: 'alert' },
    element('strong', { class: 'warning' }, `${NEW_ORIGINAL} Save only if your text still fits. It read:`),
    phraseBlock(text, writingOf(details.originalLocale, details, isIcu)))
}

export function notesBlock (notes: readonly string[]): HTMLElement {
  return element('div', { class: 'notes', role: 'note' },
    element('div', { class: 'soft' }, 'Notes'),
    ...notes.map(note => element('div', { class: 'phrase', dir: 'auto' }, note)))
}

// The parts of a sheet that only show something.
import type { PhraseDetails } from '../../protocol.js'
import { element, statusLabel } from '../dom.js'
import { phraseBlock, type Writing, writingOf } from '../phrase-text.js'
import { namesOfForms } from './listed-forms.js'

export const NEW_ORIGINAL = 'The original has changed or gone since you began.'

export function titleOf ({ key, locale, status }: PhraseDetails): HTMLElement {
  return element('div', { class: 'bar' },
    element('strong', { class: 'key grow' }, key),
    element('bdi', { class: 'soft' }, `${locale.name} (${locale.tag})`),
    statusLabel(status))
}

/** A line for each `||||` form of a text. `variant` tells the text from the others of its phrase. */
export function formLines (
  forms: readonly string[],
  formNames: readonly string[],
  writing: Writing,
  variant = ''
): HTMLElement[] {
  const names = forms.length > 1 ? namesOfForms(forms.length, formNames) : []
  return forms.map((form, position) => {
    const label = [variant, names[position]].filter(Boolean).join(' · ')
    const title = label !== '' && element('span', { class: 'soft' }, label)
    return element('div', { class: 'line' }, title, phraseBlock(form, writing))
  })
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

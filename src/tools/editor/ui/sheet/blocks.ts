// The parts of a sheet that only show something.
import type { PhraseDetails } from '../../protocol.js'
import { button, element, statusLabel } from '../dom.js'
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

type Side = 'theirs' | 'mine'

/** Shows the file's text beside the translator's. */
export function conflictPanel (
  texts: Record<Side, string>,
  blockOf: (text: string) => HTMLElement,
  keep: (side: Side) => void
): HTMLElement {
  function version (title: string, side: Side): HTMLElement {
    const text = texts[side]
    return element('div', { class: 'stack' },
      element('div', {},
        element('span', { class: 'soft' }, title),
        text === '' ? element('div', { class: 'soft' }, '(no text)') : blockOf(text)),
      button({}, () => { keep(side) }, `Keep ${side}`))
  }
  // The panel takes the focus, not a button, so that a second Enter chooses nothing.
  return element('div', { class: 'conflict stack', role: 'group', 'aria-label': 'Conflict', tabindex: '-1' },
    element('strong', { class: 'warning', role: 'alert' }, 'This phrase changed on disk meanwhile. Which text stays?'),
    element('div', { class: 'versions' },
      version('It now reads: ', 'theirs'),
      version('With your change: ', 'mine')))
}

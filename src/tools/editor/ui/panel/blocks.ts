// Renders the stateless parts of the edit dialog: the title, read-only texts, notes and the conflict panel.
import type { PhraseDetails } from '../../protocol.js'
import { button, element, renderStatusLabel } from '../dom.js'
import { renderPhraseText, type DisplayOptions, buildDisplayOptions } from '../phrase-text.js'
import { listFormLabels } from './listed-forms.js'

export const ORIGINAL_CHANGED_MESSAGE = 'The original has changed or gone since you began.'

export function renderTitle ({ key, locale, status }: PhraseDetails): HTMLElement {
  return element('div', { class: 'bar' },
    element('strong', { class: 'key grow' }, key),
    element('bdi', { class: 'soft' }, `${locale.name} (${locale.tag})`),
    renderStatusLabel(status))
}

/**
 * Renders each plural form of a text on its own line, with a label such as `one` or `few`. If the key has an i18next
 * context, pass it as `variant`, such as `female`. It is put in front of each label.
 */
export function renderFormLines (
  forms: readonly string[],
  formNames: readonly string[],
  display: DisplayOptions,
  variant = ''
): HTMLElement[] {
  const names = forms.length > 1 ? listFormLabels(forms.length, formNames) : []
  return forms.map((form, position) => {
    const label = [variant, names[position]].filter(Boolean).join(' · ')
    const title = label !== '' && element('span', { class: 'soft' }, label)
    return element('div', { class: 'line' }, title, renderPhraseText(form, display))
  })
}

export function renderFormerOriginal (text: string, details: PhraseDetails): HTMLElement {
  const isIcu = details.originals.some(original => original.isIcu)
  return element('div', { class: 'conflict stack', role: 'alert' },
    element('strong', { class: 'warning' }, `${ORIGINAL_CHANGED_MESSAGE} Save only if your text still fits. It read:`),
    renderPhraseText(text, buildDisplayOptions(details.originalLocale, details, isIcu)))
}

export function renderNotes (notes: readonly string[]): HTMLElement {
  return element('div', { class: 'notes', role: 'note' },
    element('div', { class: 'soft' }, 'Notes'),
    ...notes.map(note => element('div', { class: 'phrase', dir: 'auto' }, note)))
}

type Side = 'theirs' | 'mine'

/**
 * Renders an edit conflict: the text on disk ("theirs") next to the translator's text ("mine"), each with a Keep
 * button.
 */
export function renderConflictPanel (
  texts: Record<Side, string>,
  renderText: (text: string) => HTMLElement,
  keep: (side: Side) => void
): HTMLElement {
  function renderVersion (title: string, side: Side): HTMLElement {
    const text = texts[side]
    return element('div', { class: 'stack' },
      element('div', {},
        element('span', { class: 'soft' }, title),
        text === '' ? element('div', { class: 'soft' }, '(no text)') : renderText(text)),
      button({}, () => { keep(side) }, `Keep ${side}`))
  }
  // `tabindex` lets the conflict panel itself take the focus when it appears. Focusing one of its Keep buttons would be
  // risky: the user has just pressed Enter to save, and a second Enter would press that button by accident.
  return element('div', { class: 'conflict stack', role: 'group', 'aria-label': 'Conflict', tabindex: '-1' },
    element('strong', { class: 'warning', role: 'alert' }, 'This phrase changed on disk meanwhile. Which text stays?'),
    element('div', { class: 'versions' },
      renderVersion('It now reads: ', 'theirs'),
      renderVersion('With your change: ', 'mine')))
}

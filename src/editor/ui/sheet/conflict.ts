import { button, element } from '../dom.js'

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

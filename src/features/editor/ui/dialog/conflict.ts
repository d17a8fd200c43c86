import { button, element } from '../dom.js'
import { phraseBlock, type Writing } from '../phrase-text.js'

/** Shows the file's text beside the translator's. `keep` gets the one that is chosen. */
export function conflictPanel (
  { theirs, mine }: { theirs: string, mine: string },
  writing: Writing,
  keep: (text: string) => void
): HTMLElement {
  function version (title: string, text: string, action: string): HTMLElement {
    return element('div', { class: 'stack' },
      element('div', {},
        element('span', { class: 'soft' }, title),
        text === '' ? element('div', { class: 'soft' }, '(no text)') : phraseBlock(text, writing)),
      button({}, () => { keep(text) }, action))
  }
  // The panel takes the focus, not a button, so that a second Enter chooses nothing.
  return element('div', { class: 'conflict stack', role: 'group', 'aria-label': 'Conflict', tabindex: '-1' },
    element('strong', { class: 'warning', role: 'alert' }, 'This phrase changed on disk meanwhile. Which text stays?'),
    element('div', { class: 'versions' },
      version('It now reads: ', theirs, 'Keep theirs'),
      version('You wrote: ', mine, 'Keep mine')))
}

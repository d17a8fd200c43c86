import { button, element } from '../dom.js'
import { stashedPhrases } from '../stash.js'

/** A way back to each draft that an earlier page of this tab has left. */
export class Unsaved {
  readonly element = element('div')
  readonly #open: (locale: string, key: string) => void

  constructor (open: (locale: string, key: string) => void) {
    this.#open = open
    // Closing the tab would end the stash.
    addEventListener('beforeunload', event => { if (stashedPhrases().length > 0) event.preventDefault() })
  }

  refresh (): void {
    const buttons = stashedPhrases().map(({ locale, phraseKey }) =>
      button({ class: 'chip' }, () => { this.#open(locale, phraseKey) }, `${phraseKey} (${locale})`))
    const bar = element('div', { class: 'bar chips', role: 'group', 'aria-label': 'Not saved' },
      element('strong', { class: 'warning' }, 'Not saved:'), ...buttons)
    this.element.replaceChildren(...buttons.length > 0 ? [bar] : [])
  }
}

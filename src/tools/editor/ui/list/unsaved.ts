import { button, element } from '../dom.js'
import { Strays } from '../sheet/strays.js'
import { type PhraseId, stashedFor, stashedPhrases } from '../stash.js'

/** A way back to each draft that an earlier page of this tab has left. */
export class Unsaved {
  readonly element = element('div', { class: 'stack' })
  readonly #open: (locale: string, key: string) => void

  constructor (open: (locale: string, key: string) => void) {
    this.#open = open
    // Closing the tab would end the stash.
    addEventListener('beforeunload', event => { if (stashedPhrases().length > 0) event.preventDefault() })
  }

  /** `tags` are the locales that the app has. */
  refresh (tags: readonly string[]): void {
    const phrases = stashedPhrases()
    const buttons = phrases.filter(({ locale }) => tags.includes(locale)).map(({ locale, phraseKey }) =>
      button({ class: 'chip' }, () => { this.#open(locale, phraseKey) }, `${phraseKey} (${locale})`))
    const bar = element('div', { class: 'bar chips', role: 'group', 'aria-label': 'Not saved' },
      element('strong', { class: 'warning' }, 'Not saved:'), ...buttons)
    const homeless = phrases.filter(({ locale }) => !tags.includes(locale)).map(phrase => this.#blockOf(phrase, tags))
    this.element.replaceChildren(...buttons.length > 0 ? [bar] : [], ...homeless)
  }

  #blockOf (phrase: PhraseId, tags: readonly string[]): HTMLElement {
    return new Strays(stashedFor(phrase), {
      reason: `"${phrase.phraseKey}" is not saved, and the app no longer has ${phrase.locale}.`,
      blockOf: ({ text }) => element('div', { class: 'phrase', dir: 'auto' }, text),
      onDiscard: () => { this.refresh(tags) }
    }).element
  }
}

import { button, element } from '../dom.js'
import { OrphanedDrafts } from '../panel/orphaned-drafts.js'
import { type PhraseId, readStoredDrafts, listUnsavedPhrases } from '../stored-drafts.js'

/**
 * The "Not saved" bar of the list page. It has a button to reopen each phrase that has unsaved text in this browser
 * tab.
 */
export class UnsavedDraftsBar {
  readonly element = element('div', { class: 'stack' })
  readonly #open: (locale: string, key: string) => void

  constructor (open: (locale: string, key: string) => void) {
    this.#open = open
    // Warn before leaving with unsaved texts, because closing the tab clears the `sessionStorage` that holds them.
    addEventListener('beforeunload', event => { if (listUnsavedPhrases().length > 0) event.preventDefault() })
  }

  /**
   * Renders the "Not saved" bar again. `tags` lists the app's current locales. An unsaved text can belong to a locale
   * that has since been removed from the app. Such a text cannot be edited, so the bar shows it read-only.
   */
  refresh (tags: readonly string[]): void {
    const phrases = listUnsavedPhrases()
    const buttons = phrases.filter(({ locale }) => tags.includes(locale)).map(({ locale, phraseKey }) =>
      button({ class: 'chip' }, () => { this.#open(locale, phraseKey) }, `${phraseKey} (${locale})`))
    const bar = element('div', { class: 'bar chips', role: 'group', 'aria-label': 'Not saved' },
      element('strong', { class: 'warning' }, 'Not saved:'), ...buttons)
    const orphaned = phrases
      .filter(({ locale }) => !tags.includes(locale))
      .map(phrase => this.#renderOrphaned(phrase, tags))
    this.element.replaceChildren(...buttons.length > 0 ? [bar] : [], ...orphaned)
  }

  #renderOrphaned (phrase: PhraseId, tags: readonly string[]): HTMLElement {
    return new OrphanedDrafts(readStoredDrafts(phrase), {
      reason: `"${phrase.phraseKey}" is not saved, and the app no longer has ${phrase.locale}.`,
      renderText: ({ text }) => element('div', { class: 'phrase', dir: 'auto' }, text),
      onDiscard: () => { this.refresh(tags) }
    }).element
  }
}

import { editorUrl } from '../api.js'
import { COMMAND_KEY } from '../dialog/frame.js'
import { button, element } from '../dom.js'
import { listUnsavedPhrases } from '../stored-drafts.js'

/**
 * The small toolbar in the corner of the app's page. It shows the number of untranslated and unsaved phrases, the "Tap
 * to edit" button and a link to the phrase list.
 */
export class Badge {
  /** Whether "Tap to edit" is on. A plain tap or click then opens a phrase, without Ctrl or ⌘. */
  isPicking = false
  readonly #note = element('span')
  readonly #link = element('a', { href: editorUrl }, 'All phrases')
  readonly #pickButton = button({ 'aria-pressed': 'false' }, () => { this.#togglePicking() }, 'Tap to edit')
  readonly element = element('aside', { class: 'badge bar', 'aria-label': 'Translation editor' },
    element('span', { class: 'for-keyboard' }, `${COMMAND_KEY}-click text to edit`),
    this.#note,
    this.#pickButton,
    this.#link)

  show (untranslated: number, locale: string | undefined): void {
    const unsaved = listUnsavedPhrases().length
    const counts = [untranslated > 0 && `${untranslated} untranslated`, unsaved > 0 && `${unsaved} not saved`]
    this.#note.textContent = counts.filter(Boolean).join(' · ')
    this.#link.hash = locale ?? ''
  }

  report (error: unknown): void {
    this.#note.replaceChildren(element('span', { class: 'error' }, (error as Error).message))
  }

  #togglePicking (): void {
    this.isPicking = !this.isPicking
    this.#pickButton.setAttribute('aria-pressed', String(this.isPicking))
    document.documentElement.toggleAttribute('data-polylingual-picking', this.isPicking)
  }
}

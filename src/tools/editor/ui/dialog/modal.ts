import { button, element } from '../dom.js'

/** A dialog that does not close over unsaved work without asking. */
export class Modal {
  readonly closed: Promise<void>
  /** Empty, except while it asks. */
  readonly question = element('div', { class: 'bar question', role: 'alert' })
  readonly #dialog = element('dialog', { 'aria-label': 'Edit translation' })
  readonly #work: UnsavedWork
  readonly #warnOfUnload = (event: Event): void => { if (this.#work.count() > 0) event.preventDefault() }
  #resumptions = 0

  constructor (work: UnsavedWork) {
    const dialog = this.#dialog
    this.#work = work
    const askToLeave = (event: Event): void => {
      event.preventDefault()
      void this.leave()
    }

    // On the press, not the click: a selection dragged out of the field ends as a click outside.
    dialog.addEventListener('mousedown', event => { if (event.target === dialog) askToLeave(event) })
    dialog.addEventListener('cancel', askToLeave)
    dialog.addEventListener('keydown', event => {
      if (event.key !== 'Escape' || event.isComposing) return
      event.preventDefault()
      if (this.question.hasChildNodes()) this.#stay()
      else void this.leave()
    })
    // The page's own shortcuts must not see what is typed here.
    for (const type of ['keydown', 'keyup', 'keypress']) {
      dialog.addEventListener(type, event => { event.stopPropagation() })
    }

    this.closed = new Promise(resolve => {
      dialog.addEventListener('close', () => {
        // Browsers let a page refuse a phone's back button only once.
        if (work.count() > 0) {
          dialog.showModal()
          void this.leave()
          return
        }
        removeEventListener('beforeunload', this.#warnOfUnload)
        dialog.remove()
        resolve()
      })
    })
  }

  get isOpen (): boolean {
    return this.#dialog.open
  }

  open (root: ShadowRoot, content: HTMLElement): void {
    this.#dialog.append(content)
    root.append(this.#dialog)
    this.#dialog.showModal()
    addEventListener('beforeunload', this.#warnOfUnload)
  }

  /** Closes, or first asks if that would lose something. */
  async leave (): Promise<void> {
    const resumptions = this.#resumptions
    await this.#work.saved()
    if (resumptions !== this.#resumptions) return
    const count = this.#work.count()
    if (count === 0) {
      this.close()
      return
    }
    const stayButton = button({ class: 'primary' }, () => { this.#stay() }, 'Keep editing')
    const discard = (): void => {
      this.#work.discard()
      this.close()
    }
    const subject = count === 1 ? 'Your changes' : `Your changes to ${count} phrases`
    const text = element('strong', { class: 'grow' }, `${subject} are not saved.`)
    this.question.replaceChildren(text, button({}, discard, count === 1 ? 'Discard' : 'Discard all'), stayButton)
    stayButton.focus()
  }

  close (): void {
    this.#dialog.close()
  }

  /** The translator has gone back to work, perhaps while `leave` was still waiting for a save. */
  dropQuestion (): void {
    this.#resumptions++
    this.question.replaceChildren()
  }

  #stay (): void {
    this.dropQuestion()
    this.#work.resume()
  }
}

interface UnsavedWork {
  /** How many phrases have changes. */
  readonly count: () => number
  /** Resolves when no save is under way. */
  readonly saved: () => Promise<unknown>
  readonly discard: () => void
  /** Puts the focus back. */
  readonly resume: () => void
}

import { button, element } from '../dom.js'

/** A modal `<dialog>` that asks for confirmation before it closes with unsaved changes. */
export class Modal {
  readonly closed: Promise<void>
  /** The container of the "Discard / Keep editing" prompt. It is empty while no prompt is shown. */
  readonly discardPrompt = element('div', { class: 'bar question', role: 'alert' })
  readonly #dialog = element('dialog', { 'aria-label': 'Edit translation' })
  readonly #work: UnsavedWork
  readonly #warnOfUnload = (event: Event): void => { if (this.#work.count() > 0) event.preventDefault() }
  #resumeCount = 0

  constructor (work: UnsavedWork) {
    const dialog = this.#dialog
    this.#work = work
    const askToLeave = (event: Event): void => {
      event.preventDefault()
      void this.requestClose()
    }

    // Detect a click on the backdrop with `mousedown`, not `click`. Dragging a text selection out of a field also fires
    // a `click` on the backdrop, which must not close the dialog.
    dialog.addEventListener('mousedown', event => { if (event.target === dialog) askToLeave(event) })
    dialog.addEventListener('cancel', askToLeave)
    dialog.addEventListener('keydown', event => {
      if (event.key !== 'Escape' || event.isComposing) return
      event.preventDefault()
      if (this.discardPrompt.hasChildNodes()) this.#keepEditing()
      else void this.requestClose()
    })
    // Stop key events here, so that typing in the dialog does not trigger the app's keyboard shortcuts.
    for (const type of ['keydown', 'keyup', 'keypress']) {
      dialog.addEventListener(type, event => { event.stopPropagation() })
    }

    this.closed = new Promise(resolve => {
      dialog.addEventListener('close', () => {
        // If the dialog closed with unsaved changes, reopen it and ask whether to discard them. This can happen when
        // the user presses a phone's back button twice. Browsers let a page block the first attempt to close, but not
        // the second.
        if (work.count() > 0) {
          dialog.showModal()
          void this.requestClose()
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

  /**
   * Waits for running saves and closes the dialog. If changes are still unsaved, asks whether to discard them instead.
   */
  async requestClose (): Promise<void> {
    const resumeCount = this.#resumeCount
    await this.#work.saved()
    if (resumeCount !== this.#resumeCount) return
    const count = this.#work.count()
    if (count === 0) {
      this.close()
      return
    }
    const stayButton = button({ class: 'primary' }, () => { this.#keepEditing() }, 'Keep editing')
    const discard = (): void => {
      this.#work.discard()
      this.close()
    }
    const subject = count === 1 ? 'Your changes' : `Your changes to ${count} phrases`
    const text = element('strong', { class: 'grow' }, `${subject} are not saved.`)
    this.discardPrompt.replaceChildren(text, button({}, discard, count === 1 ? 'Discard' : 'Discard all'), stayButton)
    stayButton.focus()
  }

  close (): void {
    this.#dialog.close()
  }

  /**
   * Hides the "Discard / Keep editing" prompt. Call this when the user resumes editing. If `requestClose` is waiting
   * for a save to finish, this also stops it from closing the dialog afterwards.
   */
  dismissPrompt (): void {
    this.#resumeCount++
    this.discardPrompt.replaceChildren()
  }

  #keepEditing (): void {
    this.dismissPrompt()
    this.#work.resume()
  }
}

interface UnsavedWork {
  /** Returns the number of phrases that have unsaved changes. */
  readonly count: () => number
  /** Resolves when all running saves have finished. */
  readonly saved: () => Promise<unknown>
  readonly discard: () => void
  /** Moves the focus back to the text field after the user chooses "Keep editing". */
  readonly resume: () => void
}

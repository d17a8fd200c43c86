import { button, element } from '../dom.js'
import type { PhrasePanel } from '../panel/index.js'

export const COMMAND_KEY = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl'

type MessageKind = 'error' | 'soft'
export type Trigger = 'click' | 'key'

interface Actions {
  readonly save: () => void
  /** Saves and opens the next phrase. It is absent if the dialog was not opened from the list of phrases. */
  readonly saveAndNext?: (trigger: Trigger) => void
  readonly cancel: () => void
}

/** The `<form>` of the edit dialog. It holds the panel of the current phrase, a status message and the buttons. */
export class DialogForm {
  readonly element: HTMLFormElement
  shown!: PhrasePanel
  #panels: readonly PhrasePanel[] = []
  readonly #phraseSwitcher = element('div', { class: 'bar' })
  readonly #body = element('div', { class: 'body stack' })
  readonly #chips = element('div')
  readonly #message = element('div', { role: 'alert', tabindex: '-1' })
  readonly #saveButton = element('button', { class: 'primary' }, 'Save')

  /** `notices` are extra elements to show directly above the buttons, such as the prompt to discard changes. */
  constructor ({ save, saveAndNext, cancel }: Actions, notices: readonly HTMLElement[]) {
    const hints = ['Enter saves', saveAndNext && `${COMMAND_KEY}+Enter goes on`, 'Shift+Enter adds a line']
    const actions = element('div', { class: 'bar actions' },
      element('span', { class: 'soft grow for-keyboard' }, hints.filter(Boolean).join(' · ')),
      button({}, cancel, 'Cancel'),
      saveAndNext && button({}, () => { saveAndNext('click') }, 'Save and next'),
      this.#saveButton)
    const footer = element('footer', { class: 'stack' }, this.#chips, this.#message, ...notices, actions)
    this.element = element('form', {}, this.#body, footer)

    // Freeze the dialog's height while the pointer is over the footer, so that a preview that loads late cannot move a
    // button away just before a click.
    footer.addEventListener('pointerenter', () => { this.#holdHeight() })
    footer.addEventListener('pointermove', () => { this.#holdHeight() })
    footer.addEventListener('pointerleave', () => { this.#releaseHeight() })
    this.element.addEventListener('input', () => { this.#releaseHeight() })
    this.element.addEventListener('click', () => { this.#releaseHeight() })
    this.element.addEventListener('submit', event => {
      event.preventDefault()
      save()
    })
    this.element.addEventListener('keydown', event => {
      // Ignore Enter during IME composition, where it confirms a word. Shift+Enter inserts a line break.
      if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return
      if (!(event.target instanceof HTMLTextAreaElement)) return
      event.preventDefault()
      if (saveAndNext && (event.ctrlKey || event.metaKey)) saveAndNext('key')
      else save()
    })
  }

  /** Shows `panel`, which is one of `panels`. If there are several, buttons let the translator switch between them. */
  show (panels: readonly PhrasePanel[], panel: PhrasePanel, rowKey?: string): void {
    this.#releaseHeight()
    this.#panels = panels
    this.shown = panel
    this.markChanges()
    this.#body.replaceChildren(this.#phraseSwitcher, panel.element)
    this.#chips.replaceChildren(...panel.chips.hasChildNodes() ? [panel.chips] : [])
    this.#saveButton.disabled = !panels.some(({ isWritable }) => isWritable)
    this.showMessage('')
    panel.focus(rowKey)
  }

  markChanges (): void {
    const chips = this.#panels.map(panel => {
      const classes = panel.isChanged ? 'chip changed' : 'chip'
      const attributes = { class: classes, 'aria-pressed': String(panel === this.shown) }
      return button(attributes, () => { this.show(this.#panels, panel) }, panel.key)
    })
    this.#phraseSwitcher.replaceChildren(...chips.length > 1 ? chips : [])
  }

  showMessage (text: string, kind: MessageKind = 'error'): void {
    this.#message.textContent = text
    this.#message.className = kind
  }

  /**
   * Shows a message, such as "Opening the next phrase…", and moves the focus to it. Keystrokes that are meant for the
   * next phrase then cannot land in the current field.
   */
  showMessageAndBlur (text: string, kind?: MessageKind): void {
    this.showMessage(text, kind)
    this.#message.focus()
    // Clear the selection too. Otherwise, the caret would stay in the field, and an IME could still insert text there.
    getSelection()?.removeAllRanges()
  }

  showBusy (isBusy: boolean): void {
    this.element.setAttribute('aria-busy', String(isBusy))
  }

  #holdHeight (): void {
    this.element.style.height ||= `${this.element.getBoundingClientRect().height}px`
  }

  #releaseHeight (): void {
    this.element.style.height = ''
  }
}

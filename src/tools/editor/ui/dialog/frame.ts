import { button, element } from '../dom.js'
import type { Sheet } from '../sheet/index.js'

export const COMMAND_KEY = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl'

type MessageKind = 'error' | 'soft'
export type Trigger = 'click' | 'key'

interface Actions {
  readonly save: () => void
  /** Unset where there is no list to go on in. */
  readonly saveAndNext?: (by: Trigger) => void
  readonly cancel: () => void
}

/** The dialog's form around the sheet that is shown. */
export class Frame {
  readonly element: HTMLFormElement
  shown!: Sheet
  #sheets: readonly Sheet[] = []
  readonly #chooser = element('div', { class: 'bar' })
  readonly #body = element('div', { class: 'body stack' })
  readonly #chips = element('div')
  readonly #message = element('div', { role: 'alert', tabindex: '-1' })
  readonly #saveButton = element('button', { class: 'primary' }, 'Save')

  /** `notices` stand just above the buttons. */
  constructor ({ save, saveAndNext, cancel }: Actions, notices: readonly HTMLElement[]) {
    const hints = ['Enter saves', saveAndNext && `${COMMAND_KEY}+Enter goes on`, 'Shift+Enter adds a line']
    const actions = element('div', { class: 'bar actions' },
      element('span', { class: 'soft grow for-keyboard' }, hints.filter(Boolean).join(' · ')),
      button({}, cancel, 'Cancel'),
      saveAndNext && button({}, () => { saveAndNext('click') }, 'Save and next'),
      this.#saveButton)
    const footer = element('footer', { class: 'stack' }, this.#chips, this.#message, ...notices, actions)
    this.element = element('form', {}, this.#body, footer)

    // A preview that comes in must not move a button from under the pointer.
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
      // An input method uses Enter to confirm a word.
      if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return
      if (!(event.target instanceof HTMLTextAreaElement)) return
      event.preventDefault()
      if (saveAndNext && (event.ctrlKey || event.metaKey)) saveAndNext('key')
      else save()
    })
  }

  /** `sheet` is one of `sheets`, between which the translator can switch. */
  show (sheets: readonly Sheet[], sheet: Sheet, rowKey?: string): void {
    this.#releaseHeight()
    this.#sheets = sheets
    this.shown = sheet
    this.markChanges()
    this.#body.replaceChildren(this.#chooser, sheet.element)
    this.#chips.replaceChildren(...sheet.chips.hasChildNodes() ? [sheet.chips] : [])
    this.#saveButton.disabled = !sheets.some(({ isWritable }) => isWritable)
    this.say('')
    sheet.focus(rowKey)
  }

  markChanges (): void {
    const chips = this.#sheets.map(sheet => {
      const classes = sheet.isChanged ? 'chip changed' : 'chip'
      const attributes = { class: classes, 'aria-pressed': String(sheet === this.shown) }
      return button(attributes, () => { this.show(this.#sheets, sheet) }, sheet.key)
    })
    this.#chooser.replaceChildren(...chips.length > 1 ? chips : [])
  }

  say (text: string, kind: MessageKind = 'error'): void {
    this.#message.textContent = text
    this.#message.className = kind
  }

  /** Says why no next phrase is there. It takes the focus, so that words meant for that do not get into this one. */
  stop (text: string, kind?: MessageKind): void {
    this.say(text, kind)
    this.#message.focus()
    // The caret would stay in the field, and take what an input method inserts.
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

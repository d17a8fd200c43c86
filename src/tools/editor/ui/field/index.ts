import { findSyntaxSpans } from '../../syntax-spans.js'
import { element } from '../dom.js'
import type { DisplayOptions } from '../phrase-text.js'
import { type SelectionEnds, getSelectionAfterArrow } from './arrows.js'
import { UndoHistory, type HistoryMove, getHistoryMove } from './history.js'
import { type ShownRange, ShownText, type TextAndCaret } from './shown-text.js'

const MOVES_BY_INPUT: Partial<Record<string, HistoryMove>> = { historyUndo: 'undo', historyRedo: 'redo' }

/**
 * A textarea for a phrase. In right-to-left text, it adds invisible characters that keep placeholders such as
 * `%{count}` readable. Always read `text` instead of `element.value`, which includes those characters.
 */
export class PhraseField {
  readonly element: HTMLTextAreaElement
  readonly #display: DisplayOptions
  readonly #onChange: () => void
  readonly #history = new UndoHistory()
  #view: ShownText
  /** The selection to apply after the browser has handled the current arrow key in right-to-left text. */
  #pendingSelection: SelectionEnds | undefined
  /** The range of the textarea's value that the current paste replaces. It is `undefined` for other kinds of input. */
  #replaced: ShownRange | undefined

  constructor (text: string, display: DisplayOptions, onChange: () => void) {
    const field = element('textarea', { lang: display.locale.tag, dir: display.locale.dir, rows: '1' })
    this.element = field
    this.#display = display
    this.#onChange = onChange
    this.#view = this.#createView(text)
    field.value = this.#view.shown

    field.addEventListener('input', event => { this.#handleInput(event as InputEvent) })
    field.addEventListener('compositionend', () => { this.#change(this.#readCurrent()) })
    field.addEventListener('beforeinput', event => { this.#prepareForInput(event) })
    field.addEventListener('keydown', event => { this.#handleKey(event) })
    field.addEventListener('copy', event => { this.#copy(event) })
    field.addEventListener('cut', event => { if (this.#copy(event)) this.insert('') })
    field.addEventListener('dragstart', event => { event.dataTransfer?.setData('text/plain', this.#getSelectedText()) })
  }

  get text (): string {
    return this.#readCurrent().text
  }

  set text (text: string) {
    this.#change({ text, caret: text.length })
  }

  /** Replaces the selection with `inserted`, and puts the caret at the offset `caret` within the inserted text. */
  insert (inserted: string, caret = inserted.length): void {
    if (this.element.readOnly) return
    const { text } = this.#view
    const [start, end] = this.#getInsertionRange()
    this.#change({ text: text.slice(0, start) + inserted + text.slice(end), caret: start + caret })
  }

  #createView (text: string): ShownText {
    const { locale, syntax } = this.#display
    return new ShownText(text, locale.dir === 'rtl' ? findSyntaxSpans(text, syntax) : [])
  }

  #readCurrent (inputType = ''): TextAndCaret {
    const { value: text, selectionEnd: caret } = this.element
    const deleting = inputType.endsWith('Forward') ? 'forward' : 'backward'
    return this.#view.readEdit({ text, caret }, deleting, this.#replaced)
  }

  #getSelection (): [start: number, end: number] {
    return [this.#view.toTextOffset(this.element.selectionStart), this.#view.toTextOffset(this.element.selectionEnd)]
  }

  /**
   * Returns the range that inserted text will replace, which is normally the selection. If the caret is inside a
   * placeholder such as `%{name}`, the text goes after that placeholder, so as not to break it. Inserting inside an
   * HTML tag is allowed, because an attribute can contain a placeholder: `<a href="%{url}">`.
   */
  #getInsertionRange (): [start: number, end: number] {
    const [start, end] = this.#getSelection()
    const around = findSyntaxSpans(this.#view.text, this.#display.syntax)
      .find(span => span.kind === 'placeholder' && span.start < start && start < span.end)
    return around && start === end ? [around.end, around.end] : [start, end]
  }

  #getSelectedText (): string {
    return this.#view.text.slice(...this.#getSelection())
  }

  #prepareForInput (event: InputEvent): void {
    const { selectionStart: start, selectionEnd: end } = this.element
    this.#replaced = event.inputType === 'insertFromPaste' ? { start, end } : undefined
    this.#moveInHistory(MOVES_BY_INPUT[event.inputType], event)
  }

  #handleInput ({ isComposing, inputType, data }: InputEvent): void {
    // During IME composition, only notify the listener. Setting the textarea's value would interrupt the composition.
    if (isComposing) this.#onChange()
    else this.#change(this.#readCurrent(inputType), inputType === 'insertText' && /^\S$/u.test(data ?? ''))
  }

  #change (next: TextAndCaret, isLetter = false): void {
    const { text } = this.#view
    if (next.text !== text) {
      const caret = Math.max(0, next.caret + text.length - next.text.length)
      this.#history.record({ text, caret }, isLetter)
    }
    this.#show(next)
  }

  #show ({ text, caret }: TextAndCaret): void {
    this.#view = this.#createView(text)
    this.#replaced = undefined
    this.#pendingSelection = undefined
    if (this.element.value !== this.#view.shown) {
      this.element.value = this.#view.shown
      this.element.setSelectionRange(this.#view.toShownOffset(caret), this.#view.toShownOffset(caret))
    }
    this.#onChange()
  }

  #moveInHistory (move: HistoryMove | undefined, event: Event): void {
    if (move === undefined || this.element.readOnly) return
    event.preventDefault()
    this.#show(this.#history.move(move, this.#readCurrent()))
  }

  #copy (event: ClipboardEvent): boolean {
    const text = this.#getSelectedText()
    if (text === '' || !event.clipboardData) return false
    event.clipboardData.setData('text/plain', text)
    event.preventDefault()
    return true
  }

  #handleKey (event: KeyboardEvent): void {
    this.#applyPendingSelection()
    if (event.isComposing) return
    this.#moveInHistory(getHistoryMove(event), event)
    if (this.#display.locale.dir !== 'rtl') return
    const [start, end] = this.#getSelection()
    const isBackward = this.element.selectionDirection === 'backward'
    const ends = isBackward ? { anchor: end, focus: start } : { anchor: start, focus: end }
    this.#pendingSelection = getSelectionAfterArrow(event, this.#view, ends)
    // The editor computes its own caret position for this arrow key, but does not call `preventDefault()`. The browser
    // scrolls the caret into view only if it handles the key itself. So let the browser move the caret, and correct the
    // position right afterwards.
    if (this.#pendingSelection) setTimeout(() => { this.#applyPendingSelection() })
  }

  #applyPendingSelection (): void {
    if (!this.#pendingSelection) return
    const anchor = this.#view.toShownOffset(this.#pendingSelection.anchor)
    const focus = this.#view.toShownOffset(this.#pendingSelection.focus)
    this.#pendingSelection = undefined
    const direction = focus < anchor ? 'backward' : 'forward'
    this.element.setSelectionRange(Math.min(anchor, focus), Math.max(anchor, focus), direction)
  }
}

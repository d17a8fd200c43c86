import { syntaxSpans } from '../../syntax-spans.js'
import { element } from '../dom.js'
import type { Writing } from '../phrase-text.js'
import { type Ends, selectionAfter } from './arrows.js'
import { History, type HistoryMove, historyMoveOf } from './history.js'
import { type Places, ShownText, type TextAndCaret } from './shown-text.js'

const MOVES_BY_INPUT: Partial<Record<string, HistoryMove>> = { historyUndo: 'undo', historyRedo: 'redo' }

/** A textarea in which placeholders read whole in either direction. Read its `text`, never the element's value. */
export class PhraseField {
  readonly element: HTMLTextAreaElement
  readonly #writing: Writing
  readonly #onChange: () => void
  readonly #history = new History()
  #view: ShownText
  /** Where the arrow key under way must leave the selection. */
  #afterArrow: Ends | undefined
  /** The selection that the paste under way writes over. */
  #replaced: Places | undefined

  constructor (text: string, writing: Writing, onChange: () => void) {
    const field = element('textarea', { lang: writing.locale.tag, dir: writing.locale.dir, rows: '1' })
    this.element = field
    this.#writing = writing
    this.#onChange = onChange
    this.#view = this.#viewOf(text)
    field.value = this.#view.shown

    field.addEventListener('input', event => { this.#takeInput(event as InputEvent) })
    field.addEventListener('compositionend', () => { this.#change(this.#current()) })
    field.addEventListener('beforeinput', event => { this.#prepareForInput(event) })
    field.addEventListener('keydown', event => { this.#takeKey(event) })
    field.addEventListener('copy', event => { this.#copy(event) })
    field.addEventListener('cut', event => { if (this.#copy(event)) this.insert('') })
    field.addEventListener('dragstart', event => { event.dataTransfer?.setData('text/plain', this.#selectedText()) })
  }

  get text (): string {
    return this.#current().text
  }

  set text (text: string) {
    this.#change({ text, caret: text.length })
  }

  /** Puts text in place of the selection, and the caret at a position in it. */
  insert (inserted: string, caret = inserted.length): void {
    if (this.element.readOnly) return
    const { text } = this.#view
    const [start, end] = this.#selectionBesidePlaceholder()
    this.#change({ text: text.slice(0, start) + inserted + text.slice(end), caret: start + caret })
  }

  #viewOf (text: string): ShownText {
    const { locale, spelling } = this.#writing
    return new ShownText(text, locale.dir === 'rtl' ? syntaxSpans(text, spelling) : [])
  }

  #current (inputType = ''): TextAndCaret {
    const { value: text, selectionEnd: caret } = this.element
    const deleting = inputType.endsWith('Forward') ? 'forward' : 'backward'
    return this.#view.afterEdit({ text, caret }, deleting, this.#replaced)
  }

  #selection (): [start: number, end: number] {
    return [this.#view.positionAt(this.element.selectionStart), this.#view.positionAt(this.element.selectionEnd)]
  }

  /** A caret inside a placeholder counts as after it. Inside a tag it stays, as an attribute may take a value. */
  #selectionBesidePlaceholder (): [start: number, end: number] {
    const [start, end] = this.#selection()
    const around = syntaxSpans(this.#view.text, this.#writing.spelling)
      .find(span => span.kind === 'placeholder' && span.start < start && start < span.end)
    return around && start === end ? [around.end, around.end] : [start, end]
  }

  #selectedText (): string {
    return this.#view.text.slice(...this.#selection())
  }

  #prepareForInput (event: InputEvent): void {
    const { selectionStart: start, selectionEnd: end } = this.element
    this.#replaced = event.inputType === 'insertFromPaste' ? { start, end } : undefined
    this.#moveInHistory(MOVES_BY_INPUT[event.inputType], event)
  }

  #takeInput ({ isComposing, inputType, data }: InputEvent): void {
    // Setting the value would break off an input method in the middle of a word.
    if (isComposing) this.#onChange()
    else this.#change(this.#current(inputType), inputType === 'insertText' && /^\S$/u.test(data ?? ''))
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
    this.#view = this.#viewOf(text)
    this.#replaced = undefined
    this.#afterArrow = undefined
    if (this.element.value !== this.#view.shown) {
      this.element.value = this.#view.shown
      this.element.setSelectionRange(this.#view.placeOf(caret), this.#view.placeOf(caret))
    }
    this.#onChange()
  }

  #moveInHistory (move: HistoryMove | undefined, event: Event): void {
    if (move === undefined || this.element.readOnly) return
    event.preventDefault()
    this.#show(this.#history.move(move, this.#current()))
  }

  #copy (event: ClipboardEvent): boolean {
    const text = this.#selectedText()
    if (text === '' || !event.clipboardData) return false
    event.clipboardData.setData('text/plain', text)
    event.preventDefault()
    return true
  }

  #takeKey (event: KeyboardEvent): void {
    this.#finishArrow()
    if (event.isComposing) return
    this.#moveInHistory(historyMoveOf(event), event)
    if (this.#writing.locale.dir !== 'rtl') return
    const [start, end] = this.#selection()
    const isBackward = this.element.selectionDirection === 'backward'
    const ends = isBackward ? { anchor: end, focus: start } : { anchor: start, focus: end }
    this.#afterArrow = selectionAfter(event, this.#view, ends)
    // The browser moves first, since only its own move scrolls to the caret.
    if (this.#afterArrow) setTimeout(() => { this.#finishArrow() })
  }

  #finishArrow (): void {
    if (!this.#afterArrow) return
    const anchor = this.#view.placeOf(this.#afterArrow.anchor)
    const focus = this.#view.placeOf(this.#afterArrow.focus)
    this.#afterArrow = undefined
    const direction = focus < anchor ? 'backward' : 'forward'
    this.element.setSelectionRange(Math.min(anchor, focus), Math.max(anchor, focus), direction)
  }
}

import type { Chip, PhraseDetails } from '../../protocol.js'
import { button, element, statusLabel } from '../dom.js'
import type { PhraseField } from '../field/index.js'
import { historyMoveOf } from '../field/history.js'
import { variantOf } from './labels.js'
import { CopyButton, textsBlock } from './original.js'
import { RowEditor, type RowListener } from './row-editor.js'
import { Strays } from './strays.js'

/** One phrase in the dialog, with a field for each of its forms. */
export class Sheet {
  readonly key: string
  readonly editors: readonly RowEditor[]
  readonly strays: Strays
  readonly element: HTMLElement
  /** What a click can insert. It stays in view while the fields scroll. */
  readonly chips: HTMLElement
  readonly #blankForms = element('div', { class: 'warning' })
  #isEdited = false
  #lastFocused: EventTarget | null = null

  constructor (details: PhraseDetails, listener: RowListener) {
    const { key, rows, notes, originals, parent, locale, originalLocale } = details
    const changed = (): void => {
      this.#isEdited = true
      copyButton.forgetCopy()
      this.#showBlankForms()
      listener.changed()
    }
    this.key = key
    this.editors = rows.map(row => new RowEditor(row, details, { ...listener, changed }))
    this.strays = new Strays(details, () => {
      listener.changed()
      this.focus()
    })
    const copyButton = new CopyButton(this.editors)

    const hasOriginal = locale.tag !== originalLocale.tag && originals.length > 0
    const isRestored = this.editors.some(editor => editor.isRestored)
    const reasons = new Set(rows.flatMap(({ readOnly }) => readOnly ?? []))
    this.element = element('div', { class: 'stack' },
      element('div', { class: 'bar' }, element('strong', { class: 'key grow' }, key), statusLabel(details.status)),
      hasOriginal && textsBlock(originals, originalLocale, details, this.isWritable && copyButton.element),
      parent !== undefined && textsBlock(parent.texts, parent.locale, details),
      notes.length > 0 && notesBlock(notes),
      ...[...reasons].map(reason => element('div', { class: 'warning' }, reason)),
      isRestored && element('div', { class: 'warning' }, 'Your unsaved text is back.'),
      this.strays.element,
      ...this.editors.map(editor => editor.element),
      this.#blankForms)
    // Before the field, which would undo only its own part.
    this.element.addEventListener('keydown', event => {
      if (historyMoveOf(event) !== 'undo' || !copyButton.undo()) return
      event.preventDefault()
      event.stopPropagation()
    }, true)
    this.element.addEventListener('focusin', ({ target }) => {
      if (target instanceof HTMLTextAreaElement) this.#lastFocused = target
    })

    const chips = details.chips.map(chip =>
      button({ class: 'chip', title: 'Insert' }, () => { this.#insert(chip) }, chip.label))
    this.chips = element('div', { class: 'bar chips' }, ...this.isWritable ? chips : [])
    this.#showBlankForms()
    void this.#preview()
  }

  get isChanged (): boolean {
    return this.strays.areLeft || this.editors.some(editor => editor.isChanged)
  }

  get isWritable (): boolean {
    return this.editors.some(({ row }) => row.readOnly === undefined)
  }

  /** Without `rowKey`, where the translator last was, or else in the first blank field. */
  focus (rowKey?: string): void {
    const wanted = this.editors.find(({ row }) => row.key === rowKey)?.fields[0]
    const field = wanted ?? this.#activeField()
    field.element.focus()
  }

  /** Whoever has typed here since the strays were shown has taken what they need of them. */
  afterSave (): void {
    if (this.#isEdited) this.strays.drop()
  }

  #insert ({ text, caret }: Chip): void {
    const field = this.#activeField()
    field.element.focus()
    field.insert(text, caret)
  }

  /** For a plural with a key for each form, since a preview sees only one of them. */
  #showBlankForms (): void {
    const begunPlurals = this.editors.filter(({ inputs }) => inputs.text !== '').map(({ row }) => row.form?.base)
    const blank = this.editors
      .filter(({ row, inputs }) => row.isNeededForm && inputs.text === '' && begunPlurals.includes(row.form?.base))
      .map(({ row }) => variantOf(row, this.key))
    const warning = `No text for ${blank.join(', ')}, so those counts get another form or another language.`
    this.#blankForms.textContent = blank.length > 0 ? warning : ''
  }

  async #preview (): Promise<void> {
    await Promise.all(this.editors.map(editor => editor.preview()))
    // The previews take room, and may have pushed the field out of view.
    this.element.querySelector('textarea:focus')?.scrollIntoView({ block: 'nearest' })
  }

  #activeField (): PhraseField {
    const fields = this.editors.flatMap(editor => editor.fields)
    const active = fields.find(field => field.element === this.#lastFocused) ?? fields.find(({ text }) => text === '')
    return active ?? fields[0] as PhraseField
  }
}

function notesBlock (notes: readonly string[]): HTMLElement {
  return element('div', { class: 'notes', role: 'note' },
    element('div', { class: 'soft' }, 'Notes'),
    ...notes.map(note => element('div', { class: 'phrase', dir: 'auto' }, note)))
}

import type { Chip, PhraseDetails } from '../../protocol.js'
import { button, element, statusLabel } from '../dom.js'
import type { PhraseField } from '../field/index.js'
import { historyMoveOf } from '../field/history.js'
import { phraseBlock } from '../phrase-text.js'
import { CopyButton, textsBlock } from './original.js'
import { RowEditor, type RowListener } from './row-editor.js'

/** One phrase in the dialog, with a field for each of its forms. */
export class Sheet {
  readonly key: string
  readonly editors: readonly RowEditor[]
  readonly element: HTMLElement
  /** What a click can insert. It stays in view while the fields scroll. */
  readonly chips: HTMLElement
  #lastFocused: EventTarget | null = null

  /** `strays` are drafts for keys that the phrase no longer has. */
  constructor (details: PhraseDetails, listener: RowListener, strays: readonly RowEditor[] = []) {
    const { key, rows, notes, originals, parent, locale, originalLocale } = details
    function changed (): void {
      copyButton.forgetCopy()
      listener.changed()
    }
    this.key = key
    this.editors = rows.map(row => new RowEditor(row, details, { ...listener, changed }))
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
      strays.length > 0 && straysBlock(strays),
      ...this.editors.map(editor => editor.element))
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
    void this.#preview()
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

  #insert ({ text, caret }: Chip): void {
    const field = this.#activeField()
    field.element.focus()
    field.insert(text, caret)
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

function straysBlock (strays: readonly RowEditor[]): HTMLElement {
  return element('div', { class: 'conflict', role: 'alert' },
    element('strong', { class: 'warning' }, 'This phrase has other forms on disk now, which are below. You wrote:'),
    ...strays.map(({ inputs }) => phraseBlock(inputs.text, inputs.writing)))
}

import type { Chip, PhraseDetails } from '../../protocol.js'
import { button, element } from '../dom.js'
import { historyMoveOf } from '../field/history.js'
import type { PhraseField } from '../field/index.js'
import { phraseBlock, variantOf, writingOf } from '../phrase-text.js'
import { fits, stashedFor } from '../stash.js'
import { formerOriginalBlock, NEW_ORIGINAL, notesBlock, titleOf } from './blocks.js'
import { CopyButton, textsBlock } from './original.js'
import { RowEditor, type RowListener } from './row-editor.js'
import { Strays } from './strays.js'

const NO_FIELD = 'This phrase has changed on disk, so that your text has no field to go back to.'

/** One phrase in the dialog, with a field for each of its forms. */
export class Sheet {
  readonly key: string
  readonly originalText: string
  readonly editors: readonly RowEditor[]
  readonly strays: Strays
  readonly element: HTMLElement
  /** What a click can insert. It stays in view while the fields scroll. */
  readonly chips: HTMLElement
  readonly #blankForms = element('div', { class: 'warning' })
  /** What a restored draft translates, if the original now reads otherwise. */
  readonly #formerOriginal: string | undefined
  #lastFocused: EventTarget | null = null

  constructor (details: PhraseDetails, listener: RowListener) {
    const { key, rows, notes, originals, parent, locale, originalLocale } = details
    const changed = (): void => {
      copyButton.forgetCopy()
      this.#showBlankForms()
      listener.changed()
    }
    this.key = key
    this.originalText = details.originalText
    this.editors = rows.map(row => new RowEditor(row, details, { ...listener, changed }))
    this.#formerOriginal = this.editors.map(editor => editor.originalText).find(text => text !== this.originalText)
    this.strays = straysOf(details, () => {
      listener.changed()
      this.focus()
    })
    const copyButton = new CopyButton(this.editors)

    const hasOriginal = locale.tag !== originalLocale.tag && originals.length > 0
    const isRestored = this.editors.some(editor => editor.isRestored)
    const reasons = new Set(rows.flatMap(({ readOnly }) => readOnly ?? []))
    this.element = element('div', { class: 'stack' },
      titleOf(details),
      hasOriginal && textsBlock(originals, originalLocale, details, this.isWritable && copyButton.element),
      parent !== undefined && textsBlock(parent.texts, parent.locale, details),
      notes.length > 0 && notesBlock(notes),
      ...[...reasons].map(reason => element('div', { class: 'warning' }, reason)),
      isRestored && element('div', { class: 'warning' }, 'Your unsaved text is back.'),
      this.#formerOriginal !== undefined && formerOriginalBlock(this.#formerOriginal, details),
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

  /** What has happened to the phrase on disk that the translator should see. */
  get news (): string | undefined {
    if (this.strays.areLeft) return NO_FIELD
    return this.#formerOriginal !== undefined && this.isChanged ? NEW_ORIGINAL : undefined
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

function straysOf (details: PhraseDetails, onDiscard: () => void): Strays {
  const { key: phraseKey, locale, rows } = details
  const drafts = stashedFor({ locale: locale.tag, phraseKey }).filter(draft => !rows.some(row => fits(draft, row)))
  return new Strays(drafts, {
    reason: NO_FIELD,
    blockOf: ({ text, isIcu }) => phraseBlock(text, writingOf(locale, details, isIcu)),
    onDiscard
  })
}

import type { Chip, PhraseDetails } from '../../protocol.js'
import { button, element } from '../dom.js'
import { getHistoryMove } from '../field/history.js'
import type { PhraseField } from '../field/index.js'
import { renderPhraseText, getVariantLabel, buildDisplayOptions } from '../phrase-text.js'
import { canRestoreDraft, readStoredDrafts } from '../stored-drafts.js'
import { renderFormerOriginal, ORIGINAL_CHANGED_MESSAGE, renderNotes, renderTitle } from './blocks.js'
import { CopyButton, renderReferenceTexts } from './original.js'
import { RowEditor, type RowListener } from './row-editor.js'
import { OrphanedDrafts } from './orphaned-drafts.js'

const NO_FIELD_MESSAGE = 'This phrase has changed on disk, so that your text has no field to go back to.'

/** The part of the edit dialog that shows one phrase: its source text, its notes and a field for each plural form. */
export class PhrasePanel {
  readonly key: string
  readonly originalText: string
  readonly editors: readonly RowEditor[]
  readonly orphanedDrafts: OrphanedDrafts
  readonly element: HTMLElement
  /**
   * The bar of buttons that insert a placeholder or tag. It is not part of `element`, so that it can stay visible while
   * the fields scroll.
   */
  readonly chips: HTMLElement
  readonly #blankForms = element('div', { class: 'warning' })
  /**
   * The earlier wording of the source text (the default locale's text), which the panel shows in a warning. It is set
   * when an unsaved translation is restored from `sessionStorage`, and the source text has changed since the translator
   * began that translation. Otherwise, it is `undefined`.
   */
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
    this.orphanedDrafts = findOrphanedDrafts(details, () => {
      listener.changed()
      this.focus()
    })
    const copyButton = new CopyButton(this.editors)

    const hasOriginal = locale.tag !== originalLocale.tag && originals.length > 0
    const isRestored = this.editors.some(editor => editor.isRestored)
    const reasons = new Set(rows.flatMap(({ readOnly }) => readOnly ?? []))
    this.element = element('div', { class: 'stack' },
      renderTitle(details),
      hasOriginal && renderReferenceTexts(originals, originalLocale, details, this.isWritable && copyButton.element),
      parent !== undefined && renderReferenceTexts(parent.texts, parent.locale, details),
      notes.length > 0 && renderNotes(notes),
      ...[...reasons].map(reason => element('div', { class: 'warning' }, reason)),
      isRestored && element('div', { class: 'warning' }, 'Your unsaved text is back.'),
      this.#formerOriginal !== undefined && renderFormerOriginal(this.#formerOriginal, details),
      this.orphanedDrafts.element,
      ...this.editors.map(editor => editor.element),
      this.#blankForms)
    // The "Copy the original" button can fill several fields at once, and Ctrl+Z should undo all of that. So handle
    // Ctrl+Z in the capture phase, before the focused field gets it. That field would undo only its own text.
    this.element.addEventListener('keydown', event => {
      if (getHistoryMove(event) !== 'undo' || !copyButton.undo()) return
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
    return this.orphanedDrafts.hasDrafts || this.editors.some(editor => editor.isChanged)
  }

  /**
   * The warning to show if a catalog file changed while the translator had unsaved text. There are two causes: the
   * field for that text no longer exists, or the default locale's text has changed. It is `undefined` if neither
   * happened.
   */
  get diskChangeWarning (): string | undefined {
    if (this.orphanedDrafts.hasDrafts) return NO_FIELD_MESSAGE
    return this.#formerOriginal !== undefined && this.isChanged ? ORIGINAL_CHANGED_MESSAGE : undefined
  }

  get isWritable (): boolean {
    return this.editors.some(({ row }) => row.readOnly === undefined)
  }

  /**
   * Focuses the field of the key `rowKey`. If there is no such field, it tries these in order: the field that last had
   * the focus, the first empty field, and the first field.
   */
  focus (rowKey?: string): void {
    const wanted = this.editors.find(({ row }) => row.key === rowKey)?.fields[0]
    const field = wanted ?? this.#findActiveField()
    field.element.focus()
  }

  #insert ({ text, caret }: Chip): void {
    const field = this.#findActiveField()
    field.element.focus()
    field.insert(text, caret)
  }

  /**
   * Warns if a plural is only partly filled in, for example if `items.one` has a text but `items.few` is empty. The
   * server's preview cannot report this, because it checks one key at a time.
   */
  #showBlankForms (): void {
    const startedPlurals = this.editors.filter(({ inputs }) => inputs.text !== '').map(({ row }) => row.form?.base)
    const blank = this.editors
      .filter(({ row, inputs }) => row.isNeededForm && inputs.text === '' && startedPlurals.includes(row.form?.base))
      .map(({ row }) => getVariantLabel(row, this.key))
    const warning = `No text for ${blank.join(', ')}, so those counts get another form or another language.`
    this.#blankForms.textContent = blank.length > 0 ? warning : ''
  }

  async #preview (): Promise<void> {
    await Promise.all(this.editors.map(editor => editor.preview()))
    // Scroll the focused field back into view, because the previews that were just added may have pushed it out.
    this.element.querySelector('textarea:focus')?.scrollIntoView({ block: 'nearest' })
  }

  #findActiveField (): PhraseField {
    const fields = this.editors.flatMap(editor => editor.fields)
    const active = fields.find(field => field.element === this.#lastFocused) ?? fields.find(({ text }) => text === '')
    return active ?? fields[0] as PhraseField
  }
}

function findOrphanedDrafts (details: PhraseDetails, onDiscard: () => void): OrphanedDrafts {
  const { key: phraseKey, locale, rows } = details
  const drafts = readStoredDrafts({ locale: locale.tag, phraseKey })
    .filter(draft => !rows.some(row => canRestoreDraft(draft, row)))
  return new OrphanedDrafts(drafts, {
    reason: NO_FIELD_MESSAGE,
    renderText: ({ text, isIcu }) => renderPhraseText(text, buildDisplayOptions(locale, details, isIcu)),
    onDiscard
  })
}

import { FORM_DELIMITER } from '../../../../message/message.js'
import type { KeyChange, EditableRow, PhraseDetails, Preview } from '../../protocol.js'
import { fetchPreview } from '../api.js'
import { element } from '../dom.js'
import type { PhraseField } from '../field/index.js'
import { getFieldLabel, renderPhraseText } from '../phrase-text.js'
import { canRestoreDraft, storeDraft, type StoredDraft, readStoredDrafts } from '../stored-drafts.js'
import { renderConflictPanel } from './blocks.js'
import { RowFields } from './row-fields.js'

const PREVIEW_DELAY_MS = 150
const MISPLACED_DELIMITER = { message: `Give each form its own field, without ${FORM_DELIMITER}.`, blocks: true }

export interface RowListener {
  readonly changed: () => void
  readonly resolvedConflict: () => void
}

/**
 * Edits one catalog key in the dialog. It holds the unsaved text, and shows its preview, its lint problems and any
 * conflict with the file on disk.
 */
export class RowEditor {
  readonly element: HTMLElement
  readonly row: EditableRow
  readonly inputs: RowFields
  /** Whether the field started with an unsaved text that was restored from `sessionStorage`. */
  readonly isRestored: boolean
  /** The data that is stored in `sessionStorage` together with the unsaved text, such as its locale and phrase key. */
  readonly #draftMetadata: Omit<StoredDraft, keyof KeyChange>
  readonly #listener: RowListener
  readonly #samples = element('table', { 'aria-label': 'Preview' })
  readonly #problems = element('div', { class: 'problems', role: 'alert' })
  readonly #conflict = element('div')
  /** The saved text on which the current edit is based. A save sends it, so that the server can detect a conflict. */
  #previous: string
  /** The text that is now on disk. It is set only while that text conflicts with the translator's unsaved text. */
  #theirs: string | undefined
  /**
   * The message of the first problem that would block a save. It is `undefined` until the current text has been
   * previewed.
   */
  #blocker: string | undefined
  /** Numbers the preview requests, so that the response to an outdated request can be ignored. */
  #latestRequest = 0
  #previewTimer: ReturnType<typeof setTimeout> | undefined

  constructor (row: EditableRow, details: PhraseDetails, listener: RowListener) {
    this.row = row
    this.#listener = listener
    const phrase = { locale: details.locale.tag, phraseKey: details.key }
    const stored = readStoredDrafts(phrase).find(draft => canRestoreDraft(draft, row))
    const fresh = { text: row.text, previous: row.text, originalText: details.originalText }
    const start = stored && stored.text !== row.text ? stored : fresh
    this.isRestored = start === stored
    this.#draftMetadata = { ...phrase, isIcu: row.isIcu, originalText: start.originalText }
    this.#previous = start.previous
    this.inputs = new RowFields(row, details, getFieldLabel(row, details), () => { this.#handleChange() })
    this.inputs.text = start.text
    this.element = element('div', { class: 'stack' },
      this.inputs.element, this.#conflict, this.#samples, this.#problems)
    this.#storeDraft()
  }

  get fields (): PhraseField[] {
    return this.inputs.fields
  }

  /** The source text (the default locale's text) at the time when the translator started editing. */
  get originalText (): string {
    return this.#draftMetadata.originalText
  }

  get change (): KeyChange {
    return { key: this.row.key, text: this.inputs.text, previous: this.#previous }
  }

  get isChanged (): boolean {
    return this.inputs.text !== this.#previous
  }

  get hasConflict (): boolean {
    return this.#theirs !== undefined
  }

  /** The reason why the current text cannot be saved, or `undefined` if no reason is known yet. */
  get saveBlocker (): string | undefined {
    if (this.hasConflict) return 'It changed on disk meanwhile.'
    if (this.inputs.hasMisplacedDelimiter) return MISPLACED_DELIMITER.message
    return this.isChanged ? this.#blocker : undefined
  }

  focus (): void {
    const target = this.#conflict.querySelector<HTMLElement>('[tabindex]') ?? this.#findFieldToFocus().element
    target.focus()
    this.element.scrollIntoView({ block: 'nearest' })
  }

  /**
   * Records `text` as the key's saved text. From then on, the field counts as changed only if its content differs from
   * `text`.
   *
   * Without an argument, the field's current content is treated as saved, although nothing is written to disk. The
   * "Discard" button uses this to make the editor forget an unsaved edit.
   */
  markAsSaved (text = this.inputs.text): void {
    this.#previous = text
    this.#storeDraft()
  }

  /**
   * Merges `theirs`, the text that is now on disk, into the unsaved text. If both have changed the same plural form,
   * shows a conflict panel in which the translator chooses a version.
   */
  mergeFileText (theirs: string): void {
    if (theirs === this.#previous) return
    const { withMine, withTheirs } = this.#mergeWith(theirs)
    if (this.inputs.isSame(withMine, withTheirs)) this.#rebaseOn(theirs, withTheirs)
    else this.#theirs = theirs
    this.#showConflict()
  }

  async preview (): Promise<void> {
    clearTimeout(this.#previewTimer)
    const request = ++this.#latestRequest
    if (this.inputs.hasMisplacedDelimiter) {
      this.#showProblems([MISPLACED_DELIMITER])
      return
    }
    const draft = { locale: this.#draftMetadata.locale, key: this.row.key, text: this.inputs.allForms }
    const answer = await fetchPreview(draft).catch(() => undefined)
    if (request !== this.#latestRequest) return
    this.#showProblems(answer?.problems ?? [])
    if (answer) this.#showSamples(answer)
  }

  #storeDraft (): void {
    if (this.row.readOnly === undefined) storeDraft({ ...this.#draftMetadata, ...this.change })
  }

  #findFieldToFocus (): PhraseField {
    return this.fields.find(({ element }) => element.matches(':focus')) ?? this.fields[0] as PhraseField
  }

  #handleChange (): void {
    this.#blocker = undefined
    this.#latestRequest++
    this.#storeDraft()
    this.#showConflict()
    clearTimeout(this.#previewTimer)
    this.#previewTimer = setTimeout(() => { void this.preview() }, PREVIEW_DELAY_MS)
    this.#listener.changed()
  }

  #mergeWith (theirs: string): { withMine: string, withTheirs: string } {
    const { inputs } = this
    const base = this.#previous
    const mine = inputs.text
    if (!this.isChanged) return { withMine: theirs, withTheirs: theirs }
    // `theirs` is the text on disk. If it is empty, someone has deleted the phrase, so there are no plural forms to
    // merge. The translator then chooses between keeping the whole unsaved text and accepting the deletion.
    if (theirs === '') return { withMine: mine, withTheirs: theirs }
    return { withMine: inputs.merge(base, mine, theirs), withTheirs: inputs.merge(base, theirs, mine) }
  }

  #rebaseOn (theirs: string, text: string): void {
    this.#previous = theirs
    this.#theirs = undefined
    this.inputs.text = text
    this.#handleChange()
  }

  #showConflict (): void {
    const theirs = this.#theirs
    if (theirs === undefined) {
      this.#conflict.replaceChildren()
      return
    }
    const { withMine, withTheirs } = this.#mergeWith(theirs)
    const texts = { theirs, mine: withMine }
    this.#conflict.replaceChildren(renderConflictPanel(texts, text => this.inputs.renderText(text), kept => {
      this.#rebaseOn(theirs, kept === 'mine' ? withMine : withTheirs)
      this.#listener.resolvedConflict()
    }))
  }

  #showProblems (problems: Preview['problems']): void {
    this.#blocker = problems.find(({ blocks }) => blocks)?.message
    const items = problems.map(({ message, blocks }) =>
      element('div', { class: blocks ? 'error' : 'warning' }, message))
    this.#problems.replaceChildren(...items)
  }

  #showSamples ({ forms, samples }: Preview): void {
    const formsWithoutField = this.inputs.showForms(forms) ? [] : forms
    const lines = [...formsWithoutField.map(({ counts, text }) => ({ label: `For ${counts}`, text })), ...samples]
    this.#samples.replaceChildren(...lines.map(({ label, text }) => element('tr', {},
      element('td', { class: 'soft' }, label),
      element('td', {}, renderPhraseText(text, this.inputs.display)))))
  }
}

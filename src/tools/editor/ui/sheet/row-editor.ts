import { FORM_DELIMITER } from '../../../../message/message.js'
import type { Change, EditableRow, PhraseDetails, Preview } from '../../protocol.js'
import { fetchPreview } from '../api.js'
import { element } from '../dom.js'
import type { PhraseField } from '../field/index.js'
import { labelOf, phraseBlock } from '../phrase-text.js'
import { fits, stash, type Stashed, stashedFor } from '../stash.js'
import { conflictPanel } from './blocks.js'
import { RowFields } from './row-fields.js'

const PREVIEW_DELAY_MS = 150
const STRAY_DELIMITER = { message: `Give each form its own field, without ${FORM_DELIMITER}.`, blocks: true }

export interface RowListener {
  readonly changed: () => void
  readonly resolvedConflict: () => void
}

/** One key's draft, with its preview, its problems and its conflict with the file. */
export class RowEditor {
  readonly element: HTMLElement
  readonly row: EditableRow
  readonly inputs: RowFields
  /** Whether it began with a text that was left unsaved. */
  readonly isRestored: boolean
  /** What the stash keeps beside the change. */
  readonly #about: Omit<Stashed, keyof Change>
  readonly #listener: RowListener
  readonly #samples = element('table', { 'aria-label': 'Preview' })
  readonly #problems = element('div', { class: 'problems', role: 'alert' })
  readonly #conflict = element('div')
  /** The file's text that the draft builds on. */
  #previous: string
  /** The file's text, while it is in conflict with the draft. */
  #theirs: string | undefined
  /** What a save would refuse, once the preview of the present text has come. */
  #blocker: string | undefined
  /** Only the answer to the latest request may be shown. */
  #latestRequest = 0
  #previewTimer: ReturnType<typeof setTimeout> | undefined

  constructor (row: EditableRow, details: PhraseDetails, listener: RowListener) {
    this.row = row
    this.#listener = listener
    const phrase = { locale: details.locale.tag, phraseKey: details.key }
    const left = stashedFor(phrase).find(draft => fits(draft, row))
    const fresh = { text: row.text, previous: row.text, originalText: details.originalText }
    const start = left && left.text !== row.text ? left : fresh
    this.isRestored = start === left
    this.#about = { ...phrase, isIcu: row.isIcu, originalText: start.originalText }
    this.#previous = start.previous
    this.inputs = new RowFields(row, details, labelOf(row, details), () => { this.#changed() })
    this.inputs.text = start.text
    this.element = element('div', { class: 'stack' },
      this.inputs.element, this.#conflict, this.#samples, this.#problems)
    this.#stash()
  }

  get fields (): PhraseField[] {
    return this.inputs.fields
  }

  /** As it read when the draft was begun. */
  get originalText (): string {
    return this.#about.originalText
  }

  get change (): Change {
    return { key: this.row.key, text: this.inputs.text, previous: this.#previous }
  }

  get isChanged (): boolean {
    return this.inputs.text !== this.#previous
  }

  get hasConflict (): boolean {
    return this.#theirs !== undefined
  }

  /** Why the draft cannot be saved as it is, as far as is known. */
  get obstacle (): string | undefined {
    if (this.hasConflict) return 'It changed on disk meanwhile.'
    if (this.inputs.hasStrayDelimiter) return STRAY_DELIMITER.message
    return this.isChanged ? this.#blocker : undefined
  }

  focus (): void {
    const target = this.#conflict.querySelector<HTMLElement>('[tabindex]') ?? this.#fieldToMend().element
    target.focus()
    this.element.scrollIntoView({ block: 'nearest' })
  }

  /** Takes a text as no longer unsaved: the one that was saved, or else the draft, which is being thrown away. */
  settle (text = this.inputs.text): void {
    this.#previous = text
    this.#stash()
  }

  /** Takes the text that the file has now. If both have changed the same form, the translator must choose. */
  compareWithFile (theirs: string): void {
    if (theirs === this.#previous) return
    const { withMine, withTheirs } = this.#mergedWith(theirs)
    if (this.inputs.isSame(withMine, withTheirs)) this.#buildOn(theirs, withTheirs)
    else this.#theirs = theirs
    this.#showConflict()
  }

  async preview (): Promise<void> {
    clearTimeout(this.#previewTimer)
    const request = ++this.#latestRequest
    if (this.inputs.hasStrayDelimiter) {
      this.#showProblems([STRAY_DELIMITER])
      return
    }
    const draft = { locale: this.#about.locale, key: this.row.key, text: this.inputs.allForms }
    const answer = await fetchPreview(draft).catch(() => undefined)
    if (request !== this.#latestRequest) return
    this.#showProblems(answer?.problems ?? [])
    if (answer) this.#showSamples(answer)
  }

  #stash (): void {
    if (this.row.readOnly === undefined) stash({ ...this.#about, ...this.change })
  }

  #fieldToMend (): PhraseField {
    return this.fields.find(({ element }) => element.matches(':focus')) ?? this.fields[0] as PhraseField
  }

  #changed (): void {
    this.#blocker = undefined
    this.#latestRequest++
    this.#stash()
    this.#showConflict()
    clearTimeout(this.#previewTimer)
    this.#previewTimer = setTimeout(() => { void this.preview() }, PREVIEW_DELAY_MS)
    this.#listener.changed()
  }

  #mergedWith (theirs: string): { withMine: string, withTheirs: string } {
    const { inputs } = this
    const base = this.#previous
    const mine = inputs.text
    if (!this.isChanged) return { withMine: theirs, withTheirs: theirs }
    // A phrase that was removed has no forms to merge with.
    if (theirs === '') return { withMine: mine, withTheirs: theirs }
    return { withMine: inputs.merge(base, mine, theirs), withTheirs: inputs.merge(base, theirs, mine) }
  }

  #buildOn (theirs: string, text: string): void {
    this.#previous = theirs
    this.#theirs = undefined
    this.inputs.text = text
    this.#changed()
  }

  #showConflict (): void {
    const theirs = this.#theirs
    if (theirs === undefined) {
      this.#conflict.replaceChildren()
      return
    }
    const { withMine, withTheirs } = this.#mergedWith(theirs)
    const texts = { theirs, mine: withMine }
    this.#conflict.replaceChildren(conflictPanel(texts, text => this.inputs.blockOf(text), kept => {
      this.#buildOn(theirs, kept === 'mine' ? withMine : withTheirs)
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
      element('td', {}, phraseBlock(text, this.inputs.writing)))))
  }
}

import { FORM_DELIMITER } from '../../../../message/message.js'
import type { EditableRow, PhraseDetails, Preview } from '../../protocol.js'
import { button, element } from '../dom.js'
import { PhraseField } from '../field/index.js'
import { ownWriting, phraseBlock, type Writing } from '../phrase-text.js'
import { formsFor, joinForms, namesOfForms, spreadForms } from './listed-forms.js'

interface Slot {
  readonly field: PhraseField
  readonly counts: HTMLElement
  readonly example: HTMLElement
}

/** The text of one key: in one field, or in one for each of its `||||` forms. */
export class RowFields {
  readonly element = element('div', { class: 'stack' })
  readonly writing: Writing
  readonly #row: EditableRow
  readonly #details: PhraseDetails
  readonly #label: string
  readonly #onChange: () => void
  #slots: Slot[] = []
  #isListed: boolean
  /** The whole text that the fields were last filled from. */
  #given = ''

  constructor (row: EditableRow, details: PhraseDetails, label: string, onChange: () => void) {
    this.writing = ownWriting(details, row.isIcu)
    this.#row = row
    this.#details = details
    this.#label = label
    this.#onChange = onChange
    this.#isListed = row.listsForms === 'yes'
  }

  get fields (): PhraseField[] {
    return this.#slots.map(({ field }) => field)
  }

  get text (): string {
    const forms = this.#forms
    const given = this.#formsOf(this.#given)
    if (forms.every((form, position) => form === given[position])) return this.#given
    const isBlankPlural = forms.length > 1 && forms.every(form => form.trim() === '')
    return isBlankPlural ? '' : this.allForms
  }

  set text (text: string) {
    this.#isListed ||= this.#row.listsForms === 'may' && text.includes(FORM_DELIMITER)
    this.#given = text
    this.#fill(this.#formsOf(text))
  }

  /** As `text`, with every field as a form even if it is blank or untouched. */
  get allForms (): string {
    return this.#slots.length === 1 ? this.#forms.join() : joinForms(this.#forms, this.#given)
  }

  /** A delimiter inside one form would shift all that follow. */
  get hasStrayDelimiter (): boolean {
    return this.#slots.length > 1 && this.#forms.some(form => form.includes(FORM_DELIMITER))
  }

  /** The original's text for each field. */
  get originals (): string[] {
    const { original } = this.#row
    if (!this.#isListed) return [original]
    const { formNames, originalFormNames } = this.#details
    return formsFor(namesOfForms(this.#slots.length, formNames), original, originalFormNames)
  }

  /** Shows each form beside its field. Gives false if the forms are not those of the fields. */
  showForms (forms: Preview['forms']): boolean {
    const fits = forms.length === this.#slots.length
    for (const [position, { counts, example }] of this.#slots.entries()) {
      const form = fits ? forms[position] : undefined
      counts.textContent = form ? `For ${form.counts}` : ''
      const saysMore = form !== undefined && form.text !== this.#forms[position]
      example.replaceChildren(...saysMore ? [phraseBlock(form.text, this.writing)] : [])
    }
    return fits
  }

  get #forms (): string[] {
    return this.fields.map(({ text }) => text)
  }

  #formsOf (text: string): string[] {
    return this.#isListed ? spreadForms(text, this.#details.formNames) : [text]
  }

  #fill (forms: readonly string[]): void {
    if (forms.length === this.#slots.length) {
      for (const [position, field] of this.fields.entries()) field.text = forms[position] as string
      return
    }
    const { formNames } = this.#details
    const names = namesOfForms(forms.length, formNames)
    const blocks: HTMLElement[] = []
    this.#slots = forms.map((form, position) => {
      const field = new PhraseField(form, this.writing, this.#onChange)
      field.element.readOnly = this.#row.readOnly !== undefined
      const slot = { field, counts: element('span', { class: 'soft' }), example: element('div', { class: 'example' }) }
      const title = element('div', { class: 'bar' }, element('bdi', {}, this.#labelOf(names, position)), slot.counts)
      blocks.push(element('div', {}, element('label', {}, title, field.element), slot.example))
      return slot
    })
    this.element.replaceChildren(...blocks)

    const maySplit = this.#row.listsForms === 'may' && this.#row.readOnly === undefined && formNames.length > 1
    if (!maySplit || this.#isListed) return
    this.element.append(button({ class: 'link' }, () => { this.#split() }, 'Add plural forms'))
  }

  #labelOf (names: readonly string[], position: number): string {
    if (names.length === 1) return this.#label
    const name = names[position] as string
    return this.#details.rows.length === 1 ? name : `${this.#label} · ${name}`
  }

  #split (): void {
    const { text } = this
    this.#isListed = true
    this.text = text
    this.fields[0]?.element.focus()
    this.#onChange()
  }
}

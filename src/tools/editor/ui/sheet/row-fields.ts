import { FORM_DELIMITER } from '../../../../message/message.js'
import type { EditableRow, PhraseDetails, Preview } from '../../protocol.js'
import { button, element } from '../dom.js'
import { PhraseField } from '../field/index.js'
import { phraseBlock, type Writing, writingOf } from '../phrase-text.js'
import { formLines } from './blocks.js'
import { formFor, joinForms, mergeForms, namesOfForms, spreadForms } from './listed-forms.js'

interface Slot {
  readonly field: PhraseField
  readonly counts: HTMLElement
  readonly example: HTMLElement
}

function areEqual (first: readonly string[], second: readonly string[]): boolean {
  return first.length === second.length && first.every((form, position) => form === second[position])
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
    this.writing = writingOf(details.locale, details, row.isIcu)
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
    return this.#textOf(this.#forms, this.#given)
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

  /** A delimiter inside one form would shift all that follow, or make a plural of a plural's form. */
  get hasStrayDelimiter (): boolean {
    const { form, text } = this.#row
    const holdsForms = this.#slots.length > 1 || (form !== undefined && !text.includes(FORM_DELIMITER))
    return holdsForms && this.#forms.some(one => one.includes(FORM_DELIMITER))
  }

  /** The original's text for each field, whichever way the default locale writes the plural. */
  get originals (): string[] {
    const { key, form, original } = this.#row
    const { formNames, originalFormNames, originals } = this.#details
    if (form) return [formFor(form.category, original, originalFormNames)]
    if (!this.#isListed) return [original]
    return namesOfForms(this.#slots.length, formNames).map(name => {
      const named = originals.find(({ form }) => form?.base === key && form.category === name)
      return named?.text ?? formFor(name, original, originalFormNames)
    })
  }

  /** One text of two that began as `base`. Where both have changed the same form, `preferred` wins. */
  merge (base: string, preferred: string, other: string): string {
    const merged = mergeForms(this.#formsOf(base), this.#formsOf(preferred), this.#formsOf(other))
    return this.#textOf(merged, preferred)
  }

  /** Whether two texts would fill the fields alike. */
  isSame (first: string, second: string): boolean {
    return areEqual(this.#formsOf(first), this.#formsOf(second))
  }

  /** Another text for these fields, with a line for each. */
  blockOf (text: string): HTMLElement {
    return element('div', {}, ...formLines(this.#formsOf(text), this.#details.formNames, this.writing))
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

  /** `model` itself if these are its forms, so that a text that is untouched stays as it was written. */
  #textOf (forms: readonly string[], model: string): string {
    if (areEqual(forms, this.#formsOf(model))) return model
    if (forms.length === 1) return forms.join()
    return forms.every(form => form.trim() === '') ? '' : joinForms(forms, model)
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

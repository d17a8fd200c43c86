import { FORM_DELIMITER } from '../../../../message/message.js'
import type { EditableRow, PhraseDetails, Preview } from '../../protocol.js'
import { button, element } from '../dom.js'
import { PhraseField } from '../field/index.js'
import { renderPhraseText, type DisplayOptions, buildDisplayOptions } from '../phrase-text.js'
import { renderFormLines } from './blocks.js'
import { pickFormByCategory, joinForms, mergeForms, listFormLabels, spreadForms } from './listed-forms.js'

interface FormSlot {
  readonly field: PhraseField
  readonly counts: HTMLElement
  readonly example: HTMLElement
}

function areEqual (first: readonly string[], second: readonly string[]): boolean {
  return first.length === second.length && first.every((form, position) => form === second[position])
}

/** The input fields of one catalog key: a single field, or one field for each form of a `||||` plural. */
export class RowFields {
  readonly element = element('div', { class: 'stack' })
  readonly display: DisplayOptions
  readonly #row: EditableRow
  readonly #details: PhraseDetails
  readonly #label: string
  readonly #onChange: () => void
  #slots: FormSlot[] = []
  #hasFieldPerForm: boolean
  /** The complete text, including any `||||` delimiters, from which the fields were last filled. */
  #initialText = ''

  constructor (row: EditableRow, details: PhraseDetails, label: string, onChange: () => void) {
    this.display = buildDisplayOptions(details.locale, details, row.isIcu)
    this.#row = row
    this.#details = details
    this.#label = label
    this.#onChange = onChange
    this.#hasFieldPerForm = row.listsForms === 'yes'
  }

  get fields (): PhraseField[] {
    return this.#slots.map(({ field }) => field)
  }

  get text (): string {
    return this.#joinText(this.#forms, this.#initialText)
  }

  set text (text: string) {
    this.#hasFieldPerForm ||= this.#row.listsForms === 'may' && text.includes(FORM_DELIMITER)
    this.#initialText = text
    this.#fill(this.#splitText(text))
  }

  /**
   * The contents of all fields joined by `||||`, always with one plural form for each field. The preview needs that to
   * show an example next to each field.
   *
   * The `text` getter can return fewer forms. For example, it returns `''` if all fields are empty. It also returns an
   * unedited `a |||| b` as it is, even if that text fills three fields.
   */
  get allForms (): string {
    return this.#slots.length === 1 ? this.#forms.join() : joinForms(this.#forms, this.#initialText)
  }

  /**
   * Whether the translator typed the separator `||||` into a field that is meant for a single plural form. Such a text
   * must not be saved:
   * - If the fields are saved as one string, `a |||| b`, an extra separator shifts the later forms to the wrong counts.
   * - If the field has its own key, such as `items.one`, a separator creates a plural inside a plural.
   */
  get hasMisplacedDelimiter (): boolean {
    const { form, text } = this.#row
    const holdsForms = this.#slots.length > 1 || (form !== undefined && !text.includes(FORM_DELIMITER))
    return holdsForms && this.#forms.some(formText => formText.includes(FORM_DELIMITER))
  }

  /**
   * The source text (the default locale's text) for each field, in the order of the fields. A field for a plural form
   * gets the same form of the source text. For example, the `one` field gets `file` from `file |||| files`. If the
   * default locale has a key for each form instead, that field gets the text of `items.one`.
   */
  get originals (): string[] {
    const { key, form, original } = this.#row
    const { formNames, originalFormNames, originals } = this.#details
    if (form) return [pickFormByCategory(form.category, original, originalFormNames)]
    if (!this.#hasFieldPerForm) return [original]
    return listFormLabels(this.#slots.length, formNames).map(name => {
      const named = originals.find(({ form }) => form?.base === key && form.category === name)
      return named?.text ?? pickFormByCategory(name, original, originalFormNames)
    })
  }

  /**
   * Merges `preferred` and `other`, which are two separate edits of the text `base`. For example, if `base` is
   * `a |||| b`, then `A |||| b` and `a |||| B` merge into `A |||| B`. If both edits changed the same plural form, the
   * form from `preferred` is used.
   */
  merge (base: string, preferred: string, other: string): string {
    const merged = mergeForms(this.#splitText(base), this.#splitText(preferred), this.#splitText(other))
    return this.#joinText(merged, preferred)
  }

  /** Whether two texts split into the same plural forms, so that the fields would show the same content for both. */
  isSame (first: string, second: string): boolean {
    return areEqual(this.#splitText(first), this.#splitText(second))
  }

  /** Renders `text` read-only, split into lines in the same way as the fields. The conflict panel uses this. */
  renderText (text: string): HTMLElement {
    return element('div', {}, ...renderFormLines(this.#splitText(text), this.#details.formNames, this.display))
  }

  /**
   * Shows two hints next to each plural field: the counts that use the form ("For 2–4") and an example ("2 files").
   *
   * `forms` must have one entry for each field. If it does not, this clears the hints and returns `false`.
   */
  showForms (forms: Preview['forms']): boolean {
    const hasSameFormCount = forms.length === this.#slots.length
    for (const [position, { counts, example }] of this.#slots.entries()) {
      const form = hasSameFormCount ? forms[position] : undefined
      counts.textContent = form ? `For ${form.counts}` : ''
      const differsFromField = form !== undefined && form.text !== this.#forms[position]
      example.replaceChildren(...differsFromField ? [renderPhraseText(form.text, this.display)] : [])
    }
    return hasSameFormCount
  }

  get #forms (): string[] {
    return this.fields.map(({ text }) => text)
  }

  /**
   * Joins plural forms into one text: `['a', 'b']` becomes `a |||| b`.
   *
   * `model` is the text before the edit. If no form has changed, `model` is returned exactly as it was written.
   * Joining the forms again could change the spaces around `||||`, and that would count as an edit.
   */
  #joinText (forms: readonly string[], model: string): string {
    if (areEqual(forms, this.#splitText(model))) return model
    if (forms.length === 1) return forms.join()
    return forms.every(form => form.trim() === '') ? '' : joinForms(forms, model)
  }

  #splitText (text: string): string[] {
    return this.#hasFieldPerForm ? spreadForms(text, this.#details.formNames) : [text]
  }

  #fill (forms: readonly string[]): void {
    if (forms.length === this.#slots.length) {
      for (const [position, field] of this.fields.entries()) field.text = forms[position] as string
      return
    }
    const { formNames } = this.#details
    const names = listFormLabels(forms.length, formNames)
    const blocks: HTMLElement[] = []
    this.#slots = forms.map((form, position) => {
      const field = new PhraseField(form, this.display, this.#onChange)
      field.element.readOnly = this.#row.readOnly !== undefined
      const slot = { field, counts: element('span', { class: 'soft' }), example: element('div', { class: 'example' }) }
      const title = element('div', { class: 'bar' }, element('bdi', {}, this.#getLabel(names, position)), slot.counts)
      blocks.push(element('div', {}, element('label', {}, title, field.element), slot.example))
      return slot
    })
    this.element.replaceChildren(...blocks)

    const maySplit = this.#row.listsForms === 'may' && this.#row.readOnly === undefined && formNames.length > 1
    if (!maySplit || this.#hasFieldPerForm) return
    this.element.append(button({ class: 'link' }, () => { this.#addPluralForms() }, 'Add plural forms'))
  }

  #getLabel (names: readonly string[], position: number): string {
    if (names.length === 1) return this.#label
    const name = names[position] as string
    return this.#details.rows.length === 1 ? name : `${this.#label} · ${name}`
  }

  #addPluralForms (): void {
    const { text } = this
    this.#hasFieldPerForm = true
    this.text = text
    this.fields[0]?.element.focus()
    this.#onChange()
  }
}

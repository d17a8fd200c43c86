import { splitForms } from '../../../../message/message.js'
import type { LocaleInfo } from '../../../../message/types/register.js'
import type { KeyedText, PhraseDetails } from '../../protocol.js'
import { button, element } from '../dom.js'
import type { PhraseField } from '../field/index.js'
import { getVariantLabel, buildDisplayOptions } from '../phrase-text.js'
import { renderFormLines } from './blocks.js'
import type { RowEditor } from './row-editor.js'

const COPY = 'Copy the original'

/**
 * Renders the read-only text of a phrase in the default locale or a parent locale, with one line for each plural form.
 */
export function renderReferenceTexts (
  texts: readonly KeyedText[],
  locale: LocaleInfo,
  details: PhraseDetails,
  copyButton: HTMLElement | false = false
): HTMLElement {
  const formNames = locale === details.originalLocale ? details.originalFormNames : details.formNames
  const lines = texts.flatMap(keyed => {
    const display = buildDisplayOptions(locale, details, keyed.isIcu)
    return renderFormLines(splitForms(keyed.text), formNames, display, getVariantLabel(keyed, details.key))
  })
  return element('div', {},
    element('div', { class: 'bar' }, element('span', { class: 'soft grow' }, locale.name), copyButton),
    element('div', { class: 'original' }, ...lines))
}

/**
 * The "Copy the original" button, which fills the translation fields with the default locale's text. If some fields are
 * empty, it fills only those. If no field is empty, it overwrites all of them. The user can undo this until the next
 * edit.
 */
export class CopyButton {
  readonly element = button({ class: 'link' }, () => { this.#press() }, COPY)
  readonly #editors: readonly RowEditor[]
  /** The fields that the last press of this button filled, each with its previous text for undo. */
  #replaced: ReadonlyArray<{ field: PhraseField, before: string }> = []

  constructor (editors: readonly RowEditor[]) {
    this.#editors = editors
  }

  forgetCopy (): void {
    this.#replaced = []
    this.element.textContent = COPY
  }

  /**
   * Undoes the last "Copy the original" by restoring the previous texts. Returns `false` if there is nothing to undo.
   */
  undo (): boolean {
    const replaced = this.#replaced
    for (const { field, before } of replaced) field.text = before
    return replaced.length > 0
  }

  get #hasOverwritten (): boolean {
    return this.#replaced.some(({ before }) => before !== '')
  }

  #press (): void {
    if (this.#hasOverwritten) this.undo()
    else this.#copy()
  }

  #copy (): void {
    const all = this.#editors
      .flatMap(({ fields, inputs: { originals } }) =>
        fields.map((field, position) => ({ field, before: field.text, original: originals[position] as string })))
      .filter(({ field, original }) => !field.element.readOnly && original !== '')
    const blank = all.filter(({ before }) => before === '')
    const targets = blank.length > 0 ? blank : all
    for (const { field, original } of targets) field.text = original
    targets[0]?.field.element.focus()
    this.#replaced = targets
    if (this.#hasOverwritten) this.element.textContent = 'Undo the copy'
  }
}

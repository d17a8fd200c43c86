import { splitForms } from '../../../../message/message.js'
import type { LocaleInfo } from '../../../../message/types/register.js'
import type { KeyedText, PhraseDetails } from '../../protocol.js'
import { button, element } from '../dom.js'
import type { PhraseField } from '../field/index.js'
import { variantOf, writingOf } from '../phrase-text.js'
import { formLines } from './blocks.js'
import type { RowEditor } from './row-editor.js'

const COPY = 'Copy the original'

/** The phrase in another locale, a line for each form. */
export function textsBlock (
  texts: readonly KeyedText[],
  locale: LocaleInfo,
  details: PhraseDetails,
  copyButton: HTMLElement | false = false
): HTMLElement {
  const formNames = locale === details.originalLocale ? details.originalFormNames : details.formNames
  const lines = texts.flatMap(keyed => {
    const writing = writingOf(locale, details, keyed.isIcu)
    return formLines(splitForms(keyed.text), formNames, writing, variantOf(keyed, details.key))
  })
  return element('div', {},
    element('div', { class: 'bar' }, element('span', { class: 'soft grow' }, locale.name), copyButton),
    element('div', { class: 'original' }, ...lines))
}

/** Fills the blank fields with the original, or all if none is blank. Until the next change, it can take that back. */
export class CopyButton {
  readonly element = button({ class: 'link' }, () => { this.#press() }, COPY)
  readonly #editors: readonly RowEditor[]
  /** What the latest copy wrote over. */
  #replaced: ReadonlyArray<{ field: PhraseField, before: string }> = []

  constructor (editors: readonly RowEditor[]) {
    this.#editors = editors
  }

  forgetCopy (): void {
    this.#replaced = []
    this.element.textContent = COPY
  }

  /** Gives false if there is no copy to take back. */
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

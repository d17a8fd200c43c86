import type { PhraseDetails, Row } from '../../protocol.js'
import { button, element } from '../dom.js'
import { phraseBlock, writingOf } from '../phrase-text.js'
import { stash, type Stashed, stashedFor } from '../stash.js'

export const STRAYS_NOTICE = 'This phrase is written another way on disk now.'

/** Drafts that have no field to go back to. They count as unsaved until they are dropped. */
export class Strays {
  readonly element = element('div')
  #drafts: readonly Stashed[]

  constructor (details: PhraseDetails, onDiscard: () => void) {
    const { key: phraseKey, locale, rows } = details
    const hasField = (key: string): boolean => rows.some(row => row.key === key && row.readOnly === undefined)
    this.#drafts = stashedFor({ locale: locale.tag, phraseKey }).filter(({ key }) => !hasField(key))
    if (!this.areLeft) return

    const writing = writingOf(locale, details, (rows[0] as Row).isIcu)
    const discard = (): void => {
      this.drop()
      onDiscard()
    }
    this.element.append(element('div', { class: 'conflict stack', role: 'alert' },
      element('strong', { class: 'warning' }, `${STRAYS_NOTICE} Take what you need into its fields. You wrote:`),
      ...this.#drafts.map(({ text }) => phraseBlock(text, writing)),
      button({ class: 'link' }, discard, 'Discard this text')))
  }

  get areLeft (): boolean {
    return this.#drafts.length > 0
  }

  drop (): void {
    for (const draft of this.#drafts) stash({ ...draft, previous: draft.text })
    this.#drafts = []
    this.element.replaceChildren()
  }
}

import { splitForms } from '../../../../message/message.js'
import { button, element } from '../dom.js'
import { stash, type Stashed } from '../stash.js'

interface Presentation {
  readonly reason: string
  readonly blockOf: (draft: Stashed) => HTMLElement
  readonly onDiscard: () => void
}

/** Drafts that have no field to go back to. They count as unsaved until they are taken or discarded. */
export class Strays {
  readonly element = element('div')
  #drafts: readonly Stashed[]

  constructor (drafts: readonly Stashed[], { reason, blockOf, onDiscard }: Presentation) {
    this.#drafts = drafts
    if (!this.areLeft) return

    const discard = (): void => {
      this.drop()
      onDiscard()
    }
    this.element.append(element('div', { class: 'conflict stack', role: 'alert' },
      element('strong', { class: 'warning' }, `${reason} You wrote:`),
      ...drafts.map(blockOf),
      button({ class: 'link' }, discard, 'Discard this text')))
  }

  get areLeft (): boolean {
    return this.#drafts.length > 0
  }

  /** Drops them if each form that the translator wrote is now in one of the saved texts. */
  dropIfTaken (saved: readonly string[]): void {
    const written = this.#drafts.flatMap(({ text, previous }) =>
      splitForms(text).filter(form => !splitForms(previous).includes(form)))
    if (written.every(form => saved.some(text => text.includes(form)))) this.drop()
  }

  drop (): void {
    for (const draft of this.#drafts) stash({ ...draft, previous: draft.text })
    this.#drafts = []
    this.element.replaceChildren()
  }
}

import { splitForms } from '../../../../message/message.js'
import { button, element } from '../dom.js'
import { storeDraft, type StoredDraft } from '../stored-drafts.js'

interface Presentation {
  readonly reason: string
  readonly renderText: (draft: StoredDraft) => HTMLElement
  readonly onDiscard: () => void
}

/**
 * Shows unsaved texts that can no longer be restored into a field, for example because their key was removed on disk.
 * They count as unsaved until the translator discards them or saves their content in another field.
 */
export class OrphanedDrafts {
  readonly element = element('div')
  #drafts: readonly StoredDraft[]

  constructor (drafts: readonly StoredDraft[], { reason, renderText, onDiscard }: Presentation) {
    this.#drafts = drafts
    if (!this.hasDrafts) return

    const discard = (): void => {
      this.drop()
      onDiscard()
    }
    this.element.append(element('div', { class: 'conflict stack', role: 'alert' },
      element('strong', { class: 'warning' }, `${reason} You wrote:`),
      ...drafts.map(renderText),
      button({ class: 'link' }, discard, 'Discard this text')))
  }

  get hasDrafts (): boolean {
    return this.#drafts.length > 0
  }

  /**
   * Discards the orphaned drafts (unsaved texts whose field no longer exists) if the translator has copied them into
   * other fields and saved them there. `saved` lists the saved text of each field.
   */
  dropIfSaved (saved: readonly string[]): void {
    // Look only for the plural forms that the translator wrote. If `a |||| b` was edited to `a |||| c`, that is `c`.
    const written = this.#drafts.flatMap(({ text, previous }) =>
      splitForms(text).filter(form => !splitForms(previous).includes(form)))
    if (written.every(form => saved.some(text => text.includes(form)))) this.drop()
  }

  drop (): void {
    for (const draft of this.#drafts) storeDraft({ ...draft, previous: draft.text })
    this.#drafts = []
    this.element.replaceChildren()
  }
}

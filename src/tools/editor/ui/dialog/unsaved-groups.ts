import { button, element } from '../dom.js'
import type { DraftGroup } from './drafts.js'

/**
 * Lists the phrases that are still unsaved after the translator has moved on to another phrase, usually because "Save
 * and next" failed. Each line shows the reason and a "Go back" button.
 */
export class UnsavedGroupList {
  readonly element = element('div', { class: 'stack unsaved', role: 'alert' })
  readonly #lines = new Map<DraftGroup, HTMLElement>()
  readonly #goBack: (group: DraftGroup) => void

  constructor (goBack: (group: DraftGroup) => void) {
    this.#goBack = goBack
  }

  get all (): DraftGroup[] {
    return [...this.#lines.keys()]
  }

  add (group: DraftGroup): void {
    this.remove(group)
    const text = element('span', { class: 'error grow' }, `"${group.key}" is not saved. ${group.unsavedReason}`)
    const line = element('div', { class: 'bar' }, text, button({}, () => { this.#goBack(group) }, 'Go back'))
    this.#lines.set(group, line)
    this.element.append(line)
  }

  remove (group: DraftGroup): void {
    this.#lines.get(group)?.remove()
    this.#lines.delete(group)
  }
}

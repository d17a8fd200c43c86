import { button, element } from '../dom.js'
import type { Drafts } from './drafts.js'

/** The drafts that the translator has gone on from and that are not saved, each with a way back. */
export class LeftBehind {
  readonly element = element('div', { class: 'stack unsaved', role: 'alert' })
  readonly #lines = new Map<Drafts, HTMLElement>()
  readonly #goBack: (drafts: Drafts) => void

  constructor (goBack: (drafts: Drafts) => void) {
    this.#goBack = goBack
  }

  get all (): Drafts[] {
    return [...this.#lines.keys()]
  }

  add (drafts: Drafts): void {
    this.remove(drafts)
    const text = element('span', { class: 'error grow' }, `"${drafts.key}" is not saved. ${drafts.trouble}`)
    const line = element('div', { class: 'bar' }, text, button({}, () => { this.#goBack(drafts) }, 'Go back'))
    this.#lines.set(drafts, line)
    this.element.append(line)
  }

  remove (drafts: Drafts): void {
    this.#lines.get(drafts)?.remove()
    this.#lines.delete(drafts)
  }
}

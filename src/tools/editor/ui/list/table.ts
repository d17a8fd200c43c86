import type { PhraseList } from '../../protocol.js'
import { button, element } from '../dom.js'
import { Filters } from './filters.js'
import { renderHeaderRow, type ListedPhrase, attachRowsToPhrases, renderPhraseRow } from './rows.js'

const ROWS_AT_ONCE = 300

type Open = (locale: string, key: string, rowKey?: string) => void

/** The table on the list page, which shows the phrases of one locale that pass the filters. */
export class PhraseListTable {
  readonly filters = new Filters(() => { this.#render() })
  readonly element = element('div')
  readonly #open: Open
  #list: PhraseList | undefined
  #phrases: readonly ListedPhrase[] = []
  #buttons = new Map<string, HTMLElement>()
  #limit = ROWS_AT_ONCE

  constructor (open: Open) {
    this.#open = open
  }

  show (list: PhraseList): void {
    const [focusedKey] = [...this.#buttons].find(([, row]) => row.matches(':focus')) ?? []
    if (list.locale.tag !== this.#list?.locale.tag) this.#limit = ROWS_AT_ONCE
    this.#list = list
    this.#phrases = attachRowsToPhrases(list)
    this.#render()
    if (focusedKey !== undefined) this.focusNear(focusedKey)
  }

  /**
   * Returns the key of the next phrase after `key` that passes the filters. The phrase `key` itself does not have to
   * pass them. For example, it stops passing "Missing only" once it is translated.
   */
  getNextKey (key: string): string | undefined {
    const position = this.#phrases.findIndex(phrase => phrase.key === key)
    return this.#phrases.slice(position + 1).find(phrase => this.filters.isMatch(phrase))?.key
  }

  /** Focuses the row of `key`. If the filters now hide that row, focuses the next visible row, or else the last one. */
  focusNear (key: string): void {
    const keys = this.#filterPhrases().map(phrase => phrase.key)
    const target = keys.includes(key) ? key : this.getNextKey(key) ?? keys.at(-1)
    if (target === undefined) {
      this.filters.focus()
      return
    }
    if (!this.#buttons.has(target)) {
      this.#limit = keys.indexOf(target) + ROWS_AT_ONCE
      this.#render()
    }
    this.#buttons.get(target)?.focus()
  }

  #filterPhrases (): ListedPhrase[] {
    return this.#phrases.filter(phrase => this.filters.isMatch(phrase))
  }

  #render (): void {
    const list = this.#list
    if (!list) return
    const passing = this.#filterPhrases()
    this.filters.summarize(passing, this.#phrases)
    this.#buttons = new Map(passing.slice(0, this.#limit).map(phrase =>
      [phrase.key, renderPhraseRow(phrase, list, rowKey => { this.#open(list.locale.tag, phrase.key, rowKey) })]))
    this.element.replaceChildren(renderHeaderRow(list), ...this.#buttons.values())
    if (passing.length === 0) {
      const reason = this.#phrases.length === 0 ? 'There are no phrases yet.' : 'No phrase matches.'
      this.element.append(element('p', { class: 'empty' }, reason))
    }
    const firstHidden = passing[this.#limit]
    if (firstHidden) this.element.append(button({}, () => { this.focusNear(firstHidden.key) }, 'Show more'))
  }
}

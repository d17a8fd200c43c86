import { element } from '../dom.js'
import type { ListedPhrase } from './rows.js'
import { createSearchFilter } from './search.js'

const isMissing = ({ status }: ListedPhrase): boolean => status === 'missing' || status === 'borrowed'
const isCounted = ({ status }: ListedPhrase): boolean => status !== 'uncounted'

/** The filter bar above the phrase list: a search field, two checkboxes and the number of matching phrases. */
export class Filters {
  readonly #search = element('input', {
    type: 'search',
    class: 'grow',
    placeholder: 'Search keys and text',
    'aria-label': 'Search'
  })

  readonly #missingOnly = element('input', { type: 'checkbox' })
  readonly #withProblems = element('input', { type: 'checkbox' })
  readonly #summary = element('span', { class: 'soft', role: 'status' })
  readonly element = element('div', { class: 'bar' },
    this.#search,
    element('label', {}, this.#missingOnly, ' Missing only'),
    element('label', {}, this.#withProblems, ' With problems'),
    this.#summary)

  #matchesSearch = createSearchFilter('')

  constructor (onChange: () => void) {
    this.element.addEventListener('input', () => {
      this.#matchesSearch = createSearchFilter(this.#search.value)
      onChange()
    })
  }

  /**
   * Whether a phrase passes the search and the checkboxes. If both checkboxes are ticked, a phrase needs to meet only
   * one of them: it is untranslated, or it has a problem.
   */
  isMatch (phrase: ListedPhrase): boolean {
    const kinds = []
    if (this.#missingOnly.checked) kinds.push(isMissing(phrase))
    if (this.#withProblems.checked) kinds.push(phrase.problem !== undefined)
    if (kinds.length > 0 && !kinds.includes(true)) return false
    return this.#matchesSearch(phrase)
  }

  summarize (shown: readonly ListedPhrase[], all: readonly ListedPhrase[]): void {
    const counted = shown.filter(isCounted).length
    const rest = shown.length > counted ? `, and ${shown.length - counted} with no original` : ''
    this.#summary.textContent = `${counted} of ${all.filter(isCounted).length} phrases${rest}`
  }

  focus (): void {
    this.#search.focus()
  }
}
